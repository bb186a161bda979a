package distributary.planner.lanes;

import distributary.model.Network;
import distributary.model.Plan;
import distributary.planner.flow.Optimum;
import distributary.planner.needless.Needless;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Finds a plan near some pinned orders. A flow gives the best quantities for the rest. Where those
 * break a pack or a minimum they are rounded and pinned too, from the stores up, so that suppliers
 * and the other ways to a node can make up for it.
 */
record Dive(Ways ways, SplittableRandom random) {
  /** Pins that cannot be met are lowered, and after so many flows that is given up. */
  private static final int MOST_FLOWS = 12;

  /** A total is rounded up from a share of a pack that is drawn from this range. */
  private static final double LEAST_SHARE = 0.15;

  private static final double MOST_SHARE = 0.85;

  /** A plan, or null if none was found, and the flows that it took. */
  record Result(@Nullable Plan plan, int flows) {}

  /** It changes the {@code pins}, which are {@link Network#FREE} for any order. */
  Result run(long[] pins, Plan start) {
    for (int flows = 1; flows <= MOST_FLOWS; flows++) {
      long[] orders = Optimum.pinnedTo(pins, start);
      if (!pinNext(orders, pins))
        return new Result(
            Plan.ifAllowed(start.network(), orders).map(Needless::trimmed).orElse(null), flows);
    }
    return new Result(null, MOST_FLOWS);
  }

  /**
   * Pins one broken way to each node whose own takers are in order. Tells whether any was broken.
   */
  private boolean pinNext(long[] orders, long[] pins) {
    Network network = ways.network();
    int[] chosen = new int[network.nodeCount()];
    int[] broken = new int[chosen.length];
    for (int way = 0; way < ways.count(); way++) {
      if (isBroken(way, orders) && random.nextInt(++broken[ways.to(way)]) == 0)
        chosen[ways.to(way)] = way;
    }
    boolean[] waits = new boolean[chosen.length];
    boolean any = false;
    for (int node = chosen.length - 1; node >= 0; node--) {
      if (broken[node] > 0 && !waits[node]) round(chosen[node], orders, pins);
      any |= broken[node] > 0;
      if (node > 0 && (broken[node] > 0 || waits[node])) waits[network.node(node).parent()] = true;
    }
    return any;
  }

  private boolean isBroken(int way, long[] orders) {
    int periods = ways.network().periods();
    for (int cell = way * periods; ways.hasLots(way) && cell < (way + 1) * periods; cell++) {
      if (orders[cell] > 0 && ways.roundDown(cell, orders[cell]) != orders[cell]) return true;
    }
    return false;
  }

  /** Rounds the way's running total, so that what one order lacks the next brings. */
  private void round(int way, long[] orders, long[] pins) {
    int periods = ways.network().periods();
    double share = random.nextDouble(LEAST_SHARE, MOST_SHARE);
    long behind = 0;
    for (int cell = way * periods; cell < (way + 1) * periods; cell++) {
      if (!ways.isFree(cell)) continue;
      long wanted = Math.max(orders[cell] + behind, 0);
      long step = wanted < ways.least(way) ? ways.least(way) : ways.pack(way);
      boolean free = pins[cell] == Network.FREE && (orders[cell] > 0 || !ways.costsToPlace(cell));
      pins[cell] =
          ways.roundDown(cell, free ? wanted + (long) (share * (double) step) : orders[cell]);
      behind += orders[cell] - pins[cell];
    }
  }
}
