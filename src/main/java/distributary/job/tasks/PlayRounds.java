package distributary.job.tasks;

import static java.util.Objects.requireNonNull;

import distributary.input.Portfolio;
import distributary.input.scenario.RowEffects;
import distributary.input.scenario.Scenario;
import distributary.model.Code;
import distributary.model.Finding;
import distributary.model.Findings;
import distributary.output.UnitTally;
import distributary.planner.shared.BatchShares;
import distributary.spark.Wire;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.TreeMap;
import org.apache.spark.HashPartitioner;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.util.LongAccumulator;
import org.jspecify.annotations.Nullable;
import scala.Tuple2;

/** The Spark jobs that a simulation needs before its units are played and written. */
final class PlayRounds {
  /** With so many networks a cluster has enough to do, and their paths stay together. */
  private static final int ENOUGH_NETWORKS = 2048;

  /** Each batch of paths lays its unit out again. */
  private static final int MOST_BATCHES = 128;

  private static final int TASKS_PER_CORE = 4;

  /** Dynamic allocation asks for executors only while tasks wait. */
  private static final int LEAST_TASKS = 32;

  /** Some paths of a unit under a scenario. */
  private record Batch(UnitRows rows, Scenario scenario, int from, int to)
      implements Serializable {}

  /**
   * {@code tally} is null where the batch could not be played, which the last stage then reports.
   */
  private record Played(String unit, String scenarioId, int from, @Nullable UnitTally tally)
      implements Serializable {}

  private record Load(String groupId, int batch, BatchShares.Need need) implements Serializable {}

  private PlayRounds() {}

  /** Gives each batch of a large group its shares. */
  static JavaRDD<UnitRows> withShares(
      JavaRDD<UnitRows> units, List<Group> groups, NetworkCheck step) {
    if (groups.stream().allMatch(group -> group.batches() == 1)) return units;
    Map<String, Map<Integer, BatchShares.Need>> needs = new HashMap<>();
    for (Load load :
        Wire.collect(
            units
                .filter(UnitRows::isBatch)
                .map(
                    rows ->
                        new Load(
                            requireNonNull(rows.group()).id(),
                            rows.batch(),
                            BatchShares.Need.of(
                                CheckedUnit.of(step, rows, Scenario.BASE, null, new RowEffects())
                                    .unit()
                                    .products(step.settings().planning()),
                                rows.group().plants().size() + rows.group().others().size())))))
      needs.computeIfAbsent(load.groupId, id -> new TreeMap<>()).put(load.batch, load.need);
    Map<List<Object>, BatchShares> all = new HashMap<>();
    for (Group group : groups) {
      Map<Integer, BatchShares.Need> own = needs.get(group.id());
      if (own == null) continue;
      Iterator<BatchShares> shares =
          BatchShares.of(List.copyOf(own.values()), group.plants().size()).iterator();
      own.keySet().forEach(batch -> all.put(List.of(group.id(), batch), shares.next()));
    }
    Wire.Shared<Map<List<Object>, BatchShares>> shipped =
        Wire.share(JavaSparkContext.fromSparkContext(units.context()), all);
    return units.map(
        rows ->
            !rows.isBatch()
                ? rows
                : rows.with(
                    new UnitRows.Ahead(
                        requireNonNull(
                            shipped
                                .value()
                                .get(
                                    List.<Object>of(
                                        requireNonNull(rows.group()).id(), rows.batch()))),
                        Map.of(),
                        Map.of())));
  }

  static Finding warningOn(Group group) {
    return new Finding(
        Code.FIXED_SHARES,
        "routings",
        null,
        null,
        "%s is too large to be priced in every period, so its %s batches of products have shares of it that are fixed beforehand, by each period's forecast. Where it is full, real plans may serve a little more."
            .formatted(group.subject(), group.batches()));
  }

  /**
   * Where networks are few, plays all paths but the first across the cluster. Only the input and
   * the number of paths decide on the batches, so their sums repeat exactly.
   */
  static JavaRDD<UnitRows> withLaterPaths(
      JavaRDD<UnitRows> units, Portfolio portfolio, NetworkCheck step, Progress progress) {
    int later = requireNonNull(step.played()).paths() - 1;
    int batches =
        (int)
            Math.min(
                Math.min(ENOUGH_NETWORKS / Math.max(portfolio.networks(), 1), MOST_BATCHES), later);
    if (batches < 2) return units;
    JavaSparkContext spark = JavaSparkContext.fromSparkContext(units.context());
    Wire.Shared<List<Scenario>> scenarios = Wire.share(spark, portfolio.scenarios());
    JavaPairRDD<Long, Batch> numbered =
        units
            .flatMap(
                rows -> {
                  List<Batch> all = new ArrayList<>();
                  for (Scenario scenario : scenarios.value()) {
                    for (long k = 0; k < batches; k++)
                      all.add(
                          new Batch(
                              rows,
                              scenario,
                              1 + (int) (k * later / batches),
                              1 + (int) ((k + 1) * later / batches)));
                  }
                  return all.iterator();
                })
            .mapToPair(
                batch ->
                    new Tuple2<>(
                        new SplittableRandom(
                                Objects.hash(batch.rows.key(), batch.scenario.id(), batch.from))
                            .nextLong(),
                        batch));
    long count = units.map(UnitRows::networkCount).fold(0L, Long::sum);
    LongAccumulator done =
        progress.interject(
            count * portfolio.scenarios().size() * later,
            "paths played, counting each network and scenario");
    List<Played> played =
        Wire.collect(
            Wire.group(
                    numbered,
                    new HashPartitioner(
                        Math.max(TASKS_PER_CORE * spark.defaultParallelism(), LEAST_TASKS)))
                .flatMap(some -> some._2().iterator())
                .map(
                    batch -> {
                      Played result =
                          new Played(
                              batch.rows.key(), batch.scenario.id(), batch.from, play(batch, step));
                      done.add(batch.rows.networkCount() * (batch.to - batch.from));
                      return result;
                    }));
    Wire.Shared<Map<String, Map<String, UnitTally>>> sums = Wire.share(spark, sum(played));
    return units.map(
        rows ->
            rows.with(
                new UnitRows.Ahead(
                    rows.ahead().shares(),
                    sums.value().getOrDefault(rows.key(), Map.of()),
                    Map.of())));
  }

  /** Null too for a unit that the scenario leaves as it is in the base. */
  private static @Nullable UnitTally play(Batch batch, NetworkCheck step) {
    Heap.Claim claim = step.claim(batch.rows);
    try (claim) {
      CheckedUnit checked =
          CheckedUnit.of(step, batch.rows, batch.scenario, null, new RowEffects());
      if (checked.accepted().isEmpty()
          || (!batch.scenario.isBase() && checked.isUntouched(step, batch.rows))) return null;
      return NetworkCheck.guarded(
              batch.rows.key(),
              batch.scenario,
              new Findings(),
              () ->
                  Optional.of(
                      new UnitPlay(step, checked, batch.rows.ahead().shares())
                          .some(batch.from, batch.to)))
          .orElse(null);
    }
  }

  /** By unit and scenario, where every batch has its figures. */
  private static Map<String, Map<String, UnitTally>> sum(List<Played> played) {
    Map<String, Map<String, UnitTally>> sums = new HashMap<>();
    played.stream()
        .sorted(Comparator.comparingInt(Played::from))
        .forEachOrdered(
            batch -> {
              if (batch.tally != null)
                sums.computeIfAbsent(batch.unit, unit -> new HashMap<>())
                    .merge(batch.scenarioId, batch.tally, UnitTally::plus);
            });
    for (Played batch : played) {
      Map<String, UnitTally> ofUnit = sums.get(batch.unit);
      if (batch.tally == null && ofUnit != null) ofUnit.remove(batch.scenarioId);
    }
    return sums;
  }
}
