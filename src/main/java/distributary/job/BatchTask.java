package distributary.job;

import static java.util.Objects.requireNonNull;

import distributary.input.assemble.Plant;
import distributary.model.Code;
import distributary.model.Finding;
import distributary.model.Findings;
import distributary.model.Plan;
import distributary.output.PlantTotals;
import distributary.output.Solved;
import distributary.planner.PlanOptions;
import distributary.planner.PlanResult;
import distributary.planner.Planner;
import distributary.planner.plant.Allotment;
import distributary.planner.plant.PlantPlanning;
import distributary.planner.plant.Product;
import distributary.planner.plant.Terms;
import distributary.scenario.RowEffects;
import distributary.scenario.Scenario;
import distributary.shortage.PlantRoom;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/**
 * Plans batches under one scenario.
 *
 * @param deals by plant id, for the large plants that the scenario changes
 */
record BatchTask(NetworkStep step, Scenario scenario, Map<String, Deal> deals)
    implements Serializable {
  private record Planned(List<Outcome> outcomes, PlantTotals totals, double[] spare) {}

  /** Plans the batch, and keeps the result for other scenarios. */
  BatchBase asBase(Batch batch) {
    Heap.Claim claim = claim(step, batch);
    try (claim) {
      Planned planned = plan(BatchBase.unplanned(batch), new RowEffects());
      return new BatchBase(
          batch,
          IntStream.range(0, batch.networks().size())
              .mapToObj(k -> BaseCase.of(batch.networks().get(k), planned.outcomes.get(k)))
              .toList(),
          planned.totals,
          planned.spare);
    }
  }

  void run(BatchBase base, TaskOutput output) throws IOException {
    Heap.Claim claim = claim(step, base.batch());
    try (claim) {
      Planned planned = plan(base, output.report().effects);
      output.report().plants.add(planned.totals);
      for (int k = 0; k < planned.outcomes.size(); k++)
        output.add(base.batch().networks().get(k), planned.outcomes.get(k), base.findings(k));
    }
  }

  static Heap.Claim claim(NetworkStep step, Batch batch) {
    return Heap.OF_THIS_JVM.claimTogether(
        batch.networks().stream()
            .mapToLong(rows -> rows.cells(step.settings().input(), step.calendar()))
            .summaryStatistics());
  }

  private PlanOptions options() {
    return step.settings().planning();
  }

  private Planned plan(BatchBase base, RowEffects effects) {
    Lineup lineup = Lineup.of(step, base, scenario, effects);
    Plant plant = base.batch().plant();
    Findings failure = new Findings();
    if (step.solver() != null && !lineup.products().isEmpty()) {
      Optional<Planned> planned =
          NetworkStep.guarded(
              plant.id(),
              scenario,
              failure,
              () ->
                  Optional.of(
                      lineup.asInBase() && !deals.containsKey(plant.id())
                          ? reuse(base, lineup)
                          : solve(base.batch(), lineup)));
      if (planned.isPresent()) return planned.get();
    }
    lineup.members().forEach(member -> member.findings().addAll(failure));
    List<Outcome> outcomes =
        lineup.members().stream().map(member -> Outcome.unplanned(member.findings())).toList();
    double[] none = new double[plant.periods()];
    return new Planned(
        outcomes,
        new PlantTotals(
            plant.id(),
            0,
            (int) outcomes.stream().filter(Outcome::rejected).count(),
            0,
            0,
            none,
            lineup.capacity(),
            Double.NaN,
            none),
        none);
  }

  private Planned reuse(BatchBase base, Lineup lineup) {
    List<Outcome> outcomes = new ArrayList<>();
    for (Lineup.Member member : lineup.members()) {
      BaseCase.Solution known = base.solution(outcomes.size());
      outcomes.add(
          known == null
              ? Outcome.unplanned(member.findings())
              : outcome(
                  base.batch(),
                  base.spare(),
                  member,
                  known.on(requireNonNull(member.product()).network()),
                  scenario.isBase() ? known.solveMillis() : 0,
                  !scenario.isBase()));
    }
    return new Planned(outcomes, requireNonNull(base.totals()), base.spare());
  }

  private Planned solve(Batch batch, Lineup lineup) {
    long started = System.nanoTime();
    List<Product> products = lineup.products();
    double[] capacity = lineup.capacity();
    Deal deal = deals.get(batch.plant().id());
    List<Plan> baselines =
        deal == null
            ? PlantPlanning.baselines(products, capacity)
            : PlantPlanning.baselines(products, capacity, deal.weight());
    Allotment allotment;
    if (deal == null) {
      if (!batch.isWholePlant())
        throw new IllegalStateException("A group of a large plant has no quota.");
      allotment = PlantPlanning.plan(products, capacity, options());
    } else {
      Terms terms = deal.terms().get(batch.group());
      List<Plan> plans =
          options().planner() == Planner.MYOPIC
              ? baselines
              : PlantPlanning.settle(products, capacity, terms, options());
      // The bound was proven for plans that keep the firm orders.
      boolean keepsFirm =
          IntStream.range(0, plans.size())
              .allMatch(at -> products.get(at).cutByPlant(plans.get(at)) == 0);
      allotment = new Allotment(plans, keepsFirm ? deal.lowerBound() : 0, terms.prices());
    }
    double millis = (double) (System.nanoTime() - started) / 1e6 / products.size();
    double[] load = PlantPlanning.load(products, allotment.plans(), capacity.length);
    double[] share = deal == null ? capacity : deal.roomOf(batch.group());
    double[] spare = IntStream.range(0, load.length).mapToDouble(t -> share[t] - load[t]).toArray();
    List<Outcome> outcomes = new ArrayList<>();
    int k = 0;
    for (Lineup.Member member : lineup.members()) {
      if (member.product() == null) {
        outcomes.add(Outcome.unplanned(member.findings()));
      } else {
        outcomes.add(
            outcome(
                batch,
                spare,
                member,
                new PlanResult(
                    allotment.plans().get(k),
                    baselines.get(k).totalCost(),
                    OptionalDouble.empty(),
                    List.of(),
                    0),
                millis,
                false));
        k++;
      }
    }
    return new Planned(
        outcomes,
        new PlantTotals(
            batch.plant().id(),
            products.size(),
            outcomes.size() - products.size(),
            allotment.totalCost(),
            baselines.stream().mapToDouble(Plan::totalCost).sum(),
            load,
            capacity,
            options().bound() ? allotment.lowerBound() : Double.NaN,
            allotment.capacityValues()),
        spare);
  }

  private Outcome outcome(
      Batch batch,
      double[] spare,
      Lineup.Member member,
      PlanResult result,
      double millis,
      boolean reused) {
    double shortfall = requireNonNull(member.product()).cutByPlant(result.plan());
    if (shortfall > 0)
      member
          .findings()
          .add(
              Code.FIRM_ORDER_SHORT,
              "firm_orders",
              null,
              null,
              """
              On plant '%s', the network's firm orders are cut by %s in all. Lower them, or raise \
              the plant's capacity.\
              """
                  .formatted(batch.plant().id(), Finding.show(shortfall)));
    Solved solved =
        requireNonNull(member.checked())
            .solved(
                result,
                options().planner(),
                millis,
                null,
                new PlantRoom(
                    batch.plant().id(), requireNonNull(member.product()).routing(), spare),
                member.findings());
    return new Outcome(member.findings().list(), solved, reused);
  }
}
