package distributary.planner.flow;

import distributary.model.Network;
import distributary.model.Node;
import distributary.model.Plan;
import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * The cheapest flow in which no store turns a customer away while it has stock.
 *
 * <p>A plain flow does that to keep a safety stock. In each period such a store either ends empty
 * or serves everyone, and a choice between the two only bans arcs, so it leaves a flow problem.
 * Descent changes the choice wherever the flow meets both. On a small network, branch and bound
 * then tries the others. What it leaves untried stays in the bound, and is sampled by forcing one
 * store's choice over a few periods and descending again.
 */
final class SellFirstSearch {
  /**
   * Branching solves flows of so many cells in all, and so does sampling: hundredths of a second.
   */
  private static final int MOST_CELLS = 60_000;

  /** With fewer flows than this it would end near its root, and prove next to nothing. */
  private static final int LEAST_FLOWS = 100;

  /** Descent ends after so many choices in a row without a gain. */
  private static final int PATIENCE = 3;

  /** A stock-out is moved by forcing at most so many periods. */
  private static final int LONGEST_KICK = 5;

  private final FlowGraph graph;

  // The seed is fixed: the same network always gets the same plan.
  private final SplittableRandom random = new SplittableRandom(2008);

  /** The arcs of the lost sales of stores that a safety stock, or a later shipment, could tempt. */
  private final int[] losses;

  private long[] best = {};
  private double bestCost = Double.POSITIVE_INFINITY;
  private int flowsLeft;

  SellFirstSearch(FlowGraph graph) {
    this.graph = graph;
    Network network = graph.network();
    losses =
        !network.losesSales()
            ? new int[0]
            : IntStream.range(0, graph.arcs())
                .filter(arc -> graph.kind[arc] == FlowGraph.LOST)
                .filter(arc -> isTempted(network, graph.cellOf[arc] / network.periods()))
                .toArray();
  }

  private static boolean isTempted(Network network, int index) {
    Node node = network.node(index);
    return node.isLeaf() && (node.safetyStockCost() > node.holdingCost() || network.ships(index));
  }

  boolean areGuardedBy(long[] flow) {
    return firstGuarded(flow) >= 0;
  }

  /**
   * Searches from the cheapest plain flow and from a plan, and returns a cost that no plan is
   * below. Unless it is {@code thorough}, it only descends.
   */
  double search(long[] plain, Plan start, boolean thorough) {
    sold(plain).ifPresent(flow -> descend(flow, PATIENCE));
    descend(graph.flowOf(start), PATIENCE);
    int budget = MOST_CELLS / graph.network().cells();
    if (!thorough || budget < LEAST_FLOWS) return graph.costOf(plain);
    flowsLeft = budget;
    double bound = explore(new long[plain.length], plain);
    for (flowsLeft = budget; flowsLeft > 0 && bound < bestCost; ) kick();
    return Math.min(bound, bestCost);
  }

  /** The cheapest flow that is found near a plan's. */
  long[] improve(Plan plan) {
    descend(graph.flowOf(plan), PATIENCE);
    return best;
  }

  /**
   * The flow's orders, with every customer served who can be; empty if a shipment then lacks its
   * goods.
   */
  private Optional<long[]> sold(long[] flow) {
    return Plan.ifAllowed(graph.network(), graph.ordersOf(flow)).map(graph::flowOf);
  }

  private void kick() {
    int periods = graph.network().periods();
    int first = graph.cellOf[losses[random.nextInt(losses.length)]];
    int end =
        Math.min(first + random.nextInt(1, LONGEST_KICK + 1), (first / periods + 1) * periods);
    boolean empty = random.nextBoolean();
    long[] flow = best.clone();
    long[] banned = new long[flow.length];
    for (int arc : losses) {
      int cell = graph.cellOf[arc];
      // The other stores may take up the difference wherever that costs least.
      if (cell >= first && cell < end) ban(arc, empty, banned, 2);
      else if (flow[arc] > 0 || (hasStock(arc, flow) && random.nextInt(4) > 0))
        ban(arc, flow[arc] > 0, banned, 1);
    }
    NetworkSimplex simplex = new NetworkSimplex(graph, flow);
    simplex.minimise(banned);
    simplex.minimise(graph.cost);
    flowsLeft--;
    sold(flow).ifPresent(served -> descend(served, 1));
  }

  /** The cheapest flow so far that keeps the rule. */
  long[] best() {
    return best;
  }

  /** Improves a flow that keeps the rule. */
  private void descend(long[] flow, int patience) {

    double cost = graph.costOf(flow);
    for (int idle = 0, round = 0; idle < patience; round++) {
      long[] banned = new long[flow.length];
      for (int arc : losses) {
        boolean empty = idle == patience - 1 ? random.nextBoolean() : round % 2 == 1;
        ban(arc, flow[arc] > 0 || (empty && !hasStock(arc, flow)), banned, 1);
      }
      solve(banned, flow);
      double before = cost;
      cost = graph.costOf(flow);
      idle = cost < before ? 0 : idle + 1;
    }
    keepIfBest(flow, cost);
  }

  /** Bans every choice but those of a flow that keeps the rule. */
  long[] choicesOf(long[] flow) {
    long[] banned = new long[flow.length];
    for (int arc : losses) ban(arc, flow[arc] > 0, banned, 1);
    return banned;
  }

  /** Returns a cost that no flow within the bans is below. The given one is the cheapest there. */
  private double explore(long[] banned, long[] flow) {
    double cost = graph.costOf(flow);
    int arc = firstGuarded(flow);
    if (arc < 0) keepIfBest(flow, cost);
    if (cost >= bestCost || flowsLeft <= 0) return cost;
    double bound = Double.POSITIVE_INFINITY;
    for (boolean empty : new boolean[] {false, true}) {
      if (empty && graph.pinned(graph.cellOf[arc]) > 0) break;
      long[] next = flow.clone();
      ban(arc, empty, banned, 1);
      if (solve(banned, next)) bound = Math.min(bound, explore(banned, next));
      ban(arc, empty, banned, 0);
    }
    return bound;
  }

  private void keepIfBest(long[] flow, double cost) {
    if (cost >= bestCost) return;
    best = flow;
    bestCost = cost;
  }

  private boolean solve(long[] banned, long[] flow) {
    flowsLeft--;
    NetworkSimplex simplex = new NetworkSimplex(graph, flow);
    if (!simplex.avoid(banned)) return false;
    simplex.minimise(graph.cost);
    return true;
  }

  /** A period's pieces of stock come just before its lost sales. */
  private void ban(int loss, boolean empty, long[] banned, long mark) {
    if (empty) Arrays.fill(banned, firstPiece(loss), loss, mark);
    else banned[loss] = mark;
  }

  private int firstPiece(int loss) {
    return new NeedlessArcs(graph).firstPiece(graph.cellOf[loss]);
  }

  private boolean hasStock(int loss, long[] flow) {
    for (int arc = firstPiece(loss); arc < loss; arc++) {
      if (flow[arc] > 0) return true;
    }
    return graph.pinned(graph.cellOf[loss]) > 0;
  }

  /** The first lost sale beside stock, or -1. */
  private int firstGuarded(long[] flow) {
    for (int arc : losses) {
      if (flow[arc] > 0 && hasStock(arc, flow)) return arc;
    }
    return -1;
  }
}
