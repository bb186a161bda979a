package distributary.job.tasks;

import static java.util.Objects.requireNonNull;

import distributary.demand.Cover;
import distributary.demand.Remarks;
import distributary.demand.forecast.CommonPatterns;
import distributary.demand.forecast.PooledSales;
import distributary.demand.forecast.TrackRecord;
import distributary.demand.safety.DeliveryGaps;
import distributary.demand.safety.SafetyStock;
import distributary.input.assemble.Assembly;
import distributary.input.assemble.LeadTimes;
import distributary.input.assemble.LifeInDays;
import distributary.input.assemble.SharedPeriods;
import distributary.input.assemble.Sharing;
import distributary.input.gather.NetworkRows;
import distributary.input.gather.Parcel;
import distributary.input.gather.SalesCoverage;
import distributary.input.scenario.RowEffects;
import distributary.input.scenario.Scenario;
import distributary.input.table.Purpose;
import distributary.job.settings.Settings;
import distributary.model.Code;
import distributary.model.Findings;
import distributary.model.InvalidNetworkException;
import distributary.model.Network;
import distributary.model.NetworkBuilder;
import distributary.model.PlanCalendar;
import distributary.model.Reach;
import distributary.model.Resource;
import distributary.model.Resources;
import distributary.output.Manifest;
import distributary.output.write.UnitCosts;
import distributary.planner.Planning;
import distributary.planner.shared.GroupPlanning;
import distributary.planner.shared.Product;
import distributary.planner.unit.EarlierResult;
import distributary.spark.Wire;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * Assembles one network, changes it by a scenario, and checks it.
 *
 * @param elapsed the periods since the earlier run, if there is one
 * @param played null unless the run is a simulation
 * @param common null unless the job makes its own forecast
 */
public record NetworkCheck(
    Settings settings,
    @Nullable PlanCalendar calendar,
    Wire.Shared<SharedPeriods> shared,
    int elapsed,
    Manifest.@Nullable Played played,
    Wire.@Nullable Shared<CommonPatterns> common)
    implements Serializable {

  /** Turns a failure of the work into findings. */
  static <T> Optional<T> guarded(
      String subject, Scenario scenario, Findings findings, Supplier<Optional<T>> work) {
    try {
      return work.get();
    } catch (InvalidNetworkException e) {
      e.findings().forEach(findings::add);
    } catch (RuntimeException | StackOverflowError | AssertionError e) {
      LoggerFactory.getLogger(NetworkCheck.class)
          .error("Planning '{}' failed in scenario '{}'", subject, scenario.id(), e);
      findings.add(
          Code.INTERNAL_ERROR,
          null,
          """
          Planning failed with %s. This is a fault in Distributary: report it with the network's \
          rows and the executor's log.\
          """
              .formatted(e));
    }
    return Optional.empty();
  }

  /**
   * A network that can be planned.
   *
   * @param base builds it as it is without the scenario
   * @param edited whether a row of the scenario is about it
   * @param story null if the forecast is taken as true
   */
  record Checked(
      Network network,
      Supplier<Network> base,
      boolean edited,
      @Nullable EarlierResult earlier,
      BitSet frozen,
      UnitCosts unitCosts,
      Remarks remarks,
      @Nullable NetworkOverTime story) {
    /** By node; empty if the safety stock is as given. */
    List<SafetyStock.Advice> advice() {
      SafetyStock advised = story == null ? null : story.safetyStock();
      return advised == null ? List.of() : advised.advice();
    }

    /** Null without sales. It is worked out on each call. */
    @Nullable TrackRecord trackRecord() {
      return story == null || story.forecast().sales().isEmpty()
          ? null
          : story.forecast().trackRecord();
    }
  }

  /** The cells that the network will take in memory. */
  private long cells(NetworkRows rows) {
    return rows.cells(settings.input(), calendar);
  }

  /** Waits until the heap has room for the unit. */
  Heap.Claim claim(UnitRows rows) {
    return rows.group() == null
        ? Heap.OF_THIS_JVM.claim(cells(rows.networks().get(0)))
        : Heap.OF_THIS_JVM.claimTogether(
            rows.networks().stream().mapToLong(this::cells).summaryStatistics());
  }

  Resources resourcesOf(
      Group group, Scenario scenario, RowEffects effects, Map<Resource.Key, Findings> faults) {
    return group.resources(shared.value().rules(), scenario, effects, faults);
  }

  /**
   * How often the group's routes will run, if advice needs to know. It lays the networks out once
   * more.
   */
  Map<Resource.Key, Integer> deliveryGaps(UnitRows unit, Resources resources) {
    if (!settings.advisesSafetyStock()
        || resources.all().stream().noneMatch(resource -> resource.key().kind().isRoute()))
      return Map.of();
    List<Network> networks = new ArrayList<>();
    for (NetworkRows rows : unit.networks()) {
      Findings findings = new Findings();
      Assembly assembly = assemble(rows, findings);
      if (assembly == null || findings.hasError()) continue;
      NetworkBuilder data =
          common == null
              ? assembly.network()
              : forecastOf(assembly).asKnownIn(1, assembly.network().periods());
      resolved(data, assembly)
          .build(findings)
          .ifPresent(
              network ->
                  networks.add(
                      Sharing.joined(network, data, resources, shared.value().rules(), findings)));
    }
    return DeliveryGaps.of(networks, resources, requireNonNull(unit.group()).batches());
  }

  /** What the network shares with others, its own plant first. */
  List<Resource.Key> keysOf(NetworkRows rows) {
    return Sharing.linksOf(rows, shared.value()).keys();
  }

  /**
   * Empty if the findings then hold an error. The {@code resources} are those of its group, if it
   * has one.
   */
  Optional<Checked> check(
      NetworkRows rows,
      Scenario scenario,
      @Nullable Resources resources,
      Map<Resource.Key, Integer> gaps,
      RowEffects effects,
      Findings findings) {
    Assembly assembly = assemble(rows, findings);
    if (findings.hasError() && !rows.networkId().equals(Parcel.NO_NETWORK))
      scenario.excuse(rows.networkId(), effects);
    if (assembly == null) return Optional.empty();
    NetworkBuilder data = assembly.network();
    if (played != null) assembly.stopPlantAfterDemand();
    EarlierResult earlier = EarlierRows.of(rows, elapsed, data.periods());
    FrozenOrders frozen =
        earlier == null
            ? FrozenOrders.NONE
            : FrozenOrders.freeze(earlier.plan(), data, settings.frozen());
    NetworkForecast forecast =
        settings.input().purpose() == Purpose.PLAN || findings.hasError()
            ? null
            : forecastOf(assembly);
    NetworkBuilder given =
        forecast == null || common == null ? data : forecast.asKnownIn(1, data.periods());
    NetworkBuilder changed = scenario.applyTo(given, effects, findings);
    NetworkOverTime story = null;
    if (forecast != null && !findings.hasError()) {
      story =
          new NetworkOverTime(
              assembly,
              forecast,
              other -> scenario.applyTo(other, new RowEffects(), new Findings()),
              gaps,
              this);
      story.check(findings);
      if (scenario.isBase())
        forecast.remark(
            calendar, played == null || played.drawn() ? 0 : played.periods(), assembly.remarks());
    }
    Network alone = finished(changed, assembly, story).build(findings).orElse(null);
    if (alone == null) return Optional.empty();
    Planning.check(alone, settings.planning().planner(), findings);
    Network network =
        resources == null
            ? alone
            : Sharing.joined(alone, changed, resources, shared.value().rules(), findings);
    if (resources != null)
      GroupPlanning.check(new Product(network, resources), settings.planning().planner(), findings);
    if (findings.hasError()) return Optional.empty();
    if (resources != null) checkReach(new Product(network, resources), findings);
    Supplier<Network> base =
        changed == given
            ? () -> network
            : () -> {
              Network unchanged =
                  finished(
                          given,
                          assembly,
                          forecast == null
                              ? null
                              : new NetworkOverTime(
                                  assembly, forecast, UnaryOperator.identity(), gaps, this))
                      .build();
              return resources == null
                  ? unchanged
                  : Sharing.joined(
                      unchanged, given, resources, shared.value().rules(), new Findings());
            };
    return Optional.of(
        new Checked(
            network,
            base,
            changed != given,
            earlier,
            frozen.cellsOf(network),
            new UnitCosts(network, changed),
            assembly.remarks(),
            story));
  }

  private static void checkReach(Product product, Findings findings) {
    if (product.home() < 0) return;
    Resource plant = product.resources().get(product.home());
    Reach.checkOnSharedPlant(
        product.network(),
        plant.key().id(),
        product.routing(),
        plant.limits().get(0).most(),
        findings);
  }

  private @Nullable Assembly assemble(NetworkRows rows, Findings findings) {
    return Heap.OF_THIS_JVM.admits(cells(rows), findings)
        ? Assembly.of(rows, shared.value(), settings.input(), calendar, findings).orElse(null)
        : null;
  }

  private NetworkForecast forecastOf(Assembly assembly) {
    return new NetworkForecast(
        assembly,
        common == null ? null : common.value(),
        settings.input().purpose() == Purpose.BACKTEST);
  }

  /** The same step, with what the sales of all networks show together. It takes a Spark job. */
  public NetworkCheck learningFrom(JavaRDD<NetworkRows> networks) {
    SalesCoverage sales = shared.value().form().sales();
    PooledSales pool =
        Wire.reduce(
            networks.mapPartitions(
                some -> {
                  PooledSales sum = new PooledSales(sales.first(), sales.last());
                  some.forEachRemaining(
                      rows -> {
                        Findings findings = new Findings();
                        Assembly assembly = assemble(rows, findings);
                        NetworkForecast forecast = assembly == null ? null : forecastOf(assembly);
                        if (forecast != null && !findings.hasError()) forecast.addTo(sum);
                      });
                  return List.of(sum).iterator();
                }),
            PooledSales::addAll);
    return new NetworkCheck(
        settings,
        calendar,
        shared,
        elapsed,
        played,
        Wire.share(
            JavaSparkContext.fromSparkContext(networks.context()),
            new CommonPatterns(pool, calendar)));
  }

  private NetworkBuilder finished(
      NetworkBuilder changed, Assembly assembly, @Nullable NetworkOverTime story) {
    NetworkBuilder resolved = resolved(changed, assembly);
    return story == null ? resolved : story.finished(resolved);
  }

  /**
   * The network in the model's own terms. A scenario changes the tables' terms, so it is first.
   * Where safety stock is advised, this is a copy.
   */
  NetworkBuilder resolved(NetworkBuilder given, Assembly assembly) {
    NetworkBuilder netted = assembly.orders().netted(inPeriods(given));
    if (settings.advisesSafetyStock()) netted = SafetyStock.withoutPenalties(netted);
    return calendar == null ? netted : Cover.inQuantities(netted, calendar);
  }

  /** The network with its lead times and its shelf life in periods. */
  NetworkBuilder inPeriods(NetworkBuilder given) {
    return LifeInDays.inPeriods(
        LeadTimes.inPeriods(given, settings.input()), settings.input().bucket(), calendar);
  }
}
