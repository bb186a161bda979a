package distributary.output.write;

import distributary.advice.action.Action;
import distributary.advice.shortage.SharedRoom;
import distributary.advice.shortage.Shortage;
import distributary.advice.shortage.Shortages;
import distributary.demand.forecast.TrackRecord;
import distributary.demand.safety.SafetyStock;
import distributary.output.ScenarioTotals;
import distributary.output.Tally;
import distributary.planner.PlanResult;
import distributary.planner.Planner;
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
 * @param room null, like the group's id, unless the network shares something
 * @param advice by node; empty unless the safety stock was advised
 * @param trackRecord null without sales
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
    @Nullable String groupId,
    @Nullable SharedRoom room,
    BitSet frozen,
    UnitCosts unitCosts,
    List<Action> actions,
    List<SafetyStock.Advice> advice,
    @Nullable TrackRecord trackRecord) {
  /** Searches the plan for them, so ask once. */
  public List<Shortage> findShortages() {
    if (foreseen != null) return Shortages.inHindsight(result.plan(), room, foreseen);
    if (advice.isEmpty()) return Shortages.of(result.plan(), room, frozen);
    double[] given = advice.stream().mapToDouble(SafetyStock.Advice::given).toArray();
    return Shortages.underAdvice(result.plan(), room, frozen, given);
  }

  /** The plant that makes what goes by the arc, or null. */
  @Nullable String plantOf(int arc) {
    SharedRoom shared = room;
    return shared == null
        ? null
        : shared.lines(result.plan().network()).stream()
            .filter(use -> use.index() == arc)
            .map(shared::idOf)
            .findAny()
            .orElse(null);
  }

  public boolean isSimulated() {
    return foreseen != null;
  }

  /** NaN if unknown. The advice knows no limits, so it is capped by what the plan itself serves. */
  public double expectedFillRate(int node) {
    if (advice.isEmpty()) return Double.NaN;
    double advised = advice.get(node).expectedFillRate();
    return isSimulated() ? advised : Math.min(advised, tally.nodes().get(node).fillRate());
  }

  /** Over the nodes for which one is known; null if there are none. */
  public ScenarioTotals.@Nullable Expected expectedService() {
    double demand = 0;
    double served = 0;
    for (int node = 0; node < advice.size(); node++) {
      if (Double.isNaN(expectedFillRate(node))) continue;
      demand += tally.nodes().get(node).demand();
      served += tally.nodes().get(node).demand() * expectedFillRate(node);
    }
    return demand == 0 ? null : new ScenarioTotals.Expected(demand, served);
  }
}
