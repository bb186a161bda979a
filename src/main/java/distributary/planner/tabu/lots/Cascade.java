package distributary.planner.tabu.lots;

import distributary.model.Network;
import distributary.model.Node;
import distributary.planner.lots.Rates;
import distributary.planner.tabu.lots.Replanner.Supplier;
import java.util.BitSet;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Follows a change at one node through the tree, until every supplier has what it ships. */
final class Cascade {
  private final WorkingPlan plan;
  private final Network network;
  private final SupplyPrices prices;
  private final Replanner planner;
  private final Guesses guesses;
  private final SplittableRandom random;
  private final double forbidding;
  private final BitSet pending = new BitSet();

  Cascade(
      WorkingPlan plan,
      SupplyPrices prices,
      Replanner planner,
      Guesses guesses,
      SplittableRandom random) {
    this.plan = plan;
    this.prices = prices;
    this.planner = planner;
    this.guesses = guesses;
    this.random = random;
    network = plan.network;
    forbidding = planner.forbidding;
  }

  /**
   * Lets the children answer the node's new prices, and theirs so many levels further; the node
   * then orders to suit.
   */
  void down(int i, Span changed, int levels) {
    Node node = network.node(i);
    if (node.isLeaf() || changed.isEmpty()) return;
    prices.update(i);
    int children = node.endChild() - node.firstChild();
    for (int k = 0, start = random.nextInt(children); k < children; k++) {
      int child = node.firstChild() + (start + k) % children;
      boolean deep = levels > 0 && !network.node(child).isLeaf();
      Span answer =
          planner.replan(
              child,
              changed.moved(node.leadTime()),
              Supplier.OBLIGING,
              forbidding,
              deep ? planner.gentleCut(child) : forbidding);
      if (!deep || answer.isEmpty()) continue;
      if (IntStream.rangeClosed(answer.from(), Math.min(answer.to(), plan.periods - 1))
          .anyMatch(t -> plan.toggles(child, t))) {
        down(child, answer, levels - 1);
      } else {
        planner.replan(child, answer, Supplier.OBLIGING, forbidding, forbidding / 4);
      }
    }
    planner.replan(i, changed.plus(restockedBy(i)), Supplier.OBLIGING, forbidding, forbidding / 4);
  }

  /** The periods of the orders that arrive where the trial has changed the node's supply. */
  private Span restockedBy(int i) {
    return plan.restocked().of(i).moved(-network.node(i).leadTime());
  }

  /** Lets each supplier above the node order to suit. */
  void up(int node) {
    prices.updateAbove(node);
    for (int i = network.node(node).parent();
        i >= 0 && !restockedBy(i).isEmpty();
        i = network.node(i).parent()) supply(i, restockedBy(i), guesses.insistent);
  }

  /** Lets every supplier order to suit, from the bottom up, over the whole horizon. */
  void allUp() {
    updateAllPrices();
    for (int i = network.nodeCount() - 1; i >= 0; i--) {
      if (!network.node(i).isLeaf()) supply(i, new Span(0, plan.periods), true);
    }
  }

  /** Lets every node without children answer its supplier's prices, over the whole horizon. */
  void allStores() {
    updateAllPrices();
    for (int i = 0; i < network.nodeCount(); i++) {
      if (network.node(i).isLeaf())
        planner.replan(i, new Span(0, plan.periods), Supplier.OBLIGING, forbidding, forbidding);
    }
  }

  private void updateAllPrices() {
    for (int i = 0; i < network.nodeCount(); i++) {
      if (!network.node(i).isLeaf()) prices.update(i);
    }
  }

  private void supply(int i, Span around, boolean insistent) {
    planner.replan(
        i, around, Supplier.OBLIGING, insistent ? forbidding / 8 : forbidding, forbidding / 4);
  }

  /**
   * From the top down, cuts back the children of whoever is short, and tells whether that was
   * enough. The node {@code spared} gives way last, since it would only undo the move. Cutting back
   * is the dear part of a move, so it ends once the trial adds more than {@code mostRise}.
   */
  boolean mend(int spared, double mostRise) {
    markRestocked();
    boolean mended = true;
    for (int i = pending.nextSetBit(0); i >= 0 && mended; i = pending.nextSetBit(i + 1)) {
      if (!plan.shortage(i).isEmpty())
        mended = !isDearerThan(mostRise) && cutBack(i, spared, mostRise);
    }
    pending.clear();
    return mended;
  }

  private boolean isDearerThan(double rise) {
    return rise < Double.POSITIVE_INFINITY && plan.change() > rise;
  }

  private void markRestocked() {
    for (int k = 0; k < plan.restocked().count(); k++) pending.set(plan.restocked().node(k));
  }

  /** The charge rises in rounds, so that those who mind least give way first. */
  private boolean cutBack(int i, int spared, double mostRise) {
    Node node = network.node(i);
    if (node.isLeaf()) return false;
    int children = node.endChild() - node.firstChild();
    pending.set(node.firstChild(), node.endChild());
    Rates rates = plan.needs.rates();
    double charge =
        (rates.holding(i) + rates.holding(node.firstChild()) / 10) * random.nextDouble(1, 4);
    for (int round = 0; round <= Tuning.CHARGE_RISES; round++, charge *= Tuning.CHARGE_RISE) {
      if (round > 0 && isDearerThan(mostRise)) return false;
      for (int k = 0, start = random.nextInt(children); k < children; k++) {
        int child = node.firstChild() + (start + k) % children;
        Span lacking = plan.shortage(i);
        if (lacking.isEmpty()) return true;
        // A child whose lane is full may never catch up, so at last its end is left open.
        if (round == Tuning.CHARGE_RISES) lacking = new Span(lacking.from(), plan.periods);
        if (child != spared || round == Tuning.CHARGE_RISES)
          planner.replan(
              child,
              lacking,
              Supplier.FIXED,
              round == Tuning.CHARGE_RISES ? forbidding : charge,
              planner.gentleCut(child));
      }
    }
    return plan.shortage(i).isEmpty();
  }

  /** Lets the nodes near the trial's changes make the best of them, each with all else fixed. */
  void polish(int mostChildren) {
    markRestocked();
    for (int i = pending.nextSetBit(0); i >= 0; i = pending.nextSetBit(i + 1)) {
      Node node = network.node(i);
      if (node.isLeaf()) continue;
      int children = node.endChild() - node.firstChild();
      for (int k = 0, start = random.nextInt(children); k < Math.min(children, mostChildren); k++) {
        int child = node.firstChild() + (start + k) % children;
        if (improves(child, plan.restocked().of(i))) pending.set(child);
      }
    }
    for (int i = pending.length() - 1; i >= 0; i = pending.previousSetBit(i - 1)) {
      if (i > 0 && network.node(i).isLeaf()) continue;
      if (improves(i, restockedBy(i)) && i > 0) pending.set(network.node(i).parent());
    }
    pending.clear();
  }

  private boolean improves(int i, Span around) {
    return !planner.replan(i, around, Supplier.FIXED, forbidding, forbidding).isEmpty();
  }
}
