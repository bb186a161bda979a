package distributary.output.write;

import distributary.action.Action;
import distributary.output.Tally;
import distributary.planner.PlanResult;
import distributary.planner.Planner;
import distributary.shortage.PlantRoom;
import distributary.shortage.Shortage;
import distributary.shortage.Shortages;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A network's plan, with all else that its rows in the tables are made from.
 *
 * @param result in a simulation, what happened on the first path, with no baseline
 * @param tally the figures of the plan, or of all paths
 * @param foreseen null for a plan; in a simulation, the cells whose shortages its plans had meant
 * @param changedOrders null without an earlier plan
 * @param problemId null without lot rules
 * @param plant null unless the network shares a plant
 * @param frozen the cells whose orders are firm only because their period is frozen
 */
public record NetworkOutput(
    PlanResult result,
    Tally tally,
    @Nullable BitSet foreseen,
    Planner planner,
    double millis,
    @Nullable Integer changedOrders,
    @Nullable String problemId,
    @Nullable PlantRoom plant,
    BitSet frozen,
    UnitCosts unitCosts,
    List<Action> actions) {
  /** Searches the plan for them, so ask once. */
  public List<Shortage> findShortages() {
    return foreseen == null
        ? Shortages.of(result.plan(), plant, frozen)
        : Shortages.inHindsight(result.plan(), plant, foreseen);
  }

  public boolean isSimulated() {
    return foreseen != null;
  }
}
