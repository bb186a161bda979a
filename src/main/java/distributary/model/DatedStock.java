package distributary.model;

import java.io.Serializable;

/**
 * Goods that exist already, with the last period in which they can be sold. Periods count from 1.
 *
 * @param arrives the period in which they arrive, or {@link #OPENING}
 * @param quantity in items
 */
public record DatedStock(int arrives, int expires, double quantity) implements Serializable {
  /** In place of a period: they are a batch of the opening stock. */
  public static final int OPENING = 0;

  public boolean isOpening() {
    return arrives == OPENING;
  }
}
