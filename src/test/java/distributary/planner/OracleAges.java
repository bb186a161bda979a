package distributary.planner;

import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPVariable;
import distributary.model.DatedStock;
import distributary.model.LaneBuilder;
import distributary.model.NetworkBuilder;
import distributary.model.NodeBuilder;
import distributary.model.NodeColumn;
import distributary.model.ProductColumn;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The {@link Oracle}'s rows that split sales, stock and orders by expiry. A store sells its oldest
 * goods first, and a supplier may pick any that are fit.
 */
final class OracleAges {
  private record Place(String node, int period, int expires) {}

  private final NetworkBuilder network;
  private final MPSolver solver;
  private final Map<String, MPVariable[]> orders;
  private final Map<String, MPVariable[]> shipments;
  private final Map<String, MPVariable[]> sales;
  private final Map<String, MPVariable[]> waste;
  private final int life;

  /** What leaves less what comes, which is what is given. */
  private final Map<Place, MPConstraint> balances = new HashMap<>();

  OracleAges(
      NetworkBuilder network,
      MPSolver solver,
      Map<String, MPVariable[]> orders,
      Map<String, MPVariable[]> shipments,
      Map<String, MPVariable[]> sales,
      Map<String, MPVariable[]> waste) {
    this.network = network;
    this.solver = solver;
    this.orders = orders;
    this.shipments = shipments;
    this.sales = sales;
    this.waste = waste;
    life = (int) network.get(ProductColumn.SHELF_LIFE);
  }

  /** No node holds more than {@code most}. */
  void add(double most) {
    for (NodeBuilder node : network.nodes()) {
      addWay(node.parentId(), node, node, orders.get(node.id()));
      addShelf(node, most);
      for (DatedStock batch : node.datedStock()) give(node, 1, batch.expires(), batch.quantity());
      if (node.get(NodeColumn.INITIAL_STOCK) > 0)
        give(node, 1, freshest(node, 1), node.get(NodeColumn.INITIAL_STOCK) - node.batchTotal());
      for (int t = 1; t <= network.periods(); t++)
        give(node, t, freshest(node, t), node.inTransit(t));
    }
    for (LaneBuilder lane : network.lanes())
      addWay(lane.fromId(), network.node(lane.toId()), lane.rules(), shipments.get(lane.id()));
  }

  private int freshest(NodeBuilder node, int t) {
    return node.parentId() == null
        ? t + life - 1
        : freshest(network.node(node.parentId()), t - (int) node.get(NodeColumn.LEAD_TIME));
  }

  private MPConstraint balance(String node, int t, int expires) {
    return balances.computeIfAbsent(
        new Place(node, t, expires), place -> solver.makeConstraint(0, 0));
  }

  private void give(NodeBuilder node, int t, int expires, double quantity) {
    MPConstraint balance = balance(node.id(), t, Math.max(expires, t));
    balance.setBounds(balance.lb() + quantity, balance.ub() + quantity);
  }

  private MPVariable partOf(MPConstraint whole) {
    MPVariable part = solver.makeNumVar(0, Double.POSITIVE_INFINITY, "");
    whole.setCoefficient(part, 1);
    return part;
  }

  private MPConstraint split(MPVariable total) {
    MPConstraint whole = solver.makeConstraint(0, 0);
    whole.setCoefficient(total, -1);
    return whole;
  }

  private void addWay(@Nullable String from, NodeBuilder to, NodeBuilder rules, MPVariable[] sent) {
    int lead = (int) rules.get(NodeColumn.LEAD_TIME);
    for (int t = 1; t + lead <= network.periods(); t++) {
      MPConstraint whole = split(sent[t]);
      int last = (from == null ? t + lead : t) + life - 1;
      for (int expires = from == null ? last : t + lead; expires <= last; expires++) {
        if (expires - (t + lead) + 1 < to.get(NodeColumn.MIN_LIFE)) continue;
        MPVariable part = partOf(whole);
        if (from != null) balance(from, t, expires).setCoefficient(part, 1);
        balance(to.id(), t + lead, expires).setCoefficient(part, -1);
      }
    }
  }

  /** Lets fresher goods be sold only if none of these are left. */
  private MPVariable soldOut(MPVariable left, double most) {
    MPVariable gone = solver.makeBoolVar("");
    MPConstraint none = solver.makeConstraint(0, most);
    none.setCoefficient(left, 1);
    none.setCoefficient(gone, most);
    return gone;
  }

  private void addShelf(NodeBuilder node, double most) {
    boolean store =
        network.nodes().stream().noneMatch(other -> node.id().equals(other.parentId()))
            && network.lanes().stream().noneMatch(lane -> node.id().equals(lane.fromId()));
    for (int t = 1; t <= network.periods(); t++) {
      MPConstraint sold = split(sales.get(node.id())[t]);
      balance(node.id(), t, t).setCoefficient(waste.get(node.id())[t], 1);
      List<MPVariable> older = new ArrayList<>();
      for (int expires = t; expires < t + life; expires++) {
        MPVariable part = partOf(sold);
        balance(node.id(), t, expires).setCoefficient(part, 1);
        for (MPVariable gone : older) {
          MPConstraint after = solver.makeConstraint(Double.NEGATIVE_INFINITY, 0);
          after.setCoefficient(part, 1);
          after.setCoefficient(gone, -most);
        }
        MPVariable left =
            expires == t ? waste.get(node.id())[t] : partOf(balance(node.id(), t, expires));
        if (expires > t && t < network.periods())
          balance(node.id(), t + 1, expires).setCoefficient(left, -1);
        if (store) older.add(soldOut(left, most));
      }
    }
  }
}
