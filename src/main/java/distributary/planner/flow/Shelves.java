package distributary.planner.flow;

import distributary.model.Network;
import distributary.model.Node;
import distributary.model.Plan;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * The cheapest flow in which no store turns a customer away while it has stock.
 *
 * <p>A plain flow does that to keep a safety stock. In each period such a store either ends empty
 * or serves everyone, and a choice between the two only bans arcs, so it leaves a flow problem.
 * Descent changes the choice wherever the flow meets both. On a small network, branch and bound
 * then tries the others. What it leaves untried stays in the bound.
 */
final class Shelves {
  /** Branching solves flows of so many cells in all, which takes a few hundredths of a second. */
  private static final int MOST_CELLS = 100_000;

  /** With fewer flows than this it would end near its root, and prove next to nothing. */
  private static final int LEAST_FLOWS = 100;

  /** Descent ends after so many choices in a row without a gain. */
  private static final int PATIENCE = 3;

  private final FlowGraph graph;

  /** The arcs of the lost sales of stores that a safety stock could tempt. */
  private final int[] losses;

  private long[] best = {};
  private double bestCost = Double.POSITIVE_INFINITY;
  private int flowsLeft;

  Shelves(FlowGraph graph) {
    this.graph = graph;
    Network network = graph.network();
    losses =
        !network.losesSales()
            ? new int[0]
            : IntStream.range(0, graph.arcs())
                .filter(arc -> graph.kind[arc] == FlowGraph.LOST)
                .filter(arc -> isTempted(network.node(graph.cellOf[arc] / network.periods())))
                .toArray();
    flowsLeft = MOST_CELLS / network.cells();
  }

  private static boolean isTempted(Node node) {
    return node.isLeaf() && node.safetyStockCost() > node.holdingCost();
  }

  boolean areGuardedBy(long[] flow) {
    return firstGuarded(flow) >= 0;
  }

  /**
   * Searches from the cheapest plain flow and from a plan, and returns a cost that no plan is
   * below.
   */
  double search(long[] plain, Plan start) {
    descend(graph.flowOf(Plan.of(graph.network(), graph.ordersOf(plain))));
    descend(graph.flowOf(start));
    return flowsLeft < LEAST_FLOWS
        ? graph.costOf(plain)
        : Math.min(explore(new long[plain.length], plain), bestCost);
  }

  /** The cheapest flow so far that keeps the rule. */
  long[] best() {
    return best;
  }

  /** Improves a flow that keeps the rule. */
  void descend(long[] flow) {
    // The seed is fixed: the same network always gets the same plan.
    SplittableRandom random = new SplittableRandom(2008);
    double cost = graph.costOf(flow);
    for (int idle = 0, round = 0; idle < PATIENCE; round++) {
      long[] banned = new long[flow.length];
      for (int arc : losses) {
        boolean empty = idle == PATIENCE - 1 ? random.nextBoolean() : round % 2 == 1;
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
      flowsLeft--;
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
