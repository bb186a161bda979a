package distributary.planner;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.ortools.Loader;
import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPSolverParameters;
import com.google.ortools.linearsolver.MPVariable;
import distributary.model.LaneBuilder;
import distributary.model.Network;
import distributary.model.NetworkBuilder;
import distributary.model.NodeBuilder;
import distributary.model.NodeColumn;
import distributary.model.Plan;
import distributary.model.PlanRow;
import distributary.model.ProductColumn;
import distributary.model.Resource;
import distributary.model.Resources;
import distributary.model.Use;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The model's equations handed to OR-Tools. It shares no code with the planners or the evaluator.
 */
public final class Oracle implements AutoCloseable {
  private static final double NO_LIMIT = Double.POSITIVE_INFINITY;

  static {
    Loader.loadNativeLibraries();
  }

  private final NetworkBuilder network;
  private final MPSolver solver;
  private final List<MPVariable> firmOrders = new ArrayList<>();
  private final Map<String, MPVariable[]> orders = new HashMap<>();

  private final Map<String, MPVariable[]> stocks = new HashMap<>();
  private final Map<String, MPVariable[]> shipments = new HashMap<>();
  private final Map<String, MPVariable[]> sales = new HashMap<>();
  private final Map<String, MPVariable[]> waste = new HashMap<>();
  private final boolean lots;
  private final boolean lowPoints;

  /** With {@code lowPoints}, a linear network's plan may have nothing needless. */
  private Oracle(NetworkBuilder network, boolean lowPoints) {
    this(network, lowPoints, null);
  }

  private Oracle(NetworkBuilder network, boolean lowPoints, @Nullable MPSolver shared) {
    this.network = network;
    this.lowPoints = lowPoints;
    lots =
        Stream.concat(network.nodes().stream(), network.lanes().stream().map(LaneBuilder::rules))
            .anyMatch(
                node ->
                    node.get(NodeColumn.ORDER_COST) > 0
                        || node.varies(NodeColumn.ORDER_COST)
                        || node.get(NodeColumn.MIN_ORDER) > 0
                        || node.get(NodeColumn.PACK_SIZE) > 0);
    solver =
        shared != null
            ? shared
            : MPSolver.createSolver(
                lots
                        || lowPoints
                        || network.ages()
                        || network.nodes().stream().anyMatch(this::isShelf)
                    ? "SCIP"
                    : "CLP");
    network.nodes().forEach(this::addOrders);
    network.lanes().forEach(this::addShipments);
    network.nodes().forEach(this::addBalances);
    if (network.ages())
      new OracleAges(network, solver, orders, shipments, sales, waste)
          .add(allGoods() + (lots ? 5000 : 0));
    if (lowPoints && !lots) network.nodes().forEach(this::addLowPoint);
  }

  /** Such a node might turn customers away to keep its stock, if nothing forbade it. */
  private boolean isShelf(NodeBuilder node) {
    return node.losesSales()
        && (node.get(NodeColumn.SAFETY_STOCK_COST) > 0
            || !network.lanes().isEmpty()
            || network.ages())
        && children(node).isEmpty();
  }

  private Oracle(NetworkBuilder network) {
    this(network, false);
  }

  /** Once the node's last free order is in, its stock comes down to its safety stock. */
  private void addLowPoint(NodeBuilder node) {
    double all = allGoods();
    List<MPVariable> later = new ArrayList<>();
    int leadTime = (int) node.get(NodeColumn.LEAD_TIME);
    for (int t = network.periods(); t > leadTime; t--) {
      MPVariable low = solver.makeBoolVar("");
      later.add(low);
      row(-NO_LIMIT, value(node, t, NodeColumn.SAFETY_STOCK, 0) + all, stocks.get(node.id())[t], 1)
          .setCoefficient(low, all);
      if (!Double.isNaN(node.firmOrder(t - leadTime))) continue;
      MPConstraint followed = row(-NO_LIMIT, 0, orders.get(node.id())[t - leadTime], 1);
      for (MPVariable point : later) followed.setCoefficient(point, -all);
    }
  }

  /** The least cost among the plans that keep the most firm units, needless orders allowed. */
  public static double optimum(NetworkBuilder network) {
    double most = mostFirmUnits(network);
    try (Oracle oracle = new Oracle(network)) {
      MPConstraint kept = oracle.solver.makeConstraint(most - 1e-8, NO_LIMIT);
      oracle.firmOrders.forEach(order -> kept.setCoefficient(order, 1));
      return oracle.solve();
    }
  }

  static double mostFirmUnits(NetworkBuilder network) {
    try (Oracle oracle = new Oracle(network)) {
      if (oracle.firmOrders.isEmpty()) return 0;
      oracle.solver.objective().clear();
      oracle.firmOrders.forEach(order -> oracle.solver.objective().setCoefficient(order, -1));
      return -oracle.solve();
    }
  }

  /** The best plan that cuts the firm orders as this one does, needless orders allowed. */
  public static Plan bestBeside(NetworkBuilder network, Plan plan) {
    try (Oracle oracle = new Oracle(network)) {
      oracle.fixFirmOrders(plan);
      oracle.solve();
      Network cut = plan.network();
      long[] orders = new long[cut.orderCells()];
      for (int cell = 0; cell < orders.length; cell++) {
        int way = cell / cut.periods();
        MPVariable[] own =
            way < cut.nodeCount()
                ? oracle.orders.get(cut.node(way).id())
                : oracle.shipments.get(cut.lane(way - cut.nodeCount()).id());
        orders[cell] =
            Math.round((double) cut.unitsPerItem() * own[cell % cut.periods() + 1].solutionValue());
      }
      return Plan.of(cut, orders);
    }
  }

  /** The least cost if nothing had to be whole. */
  static double relaxed(NetworkBuilder network) {
    try (Oracle oracle = new Oracle(network, false, MPSolver.createSolver("CLP"))) {
      return oracle.solve();
    }
  }

  /** Its cost. */
  static double optimumBeside(NetworkBuilder network, Plan plan) {
    try (Oracle oracle = new Oracle(network)) {
      oracle.fixFirmOrders(plan);
      return oracle.solve();
    }
  }

  /** The least cost of a linear network's plans that do so and have nothing needless. */
  static double optimumWithNothingNeedless(NetworkBuilder network, Plan plan) {
    try (Oracle oracle = new Oracle(network, true)) {
      oracle.fixFirmOrders(plan);
      return oracle.solve();
    }
  }

  /**
   * The least cost of a group in whole units, with firm orders cut as in the plans; or the cost of
   * just those.
   */
  public static double ofGroup(
      List<NetworkBuilder> networks, List<Plan> plans, Resources resources, boolean justThose) {
    MPSolver solver = MPSolver.createSolver("SCIP");
    List<Oracle> all =
        networks.stream().map(network -> new Oracle(network, false, solver)).toList();
    try (Oracle any = all.get(0)) {
      MPConstraint[] loads = new MPConstraint[resources.slots()];
      for (int r = 0; r < resources.all().size(); r++) {
        for (int t = 0; t < resources.periods(); t++) any.addResource(resources, r, t, loads);
      }
      for (int k = 0; k < all.size(); k++) {
        all.get(k).fixFirmOrders(plans.get(k));
        all.get(k).addUses(plans.get(k).network(), resources, loads);
        if (!justThose) continue;
        plans.get(k).rows().forEach(all.get(k)::fixWithPicks);
        all.get(k).fixShipments(plans.get(k), false);
      }
      return any.solve();
    }
  }

  /** Fills in the rows that say what each load is. */
  private void addResource(Resources resources, int r, int t, MPConstraint[] loads) {
    Resource resource = resources.get(r);
    MPVariable steps = solver.makeIntVar(0, Math.min(resource.mostSteps()[t], 1000), "");
    MPVariable used = solver.makeBoolVar("");
    solver.objective().setCoefficient(steps, resource.stepCost()[t]);
    row(0, NO_LIMIT, steps, 1).setCoefficient(used, -1);
    for (int m = 0; m < resource.limits().size(); m++) {
      MPVariable load = variable(0, NO_LIMIT, 0);
      loads[resources.slot(r, m, t)] = row(0, 0, load, -1);
      Resource.Limit limit = resource.limits().get(m);
      row(0, NO_LIMIT, load, 1).setCoefficient(used, -limit.least()[t]);
      if (m == 0 && resource.key().kind().isRoute())
        row(-NO_LIMIT, 0, load, 1).setCoefficient(used, -100);
      if (Double.isInfinite(limit.most()[t])) continue;
      MPConstraint room = row(-NO_LIMIT, 0, load, 1);
      room.setCoefficient(steps, -limit.most()[t]);
      if (Double.isFinite(resource.overflowCost()[t]))
        room.setCoefficient(variable(0, NO_LIMIT, resource.overflowCost()[t]), -1);
    }
  }

  private void addUses(Network built, Resources resources, MPConstraint[] loads) {
    for (int arc = 0; arc < built.arcCount(); arc++) {
      for (int t = 0; t < built.periods(); t++) {
        MPVariable order =
            (arc < built.nodeCount() ? orders : shipments).get(built.arc(arc).id())[t + 1];
        row(0, 0, order, 1).setCoefficient(solver.makeIntVar(0, NO_LIMIT, ""), -built.items(1));
        for (Use use : built.uses()) {
          if (use.index() != arc) continue;
          MPConstraint load = loads[resources.slot(use, t)];
          load.setCoefficient(
              use.ofStock() ? stocks.get(built.node(arc).id())[t + 1] : order, use.rate().usage());
          if (use.rate().setupTime() == 0) continue;
          MPVariable placed = solver.makeBoolVar("");
          row(-NO_LIMIT, 0, order, 1).setCoefficient(placed, -5000);
          load.setCoefficient(placed, use.rate().setupTime());
        }
      }
    }
  }

  private void fixFirmOrders(Plan plan) {
    plan.rows()
        .filter(row -> !Double.isNaN(network.node(row.nodeId()).firmOrder(row.period())))
        .forEach(this::fix);
    fixShipments(plan, true);
  }

  private void fixShipments(Plan plan, boolean onlyFirm) {
    Network built = plan.network();
    for (int k = 0; k < built.laneCount(); k++) {
      String id = built.lane(k).id();
      for (int t = 0; t < built.periods(); t++) {
        double sent = built.items(plan.sent(k, t));
        if (!onlyFirm || !Double.isNaN(network.findLane(id).rules().firmOrder(t + 1)))
          row(sent, sent, shipments.get(id)[t + 1], 1);
      }
    }
  }

  private void fix(PlanRow row) {
    row(row.plannedOrder(), row.plannedOrder(), orders.get(row.nodeId())[row.period()], 1);
  }

  /** Where goods expire, the oracle could pick them better than the oldest first. */
  private void fixWithPicks(PlanRow row) {
    fix(row);
    if (!network.ages()) return;
    row(row.served(), row.served(), sales.get(row.nodeId())[row.period()], 1);
    row(row.expired(), row.expired(), waste.get(row.nodeId())[row.period()], 1);
  }

  /** The least cost of any plan that has these orders; fails if there is none. */
  static double costOf(NetworkBuilder network, Plan plan) {
    try (Oracle oracle = new Oracle(network)) {
      plan.rows().forEach(oracle::fixWithPicks);
      oracle.fixShipments(plan, false);
      return oracle.solve();
    }
  }

  private double solve() {
    MPSolverParameters parameters = new MPSolverParameters();
    parameters.setDoubleParam(MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, 0);
    if (lowPoints) parameters.setDoubleParam(MPSolverParameters.DoubleParam.PRIMAL_TOLERANCE, 1e-9);
    assertThat(solver.solve(parameters)).isEqualTo(MPSolver.ResultStatus.OPTIMAL);
    return solver.objective().value();
  }

  private void addOrders(NodeBuilder node) {
    orders.put(node.id(), orders(node, node.parentId() == null, 0));
  }

  private MPVariable[] orders(NodeBuilder rules, boolean made, double holding) {
    MPVariable[] own = new MPVariable[network.periods() + 1];
    for (int t = 1; t <= network.periods(); t++) {
      boolean firm = !Double.isNaN(rules.firmOrder(t));
      double limit =
          Math.min(
              firm ? rules.firmOrder(t) : value(rules, t, NodeColumn.MAX_ORDER, NO_LIMIT),
              made ? network.capacityIn(t) : NO_LIMIT);
      if (t + rules.get(NodeColumn.LEAD_TIME) > network.periods()) limit = 0;
      own[t] = variable(0, limit, holding + value(rules, t, NodeColumn.SHIPPING_COST, 0));
      if (firm) firmOrders.add(own[t]);
      if (!firm && rules.get(NodeColumn.PACK_SIZE) > 0)
        row(0, 0, own[t], 1)
            .setCoefficient(solver.makeIntVar(0, NO_LIMIT, ""), -rules.get(NodeColumn.PACK_SIZE));
      if (rules.getIn(t, NodeColumn.ORDER_COST) > 0 || rules.get(NodeColumn.MIN_ORDER) > 0) {
        MPVariable placed = solver.makeBoolVar("");
        solver.objective().setCoefficient(placed, value(rules, t, NodeColumn.ORDER_COST, 0));
        row(-NO_LIMIT, 0, own[t], 1).setCoefficient(placed, -Math.min(limit, 5000));
        if (!firm)
          row(0, NO_LIMIT, own[t], 1)
              .setCoefficient(placed, -value(rules, NodeColumn.MIN_ORDER, 0));
      }
    }
    return own;
  }

  private void addShipments(LaneBuilder lane) {
    NodeBuilder rules = lane.rules();
    double lead = rules.get(NodeColumn.LEAD_TIME);
    double holding =
        lane.fromId() == null ? 0 : lead * network.node(lane.fromId()).get(NodeColumn.HOLDING_COST);
    shipments.put(lane.id(), orders(rules, false, holding));
  }

  private void addBalances(NodeBuilder node) {
    double opening = value(node, NodeColumn.INITIAL_STOCK, 0);
    for (Map<String, MPVariable[]> byNode : List.of(stocks, sales, waste))
      byNode.put(node.id(), new MPVariable[network.periods() + 1]);
    int leadTime = (int) node.get(NodeColumn.LEAD_TIME);
    MPVariable lastStock = variable(Math.max(opening, 0), Math.max(opening, 0), 0);
    MPVariable lastBacklog = variable(Math.max(-opening, 0), Math.max(-opening, 0), 0);
    for (int t = 1; t <= network.periods(); t++) {
      MPVariable stock =
          variable(
              t == network.periods() && network.lanes().isEmpty() && !network.ages()
                  ? Math.max(excess(node), 0)
                  : 0,
              NO_LIMIT,
              node.get(NodeColumn.HOLDING_COST));
      MPVariable backlog =
          variable(
              0,
              NO_LIMIT,
              node.losesSales()
                  ? node.get(NodeColumn.LOST_SALE_COST)
                  : value(node, NodeColumn.BACKORDER_COST, 0)
                      + (t == network.periods() ? value(node, NodeColumn.UNMET_COST, 0) : 0));
      MPVariable served = variable(0, NO_LIMIT, 0);
      MPConstraint goods = row(node.inTransit(t), node.inTransit(t), stock, 1);
      goods.setCoefficient(lastStock, -1);
      goods.setCoefficient(served, 1);
      sales.get(node.id())[t] = served;
      if (network.ages()) {
        waste.get(node.id())[t] = variable(0, NO_LIMIT, network.get(ProductColumn.WASTE_COST));
        goods.setCoefficient(waste.get(node.id())[t], 1);
      }
      if (t > leadTime) goods.setCoefficient(orders.get(node.id())[t - leadTime], -1);
      for (NodeBuilder child : children(node)) goods.setCoefficient(orders.get(child.id())[t], 1);
      for (LaneBuilder lane : network.lanes()) {
        int left = t - (int) lane.rules().get(NodeColumn.LEAD_TIME);
        if (node.id().equals(lane.fromId())) goods.setCoefficient(shipments.get(lane.id())[t], 1);
        if (node.id().equals(lane.toId()) && left >= 1)
          goods.setCoefficient(shipments.get(lane.id())[left], -1);
      }
      MPConstraint debts = row(node.demandIn(t), node.demandIn(t), backlog, 1);
      if (t == 1 || !node.losesSales()) debts.setCoefficient(lastBacklog, -1);
      if (isShelf(node)) {
        MPVariable empty = solver.makeBoolVar("");
        double most = allGoods() + (lots ? 5000 : 0);
        row(-NO_LIMIT, most, stock, 1).setCoefficient(empty, most);
        row(-NO_LIMIT, 0, backlog, 1)
            .setCoefficient(empty, -node.demandIn(t) - Math.max(-opening, 0));
      }
      debts.setCoefficient(served, 1);
      row(value(node, t, NodeColumn.SAFETY_STOCK, 0), NO_LIMIT, stock, 1)
          .setCoefficient(variable(0, NO_LIMIT, value(node, NodeColumn.SAFETY_STOCK_COST, 0)), 1);
      row(-NO_LIMIT, value(node, t, NodeColumn.STORAGE_LIMIT, NO_LIMIT), stock, 1)
          .setCoefficient(variable(0, NO_LIMIT, value(node, NodeColumn.OVERFLOW_COST, 0)), -1);
      stocks.get(node.id())[t] = stock;
      lastStock = stock;
      lastBacklog = backlog;
    }
  }

  private double excess(NodeBuilder node) {
    double excess = value(node, NodeColumn.INITIAL_STOCK, 0);
    for (int t = 1; t <= network.periods(); t++)
      excess += (t <= node.get(NodeColumn.LEAD_TIME) ? node.inTransit(t) : 0) - node.demandIn(t);
    for (NodeBuilder child : children(node)) {
      double target = 0;
      for (int t = 1; t <= network.periods(); t++) {
        target = Math.max(target, value(child, t, NodeColumn.SAFETY_STOCK, 0));
        if (child.firmOrder(t) > 0 && t + child.get(NodeColumn.LEAD_TIME) <= network.periods())
          excess -= child.firmOrder(t);
      }
      double need = target - excess(child);
      if (need <= 1e-9) continue;
      need = Math.max(need, value(child, NodeColumn.MIN_ORDER, 0));
      double pack = child.get(NodeColumn.PACK_SIZE);
      excess -= pack > 0 ? Math.ceil(need / pack - 1e-9) * pack : need;
    }
    return excess;
  }

  private List<NodeBuilder> children(NodeBuilder node) {
    return network.nodes().stream().filter(other -> node.id().equals(other.parentId())).toList();
  }

  private static double value(NodeBuilder node, NodeColumn column, double otherwise) {
    return Double.isNaN(node.get(column)) ? otherwise : node.get(column);
  }

  private static double value(NodeBuilder node, int period, NodeColumn column, double otherwise) {
    return Double.isNaN(node.getIn(period, column)) ? otherwise : node.getIn(period, column);
  }

  private MPVariable variable(double least, double most, double cost) {
    MPVariable variable = solver.makeNumVar(least, most, "");
    solver.objective().setCoefficient(variable, cost);
    return variable;
  }

  private MPConstraint row(double least, double most, MPVariable variable, double coefficient) {
    MPConstraint row = solver.makeConstraint(least, most);
    row.setCoefficient(variable, coefficient);
    return row;
  }

  @Override
  public void close() {
    solver.delete();
  }

  private double allGoods() {
    double all = 1;
    for (NodeBuilder any : network.arcs().toList()) {
      all += Math.abs(value(any, NodeColumn.INITIAL_STOCK, 0));
      for (int t = 1; t <= network.periods(); t++)
        all +=
            any.inTransit(t)
                + any.demandIn(t)
                + value(any, t, NodeColumn.SAFETY_STOCK, 0)
                + (any.firmOrder(t) > 0 ? any.firmOrder(t) : 0);
    }
    return all;
  }
}
