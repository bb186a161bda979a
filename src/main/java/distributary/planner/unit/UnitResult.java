package distributary.planner.unit;

import distributary.planner.PlanResult;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The plans of a {@link Unit}.
 *
 * @param members in the unit's order; in a group they have no bound of their own
 * @param reused whether they are the base scenario's
 */
public record UnitResult(List<PlanResult> members, @Nullable OfGroup group, boolean reused) {
  /**
   * What belongs to a group as a whole. The arrays are by slot.
   *
   * @param used by the unit's members
   * @param load that of the whole group, as far as the unit can tell
   */
  public record OfGroup(double lowerBound, double[] capacityValues, double[] used, double[] load)
      implements Serializable {}
}
