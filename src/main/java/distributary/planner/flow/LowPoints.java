package distributary.planner.flow;

import static java.util.Objects.requireNonNull;

import distributary.model.Network;
import distributary.model.Plan;
import distributary.planner.needless.Needless;
import distributary.planner.needless.UsefulOrders;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The cheapest flow with nothing needless, by branch and bound.
 *
 * <p>Each node has one of a few {@linkplain UsefulOrders low points}: no order arrives after it,
 * and no stock is then above the safety stock. A choice of low points only bans arcs, so it leaves
 * a flow problem. Most nodes have one candidate. The others are left open until a cheapest flow
 * meets none of theirs, and each is then tried in turn.
 */
final class LowPoints {
  /** The search solves flows of so many cells in all, which takes under a tenth of a second. */
  private static final int MOST_CELLS = 200_000;

  private static final int OPEN = -2;

  private final FlowGraph graph;
  private final Network network;
  private final UsefulOrders useful;

  /** The stores' choices in the first plan, which all others keep; see {@link SellFirstSearch}. */
  private final long[] shelfBans;

  private int flowsLeft;
  private @Nullable Optimum best;

  private LowPoints(FlowGraph graph, UsefulOrders useful, long[] start) {
    shelfBans = new SellFirstSearch(graph).choicesOf(start);
    this.graph = graph;
    this.useful = useful;
    network = graph.network();
    flowsLeft = MOST_CELLS / network.cells();
  }

  /** Starts from a plan with nothing needless. */
  static Optimum cheapest(FlowGraph graph, UsefulOrders useful, Plan start) {
    long[] flow = graph.flowOf(start);
    LowPoints search = new LowPoints(graph, useful, flow);
    int[] choice = new int[graph.network().nodeCount()];
    Arrays.setAll(choice, i -> useful.lowPoints(i).length == 1 ? useful.lowPoints(i)[0] : OPEN);
    search.explore(choice, flow);
    Optimum best = requireNonNull(search.best);
    if (Arrays.stream(best.capacityValues()).allMatch(value -> value == 0)) return best;
    // What more capacity would bring must keep to the open nodes' low points too.
    Plan plan = Plan.of(graph.network(), best.orders());
    return search.solveAround(plan);
  }

  private void explore(int[] choice, long[] flow) {
    Optimum found = solve(choice, flow);
    if (found == null || (best != null && found.cost() >= best.cost())) return;
    Plan plan = Plan.of(network, found.orders());
    if (!Needless.in(plan).breaksTheRule()) {
      best = found;
      return;
    }
    // The trimmed plan's own low points give a cost to beat.
    if (best == null) best = solveAround(Needless.trimmed(plan));
    int node = choice.length - 1;
    while (node >= 0 && (choice[node] != OPEN || lowPointOf(plan, node) != OPEN)) node--;
    // What is needless may lie where no low point tells of it, as on a lane.
    if (node < 0) return;
    for (int point : useful.lowPoints(node)) {
      if (flowsLeft <= 0 || found.cost() >= requireNonNull(best).cost()) break;
      choice[node] = point;
      explore(choice, flow.clone());
    }
    choice[node] = OPEN;
  }

  /** The cheapest flow with the low points of a plan that has nothing needless. */
  private Optimum solveAround(Plan plan) {
    int[] met = IntStream.range(0, network.nodeCount()).map(i -> lowPointOf(plan, i)).toArray();
    return requireNonNull(solve(met, graph.flowOf(plan)));
  }

  /** Null unless a flow keeps to the choice. */
  private @Nullable Optimum solve(int[] choice, long[] flow) {
    flowsLeft--;
    NeedlessArcs arcs = new NeedlessArcs(graph);
    long[] banned = shelfBans.clone();
    int last = network.periods() - 1;
    for (int i = 0; i < choice.length; i++) {
      arcs.markStockAbove(i, last, useful.mostLeft(i), banned);
      int point = choice[i] == OPEN ? useful.lowPoints(i)[0] : choice[i];
      arcs.markArrivalsAfter(i, point, banned);
      if (choice[i] >= 0) arcs.markStockAbove(i, point, network.safetyStock(i, point), banned);
    }
    return Optimum.avoiding(banned, graph, flow);
  }

  /** The latest of the node's low points that the plan meets, or {@link #OPEN}. */
  private int lowPointOf(Plan plan, int i) {
    int row = i * network.periods();
    int t = network.periods() - 1;
    while (t >= 0 && (plan.order(row + t) == 0 || network.firmOrder(i, t) != Network.FREE)) t--;
    for (int point : useful.lowPoints(i)) {
      if (t >= 0 && point < t + network.node(i).leadTime()) break;
      if (point == UsefulOrders.NO_ORDERS
          || plan.onHand(row + point) <= network.safetyStock(i, point)) return point;
    }
    return OPEN;
  }
}
