package distributary.planner.flow;

import distributary.model.Arc;
import distributary.model.Lane;
import distributary.model.Network;
import distributary.model.Plan;
import distributary.model.Resource;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Chooses when and on which line a product is made, under ever new prices for the lines. Where only
 * the orders from outside have a fixed cost, that is a facility location problem (Krarup and Bilde,
 * 1977): a run is a facility, and each site's need in each period takes the open run that reaches
 * it most cheaply. A short tabu search opens, closes and swaps runs, and a flow then gives the
 * quantities under the limits that this leaves out.
 */
public final class RunLocation {
  /** Each product keeps a cost for every run and need. */
  private static final int MOST_PAIRS = 250_000;

  /** The search ends after so many steps without a gain. */
  private static final int PATIENCE = 30;

  private static final int TENURE = 3;

  private final Network network;
  private final int periods;
  private final PricedFlow flow;

  /** The cells of the orders from outside in which the planner has a say. */
  private final int[] runs;

  /** By need, its items, and what one costs if no run brings it. */
  private final double[] items;

  private final double[] unserved;

  /** By run and need, what an item costs on the cheapest way. */
  private final float[][] ways;

  private BitSet open = new BitSet();

  /** Whether it is small enough, and has no lot rules but on orders from outside. */
  public static boolean suits(Network network) {
    long sources = sources(network).count();
    return !network.perishes()
        && !network.losesSales()
        && sources * network.periods() * network.cells() <= MOST_PAIRS
        && IntStream.range(0, network.arcCount())
            .allMatch(arc -> network.arc(arc).from() == Lane.OUTSIDE || !network.hasLotRule(arc));
  }

  private static IntStream sources(Network network) {
    return IntStream.range(0, network.arcCount())
        .filter(arc -> network.arc(arc).from() == Lane.OUTSIDE);
  }

  /** Starts from any plan that keeps the firm orders. */
  public RunLocation(Plan start) {
    network = start.network();
    periods = network.periods();
    flow = new PricedFlow(start);
    runs =
        sources(network)
            .flatMap(
                arc ->
                    IntStream.range(0, periods)
                        .filter(
                            t ->
                                network.firmOrder(arc, t) == Network.FREE
                                    && network.largestOrder(arc, t) > 0)
                        .map(t -> arc * periods + t))
            .toArray();
    long[] needs =
        needs(
            Plan.of(
                network,
                orders(
                    new double[network.orderCells()],
                    Resource.every(runs.length, Double.POSITIVE_INFINITY))));
    int[] cells = IntStream.range(0, needs.length).filter(cell -> needs[cell] > 0).toArray();
    items = Arrays.stream(cells).mapToDouble(cell -> network.items(needs[cell])).toArray();
    unserved =
        Arrays.stream(cells)
            .mapToDouble(
                cell ->
                    waiting(cell / periods) * (periods - cell % periods)
                        + network.unmetCost(cell / periods))
            .toArray();
    ways = new float[runs.length][cells.length];
    for (int run = 0; run < runs.length; run++) {
      double[] cost = cheapestWays(runs[run]);
      for (int need = 0; need < cells.length; need++) ways[run][need] = (float) cost[cells[need]];
    }
  }

  private double waiting(int node) {
    return Math.max(network.node(node).backorderCost(), network.node(node).safetyStockCost());
  }

  /**
   * By cell, by how much a plan without runs falls further short of its customers and its safety
   * stock.
   */
  private long[] needs(Plan idle) {
    long[] needs = new long[network.cells()];
    for (int i = 0, cell = 0; i < network.nodeCount(); i++) {
      long before = 0;
      for (int t = 0; t < periods; t++, cell++) {
        needs[cell] =
            Math.max(
                idle.lacking(cell)
                    + Math.max(network.safetyStock(i, t) - idle.onHand(cell), 0)
                    - before,
                0);
        before += needs[cell];
      }
    }
    return needs;
  }

  /** By cell, the least that an item of the run costs there, early or late (Bellman and Ford). */
  private double[] cheapestWays(int run) {
    double[] cost = Resource.every(network.cells(), Double.POSITIVE_INFINITY);
    Arc source = network.arc(run / periods);
    cost[source.to() * periods + run % periods + source.leadTime()] =
        network.itemCost(run / periods, run % periods);
    for (int t = run % periods; t < periods; t++) {
      for (boolean again = true; again; ) {
        again = false;
        for (int index = 1; index < network.arcCount(); index++) {
          Arc arc = network.arc(index);
          if (arc.from() == Lane.OUTSIDE || network.orderLimit(index, t) == 0) continue;
          int to = arc.to() * periods + t + arc.leadTime();
          double there = cost[arc.from() * periods + t] + network.itemCost(index, t);
          again |= there < cost[to] && arc.leadTime() == 0;
          cost[to] = Math.min(cost[to], there);
        }
      }
      for (int i = 0, cell = t; i < network.nodeCount() && t + 1 < periods; i++, cell += periods)
        cost[cell + 1] = Math.min(cost[cell + 1], cost[cell] + network.node(i).holdingCost());
    }
    for (int cell = cost.length - 1; cell >= 0; cell--) {
      if ((cell + 1) % periods > 0)
        cost[cell] = Math.min(cost[cell], cost[cell + 1] + waiting(cell / periods));
    }
    return cost;
  }

  /** The orders at these charges for an item and for a run. All three are by cell. */
  public long[] answer(double[] perItem, double[] perRun) {
    double[] fixed =
        Arrays.stream(runs)
            .mapToDouble(cell -> network.orderCost(cell / periods, cell % periods) + perRun[cell])
            .toArray();
    search(fixed, Arrays.stream(runs).mapToDouble(cell -> perItem[cell]).toArray());
    long[] orders = orders(perItem, fixed);
    // Where a run is too large for its line, the flow has had to open another.
    int before = open.cardinality();
    for (int run = 0; run < runs.length; run++) if (orders[runs[run]] > 0) open.set(run);
    return inLots(open.cardinality() == before ? orders : orders(perItem, fixed));
  }

  /** Rounds each run up, and takes what that adds off its line's next ones. */
  private long[] inLots(long[] orders) {
    long[] ahead = new long[network.arcCount()];
    for (int cell : runs) {
      long wanted = orders[cell];
      orders[cell] =
          network.arc(cell / periods).roundUp(Math.max(wanted - ahead[cell / periods], 0));
      ahead[cell / periods] += orders[cell] - wanted;
    }
    return orders;
  }

  /** Each unit of a closed run pays its whole fixed cost. */
  private long[] orders(double[] perItem, double[] fixed) {
    double[] charges = perItem.clone();
    for (int run = 0; run < runs.length; run++)
      if (!open.get(run)) charges[runs[run]] += fixed[run] / network.items(1);
    flow.charge(
        sources(network)
            .boxed()
            .collect(
                Collectors.toMap(
                    arc -> arc,
                    arc -> Arrays.copyOfRange(charges, arc * periods, (arc + 1) * periods))));
    return flow.orders();
  }

  /** Each step weighs all moves at once, from each need's two best runs (Whitaker, 1983). */
  private void search(double[] fixed, double[] charge) {
    int none = runs.length;
    BitSet now = (BitSet) open.clone();
    double least = Double.POSITIVE_INFINITY;
    int[] tabuUntil = new int[runs.length + 1];
    int[] server = new int[items.length];
    double[] first = new double[items.length];
    double[] second = new double[items.length];
    double[] loss = new double[runs.length + 1];
    double[] made = new double[loss.length];
    for (int step = 0, idle = 0; idle < PATIENCE; step++, idle++) {
      Arrays.fill(server, none);
      System.arraycopy(unserved, 0, first, 0, first.length);
      System.arraycopy(unserved, 0, second, 0, second.length);
      int[] opened = now.stream().toArray();
      double cost = 0;
      for (int run : opened) {
        cost += fixed[run];
        for (int need = 0; need < items.length; need++) {
          double way = ways[run][need] + charge[run];
          second[need] = Math.min(second[need], Math.max(way, first[need]));
          if (way >= first[need]) continue;
          first[need] = way;
          server[need] = run;
        }
      }
      Arrays.fill(made, 0);
      for (int need = 0; need < items.length; need++) {
        cost += items[need] * first[need];
        made[server[need]] += items[need];
      }
      for (int run : opened) {
        double largest =
            network.items(network.largestOrder(runs[run] / periods, runs[run] % periods));
        if (made[run] > largest) cost += fixed[run] * Math.floor(made[run] / largest);
      }
      if (cost < least * (1 - 1e-9)) {
        least = cost;
        open = (BitSet) now.clone();
        idle = 0;
      }
      double bestRise = Double.POSITIVE_INFINITY;
      int opens = none;
      int closes = none;
      for (int run = 0; run <= none; run++) {
        if (now.get(run) || tabuUntil[run] > step) continue;
        double rise = run == none ? 0 : fixed[run];
        for (int other : opened) loss[other] = -fixed[other];
        for (int need = 0; need < items.length; need++) {
          double way = run == none ? unserved[need] : ways[run][need] + charge[run];
          if (way < first[need]) rise -= items[need] * (first[need] - way);
          else
            loss[server[need]] +=
                items[need] * ((way < second[need] ? way : second[need]) - first[need]);
        }
        if (run != none && rise < bestRise) {
          bestRise = rise;
          opens = run;
          closes = none;
        }
        for (int other : opened) {
          if (tabuUntil[other] > step || rise + loss[other] >= bestRise) continue;
          bestRise = rise + loss[other];
          opens = run;
          closes = other;
        }
      }
      for (int run : new int[] {opens, closes}) {
        if (run == none) continue;
        now.flip(run);
        tabuUntil[run] = step + 1 + TENURE + step % TENURE;
      }
    }
  }
}
