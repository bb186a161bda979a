package distributary.planner.unit;

import distributary.planner.PlanResult;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The plans of a {@link Unit}.
 *
 * @param members in the unit's order; on a shared plant they have no bound of their own
 * @param reused whether they are the base scenario's
 */
public record UnitResult(List<PlanResult> members, @Nullable OfPlant plant, boolean reused) {
  /**
   * What belongs to a shared plant as a whole. The arrays are by period.
   *
   * @param used by the unit's members
   * @param spare as far as the unit can tell
   */
  public record OfPlant(double lowerBound, double[] capacityValues, double[] used, double[] spare)
      implements Serializable {}
}
