package distributary.advice.shortage;

import static org.assertj.core.api.Assertions.assertThat;

import distributary.OnePlant;
import distributary.RandomNetworks;
import distributary.input.generate.Generator;
import distributary.model.Network;
import distributary.model.NetworkBuilder;
import distributary.model.NodeColumn;
import distributary.model.Plan;
import distributary.model.Resources;
import distributary.model.Routing;
import distributary.planner.PlanOptions;
import distributary.planner.Planner;
import distributary.planner.Planning;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.statistics.Statistics;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ShortagesTest {
  private static final PlanOptions EXACT = PlanOptions.of(Planner.EXACT);

  private static NetworkBuilder depotAndShop() {
    NetworkBuilder network = Network.builder("a", 5).capacity(100);
    network.node("depot").leadTime(0).holdingCost(1);
    network
        .node("shop")
        .parent("depot")
        .leadTime(1)
        .holdingCost(1)
        .backorderCost(10)
        .demand(0, 0, 30, 10, 0);
    return network;
  }

  private static List<String> spells(NetworkBuilder network, @Nullable SharedRoom room) {
    return Shortages.of(
            Planning.plan(network.build(), PlanOptions.of(Planner.TABU)).plan(), room, new BitSet())
        .stream()
        .map(
            spell ->
                "%s %s-%s %s %s %s"
                    .formatted(
                        spell.kind().label(),
                        spell.fromPeriod(),
                        spell.toPeriod(),
                        spell.peak(),
                        spell.cause().label(),
                        spell.limitedAt()))
        .toList();
  }

  @Test
  void eachCauseNamesItsPlace() {
    assertThat(spells(depotAndShop(), null)).isEmpty();
    assertThat(spells(depotAndShop().capacity(12), null))
        .containsExactly("backlog 3-4 6.0 capacity depot");
    NetworkBuilder early = depotAndShop();
    early
        .node("shop")
        .demandIn(1, 4)
        .set(NodeColumn.SAFETY_STOCK, 2)
        .set(NodeColumn.SAFETY_STOCK_COST, 5);
    assertThat(spells(early, null))
        .containsExactly("backlog 1-1 4.0 lead_time shop", "safety_stock 1-1 2.0 lead_time shop");
    NetworkBuilder narrow = depotAndShop();
    narrow.node("shop").firmOrder(1, 5).setIn(2, NodeColumn.MAX_ORDER, 20);
    assertThat(spells(narrow, null)).containsExactly("backlog 3-3 5.0 lane shop");
    NetworkBuilder dear = depotAndShop();
    dear.node("shop").set(NodeColumn.SHIPPING_COST, 25);
    assertThat(spells(dear, null)).containsExactly("backlog 4-5 10.0 cost null");
  }

  @Test
  void aSpellOfLostSalesHasItsWorstPeriodAndItsSum() {
    NetworkBuilder network = depotAndShop().capacity(6);
    network.node("shop").lostSaleCost(10);
    assertThat(spells(network, null)).containsExactly("lost 3-4 18.0 capacity depot");
    Plan plan = Planning.plan(network.build(), EXACT).plan();
    assertThat(Shortages.of(plan, null, new BitSet()))
        .extracting(Shortage::lost)
        .containsExactly(22.0);
    assertThat(Fullness.ofOwnPlant(plan, Shortages.of(plan, null, new BitSet())))
        .extracting(Fullness::label)
        .containsExactly("full", "full", "full", "open", "too_late");
  }

  @Test
  void aSaleGivenUpForASafetyStockIsLaidToThePlantThatCannotMakeBoth() {
    NetworkBuilder network = depotAndShop().capacity(15);
    network.node("depot").set(NodeColumn.SAFETY_STOCK, 10).set(NodeColumn.SAFETY_STOCK_COST, 50);
    network.node("shop").lostSaleCost(10);
    assertThat(spells(network, null)).containsExactly("lost 3-3 10.0 capacity depot");
  }

  @ParameterizedTest
  @CsvSource({"10, LANE", "11, COST"})
  void goodsReachALaterShortageOnlyIfEarlierCustomersLeaveSome(int room, Shortage.Cause cause) {
    NetworkBuilder network = Network.builder("a", 3).capacity(100);
    network
        .node("shop")
        .leadTime(0)
        .holdingCost(1)
        .lostSaleCost(10)
        .demand(10, 0, 5)
        .set(NodeColumn.MAX_ORDER, 0)
        .setIn(1, NodeColumn.MAX_ORDER, room);
    assertThat(Shortages.of(Plan.of(network.build(), new long[3]), null, new BitSet()))
        .extracting(Shortage::cause)
        .containsExactly(Shortage.Cause.COST, cause);
  }

  @Test
  void aFrozenOrderIsToBlameUnlessItsLaneIsClosedToo() {
    NetworkBuilder network = depotAndShop();
    network.node("shop").firmOrder(1, 0).firmOrder(2, 0);
    BitSet frozen = new BitSet();
    frozen.set(5, 7);
    Plan plan = Planning.plan(network.build(), EXACT).plan();
    assertThat(Shortages.of(plan, null, frozen))
        .extracting(Shortage::cause)
        .containsExactly(Shortage.Cause.FROZEN);
    network.node("shop").setIn(1, NodeColumn.MAX_ORDER, 0).setIn(2, NodeColumn.MAX_ORDER, 0);
    assertThat(Shortages.of(Plan.of(network.build(), plan.orders()), null, frozen))
        .extracting(Shortage::cause)
        .containsExactly(Shortage.Cause.LANE);
  }

  @ParameterizedTest
  @CsvSource({"18, 1, true", "17, 1, false", "17, 12, true", "9, 12, false"})
  void aDipIsSmallUpToATenthOrToHalfWhereAPackWouldOvershoot(int stock, int pack, boolean minor) {
    NetworkBuilder network = Network.builder("a", 1).capacity(100);
    network
        .node("shop")
        .leadTime(0)
        .holdingCost(1)
        .initialStock(stock)
        .set(NodeColumn.SAFETY_STOCK, 20)
        .set(NodeColumn.SAFETY_STOCK_COST, 1)
        .set(NodeColumn.PACK_SIZE, pack);
    assertThat(Shortages.of(Plan.of(network.build(), new long[1]), null, new BitSet()))
        .containsExactly(
            new Shortage(
                "shop",
                Shortage.Kind.SAFETY_STOCK,
                1,
                1,
                20 - stock,
                Shortage.Cause.COST,
                null,
                20,
                minor,
                0));
  }

  @Test
  void aSharedPlantIsFullWhereNothingFitsOrNothingOfAProductThatItLeavesShort() {
    Plan served = Planning.plan(depotAndShop().build(), EXACT).plan();
    Plan starved = Plan.of(served.network(), new long[10]);
    double[] spare = {0, 5, 5, 5, 5};
    Fullness[] small = fullness(on(served, new Routing(1, 0)), spare);
    Fullness[] large = fullness(on(starved, new Routing(1, 6)), spare);
    assertThat(small)
        .extracting(Fullness::label)
        .containsExactly("full", "open", "open", "open", "too_late");
    assertThat(Fullness.together(small, large))
        .extracting(Fullness::label)
        .containsExactly("full", "full", "full", "full", "too_late");
    Fullness[] content = fullness(on(served, new Routing(6, 0)), spare);
    assertThat(content).startsWith(Fullness.FULL, Fullness.FULL);
    assertThat(Fullness.together(small, content)).isEqualTo(small);
  }

  private static Plan on(Plan plan, Routing routing) {
    return Plan.of(plan.network().using(OnePlant.uses(routing)), plan.orders());
  }

  /** A plant of which so much is left. */
  private static SharedRoom leaving(double... spare) {
    return new SharedRoom(Resources.ofPlant("line", spare), new double[spare.length]);
  }

  private static Fullness[] fullness(Plan plan, double[] spare) {
    return Fullness.ofSharedPlants(
            plan, Shortages.of(plan, leaving(spare), new BitSet()), leaving(spare))
        .get("line");
  }

  @Test
  void roomThatNoPackFitsIntoIsNoRoom() {
    NetworkBuilder network = depotAndShop().capacity(19);
    network.node("depot").set(NodeColumn.PACK_SIZE, 10);
    assertThat(spells(network, null)).containsExactly("backlog 3-4 10.0 capacity depot");
  }

  @Test
  void aSharedPlantIsNamedOnlyWhereItIsTheLimit() {
    double[] full = new double[5];
    NetworkBuilder network = depotAndShop();
    Plan squeezed =
        Planning.plan(network.build().withCapacityAtMost(new double[] {12, 12, 12, 12, 12}), EXACT)
            .plan();
    Plan onPlant = on(Plan.of(network.build(), squeezed.orders()), new Routing(2, 0));
    assertThat(Shortages.of(onPlant, leaving(full), new BitSet()))
        .extracting(Shortage::limitedAt)
        .containsExactly("line");
    assertThat(Shortages.of(onPlant, leaving(new double[] {2, 0, 0, 0, 0}), new BitSet()))
        .extracting(Shortage::cause)
        .containsExactly(Shortage.Cause.COST);
    assertThat(Shortages.of(on(squeezed, new Routing(2, 0)), leaving(9, 9, 9, 9, 9), new BitSet()))
        .extracting(Shortage::limitedAt)
        .containsExactly("depot");
  }

  /**
   * An independent solver is asked for less shortage in the spell and no more anywhere else, with
   * and without the limit.
   */
  @Property(seed = "19", tries = 800)
  void liftingTheNamedLimitAllowsLessShortageAndNothingElseIsNeeded(@ForAll long seed) {
    NetworkBuilder data = RandomNetworks.drawAny(seed, 5, 7, Generator.Rules.LINEAR);
    if (seed % 3 == 0) RandomNetworks.withLanes(data, seed, Generator.Rules.LINEAR);
    Plan plan =
        Planning.plan(data.build(), EXACT)
            .plan(); // Every other network's firm orders pass for frozen ones.
    Network network = plan.network();
    BitSet frozen = new BitSet();
    for (int cell = 0; seed % 2 == 0 && cell < network.cells(); cell++)
      frozen.set(
          cell,
          network.firmOrder(cell / network.periods(), cell % network.periods()) != Network.FREE);
    for (Shortage spell : Shortages.of(plan, null, frozen)) {
      Function<Consumer<ShortageOracle>, Boolean> shrinks =
          lift -> ShortageOracle.canShrink(plan, spell, lift);
      Consumer<ShortageOracle> everything =
          oracle -> data.nodes().forEach(node -> oracle.liftCapacity().liftLane(node.id()));
      assertThat(shrinks.apply(oracle -> {}))
          .as("%s as it is", spell)
          .isEqualTo(spell.cause() == Shortage.Cause.COST);
      assertThat(shrinks.apply(everything))
          .as("%s without limits", spell)
          .isEqualTo(spell.cause() != Shortage.Cause.LEAD_TIME);
      if (spell.cause() == Shortage.Cause.CAPACITY)
        assertThat(shrinks.apply(ShortageOracle::liftCapacity)).as("%s", spell).isTrue();
      // A lane may also be the last of several limits in a row, of which none is enough alone.
      if ((spell.cause() == Shortage.Cause.LANE || spell.cause() == Shortage.Cause.FROZEN)
          && !shrinks.apply(oracle -> oracle.liftLane(spell.limitedAt())))
        assertThat(
                shrinks.apply(ShortageOracle::liftCapacity)
                    || data.nodes().stream()
                        .anyMatch(node -> shrinks.apply(oracle -> oracle.liftLane(node.id()))))
            .as("%s", spell)
            .isFalse();
      Statistics.collect(spell.cause());
    }
    Statistics.coverage(
        seen ->
            Stream.of(Shortage.Cause.values())
                .filter(cause -> cause.compareTo(Shortage.Cause.COST) <= 0)
                .forEach(cause -> seen.check(cause).count(count -> count > 20)));
  }

  @Property(seed = "20", tries = 100)
  void spellsCoverEveryShortCellOnceUnderLotRulesToo(@ForAll long seed) {
    Plan plan =
        Planning.plan(
                RandomNetworks.drawAny(seed, 5, 7, Generator.Rules.LOTS).build(),
                PlanOptions.of(Planner.MYOPIC))
            .plan();
    Network network = plan.network();
    List<Shortage> spells = Shortages.of(plan, null, new BitSet());
    for (int cell = 0; cell < network.cells(); cell++) {
      int node = cell / network.periods();
      int period = cell % network.periods() + 1;
      List<Shortage> here =
          spells.stream()
              .filter(
                  spell ->
                      spell.nodeId().equals(network.node(node).id())
                          && spell.fromPeriod() <= period
                          && period <= spell.toPeriod())
              .toList();
      assertThat(here)
          .hasSize(
              (plan.lacking(cell) > 0 ? 1 : 0)
                  + (plan.onHand(cell) < network.safetyStock(node, period - 1) ? 1 : 0));
      assertThat(here)
          .noneMatch(
              spell ->
                  spell.cause() == Shortage.Cause.LEAD_TIME
                      && spell.fromPeriod() > network.plantLead(node));
    }
  }
}
