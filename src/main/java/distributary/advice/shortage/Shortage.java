package distributary.advice.shortage;

import java.io.Serializable;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * An unbroken spell in which a node is short. Periods count from 1.
 *
 * @param peak the most that it is short by, in items; the cause is that of the first period with so
 *     much
 * @param limitedAt the node or plant that the cause is about; null if it is about none
 * @param target the safety stock in that period; NaN if customers are short, or if it is not known
 * @param minor whether it is only a small dip below safety stock
 * @param lost the sales lost in the whole spell
 */
public record Shortage(
    String nodeId,
    Kind kind,
    int fromPeriod,
    int toPeriod,
    double peak,
    Cause cause,
    @Nullable String limitedAt,
    double target,
    boolean minor,
    double lost)
    implements Serializable {
  /** The {@link #severity} of a small dip. */
  public static final String MINOR = "minor";

  public String severity() {
    return minor ? MINOR : "major";
  }

  /** What the node is short of. */
  public enum Kind {
    BACKLOG,
    LOST,
    SAFETY_STOCK;

    /** Whether customers go without, for a while or for good. */
    public boolean isOutOfStock() {
      return this != SAFETY_STOCK;
    }

    public static Kind of(String label) {
      return valueOf(label.toUpperCase(Locale.ROOT));
    }

    public String label() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** Why no more reaches the node. */
  public enum Cause {
    LEAD_TIME,
    CAPACITY,
    LANE,
    FROZEN,
    COST,
    /** In a simulation: more could have been there, but no plan saw the need. */
    FORECAST,
    ROUTE,
    MINIMUM,
    WAREHOUSE,
    /** More could have been there if the goods kept, or it would have gone to waste. */
    SHELF_LIFE;

    public static Cause of(String label) {
      return valueOf(label.toUpperCase(Locale.ROOT));
    }

    public String label() {
      return name().toLowerCase(Locale.ROOT);
    }
  }
}
