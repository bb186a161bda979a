package distributary.model;

import java.util.Locale;

/** The numeric columns of the {@code products} table that belong to no node. */
public enum ProductColumn {
  ITEMS_PER_PALLET,
  WEIGHT,
  VOLUME;

  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
