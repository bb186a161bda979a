package distributary.model;

import java.util.List;
import java.util.Locale;

/** How goods are sized for trucks and warehouses. */
public enum Measure {
  PALLETS,
  WEIGHT,
  VOLUME,
  VALUE;

  /** Those in which there can be too little room. */
  public static final List<Measure> OF_ROOM = List.of(PALLETS, WEIGHT, VOLUME);

  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Where it stands among a route's {@link Resource#limits()}. */
  public int onRoute() {
    return 1 + ordinal();
  }
}
