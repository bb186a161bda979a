package distributary.advice.action;

import java.io.Serializable;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Something to act on at a node. Periods count from 1.
 *
 * @param quantity the items that come late, or are never used
 * @param period that of the firm order, or at whose end a batch expires; null for unused stock
 * @param toPeriod when it should be released instead; null unless it is to be pulled in
 * @param laneId null unless the firm order goes to the node by that lane
 */
public record Action(
    String nodeId,
    Kind kind,
    double quantity,
    @Nullable Integer period,
    @Nullable Integer toPeriod,
    @Nullable String laneId)
    implements Serializable {
  /** One that is about no lane. */
  public Action(
      String nodeId,
      Kind kind,
      double quantity,
      @Nullable Integer period,
      @Nullable Integer toPeriod) {
    this(nodeId, kind, quantity, period, toPeriod, null);
  }

  /** What to do. */
  public enum Kind {
    /** Customers wait for a firm order, or leave before it comes. */
    PULL_IN,
    /** A new order covers the demand sooner, and the firm one is left over. */
    PULL_IN_OR_CANCEL,
    CANCEL,
    UNUSED_STOCK,
    /** So much of an opening batch will not be sold in time. */
    EXPIRING;

    public static Kind of(String label) {
      return valueOf(label.toUpperCase(Locale.ROOT));
    }

    public String label() {
      return name().toLowerCase(Locale.ROOT);
    }
  }
}
