package distributary.planner.tabu.lots;

import distributary.model.Network;
import distributary.model.Plan;
import distributary.planner.lots.Needs;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Costs a what-if's orders on the base network too. Orders that would beat the base plan there mend
 * a flaw of the base's search and are no effect of the what-if, so the search may not take them.
 */
final class BaseTwin {
  private final WorkingPlan base;
  private final long[] totals;

  /** About the most that an item which the base does not allow could be worth to it. */
  private final double breachRate;

  /** By node: the units by which the kept orders break the base's rules. */
  private final double[] breach;

  /** What the kept orders cost the base beyond its own plan, breaches charged. */
  private double aboveBase;

  private final double baseCost;

  private BaseTwin(Plan plan) {
    Network network = plan.network();
    base = new WorkingPlan(plan, new Needs(network), null);
    baseCost = base.cost();
    totals = new long[base.periods];
    breach = new double[network.nodeCount()];
    breachRate =
        IntStream.range(0, breach.length)
                .mapToDouble(
                    i ->
                        (network.node(i).backorderCost() + network.node(i).holdingCost())
                                * base.periods
                            + network.unmetCost(i)
                            + network.orderCost(i, 0))
                .max()
                .orElse(0)
            / (double) network.unitsPerItem();
  }

  /** Null unless the two have the same tree and periods. */
  static @Nullable BaseTwin of(Plan base, Network whatIf) {
    Network network = base.network();
    boolean alike =
        !network.hasLanes()
            && network.periods() == whatIf.periods()
            && network.nodeCount() == whatIf.nodeCount()
            && IntStream.range(0, network.nodeCount())
                .allMatch(
                    i ->
                        network.node(i).id().equals(whatIf.node(i).id())
                            && network.node(i).parent() == whatIf.node(i).parent());
    return alike ? new BaseTwin(base) : null;
  }

  /**
   * Whether the trial's orders would be cheaper for the base than its own, and more so than now.
   */
  boolean isOutdoneBy(WorkingPlan trial) {
    for (int k = 0; k < trial.reordered().count(); k++) copy(trial, trial.reordered().node(k));
    double after = aboveBase + change(false);
    base.undo();
    return after < Math.min(aboveBase, 0) - 1e-12 * baseCost;
  }

  /** Takes over these nodes' orders. */
  void follow(WorkingPlan plan, IntStream nodes) {
    nodes.forEach(node -> copy(plan, node));
    boolean far = Math.abs(aboveBase) > baseCost;
    aboveBase += change(true);
    base.keep();
    // Coming back from far off, a running sum would be mostly rounding.
    if (far) aboveBase = base.cost() - baseCost + breachRate * Arrays.stream(breach).sum();
  }

  private void copy(WorkingPlan plan, int node) {
    // A what-if may count in finer decimals than its base.
    double scale = (double) base.network.unitsPerItem() / (double) plan.network.unitsPerItem();
    Arrays.setAll(
        totals,
        t -> scale == 1 ? plan.total(node, t) : Math.round(scale * (double) plan.total(node, t)));
    base.set(node, 0, totals.length, totals, 0);
  }

  private double change(boolean store) {
    double change = base.change();
    for (int k = 0; k < base.restocked().count(); k++) {
      int node = base.restocked().node(k);
      double units = breachAt(node);
      change += breachRate * (units - breach[node]);
      if (store) breach[node] = units;
    }
    return change;
  }

  private double breachAt(int node) {
    double units = 0;
    long lacking = 0;
    for (int t = 0; t < base.periods; t++) {
      long order = base.order(node, t);
      long firm = base.network.firmOrder(node, t);
      units +=
          (double)
              Math.abs(
                  order - (firm != Network.FREE ? firm : base.network.roundDown(node, t, order)));
      lacking = Math.max(lacking, -base.slack(node, t));
    }
    return units + (double) lacking;
  }
}
