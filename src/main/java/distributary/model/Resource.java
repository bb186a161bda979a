package distributary.model;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/**
 * Something that products share: a plant, a route or a warehouse. All arrays are by period.
 *
 * <p>It comes in whole <em>steps</em>, such as trucks. A period's load takes as many as its
 * tightest measure asks for. A plant and a warehouse are one step that costs nothing.
 *
 * @param limits one for each measure in which it is loaded; a route's first counts its orders, and
 *     one for each {@link Measure} follows
 * @param overflowCost for each unit of load beyond the last step; infinite where none is allowed
 */
public record Resource(
    Key key, List<Limit> limits, double[] stepCost, double[] mostSteps, double[] overflowCost)
    implements Serializable {
  /** Loads may pass a limit by this share, which is rounding. */
  private static final double ROUNDING = 1e-9;

  /** What it is. */
  public enum Kind {
    PLANT,
    /** From a supplier or a node to a node. */
    ROUTE,
    /** That of all lanes of one id. */
    LANE_ROUTE,
    WAREHOUSE;

    public boolean isRoute() {
      return this == ROUTE || this == LANE_ROUTE;
    }
  }

  /**
   * Its name. Plants come first in their order.
   *
   * @param id the plant's or the lanes', or that of the node at which a route ends or a warehouse
   *     stands
   * @param detail the id of a route's sender, or a warehouse's measure; else empty
   */
  public record Key(Kind kind, String id, String detail) implements Comparable<Key>, Serializable {
    private static final Comparator<Key> ORDER =
        Comparator.comparing(Key::kind).thenComparing(Key::id).thenComparing(Key::detail);

    public static Key ofPlant(String id) {
      return new Key(Kind.PLANT, id, "");
    }

    @Override
    public int compareTo(Key other) {
      return ORDER.compare(this, other);
    }
  }

  /**
   * The rules in one measure.
   *
   * @param most what one step holds; infinite for any load
   * @param least a load is nothing, or at least this much
   */
  public record Limit(double[] most, double[] least) implements Serializable {}

  /** A plant of this capacity. */
  public static Resource plant(String id, double[] capacity) {
    int periods = capacity.length;
    return new Resource(
        Key.ofPlant(id),
        List.of(new Limit(capacity, new double[periods])),
        new double[periods],
        every(periods, 1),
        every(periods, Double.POSITIVE_INFINITY));
  }

  /** The same value in so many periods. */
  public static double[] every(int periods, double value) {
    double[] values = new double[periods];
    Arrays.fill(values, value);
    return values;
  }

  public int periods() {
    return stepCost.length;
  }

  /** What all steps hold of the measure. */
  public double capacity(int measure, int t) {
    return mostSteps[t] == 0 ? 0 : mostSteps[t] * limits.get(measure).most[t];
  }

  /** The steps that a load takes, given by measure. */
  public double steps(IntToDoubleFunction load, int t) {
    double steps = load.applyAsDouble(0) > 0 ? 1 : 0;
    for (int m = 0; m < limits.size() && steps > 0; m++) {
      if (load.applyAsDouble(m) > 0)
        steps =
            Math.max(
                steps, Math.ceil(load.applyAsDouble(m) / limits.get(m).most[t] * (1 - ROUNDING)));
    }
    return steps;
  }

  /**
   * The measure that fills its steps most. Where none has a size, the first in which there is a
   * load, or else the count of orders.
   */
  public int tightest(IntToDoubleFunction load, int t) {
    int tightest = limits.size() - 1;
    for (int m = tightest - 1; m > 0; m--) {
      if (load.applyAsDouble(m) > 0
          && !(load.applyAsDouble(m) / limits.get(m).most[t]
              < load.applyAsDouble(tightest) / limits.get(tightest).most[t])) tightest = m;
    }
    return load.applyAsDouble(tightest) > 0 ? tightest : 0;
  }

  /** What that load costs. */
  public double cost(IntToDoubleFunction load, int t) {
    double over =
        Double.isFinite(overflowCost[t]) && overflowCost[t] > 0
            ? overflowCost[t] * Math.max(load.applyAsDouble(0) - capacity(0, t), 0)
            : 0;
    return over + (stepCost[t] == 0 ? 0 : stepCost[t] * steps(load, t));
  }

  /** Whether it passes a limit that no overflow may. */
  public boolean isOverloaded(IntToDoubleFunction load, int t) {
    for (int m = 0; m < limits.size() && Double.isInfinite(overflowCost[t]); m++) {
      if (load.applyAsDouble(m) > capacity(m, t) * (1 + ROUNDING) + 1e-7) return true;
    }
    return false;
  }

  /** Whether it is something, but less than a minimum. */
  public boolean isBelowMinimum(IntToDoubleFunction load, int t) {
    for (int m = 0; m < limits.size() && load.applyAsDouble(0) > 0; m++) {
      if (limits.get(m).least[t] > 0
          && load.applyAsDouble(m) < limits.get(m).least[t] * (1 - ROUNDING)) return true;
    }
    return false;
  }

  public boolean hasMinimum() {
    return limits.stream()
        .anyMatch(limit -> Arrays.stream(limit.least).anyMatch(least -> least > 0));
  }

  /** The same under other limits. */
  public Resource with(List<Limit> other) {
    return new Resource(key, other, stepCost, mostSteps, overflowCost);
  }
}
