package distributary.output.write;

import distributary.model.Resources;
import distributary.planner.bound.Bounds;
import java.io.Serializable;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The sums over some or all of a group's networks, under one scenario.
 *
 * @param byPlant by id, the sums of the networks whose roots order from it
 * @param used by slot
 * @param unknown a route's first slots in the measures of which some product has no size
 * @param lowerBound that of the whole group, like the capacity's values; NaN if there is none
 */
public record GroupTotals(
    String groupId,
    Resources resources,
    Sum sum,
    Map<String, Sum> byPlant,
    int rejected,
    double[] used,
    BitSet unknown,
    double lowerBound,
    double[] capacityValues)
    implements Serializable {
  /** Of the networks that have a plan. */
  public record Sum(int networks, double totalCost, double baselineCost) implements Serializable {
    public static final Sum NONE = new Sum(0, 0, 0);

    public Sum plus(Sum other) {
      return new Sum(
          networks + other.networks,
          totalCost + other.totalCost,
          baselineCost + other.baselineCost);
    }
  }

  public GroupTotals plus(GroupTotals other) {
    BitSet either = (BitSet) unknown.clone();
    either.or(other.unknown);
    GroupTotals known = sum.networks > 0 ? this : other;
    Map<String, Sum> plants = new HashMap<>(byPlant);
    other.byPlant.forEach((id, own) -> plants.merge(id, own, Sum::plus));
    return new GroupTotals(
        groupId,
        resources,
        sum.plus(other.sum),
        plants,
        rejected + other.rejected,
        IntStream.range(0, used.length)
            .mapToDouble(slot -> used[slot] + other.used[slot])
            .toArray(),
        either,
        sum.networks > 0 && other.sum.networks > 0
            ? Math.min(lowerBound, other.lowerBound)
            : known.lowerBound,
        known.capacityValues);
  }

  /** The lower bound, which rounding must not lift above the cost. */
  public double bound() {
    return Bounds.beside(sum.totalCost, lowerBound);
  }

  double gap() {
    return sum.totalCost == 0 ? 0 - bound() : (sum.totalCost - bound()) / sum.totalCost;
  }
}
