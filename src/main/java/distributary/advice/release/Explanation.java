package distributary.advice.release;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * One of a plan's next orders, with the figures to judge it by. Quantities are in items.
 *
 * @param arc the network's arc that it goes by
 * @param period counted from 1
 * @param stockBefore at the start of the period in which it arrives, with all else that arrives
 *     then; negative if customers are waiting
 * @param needed what its customers ask for in that period, and what it sends on
 * @param coverBefore the periods of sales, there and at the sites below, for which that stock
 *     lasts; infinite without any
 * @param flag null if the order is usual
 */
public record Explanation(
    int arc,
    int period,
    double quantity,
    double stockBefore,
    double needed,
    double safetyStock,
    double coverBefore,
    double coverAfter,
    Reason reason,
    @Nullable Flag flag) {
  /** Why the order has its size. */
  public enum Reason {
    DUE,
    SAFETY_STOCK,
    FIRM,
    FROZEN,
    PACK,
    MINIMUM,
    ROUTE_MINIMUM,
    TRUCK,
    FULL_PLANT,
    CLOSURE,
    FEWER_ORDERS,
    OLD_STOCK,
    AHEAD;

    public String label() {
      return name().toLowerCase(Locale.ROOT);
    }

    public static Reason of(String label) {
      return valueOf(label.toUpperCase(Locale.ROOT));
    }
  }

  /** What makes an order worth a second look. */
  public enum Flag {
    WILL_EXPIRE,
    NO_DEMAND,
    LONG_COVER,
    LARGE;

    public String label() {
      return name().toLowerCase(Locale.ROOT);
    }

    public static Flag of(String label) {
      return valueOf(label.toUpperCase(Locale.ROOT));
    }
  }
}
