package distributary.planner.tabu.chains;

import distributary.model.Network;
import distributary.model.Node;
import distributary.model.Plan;
import distributary.planner.flow.FlowGraph;
import distributary.planner.tabu.Neighbourhood;
import distributary.planner.tabu.TabuList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The neighbourhood for the basic model. A step applies the ejection chains that {@link
 * ChainFinder} offers, each for as many units as it can carry. Where no chain that is allowed gains
 * anything, it moves the order that costs least to move by one period. Undoing any link of a move
 * is then tabu.
 */
final class ChainMoves implements Neighbourhood {
  private final FlowGraph graph;
  private final long[] flow;
  private final long[] rankedCost;
  private final ChainFinder finder;

  /** The best plan, kept only while the current one is another. */
  private long @Nullable [] bestFlow;

  private double cost;
  private double bestCost;

  /** How far the current plan is above the best, with the tie-break. */
  private double aboveBest;

  ChainMoves(FlowGraph graph, Plan start) {
    this.graph = graph;
    flow = graph.flowOf(start);
    rankedCost = graph.costsWithTieBreak();
    finder = new ChainFinder(graph, flow, rankedCost);
    cost = start.totalCost();
    bestCost = cost;
  }

  @Override
  public Step move(TabuList tabu) {
    // From the best plan any gain is a new best, so aspiration lifts every ban.
    boolean aspires = bestFlow == null;
    if (!aspires) finder.forgetWays();
    List<int[]> chains = finder.find(aspires ? null : tabu);
    if (chains.isEmpty()) {
      chains = cheapestShift(tabu);
      if (chains.isEmpty()) return Step.NO_MOVE;
      if (bestFlow == null) bestFlow = flow.clone();
    }
    for (int[] chain : chains) {
      apply(chain);
      for (int way : chain) tabu.forbid(way ^ 1);
    }
    if (bestFlow != null && aboveBest >= 0) return Step.NO_GAIN;
    if (bestFlow != null) finder.forgetWays();
    bestFlow = null;
    bestCost = cost;
    aboveBest = 0;
    return Step.NEW_BEST;
  }

  /** From a plan of least cost, applies the chains that cost nothing and make it later. */
  void postpone() {
    if (bestFlow != null) return;
    for (List<int[]> chains = finder.find(null); !chains.isEmpty(); chains = finder.find(null))
      chains.forEach(this::apply);
  }

  private void apply(int[] chain) {
    long amount = amount(chain);
    long unitCost = 0;
    for (int way : chain) {
      int sign = (way & 1) == 0 ? 1 : -1;
      flow[way >> 1] += sign * amount;
      unitCost += sign * graph.cost(way >> 1);
    }
    cost += graph.money((double) unitCost * (double) amount);
    aboveBest += rankedChange(chain, amount);
    finder.applied(chain);
  }

  private long amount(int[] chain) {
    long amount = Long.MAX_VALUE;
    for (int way : chain) amount = Math.min(amount, finder.room(way));
    return amount;
  }

  private double rankedChange(int[] chain, long amount) {
    long unitCost = 0;
    for (int way : chain) unitCost += (way & 1) == 0 ? rankedCost[way >> 1] : -rankedCost[way >> 1];
    return (double) unitCost * (double) amount;
  }

  /** The cheapest allowed move of one order to the period before or after, if there is any. */
  private List<int[]> cheapestShift(TabuList tabu) {
    Network network = graph.network();
    List<int[]> cheapest = List.of();
    double least = Double.POSITIVE_INFINITY;
    for (int i = 0; i < network.nodeCount(); i++) {
      Node node = network.node(i);
      int[] chain = new int[i == 0 ? 3 : 4];
      for (int t = 0; t + 1 < network.periods(); t++) {
        int cell = i * network.periods() + t;
        if (graph.orderArc(cell) < 0 || graph.orderArc(cell + 1) < 0) continue;
        chain[0] = 2 * graph.orderArc(cell);
        chain[1] = 2 * graph.stockArc(cell + node.leadTime());
        chain[2] = 2 * graph.orderArc(cell + 1) + 1;
        if (i > 0) chain[3] = 2 * graph.stockArc(node.parent() * network.periods() + t) + 1;
        for (int direction = 0; direction < 2; direction++) {
          long amount = amount(chain);
          double change = rankedChange(chain, amount);
          if (amount > 0
              && change < least
              && (aboveBest + change < 0 || Arrays.stream(chain).noneMatch(tabu::forbids))) {
            least = change;
            cheapest = List.of(chain.clone());
          }
          for (int k = 0; k < chain.length; k++) chain[k] ^= 1;
        }
      }
    }
    return cheapest;
  }

  @Override
  public double bestCost() {
    return bestCost;
  }

  @Override
  public long[] bestOrders() {
    return graph.ordersOf(bestFlow == null ? flow : bestFlow);
  }
}
