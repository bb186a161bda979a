package distributary;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import distributary.job.simulation.Cycle;
import distributary.job.simulation.Outcome;
import distributary.job.simulation.Simulation;
import distributary.model.Network;
import distributary.model.NetworkBuilder;
import distributary.model.NodeColumn;
import distributary.model.Plan;
import distributary.model.Resource;
import distributary.model.Resources;
import distributary.planner.EarlierPlan;
import distributary.planner.Oracle;
import distributary.planner.PlanOptions;
import distributary.planner.PlanResult;
import distributary.planner.Planner;
import distributary.planner.Spare;
import distributary.planner.shared.Allotment;
import distributary.planner.shared.InBatches;
import distributary.planner.shared.Product;
import distributary.planner.unit.EarlierResult;
import distributary.planner.unit.PackedResult;
import distributary.planner.unit.Unit;
import distributary.planner.unit.UnitPlanning;
import distributary.planner.unit.UnitResult;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;

/**
 * Random mixes of all features, in every mode of planning, against an independent solver and the
 * manual's promises.
 */
@PropertyDefaults(tries = 40, shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
class EveryCombinationTest {
  private static final PlanOptions OPTIONS = PlanOptions.of(Planner.TABU).withIterations(1000);

  private static double slack(double cost) {
    return 1e-6 * cost + 1e-4;
  }

  private static Unit unitOf(
      List<Network> networks,
      Resources resources,
      IntFunction<EarlierResult> earlier,
      IntFunction<Unit.InBase> base) {
    return new Unit(
        IntStream.range(0, networks.size())
            .mapToObj(k -> new Unit.Member(networks.get(k), earlier.apply(k), base.apply(k)))
            .toList(),
        new Unit.Shared(resources, null, 0, null));
  }

  private static UnitResult fresh(RandomGroups group) {
    return UnitPlanning.plan(
        unitOf(group.built(), group.resources(), k -> null, k -> null), OPTIONS);
  }

  private static List<Plan> plans(UnitResult result) {
    return result.members().stream().map(PlanResult::plan).toList();
  }

  /** Checks the shared rules too. */
  private static double cost(List<Plan> plans, Resources resources) {
    double[] load = resources.loadOf(plans);
    resources.check(load);
    return plans.stream().mapToDouble(Plan::totalCost).sum() + resources.cost(load);
  }

  private static long firmUnits(List<Plan> plans) {
    return plans.stream()
        .mapToLong(
            plan ->
                IntStream.range(0, plan.network().orderCells())
                    .mapToLong(
                        cell ->
                            Math.max(
                                plan.network()
                                    .firmOrder(
                                        cell / RandomGroups.PERIODS, cell % RandomGroups.PERIODS),
                                0))
                    .sum())
        .sum();
  }

  @Property(seed = "1")
  void aFreshPlanKeepsTheRulesAndLiesNearAnOptimumThatItsBoundIsBelow(@ForAll long seed) {

    RandomGroups group = RandomGroups.draw(seed);
    UnitResult result = fresh(group);
    List<Plan> plans = plans(result);
    double cost = cost(plans, group.resources());

    assertThat(cost)
        .as("seed %s", seed)
        .isCloseTo(
            Oracle.ofGroup(group.networks(), plans, group.resources(), true), within(slack(cost)));
    boolean minimum = group.resources().all().stream().anyMatch(Resource::hasMinimum);
    if (!minimum)
      assertThat(plans).allSatisfy(plan -> assertThat(Spare.madeOrReleased(plan)).isEmpty());
    // Given a surplus, the oracle's optimum may have needless orders, which neither plans nor
    // bounds count on.
    assertThat(result.group().lowerBound())
        .as("seed %s", seed)
        .isLessThanOrEqualTo(cost + slack(cost));
    if (group.networks().stream()
        .flatMap(NetworkBuilder::arcs)
        .anyMatch(node -> node.get(NodeColumn.INITIAL_STOCK) > 30)) return;
    double optimum = Oracle.ofGroup(group.networks(), plans, group.resources(), false);
    assertThat(result.group().lowerBound())
        .as("seed %s", seed)
        .isLessThanOrEqualTo(optimum + slack(optimum));
    assertThat(cost)
        .as("seed %s", seed)
        .isLessThanOrEqualTo((minimum ? 1.3 : 1.03) * optimum + slack(optimum));
  }

  @Property(seed = "2")
  void moreCapacityNeverCostsMore(@ForAll long seed) {
    RandomGroups group = RandomGroups.draw(seed);
    List<Network> networks = group.built();
    UnitResult base = fresh(group);
    Resources more =
        group
            .resources()
            .withPlantCapacity(
                Arrays.stream(group.resources().plantCapacity()).map(room -> room + 7).toArray());

    List<Plan> whatIf =
        plans(
            UnitPlanning.plan(
                unitOf(
                    networks,
                    more,
                    k -> null,
                    k ->
                        new Unit.InBase(
                            PackedResult.of(base.members().get(k)), () -> networks.get(k), false)),
                OPTIONS));

    double before = cost(plans(base), group.resources());
    assertThat(firmUnits(whatIf)).isGreaterThanOrEqualTo(firmUnits(plans(base)));
    if (firmUnits(whatIf) == firmUnits(plans(base)))
      assertThat(cost(whatIf, more))
          .as("seed %s", seed)
          .isLessThanOrEqualTo(before + slack(before));
  }

  @Property(seed = "3")
  void anUnchangedProblemKeepsEveryOrderAndAChangedOneTheFrozenOnes(@ForAll long seed) {
    RandomGroups group = RandomGroups.draw(seed);
    List<Plan> first = plans(fresh(group));
    List<String> ids =
        unitOf(group.built(), group.resources(), k -> null, k -> null).problemIds(OPTIONS);
    IntFunction<EarlierResult> earlier =
        k ->
            new EarlierResult(
                EarlierPlan.of(first.get(k), 0),
                new EarlierResult.Stored(ids.get(k), 0, 0, Double.NaN, new double[0]));

    List<Plan> same =
        plans(
            UnitPlanning.plan(
                unitOf(group.built(), group.resources(), earlier, k -> null), OPTIONS));
    group.networks().get(0).node("n0").demandIn(RandomGroups.PERIODS, 33);
    for (int k = 0; k < first.size(); k++)
      EarlierPlan.of(first.get(k), 0).freeze(group.networks().get(k), 1);
    List<Plan> changed =
        plans(
            UnitPlanning.plan(
                unitOf(group.built(), group.resources(), earlier, k -> null), OPTIONS));

    assertThat(cost(changed, group.resources())).isNotNegative();
    for (int k = 0; k < first.size(); k++) {
      assertThat(same.get(k).orders()).as("seed %s", seed).isEqualTo(first.get(k).orders());
      for (int cell = 0; cell < first.get(k).network().orderCells(); cell += RandomGroups.PERIODS) {
        if (changed.get(k).network().firmOrder(cell / RandomGroups.PERIODS, 0)
            == first.get(k).order(cell))
          assertThat(changed.get(k).order(cell)).isEqualTo(first.get(k).order(cell));
      }
    }
  }

  @Property(tries = 25, seed = "4")
  void aSimulationKeepsWhatIsSharedWhateverIsSold(@ForAll long seed) {
    RandomGroups group = RandomGroups.draw(seed);
    List<NetworkBuilder> sales = group.networks().stream().map(NetworkBuilder::copy).toList();
    sales.forEach(network -> network.node("n0").demandIn(2, network.node("n0").demandIn(2) + 9));

    List<Outcome> outcomes =
        new Simulation(
                IntStream.range(0, sales.size())
                    .mapToObj(
                        k ->
                            new Simulation.Member(
                                period -> group.networks().get(k), group.uses().get(k)))
                    .toList(),
                group.resources(),
                new Cycle(OPTIONS, RandomGroups.PERIODS, 0))
            .play(sales);

    assertThat(
            cost(
                IntStream.range(0, sales.size())
                    .mapToObj(k -> outcomes.get(k).played(group.uses().get(k)))
                    .toList(),
                group.resources()))
        .isNotNegative();
  }

  @Property(seed = "5")
  void batchesFitTogetherAndTheirBoundIsBelowTheWholeGroupsPlan(@ForAll long seed) {
    RandomGroups group = RandomGroups.draw(seed);
    List<Product> products =
        group.built().stream().map(network -> new Product(network, group.resources())).toList();

    List<Allotment> parts =
        InBatches.plan(
            List.of(products.subList(0, 1), products.subList(1, products.size())), OPTIONS);

    List<Plan> whole = plans(fresh(group));
    double cost = cost(whole, group.resources());
    if (products.stream().noneMatch(product -> product.network().hasFirmOrders()))
      assertThat(parts.get(0).lowerBound())
          .as("seed %s", seed)
          .isLessThanOrEqualTo(cost + slack(cost));
  }

  @Test
  void aBatchThatMissesItsPartOfAMinimumIsStillPlanned() {
    batchesFitTogetherAndTheirBoundIsBelowTheWholeGroupsPlan(-11);
  }

  @Test
  void anUnchangedGroupKeepsItsShipmentsOfGoodsThatExpire() {
    anUnchangedProblemKeepsEveryOrderAndAChangedOneTheFrozenOnes(-6850);
  }
}
