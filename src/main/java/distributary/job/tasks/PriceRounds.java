package distributary.job.tasks;

import static java.util.Objects.requireNonNull;

import distributary.answers.report.text.Figures;
import distributary.input.scenario.RowEffects;
import distributary.input.scenario.Scenario;
import distributary.model.Network;
import distributary.planner.shared.Batch;
import distributary.planner.shared.Product;
import distributary.planner.shared.Quotas;
import distributary.planner.shared.SharingAdmm;
import distributary.planner.unit.Unit;
import distributary.spark.Wire;
import java.io.Serializable;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.storage.StorageLevel;
import org.apache.spark.util.KnownSizeEstimation;
import org.apache.spark.util.LongAccumulator;
import org.apache.spark.util.SizeEstimator;
import org.jspecify.annotations.Nullable;

/**
 * Divides the plants of the large groups among their batches under one scenario, by a {@link
 * SharingAdmm}. Each round is one Spark job for all groups, and only prices and each batch's totals
 * reach the driver.
 */
final class PriceRounds {
  /** A batch that has something to plan. */
  private record Held(String groupId, int number, Batch batch, boolean asInBase)
      implements KnownSizeEstimation {
    /**
     * From its largest network. Spark would walk all of them, again and again as a task stores its
     * batches.
     */
    @Override
    public long estimatedSize() {
      Network largest =
          batch.products().stream()
              .map(Product::network)
              .max(Comparator.comparingInt(Network::cells))
              .orElseThrow();
      long cells = batch.products().stream().mapToLong(product -> product.network().cells()).sum();
      long earlier = batch.products().get(0).earlier() == null ? 0 : 2L * Long.BYTES * cells;
      return SizeEstimator.estimate(largest) * cells / largest.cells()
          + earlier
          + SizeEstimator.estimate(batch.products().get(0).resources());
    }

    static Stream<Held> of(NetworkCheck step, UnitRows rows, Scenario scenario) {
      Unit unit = CheckedUnit.of(step, rows, scenario, null, new RowEffects()).unit();
      return unit.members().isEmpty()
          ? Stream.empty()
          : Stream.of(
              new Held(
                  requireNonNull(rows.group()).id(),
                  rows.batch(),
                  new Batch(unit.products(step.settings().planning())),
                  unit.isAsInBase()));
    }
  }

  private record Answer<T>(String groupId, int batch, T value) implements Serializable {}

  private record Opened(Batch.Opening opening, boolean asInBase) implements Serializable {}

  private interface Question<Q, T> extends Serializable {
    T ask(Held held, Q asked);
  }

  /** One group's rounds. They count only those batches that have something to plan. */
  private record Talks(Group group, List<Integer> numbers, SharingAdmm admm) {
    <Q> Map<Integer, Q> byNumber(IntFunction<@Nullable Q> question) {
      Map<Integer, Q> asked = new HashMap<>();
      for (int at = 0; at < numbers.size(); at++) {
        Q own = question.apply(at);
        if (own != null) asked.put(numbers.get(at), own);
      }
      return asked;
    }

    Quotas quotas() {
      Quotas found = admm.quotas();
      double[] none = new double[found.byBatch().get(0).room().length];
      return new Quotas(
          IntStream.range(0, group.batches())
              .mapToObj(
                  number ->
                      numbers.contains(number)
                          ? found.byBatch().get(numbers.indexOf(number))
                          : new Quotas.Quota(none, none, none, false, none))
              .toList(),
          found.lowerBound(),
          found.weights(),
          found.booking());
    }
  }

  private final JavaRDD<Held> batches;
  private final Scenario scenario;
  private final Progress progress;
  private int round;

  private PriceRounds(JavaRDD<Held> batches, Scenario scenario, Progress progress) {
    this.batches = batches;
    this.scenario = scenario;
    this.progress = progress;
  }

  /** By group id; a group that is as in the base, or has nothing to plan, gets none. */
  static Map<String, Quotas> run(
      JavaRDD<UnitRows> units,
      List<Group> groups,
      Scenario scenario,
      UnitTask task,
      Progress progress) {
    NetworkCheck step = task.step();
    List<Group> large = groups.stream().filter(group -> group.batches() > 1).toList();
    if (large.isEmpty() || task.solver() == null || step.played() != null) return Map.of();
    // What does not fit in memory is laid out again in each round.
    JavaRDD<Held> batches =
        units
            .filter(UnitRows::isBatch)
            .flatMap(rows -> Held.of(step, rows, scenario).iterator())
            .persist(StorageLevel.MEMORY_ONLY());
    try {
      return new PriceRounds(batches, scenario, progress).divide(large, step);
    } finally {
      batches.unpersist(true);
    }
  }

  private Map<String, Quotas> divide(List<Group> large, NetworkCheck step) {
    boolean bound = step.settings().planning().bound();
    Map<String, SortedMap<Integer, Opened>> openings =
        ask(
            large.stream()
                .collect(
                    Collectors.toMap(
                        Group::id,
                        group ->
                            IntStream.range(0, group.batches())
                                .boxed()
                                .collect(Collectors.toMap(number -> number, number -> true)))),
            (held, unused) -> new Opened(held.batch.open(), held.asInBase));
    Map<String, Talks> all = new HashMap<>();
    for (Group group : large) {
      SortedMap<Integer, Opened> own = openings.getOrDefault(group.id(), new TreeMap<>());
      if (own.values().stream().allMatch(Opened::asInBase)) continue;
      all.put(
          group.id(),
          new Talks(
              group,
              List.copyOf(own.keySet()),
              new SharingAdmm(
                  step.resourcesOf(group, scenario, new RowEffects(), new HashMap<>()),
                  own.values().stream().map(Opened::opening).toList())));
    }
    while (all.values().stream().anyMatch(talks -> !talks.admm.isOver())) {
      ask(
              mapValues(
                  all,
                  talks ->
                      talks.<SharingAdmm.Offer>byNumber(
                          at -> talks.admm.isOver() ? null : talks.admm.offerFor(at))),
              (held, offer) -> held.batch.answer(offer.room(), offer.market()))
          .forEach(
              (id, answers) -> {
                Talks talks = requireNonNull(all.get(id));
                SortedMap<Integer, SharingAdmm.Answer> byPlace = new TreeMap<>();
                answers.forEach(
                    (number, answer) -> byPlace.put(talks.numbers.indexOf(number), answer));
                talks.admm.hear(byPlace);
              });
    }
    ask(
            mapValues(
                all,
                talks ->
                    talks.<double[]>byNumber(at -> bound ? talks.admm.unprovenPrices() : null)),
            (held, prices) -> held.batch.bound(prices))
        .forEach(
            (id, bounds) -> {
              SharingAdmm admm = requireNonNull(all.get(id)).admm;
              admm.noteBound(
                  bounds.values().stream().mapToDouble(one -> one).sum(),
                  requireNonNull(admm.unprovenPrices()));
            });
    return mapValues(all, Talks::quotas);
  }

  /** Questions and answers are by group and batch. */
  private <Q, T> Map<String, SortedMap<Integer, T>> ask(
      Map<String, Map<Integer, Q>> questions, Question<Q, T> question) {
    Map<String, SortedMap<Integer, T>> answers = new HashMap<>();
    long count = questions.values().stream().mapToLong(Map::size).sum();
    if (count == 0) return answers;
    Wire.Shared<Map<String, Map<Integer, Q>>> shipped =
        Wire.share(JavaSparkContext.fromSparkContext(batches.context()), questions);
    LongAccumulator answered =
        progress.interject(
            count,
            "batches of products priced, in round %s for %s under '%s'"
                .formatted(++round, Figures.count(questions.size(), "large group"), scenario.id()));
    for (Answer<T> answer :
        Wire.collect(
            batches.flatMap(
                held -> {
                  Q asked = shipped.value().getOrDefault(held.groupId, Map.of()).get(held.number);
                  if (asked == null) return Collections.<Answer<T>>emptyIterator();
                  T value = question.ask(held, asked);
                  answered.add(1);
                  return List.of(new Answer<>(held.groupId, held.number, value)).iterator();
                })))
      answers
          .computeIfAbsent(answer.groupId, id -> new TreeMap<>())
          .put(answer.batch, answer.value);
    return answers;
  }

  private static <K, A, B> Map<K, B> mapValues(Map<K, A> map, Function<A, B> change) {
    Map<K, B> changed = new HashMap<>();
    map.forEach((key, value) -> changed.put(key, change.apply(value)));
    return changed;
  }
}
