package distributary.job.tasks;

import static java.util.Objects.requireNonNull;

import distributary.input.assemble.Plant;
import distributary.planner.plant.Negotiation;
import distributary.planner.plant.PlantPlanning;
import distributary.planner.plant.PlantQuotas;
import distributary.planner.plant.Product;
import distributary.planner.plant.Quota;
import distributary.planner.plant.Response;
import distributary.planner.plant.RoomExchange;
import distributary.planner.plant.Tariff;
import distributary.planner.unit.Unit;
import distributary.report.text.Figures;
import distributary.scenario.RowEffects;
import distributary.scenario.Scenario;
import distributary.spark.Wire;
import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.storage.StorageLevel;
import org.apache.spark.util.LongAccumulator;

/**
 * Divides the large plants among their groups under one scenario: by a {@link RoomExchange} under
 * linear rules, and otherwise by a {@link Negotiation}. Each round is one Spark job for all of
 * them, and only prices and each group's totals reach the driver.
 */
final class PriceRounds {
  /** A negotiation's last round is then one of those that can raise the bound. */
  private static final int MOST_ROUNDS = 31;

  /** Leaves a tenth of a point for settling, within a gap of half a percent. */
  private static final double TOLERANCE = 0.004;

  /**
   * Groups that first negotiate alone, on their share of the plant, to find prices to start from.
   */
  private static final int SAMPLE_GROUPS = 2;

  private record Group(
      String plantId, int number, List<Product> products, double[] capacity, boolean asInBase) {
    static Group of(NetworkCheck step, UnitRows rows, Scenario scenario) {
      Unit unit = CheckedUnit.of(step, rows, scenario, null, new RowEffects()).unit();
      // A group that had nothing to plan has no result to reuse, but is as it was.
      boolean asInBase =
          unit.isAsInBase()
              || (unit.members().isEmpty() && rows.base() != null && rows.base().plant() == null);
      return new Group(
          requireNonNull(rows.plant()).id(),
          rows.group(),
          unit.products(),
          requireNonNull(unit.plant()).capacity(),
          asInBase);
    }
  }

  /** A group's answer to a question. */
  private record Answer<T>(String plantId, int group, T value) implements Serializable {}

  private record Opening(
      Response free,
      double[] firmLoad,
      double[] capacity,
      double weight,
      boolean asInBase,
      boolean lots,
      boolean any)
      implements Serializable {}

  private interface Question<Q, T> extends Serializable {
    T ask(Group group, Q asked);
  }

  private final JavaRDD<Group> groups;
  private final Map<String, Integer> counts = new HashMap<>();

  private final Scenario scenario;
  private final Progress progress;
  private int round;

  private PriceRounds(
      JavaRDD<Group> groups, List<Plant> large, Scenario scenario, Progress progress) {
    this.scenario = scenario;
    this.progress = progress;
    this.groups = groups;
    large.forEach(plant -> counts.put(plant.id(), UnitRows.groupsOf(plant)));
  }

  /** By plant id; a plant that is as in the base, or has nothing to plan, gets none. */
  static Map<String, PlantQuotas> run(
      JavaRDD<UnitRows> units,
      List<Plant> plants,
      Scenario scenario,
      UnitTask task,
      Progress progress) {
    NetworkCheck step = task.step();
    List<Plant> large = plants.stream().filter(plant -> UnitRows.groupsOf(plant) > 1).toList();
    if (large.isEmpty() || task.solver() == null || step.played() != null) return Map.of();
    // What does not fit in memory is laid out again in each round.
    JavaRDD<Group> groups =
        units
            .filter(UnitRows::isGroup)
            .map(rows -> Group.of(step, rows, scenario))
            .persist(StorageLevel.MEMORY_ONLY());
    try {
      return new PriceRounds(groups, large, scenario, progress)
          .negotiate(step.settings().planning().bound());
    } finally {
      groups.unpersist(true);
    }
  }

  private Map<String, PlantQuotas> negotiate(boolean bound) {
    Map<String, Map<Integer, Opening>> openings =
        ask(
            counts,
            (group, unused) -> {
              List<Product> products = group.products;
              double[] capacity = group.capacity;
              return new Opening(
                  Response.of(products, capacity, new Tariff(new double[capacity.length]), false),
                  PlantPlanning.firmLoad(products, capacity),
                  capacity,
                  products.stream().mapToDouble(Product::weight).sum(),
                  group.asInBase,
                  products.stream().anyMatch(Product::hasLotRules),
                  !products.isEmpty());
            });
    openings
        .values()
        .removeIf(
            own ->
                own.values().stream().allMatch(Opening::asInBase)
                    || own.values().stream().noneMatch(Opening::any));
    Map<String, Negotiation> talks = new HashMap<>();
    openings.forEach(
        (id, own) ->
            talks.put(
                id,
                new Negotiation(
                    any(own).capacity,
                    inOrder(id, mapValues(own, Opening::free)),
                    TOLERANCE,
                    MOST_ROUNDS)));
    Map<String, PlantQuotas> deals = exchange(open(talks).keySet(), openings);
    talks.keySet().removeAll(deals.keySet());
    startFromSamples(talks, openings);
    for (Map<String, Negotiation> open = open(talks); !open.isEmpty(); open = open(talks)) {
      Map<String, Tariff[]> offers = new HashMap<>();
      open.forEach(
          (id, talk) ->
              offers.put(id, groupsOf(id).mapToObj(talk::tariffFor).toArray(Tariff[]::new)));
      ask(
              offers,
              (group, asked) ->
                  Response.of(group.products, group.capacity, asked[group.number], false))
          .forEach((id, responses) -> requireNonNull(talks.get(id)).hear(inOrder(id, responses)));
    }
    Map<String, double[]> unproven = mapValues(talks, Negotiation::prices);
    unproven
        .keySet()
        .removeIf(
            id ->
                !bound
                    || requireNonNull(openings.get(id)).values().stream().noneMatch(Opening::lots));
    ask(
            unproven,
            (group, prices) ->
                Response.of(group.products, group.capacity, new Tariff(prices), true))
        .forEach(
            (id, responses) ->
                requireNonNull(talks.get(id))
                    .noteBound(inOrder(id, responses), requireNonNull(unproven.get(id))));
    talks.forEach(
        (id, talk) ->
            deals.put(id, new PlantQuotas(talk.quotas(), talk.bound(), weight(openings, id))));
    return deals;
  }

  private static double weight(Map<String, Map<Integer, Opening>> openings, String plantId) {
    return requireNonNull(openings.get(plantId)).values().stream()
        .mapToDouble(Opening::weight)
        .sum();
  }

  /** The quotas of those of the plants that have no lot rules, and whose firm orders fit. */
  private Map<String, PlantQuotas> exchange(
      Set<String> plantIds, Map<String, Map<Integer, Opening>> openings) {
    Map<String, RoomExchange> exchanges = new HashMap<>();
    for (String id : plantIds) {
      Map<Integer, Opening> own = requireNonNull(openings.get(id));
      if (own.values().stream().anyMatch(Opening::lots)) continue;
      double[] capacity = any(own).capacity;
      exchanges.put(
          id,
          new RoomExchange(
              capacity,
              inOrder(id, mapValues(own, Opening::free)),
              inOrder(id, mapValues(own, Opening::firmLoad), new double[capacity.length])));
    }
    Map<String, RoomExchange> open = new HashMap<>(exchanges);
    open.values().removeIf(RoomExchange::isOver);
    while (!open.isEmpty()) {
      Map<String, RoomExchange.Offer[]> offers = new HashMap<>();
      open.forEach(
          (id, exchange) ->
              offers.put(
                  id,
                  groupsOf(id).mapToObj(exchange::offerFor).toArray(RoomExchange.Offer[]::new)));
      ask(offers, (group, asked) -> asked[group.number].answer(group.products, group.capacity))
          .forEach(
              (id, answers) ->
                  requireNonNull(open.get(id))
                      .hear(
                          inOrder(
                              id, answers, RoomExchange.Answer.none(any(answers).load().length))));
      open.values().removeIf(RoomExchange::isOver);
    }
    Map<String, PlantQuotas> deals = new HashMap<>();
    exchanges.forEach(
        (id, exchange) -> {
          List<Quota> quotas = exchange.quotas();
          if (!quotas.isEmpty())
            deals.put(id, new PlantQuotas(quotas, exchange.bound(), weight(openings, id)));
        });
    return deals;
  }

  private void startFromSamples(
      Map<String, Negotiation> talks, Map<String, Map<Integer, Opening>> openings) {
    Map<String, Map<Integer, Double>> shares = new HashMap<>();
    for (String id : open(talks).keySet()) {
      Map<Integer, Double> loads =
          mapValues(
              requireNonNull(openings.get(id)),
              opening -> Arrays.stream(opening.free.load()).sum());
      double total = loads.values().stream().mapToDouble(load -> load).sum();
      shares.put(
          id,
          loads.entrySet().stream()
              .filter(load -> load.getValue() > 0)
              .sorted(Map.Entry.comparingByKey())
              .limit(SAMPLE_GROUPS)
              .collect(Collectors.toMap(Map.Entry::getKey, load -> load.getValue() / total)));
    }
    ask(
            shares,
            (group, sampled) -> {
              Double share = sampled.get(group.number);
              return share == null
                  ? new double[0]
                  : PlantPlanning.samplePrices(group.products, group.capacity, share);
            })
        .forEach(
            (id, answers) -> {
              List<double[]> found =
                  answers.values().stream().filter(prices -> prices.length > 0).toList();
              if (!found.isEmpty())
                requireNonNull(talks.get(id))
                    .jumpTo(
                        IntStream.range(0, found.get(0).length)
                            .mapToDouble(
                                t ->
                                    found.stream().mapToDouble(prices -> prices[t]).sum()
                                        / found.size())
                            .toArray());
            });
  }

  /**
   * Asks every group of the plants named; the answers are by plant and then in the order of groups.
   */
  private <Q, T> Map<String, Map<Integer, T>> ask(Map<String, Q> byPlant, Question<Q, T> question) {
    Map<String, Map<Integer, T>> answers = new HashMap<>();
    if (byPlant.isEmpty()) return answers;
    Map<String, Q> shipped = new HashMap<>(byPlant);
    LongAccumulator answered =
        progress.interject(
            byPlant.keySet().stream().mapToLong(id -> requireNonNull(counts.get(id))).sum(),
            "groups of products priced, in round %s for %s under '%s'"
                .formatted(++round, Figures.count(byPlant.size(), "large plant"), scenario.id()));
    for (Answer<T> answer :
        Wire.collect(
            groups
                .filter(group -> shipped.containsKey(group.plantId))
                .map(
                    group -> {
                      T value = question.ask(group, requireNonNull(shipped.get(group.plantId)));
                      answered.add(1);
                      return new Answer<>(group.plantId, group.number, value);
                    })))
      answers
          .computeIfAbsent(answer.plantId, id -> new TreeMap<>())
          .put(answer.group, answer.value);

    return answers;
  }

  /** A group that no network fell into wants nothing. */
  private List<Response> inOrder(String plantId, Map<Integer, Response> responses) {
    return inOrder(
        plantId, responses, new Response(0, 0, new double[any(responses).load().length]));
  }

  private <T> List<T> inOrder(String plantId, Map<Integer, T> byGroup, T absent) {
    return groupsOf(plantId).mapToObj(group -> byGroup.getOrDefault(group, absent)).toList();
  }

  private IntStream groupsOf(String plantId) {
    return IntStream.range(0, requireNonNull(counts.get(plantId)));
  }

  private static Map<String, Negotiation> open(Map<String, Negotiation> talks) {
    Map<String, Negotiation> open = new HashMap<>(talks);
    open.values().removeIf(Negotiation::isOver);
    return open;
  }

  private static <T> T any(Map<Integer, T> byGroup) {
    return byGroup.values().iterator().next();
  }

  private static <K, A, B> Map<K, B> mapValues(Map<K, A> map, Function<A, B> change) {
    Map<K, B> changed = new LinkedHashMap<>();
    map.forEach((key, value) -> changed.put(key, change.apply(value)));
    return changed;
  }
}
