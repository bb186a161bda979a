package distributary.bench;

import distributary.OnePlant;
import distributary.model.Network;
import distributary.model.NetworkBuilder;
import distributary.model.Node;
import distributary.model.NodeBuilder;
import distributary.model.NodeColumn;
import distributary.model.Plan;
import distributary.model.PlanRow;
import distributary.planner.EarlierPlan;
import distributary.planner.PlanOptions;
import distributary.planner.Planner;
import distributary.planner.shared.Product;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** A shared plant a week on: the first orders have left, and sales have missed their forecast. */
record NextWeek(List<Product> afresh, List<Product> fromPlan, double[] capacity) {
  /** The standard deviation of a week's sales, as a share of the forecast. */
  private static final double ERROR = 0.3;

  static NextWeek of(CaseTables tables) {
    double[] capacity = tables.plantCapacity();
    List<Plan> plans =
        OnePlant.plan(tables.products(), capacity, PlanOptions.of(Planner.TABU)).plans();
    SplittableRandom random = new SplittableRandom(1);
    List<Product> afresh = new ArrayList<>();
    List<Product> fromPlan = new ArrayList<>();
    for (NetworkBuilder last : tables.networks()) {
      Plan plan = plans.get(afresh.size());
      Network network = roll(last, plan, random);
      afresh.add(OnePlant.product(network, tables.routing(last.id())));
      fromPlan.add(OnePlant.product(network, tables.routing(last.id()), EarlierPlan.of(plan, 1)));
    }
    return new NextWeek(
        afresh,
        fromPlan,
        IntStream.range(0, capacity.length)
            .mapToDouble(t -> capacity[Math.min(t + 1, capacity.length - 1)])
            .toArray());
  }

  /** The new last period is like the old one. */
  private static Network roll(NetworkBuilder last, Plan plan, SplittableRandom random) {
    int periods = last.periods();
    NetworkBuilder next = Network.builder(last.id(), periods).capacity(last.capacityIn(1));
    for (int i = 0; i < plan.network().nodeCount(); i++) {
      Node rules = plan.network().node(i);
      NodeBuilder source = last.node(rules.id());
      NodeBuilder node = next.node(rules.id()).parent(source.parentId());
      NodeColumn.ALL.forEach(column -> node.set(column, source.get(column)));
      PlanRow row = plan.row(i, 0);
      node.initialStock(
          row.onHand() - row.backlog() + Math.rint(row.demand() * ERROR * random.nextGaussian()));
      for (int period = 1; period <= periods; period++)
        node.demandIn(period, source.demandIn(Math.min(period + 1, periods)))
            .inTransit(
                period,
                (period < periods ? source.inTransit(period + 1) : 0)
                    + (period == rules.leadTime() ? row.plannedOrder() : 0));
    }
    return next.build();
  }
}
