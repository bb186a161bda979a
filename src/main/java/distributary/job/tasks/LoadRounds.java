package distributary.job.tasks;

import static java.util.Objects.requireNonNull;

import distributary.input.scenario.RowEffects;
import distributary.input.scenario.Scenario;
import distributary.model.Resources;
import distributary.planner.shared.Booking;
import distributary.planner.shared.Quotas;
import distributary.spark.Wire;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;

/**
 * Plans the batches of large groups that have routes or warehouses, under one scenario. They are
 * drafted as if those were free, the driver makes a {@link Booking} from their totals, and they are
 * mended to fit their parts of it. The plans stay beside the rows, since no network's cost is known
 * until its group's loads are.
 */
final class LoadRounds implements AutoCloseable {
  /** A batch's plans of one round, their own cost, and what they tell of the routes. */
  record Drafted(UnitRows.Base plans, double cost, Booking.Needs needs) implements Serializable {}

  /** A batch, with its first drafts and its latest plans if it takes part. */
  private record Stage(UnitRows rows, @Nullable Drafted first, @Nullable Drafted last)
      implements Serializable {}

  private record Totals(String groupId, int batch, double[] used, double cost, Booking.Needs needs)
      implements Serializable {}

  /** What a group's batches take together, and whether their first drafts are the ones to keep. */
  private record Verdict(double[] load, boolean asDrafted) implements Serializable {}

  private final UnitTask task;
  private final List<Wire.Kept<Stage>> kept = new ArrayList<>();

  LoadRounds(UnitTask task) {
    this.task = task;
  }

  /**
   * The same units, with the plans of those batches settled. The {@code quotas} are by group id.
   */
  JavaRDD<UnitRows> run(
      JavaRDD<UnitRows> units, List<Group> groups, Scenario scenario, Map<String, Quotas> quotas) {
    Map<String, Resources> resources = new HashMap<>();
    for (Group group : groups) {
      if (!group.others().isEmpty() && quotas.containsKey(group.id()))
        resources.put(
            group.id(),
            task.step().resourcesOf(group, scenario, new RowEffects(), new HashMap<>()));
    }
    if (resources.isEmpty()) return units;
    Map<String, Quotas> asked = new HashMap<>(quotas);
    asked.keySet().retainAll(resources.keySet());
    JavaRDD<Stage> stages = round(units.map(rows -> new Stage(rows, null, null)), scenario, asked);
    Map<String, List<Totals>> drafts = totals(stages);
    asked.keySet().retainAll(drafts.keySet());
    asked.replaceAll(
        (id, own) ->
            booked(own, requireNonNull(drafts.get(id)), requireNonNull(resources.get(id))));
    Map<String, Verdict> verdicts = new HashMap<>();
    while (!asked.isEmpty()) {
      stages = round(stages, scenario, asked);
      Map<String, List<Totals>> mended = totals(stages);
      for (String id : List.copyOf(asked.keySet())) {
        Quotas own = requireNonNull(asked.remove(id));
        Resources shared = requireNonNull(resources.get(id));
        List<Totals> now = mended.getOrDefault(id, List.of());
        double[] load = load(now, shared);
        Booking fewer = own.booking().closingShortLoads(shared, load);
        double[] drafted = own.booking().drafted();
        boolean asDrafted =
            shared.allow(drafted)
                && (!shared.allow(load)
                    || cost(requireNonNull(drafts.get(id)), shared) <= cost(now, shared));
        if (!asDrafted && !Arrays.equals(fewer.trucks(), own.booking().trucks()))
          asked.put(id, own.with(fewer, batch -> own.byBatch().get(batch).drafted()));
        verdicts.put(id, new Verdict(asDrafted ? drafted : load, asDrafted));
      }
    }
    Wire.Shared<Map<String, Verdict>> known =
        Wire.share(JavaSparkContext.fromSparkContext(units.context()), verdicts);
    return stages.map(
        stage -> {
          Verdict verdict = known.value().get(requireNonNull(stage.rows.group()).id());
          Drafted chosen = verdict == null ? null : verdict.asDrafted ? stage.first : stage.last;
          return verdict == null || chosen == null
              ? stage.rows
              : stage.rows.with(scenario, chosen.plans.within(verdict.load));
        });
  }

  private JavaRDD<Stage> round(
      JavaRDD<Stage> before, Scenario scenario, Map<String, Quotas> quotas) {
    UnitTask units = task;
    Wire.Shared<Map<String, Quotas>> shipped =
        Wire.share(JavaSparkContext.fromSparkContext(before.context()), new HashMap<>(quotas));
    kept.add(
        Wire.keep(
            before.map(
                stage -> {
                  Quotas own = shipped.value().get(requireNonNull(stage.rows.group()).id());
                  if (own == null) return stage;
                  Drafted plans =
                      units.draft(
                          stage.rows, scenario, own, stage.last == null ? null : stage.last.plans);
                  return new Stage(stage.rows, stage.first == null ? plans : stage.first, plans);
                })));
    return kept.get(kept.size() - 1).values();
  }

  /** By group, in the order of its batches. */
  private static Map<String, List<Totals>> totals(JavaRDD<Stage> stages) {
    return Wire.collect(
            stages.flatMap(
                stage ->
                    Stream.ofNullable(stage.last)
                        .map(
                            last ->
                                new Totals(
                                    requireNonNull(stage.rows.group()).id(),
                                    stage.rows.batch(),
                                    requireNonNull(last.plans.group()).used(),
                                    last.cost,
                                    last.needs))
                        .iterator()))
        .stream()
        .sorted(Comparator.comparingInt(Totals::batch))
        .collect(Collectors.groupingBy(Totals::groupId));
  }

  private static double[] load(List<Totals> batches, Resources resources) {
    return IntStream.range(0, resources.slots())
        .mapToDouble(slot -> batches.stream().mapToDouble(batch -> batch.used[slot]).sum())
        .toArray();
  }

  private static double cost(List<Totals> batches, Resources resources) {
    return batches.stream().mapToDouble(Totals::cost).sum()
        + resources.cost(load(batches, resources));
  }

  private static Quotas booked(Quotas quotas, List<Totals> drafts, Resources resources) {
    return quotas.with(
        Booking.of(resources, load(drafts, resources), drafts.stream().map(Totals::needs).toList()),
        number ->
            drafts.stream()
                .filter(batch -> batch.batch == number)
                .map(Totals::used)
                .findAny()
                .orElseGet(() -> new double[resources.slots()]));
  }

  @Override
  public void close() {
    kept.forEach(Wire.Kept::close);
  }
}
