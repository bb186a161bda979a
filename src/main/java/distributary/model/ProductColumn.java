package distributary.model;

import java.util.Locale;

/** The numeric columns of the {@code products} table that belong to no node. */
public enum ProductColumn {
  ITEMS_PER_PALLET,
  WEIGHT,
  VOLUME,
  /**
   * For how many periods an item can be sold, from the one in which it reaches the root. 0 is no
   * limit.
   */
  SHELF_LIFE,
  /** The job turns days into periods by its calendar. */
  SHELF_LIFE_DAYS,
  /** For each item that expires. */
  WASTE_COST;

  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
