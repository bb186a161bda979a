package distributary.output.write;

import distributary.planner.bound.Bounds;
import java.io.Serializable;
import java.util.stream.IntStream;

/**
 * The sums over some or all of a plant's networks, under one scenario.
 *
 * @param used by period
 * @param lowerBound that of the whole plant, like the capacity and its values; NaN if there is none
 */
public record PlantTotals(
    String plantId,
    int planned,
    int rejected,
    double totalCost,
    double baselineCost,
    double[] used,
    double[] capacity,
    double lowerBound,
    double[] capacityValues)
    implements Serializable {
  public PlantTotals plus(PlantTotals other) {
    PlantTotals known = planned > 0 ? this : other;
    return new PlantTotals(
        plantId,
        planned + other.planned,
        rejected + other.rejected,
        totalCost + other.totalCost,
        baselineCost + other.baselineCost,
        IntStream.range(0, used.length).mapToDouble(t -> used[t] + other.used[t]).toArray(),
        capacity,
        planned > 0 && other.planned > 0
            ? Math.min(lowerBound, other.lowerBound)
            : known.lowerBound,
        known.capacityValues);
  }

  /** The lower bound, which rounding must not lift above the cost. */
  public double bound() {
    return Bounds.beside(totalCost, lowerBound);
  }

  double gap() {
    return totalCost == 0 ? 0 - bound() : (totalCost - bound()) / totalCost;
  }
}
