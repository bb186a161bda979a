package distributary.job.simulation;

import distributary.advice.shortage.SharedRoom;
import distributary.advice.shortage.Shortages;
import distributary.model.Lane;
import distributary.model.Network;
import distributary.model.NetworkBuilder;
import distributary.model.Node;
import distributary.model.NodeBuilder;
import distributary.model.NodeColumn;
import distributary.model.Plan;
import distributary.planner.EarlierPlan;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.DoubleToLongFunction;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * One network on its way through the periods: its stock as it stands, and all that has happened.
 */
final class Trajectory {
  private final int periods;

  /** The real demand; it gains the targets and limits that were in force. */
  private final NetworkBuilder actual;

  /** Says only where each node is in the tree. */
  private final Network tree;

  private final NodeBuilder[] nodes;

  /* In items, by node. */
  private final double[] stock;
  private final double[] owed;
  private final double[] forecast;
  private final double[] promised;

  /* In items, by cell. */
  // Lanes count on from the nodes.
  private final double[] orders;
  private final double[] served;

  /** Empty if the goods keep, and then there are no {@link #ages}. */
  private final double[] expired;

  private final @Nullable AgeingStock ages;

  /** What the plans left customers short of, though they could have served them. */
  private final double[] chosen;

  private final BitSet foreseen = new BitSet();
  private @Nullable Plan last;

  Trajectory(NetworkBuilder sales) {
    periods = sales.periods();
    actual = sales.copy();
    for (NodeBuilder node : actual.nodes()) {
      // Nobody pays these: they only steer plans.
      node.set(NodeColumn.SAFETY_STOCK_COST, 0).set(NodeColumn.UNMET_COST, 0);
      if (Double.isNaN(node.get(NodeColumn.BACKORDER_COST))) node.backorderCost(0);
    }
    tree = actual.window(1, 1).build();
    nodes = new NodeBuilder[tree.nodeCount()];
    Arrays.setAll(nodes, i -> actual.node(tree.node(i).id()));
    stock = new double[nodes.length];
    owed = new double[nodes.length];
    Arrays.setAll(stock, i -> tree.items(tree.node(i).openingStock()));
    Arrays.setAll(owed, i -> tree.items(tree.node(i).openingBacklog()));
    forecast = new double[nodes.length];
    promised = new double[nodes.length];
    served = new double[nodes.length * periods];
    chosen = new double[served.length];
    ages = actual.ages() ? new AgeingStock(actual, tree) : null;
    expired = new double[ages == null ? 0 : served.length];
    orders = new double[served.length + tree.laneCount() * periods];
  }

  /** Gives a window that starts in the period the stock, backlog and shipments as they stand. */
  void bringUpToDate(NetworkBuilder window, int period) {
    for (int i = 0; i < nodes.length; i++) {
      NodeBuilder node = window.node(nodes[i].id());
      node.initialStock(owed[i] > 0 ? -owed[i] : stock[i]);
      if (owed[i] > 0 && stock[i] > 0) node.inTransit(1, tidy(node.inTransit(1) + stock[i]));
      addUnderWay(node, i, tree.node(i).leadTime(), period, window.periods());
    }
    for (int k = 0; k < tree.laneCount(); k++)
      addUnderWay(
          window.node(nodes[tree.lane(k).to()].id()),
          nodes.length + k,
          tree.lane(k).leadTime(),
          period,
          window.periods());
    if (ages != null) ages.date(window, period);
  }

  private void addUnderWay(NodeBuilder receiver, int way, int lead, int period, int horizon) {
    for (int t = 0; t < Math.min(lead, horizon); t++) {
      double order = orderIn(way, period + t - lead);
      if (order > 0) receiver.inTransit(t + 1, tidy(receiver.inTransit(t + 1) + order));
    }
  }

  private double orderIn(int way, int period) {
    return period < 1 ? 0 : orders[way * periods + period - 1];
  }

  /** The plan of the period before, for one that starts now; null in the first. */
  @Nullable EarlierPlan earlier() {
    return last == null ? null : EarlierPlan.of(last, 1);
  }

  /** Releases the plan's first orders, receives what is due, and then meets the real demand. */
  void play(Plan plan, @Nullable SharedRoom room, int period) {
    IntPredicate byChoice = Shortages.byChoice(plan, room);
    Network planned = plan.network();
    actual.countAsFinelyAs(planned);
    for (int i = 0; i < nodes.length; i++) {
      Node node = tree.node(i);
      double order = planned.items(plan.order(i * planned.periods()));
      orders[i * periods + period - 1] = order;
      stock[i] += nodes[i].inTransit(period) + orderIn(i, period - node.leadTime());
      if (i > 0) stock[node.parent()] -= order;
    }
    for (int k = 0; k < tree.laneCount(); k++) {
      Lane lane = tree.lane(k);
      double sent = planned.items(plan.sent(k, 0));
      orders[(nodes.length + k) * periods + period - 1] = sent;
      stock[lane.to()] += orderIn(nodes.length + k, period - lane.leadTime());
      if (lane.from() != Lane.OUTSIDE) stock[lane.from()] -= sent;
    }
    if (ages != null) ages.ship(plan, period);
    for (int i = 0; i < nodes.length; i++) {
      notePromise(plan, byChoice, i, period);
      throwAway(i, period - 1, period);
      meetDemand(plan, i, period);
      throwAway(i, period, period);
      noteRules(planned, i, period);
    }
    last = plan;
  }

  /** What is thrown away in the period cannot be sold after {@code lastSold}. */
  private void throwAway(int i, int lastSold, int period) {
    double items = ages == null ? 0 : ages.expire(i, lastSold);
    if (items == 0) return;
    expired[i * periods + period - 1] += items;
    stock[i] = tidy(stock[i] - items);
  }

  private void meetDemand(Plan plan, int i, int period) {
    int cell = i * plan.network().periods();
    // A supplier that was to keep goods from its own customers does so.
    double kept =
        plan.lacking(cell) > 0 && tree.ships(i) ? plan.network().items(plan.onHand(cell)) : 0;
    double asked = owed[i] + Math.max(nodes[i].demandIn(period), 0);
    double given = tidy(Math.max(Math.min(asked, stock[i] - kept), 0));
    served[i * periods + period - 1] = given;
    if (ages != null) ages.sell(i, period, given);
    if (asked > given && 2 * chosen[i * periods + period - 1] >= asked - given)
      foreseen.set(i * periods + period - 1);
    stock[i] = tidy(stock[i] - given);
    owed[i] = tree.node(i).losesSales() ? 0 : tidy(asked - given);
  }

  private void noteRules(Network planned, int i, int period) {
    if (planned.safetyStock(i, 0) > 0 || nodes[i].getIn(period, NodeColumn.SAFETY_STOCK) > 0)
      nodes[i].setIn(period, NodeColumn.SAFETY_STOCK, planned.items(planned.safetyStock(i, 0)));
    if (planned.storageLimit(i, 0) < Network.UNLIMITED)
      nodes[i].setIn(period, NodeColumn.STORAGE_LIMIT, planned.items(planned.storageLimit(i, 0)));
  }

  /**
   * A period's promise is that of the last plan in which the plant could still make goods for it.
   */
  private void notePromise(Plan plan, IntPredicate byChoice, int i, int period) {
    Network planned = plan.network();
    int lead = Math.min(planned.plantLead(i), planned.periods() - 1);
    for (int t = period == 1 ? 0 : planned.plantLead(i); t <= lead && period + t <= periods; t++) {
      int cell = i * planned.periods() + t;
      if (plan.lacking(cell) > 0 && byChoice.test(cell))
        chosen[i * periods + period - 1 + t] = planned.items(plan.lacking(cell));
      forecast[i] += planned.items(planned.demand(cell));
      promised[i] += planned.items(Math.max(planned.demand(cell) - plan.lacking(cell), 0));
    }
  }

  /** Six decimals, as in a plan, so that sums leave no dust. */
  private static double tidy(double items) {
    return Math.abs(items) < 1e9 ? Math.rint(items * 1e6) / 1e6 : items;
  }

  Outcome outcome() {
    DoubleToLongFunction units = actual.build()::units;
    return new Outcome(
        actual,
        Arrays.stream(orders).mapToLong(units).toArray(),
        Arrays.stream(served).mapToLong(units).toArray(),
        forecast,
        promised,
        foreseen,
        Arrays.stream(expired).map(Trajectory::tidy).mapToLong(units).toArray());
  }
}
