package distributary.planner.tabu.lots;

import distributary.model.Plan;
import distributary.planner.tabu.TabuList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.SplittableRandom;

/**
 * One line of search under lot rules, whose neighbourhood is too large to list. A step draws
 * candidates from {@link LotProposer} and takes those that are not tabu and cost less than a random
 * threshold. Moving a quantity from one order to another makes moving it back tabu.
 */
final class LotWalker {
  static final int CANDIDATES_PER_STEP = 16;

  private final LotPlan plan;
  private final LotProposer proposer;
  private final SplittableRandom random;
  private final long[] bestOrders;
  private final BitSet changedSinceBest = new BitSet();
  private double cost;
  private double bestCost;

  LotWalker(Plan start, SplittableRandom random) {
    this.random = random;
    plan = new LotPlan(start);
    proposer = new LotProposer(plan, random);
    bestOrders = start.orders();
    cost = start.totalCost();
    bestCost = cost;
  }

  boolean canMove() {
    return proposer.canMove();
  }

  /** The median cost of a sample of worsening moves. */
  double typicalRise() {
    double[] rises = new double[1000];
    int count = 0;
    for (int k = 0; k < rises.length && canMove(); k++) {
      double change = proposer.propose() ? plan.change() : 0;
      plan.undo();
      if (change > 0) rises[count++] = change;
    }
    Arrays.sort(rises, 0, count);
    return rises[count / 2];
  }

  /** {@code tolerance} is the mean of the threshold. */
  void step(TabuList tabu, double tolerance) {
    for (int k = 0; k < CANDIDATES_PER_STEP; k++) {
      double change = proposer.propose() ? plan.change() : Double.POSITIVE_INFINITY;
      if (isNewBest(cost + change) || (passes(change, tolerance) && !isTabu(tabu))) {
        accept(change, tabu);
      } else {
        plan.undo();
      }
    }
  }

  private boolean passes(double change, double tolerance) {
    // Among equals, later is better.
    if (change == 0) return plan.shiftTo(0) > plan.shiftFrom(0);
    return change < 0
        || (change < 12 * tolerance && change < -tolerance * StrictMath.log(random.nextDouble()));
  }

  private boolean isNewBest(double candidate) {
    return candidate < bestCost - 1e-10 * Math.abs(bestCost);
  }

  private boolean isTabu(TabuList tabu) {
    for (int k = 0; k < plan.shifts(); k++) {
      if (tabu.forbids(attribute(k, plan.shiftFrom(k), false))
          && tabu.forbids(attribute(k, plan.shiftTo(k), true))) return true;
    }
    return false;
  }

  private int attribute(int shift, int t, boolean raise) {
    return 2 * (plan.shiftNode(shift) * (plan.never + 1) + t) + (raise ? 1 : 0);
  }

  private void accept(double change, TabuList tabu) {
    for (int k = 0; k < plan.shifts(); k++) {
      tabu.forbid(attribute(k, plan.shiftFrom(k), true));
      tabu.forbid(attribute(k, plan.shiftTo(k), false));
      changedSinceBest.set(plan.shiftNode(k));
    }
    plan.commit();
    cost += change;
    if (!isNewBest(cost)) return;
    bestCost = cost;
    for (int node = changedSinceBest.nextSetBit(0);
        node >= 0;
        node = changedSinceBest.nextSetBit(node + 1)) {
      System.arraycopy(plan.orders, node * plan.never, bestOrders, node * plan.never, plan.never);
    }
    changedSinceBest.clear();
  }

  Plan current() {
    return Plan.of(plan.network, plan.orders);
  }

  double cost() {
    return cost;
  }

  /** The cheapest plan that this walker has passed. */
  double bestCost() {
    return bestCost;
  }

  long[] bestOrders() {
    return bestOrders.clone();
  }
}
