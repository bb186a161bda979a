package distributary.bench;

import distributary.input.generate.Generator;
import distributary.model.Network;
import distributary.model.NetworkBuilder;
import distributary.model.Node;
import distributary.model.NodeBuilder;
import distributary.model.NodeColumn;
import distributary.model.Plan;
import distributary.planner.EarlierPlan;
import distributary.planner.PlanOptions;
import distributary.planner.Planner;
import distributary.planner.Planning;
import distributary.planner.lots.Needs;
import distributary.planner.lots.StockCosts;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Rolls networks with lot rules forward week by week, with and without last week's plan. Each week
 * the first period's orders are carried out, and a fifth of the forecasts change by up to 10%.
 */
public final class RollingBenchmark {
  private static final int WEEKS = 8;
  private static final int HORIZON = 26;
  private static final int WATCHED_PERIODS = 4;
  private static final int NETWORKS = 4;

  private RollingBenchmark() {}

  /** Takes the numbers of nodes to try. */
  public static void main(String[] args) {
    double[] unused = roll(8, NETWORKS, false);
    System.out.println(
        "| Nodes | Opened or closed, afresh | With the plan | Share | Cost, with / afresh | Time,"
            + " with / afresh |");
    for (String nodes : args.length == 0 ? List.of("8", "15", "40") : List.of(args)) {
      double[][] sums = new double[2][3];
      for (int number = 0; number < NETWORKS; number++) {
        for (int way = 0; way < 2; way++) {
          double[] figures = roll(Integer.parseInt(nodes), number, way == 1);
          for (int k = 0; k < figures.length; k++) sums[way][k] += figures[k];
        }
      }
      System.out.printf(
          Locale.ROOT,
          "| %s | %.0f | %.0f | %.0f%% | %.4f | %.2f |%n",
          nodes,
          sums[0][0],
          sums[1][0],
          100 * sums[1][0] / sums[0][0],
          sums[1][1] / sums[0][1],
          sums[1][2] / sums[0][2]);
    }
  }

  /**
   * The orders opened or closed; the cost of the weeks carried out and of the last plan; the
   * seconds.
   */
  private static double[] roll(int nodes, int number, boolean steady) {
    NetworkBuilder world =
        new Generator(nodes, HORIZON + WEEKS, 20, 0.7 + 0.05 * number, Generator.Rules.LOTS, 1)
            .network(number);
    SplittableRandom random = new SplittableRandom(number);
    PlanOptions options = PlanOptions.of(Planner.TABU);
    Plan plan = Planning.plan(week(world, 0, null), options).plan();
    double[] figures = new double[3];
    for (int week = 1; week <= WEEKS; week++) {
      figures[1] += firstPeriodCost(plan);
      for (NodeBuilder node : world.nodes()) {
        for (int period = week + 1; period <= world.periods(); period++) {
          if (random.nextInt(5) == 0)
            node.demandIn(period, Math.rint(node.demandIn(period) * random.nextDouble(0.9, 1.1)));
        }
      }
      Network network = week(world, week, plan);
      long start = System.nanoTime();
      Plan next =
          (steady
                  ? Planning.replan(network, EarlierPlan.of(plan, 1), options)
                  : Planning.plan(network, options))
              .plan();
      figures[2] += (double) (System.nanoTime() - start) / 1e9;
      for (int cell = 0; cell < network.cells(); cell++) {
        if (cell % HORIZON < WATCHED_PERIODS
            && (next.order(cell) > 0) != (plan.order(cell + 1) > 0)) figures[0]++;
      }
      plan = next;
    }
    figures[1] += plan.totalCost();
    return figures;
  }

  /** The network as it stands after so many weeks, of which {@code last} planned the latest. */
  private static Network week(NetworkBuilder world, int week, @Nullable Plan last) {
    NetworkBuilder network = Network.builder(world.id(), HORIZON).capacity(world.capacityIn(1));
    for (NodeBuilder source : world.nodes()) {
      NodeBuilder node = network.node(source.id()).parent(source.parentId());
      NodeColumn.ALL.forEach(column -> node.set(column, source.get(column)));
      for (int period = 1; period <= HORIZON; period++)
        node.demandIn(period, source.demandIn(period + week))
            .inTransit(period, source.inTransit(period + week));
    }
    for (int i = 0; last != null && i < last.network().nodeCount(); i++) {
      Node rules = last.network().node(i);
      NodeBuilder node =
          network.node(rules.id()).initialStock(last.row(i, 0).onHand() - last.row(i, 0).backlog());
      for (int t = 1; t < HORIZON; t++)
        node.inTransit(
            t,
            last.row(i, t).inTransit()
                + (t == rules.leadTime() ? last.row(i, 0).plannedOrder() : 0));
    }
    return network.build();
  }

  private static double firstPeriodCost(Plan plan) {
    Network network = plan.network();
    StockCosts costs = new StockCosts(network, new Needs(network));
    double cost = 0;
    for (int i = 0, cell = 0; i < network.nodeCount(); i++, cell += HORIZON) {
      cost += costs.of(i, 0, plan.onHand(cell), plan.backlog(cell));
      if (plan.order(cell) > 0)
        cost +=
            network.orderCost(i, 0) + network.shippingCost(i, 0) * network.items(plan.order(cell));
    }
    return cost;
  }
}
