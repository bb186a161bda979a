package distributary.job.tasks;

import distributary.planner.PlanOptions;
import distributary.planner.unit.Unit;
import distributary.planner.unit.UnitResult;
import java.io.Serializable;

/** Plans one unit on an executor. */
@FunctionalInterface
public interface Solver extends Serializable {
  UnitResult plan(Unit unit, PlanOptions options);
}
