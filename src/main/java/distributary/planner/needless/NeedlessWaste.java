package distributary.planner.needless;

import distributary.model.Arc;
import distributary.model.Network;
import distributary.model.Plan;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * {@link Needless} for goods that expire, where waste is as spare as stock that is never used. The
 * stock levels only suggest a cut, since other goods then go in place of those cut, so each is
 * tried.
 */
final class NeedlessWaste {
  /** So many trials may fail before the rest is left as it is. */
  private static final int MOST_FAILURES = 60;

  private record Cut(int cell, long units) {}

  private final Network network;
  private final int periods;
  private final BitSet refused = new BitSet();
  private Plan plan;
  private int failures;

  private NeedlessWaste(Plan plan) {
    this.plan = plan;
    network = plan.network();
    periods = network.periods();
  }

  static Plan trimmed(Plan plan) {
    NeedlessWaste search = new NeedlessWaste(plan);
    // What a node no longer takes is spare at its supplier in the next sweep.
    for (List<Cut> cuts = search.sweep();
        !cuts.isEmpty() && search.failures < MOST_FAILURES;
        cuts = search.sweep()) search.tryAll(cuts);
    return search.plan;
  }

  private List<Cut> sweep() {
    List<Cut> cuts = new ArrayList<>();
    int[][] entering = network.arcsByNode(Arc::to);
    long[] spare = new long[periods];
    long[] waste = new long[periods];
    for (int i = 0; i < entering.length; i++) {
      for (int u = 0; u < periods; u++) {
        spare[u] = Math.max(plan.onHand(i * periods + u) - network.safetyStock(i, u), 0);
        waste[u] = plan.expired(i * periods + u);
      }
      for (int u = periods - 1; u >= 0; u--) {
        for (int k = entering[i].length - 1; k >= 0 && spare[u] + waste[u] > 0; k--)
          addCut(entering[i][k], u, spare, waste, cuts);
      }
    }
    return cuts;
  }

  private void addCut(int index, int arrives, long[] spare, long[] waste, List<Cut> cuts) {
    Arc arc = network.arc(index);
    int t = arrives - arc.leadTime();
    int cell = index * periods + t;
    if (t < 0
        || plan.order(cell) == 0
        || network.firmOrder(index, t) != Network.FREE
        || refused.get(cell)) return;
    // Older goods would expire all the same.
    int oldest = plan.ages().shipped().oldest(cell);
    long most = plan.order(cell);
    long wasted = 0;
    for (int u = arrives; u < periods && wasted < most; u++) {
      wasted += u >= oldest ? waste[u] : 0;
      most = Math.min(most, wasted + spare[u]);
    }
    long left = plan.order(cell) - arc.roundUp(plan.order(cell) - most);
    if (left <= 0) return;
    cuts.add(new Cut(cell, left));
    for (int u = arrives; u < periods && left > 0; u++) {
      long saved = u >= oldest ? Math.min(waste[u], left) : 0;
      waste[u] -= saved;
      left -= saved;
      spare[u] -= left;
    }
  }

  private void tryAll(List<Cut> cuts) {
    long[] orders = plan.orders();
    cuts.forEach(cut -> orders[cut.cell] -= cut.units);
    Plan trial = Plan.ifAllowed(network, orders).orElse(null);
    if (trial != null && lack(trial) <= lack(plan) * (1 + 1e-12)) {
      plan = trial;
    } else if (++failures < MOST_FAILURES && cuts.size() > 1) {
      tryAll(cuts.subList(0, cuts.size() / 2));
      tryAll(cuts.subList(cuts.size() / 2, cuts.size()));
    } else {
      cuts.forEach(cut -> refused.set(cut.cell));
    }
  }

  private static double lack(Plan plan) {
    return plan.costs().shortage() + plan.costs().safetyStock();
  }
}
