package distributary.planner.needless;

import distributary.model.Arc;
import distributary.model.Lane;
import distributary.model.Network;
import distributary.model.Node;
import distributary.model.Plan;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;

/**
 * Finds what could be left out of a plan with no customer and no safety stock worse off.
 *
 * <p>From the leaves up, each node's orders are cut, the latest first, by the least that its stock
 * is above its safety stock from their arrival on. What a child no longer takes is spare at its
 * supplier. A node is read from the last period back and only while it has a pack to spare, so a
 * plan with nothing needless takes about one step a node.
 */
public final class Needless {
  /** A plan, or a search's trial of one, in units. */
  public interface Stocks {
    long order(int arc, int t);

    /** Stock less backlog at the period's end. */
    long net(int node, int t);
  }

  private final Network network;
  private final int periods;

  /** By cell; empty while nothing is cut. */
  private long[] cuts = {};

  /** By node: all that its children no longer take. */
  private long[] kept = {};

  /** By node, the lanes that bring it new goods, from a plant or a vendor. */
  private final Map<Integer, List<Integer>> sources = new HashMap<>();

  /** Whether anything that is made, or released in the first period, is cut. */
  private boolean released;

  public Needless(Network network, Stocks stocks) {
    this.network = network;
    periods = network.periods();
    for (int arc = network.nodeCount(); arc < network.arcCount(); arc++) {
      if (network.arc(arc).from() == Lane.OUTSIDE)
        sources.computeIfAbsent(network.arc(arc).to(), node -> new ArrayList<>()).add(arc);
    }
    for (int i = network.nodeCount() - 1; i >= 0; i--) trim(i, stocks);
  }

  public static Needless in(Plan plan) {
    int periods = plan.network().periods();
    return new Needless(
        plan.network(),
        new Stocks() {
          @Override
          public long order(int node, int t) {
            return plan.order(node * periods + t);
          }

          @Override
          public long net(int node, int t) {
            return plan.onHand(node * periods + t) - plan.backlog(node * periods + t);
          }
        });
  }

  /** The plan itself if the model allows it, and otherwise the plan less all that is needless. */
  public static Plan trimmed(Plan plan) {
    if (plan.network().perishes()) return NeedlessWaste.trimmed(plan);
    Needless needless = in(plan);
    if (!needless.breaksTheRule()) return plan;
    long[] orders = plan.orders();
    for (int cell = 0; cell < needless.cuts.length; cell++) orders[cell] -= needless.cuts[cell];
    return Plan.of(plan.network(), orders);
  }

  /** Likewise, where the orders of some arcs stay as they are. */
  public static Plan trimmed(Plan plan, IntPredicate staysByArc) {
    Network network = plan.network();
    long[] firm = plan.orders();
    for (int cell = 0; cell < firm.length; cell++) {
      int arc = cell / network.periods();
      if (!staysByArc.test(arc)) firm[cell] = network.firmOrder(arc, cell % network.periods());
    }
    return Plan.of(network, trimmed(Plan.of(network.withFirmOrders(firm), plan.orders())).orders());
  }

  /**
   * Under lot rules what is left of a pack or a minimum may be passed on after the first period.
   */
  public boolean breaksTheRule() {
    return released || (cuts.length > 0 && !network.hasLotRules());
  }

  /** Whether the plan makes anything needless, or releases it in the first period. */
  public boolean isReleased() {
    return released;
  }

  /** The part of the order that is needless. */
  public long cut(int node, int t) {
    return cuts.length == 0 ? 0 : cuts[node * periods + t];
  }

  private void trim(int i, Stocks stocks) {
    Node node = network.node(i);
    long fromChildren = kept.length == 0 ? 0 : kept[i];
    // Stock that waiting customers may not have, for a later shipment or as surplus.
    long reserved = network.excess(i);
    long spare = Long.MAX_VALUE;
    List<Integer> lanes = sources.isEmpty() ? List.of() : sources.getOrDefault(i, List.of());
    for (int u = periods - 1; u >= (lanes.isEmpty() ? node.leadTime() : 0); u--) {
      long net = stocks.net(i, u);
      long stock = Math.max(net, reserved);
      long floor =
          Math.max(
              Math.min(network.safetyStock(i, u), stock), u == periods - 1 ? network.excess(i) : 0);
      spare = Math.min(spare, stock + fromChildren - floor);
      if (spare < (lanes.isEmpty() ? node.packSize() : 1)) return;
      for (int k = 0; k < lanes.size(); k++) spare -= cutArrival(lanes.get(k), u, spare, stocks);
      spare -= cutArrival(i, u, spare, stocks);
      for (int child = node.firstChild(); fromChildren > 0 && child < node.endChild(); child++)
        fromChildren -= cut(child, u);
      if (u == 0) return;
      long inflow = net - stocks.net(i, u - 1) + network.demand(i * periods + u);
      reserved = Math.max(reserved - inflow, 0);
    }
  }

  /** Cuts what arrives by the arc in {@code u} by up to so much, and returns the cut. */
  private long cutArrival(int index, int u, long spare, Stocks stocks) {
    Arc arc = network.arc(index);
    int t = u - arc.leadTime();
    long order = t >= 0 && network.firmOrder(index, t) == Network.FREE ? stocks.order(index, t) : 0;
    long cut = order - arc.roundUp(order - spare);
    if (cut <= 0) return 0;
    if (cuts.length == 0) {
      cuts = new long[network.orderCells()];
      kept = new long[network.nodeCount()];
    }
    cuts[index * periods + t] = cut;
    if (arc.from() != Lane.OUTSIDE) kept[arc.from()] += cut;
    released |= arc.from() == Lane.OUTSIDE || t == 0;
    return cut;
  }
}
