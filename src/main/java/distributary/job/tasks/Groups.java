package distributary.job.tasks;

import static java.util.Objects.requireNonNull;

import distributary.input.Portfolio;
import distributary.input.assemble.Plant;
import distributary.input.assemble.SharedRow;
import distributary.input.assemble.Sharing;
import distributary.input.gather.NetworkRows;
import distributary.input.gather.Workload;
import distributary.model.Findings;
import distributary.model.Limits;
import distributary.model.Resource;
import distributary.spark.Wire;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.apache.spark.Partitioner;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import scala.Tuple2;

/**
 * Finds a portfolio's groups, and deals the networks of large ones into batches. Only the input
 * decides on both, so plans do not depend on the cluster. The driver sees resources, and no
 * network.
 */
final class Groups {
  private static final long SMALL_NETWORKS = 400;
  private static final long SMALL_CELLS = 400_000;
  private static final long BATCH_NETWORKS = 50;
  private static final long BATCH_CELLS = 100_000;
  private static final long MOST_BATCH_CELLS = 1_000_000;

  /** Each batch's totals come to the driver in every round. */
  private static final long USUAL_MOST_BATCHES = 200;

  /** The networks whose first resource is the same, which is mostly their own plant. */
  private record Size(String firstId, long networks, long nodes, int lastPeriod, double work)
      implements Serializable {
    Size plus(Size other) {
      return new Size(
          firstId.compareTo(other.firstId) < 0 ? firstId : other.firstId,
          networks + other.networks,
          nodes + other.nodes,
          Math.max(lastPeriod, other.lastPeriod),
          work + other.work);
    }
  }

  /** Such networks are spread over so many units, from this one on. */
  private record Home(int unit, int spread) implements Serializable {}

  /** A union-find of resources, with the networks counted at their first. */
  private static final class Survey implements Serializable {
    final Map<Resource.Key, Resource.Key> joined = new HashMap<>();
    final SortedMap<Resource.Key, Size> sizes = new TreeMap<>();

    /** The routes that join two nodes in some network. */
    final Set<Resource.Key> inner = new HashSet<>();

    Resource.Key root(Resource.Key key) {
      Resource.Key at = key;
      for (Resource.Key next = joined.computeIfAbsent(at, itself -> itself);
          !next.equals(at);
          next = requireNonNull(joined.get(at))) {
        joined.put(at, requireNonNull(joined.get(next)));
        at = next;
      }
      return at;
    }

    void join(Resource.Key one, Resource.Key other) {
      Resource.Key top = root(one);
      joined.put(root(other), top);
    }

    Survey merge(Survey other) {
      other.joined.forEach(this::join);
      inner.addAll(other.inner);
      other.sizes.forEach((key, size) -> sizes.merge(key, size, Size::plus));
      return this;
    }
  }

  private final List<Group> all = new ArrayList<>();
  private final List<UnitRows> units = new ArrayList<>();
  private final Map<Resource.Key, Home> homes = new HashMap<>();

  /** Findings on the rows of what is shared. */
  final Findings notes = new Findings();

  /** Those that are about nothing, each of which is an error. */
  final int unusedRows;

  /** Takes a Spark job, unless the portfolio shares nothing. */
  Groups(JavaRDD<NetworkRows> networks, Portfolio portfolio, NetworkCheck step) {
    Survey survey =
        !portfolio.mayShare()
            ? new Survey()
            : Wire.reduce(
                networks.mapPartitions(some -> List.of(survey(some, step)).iterator()),
                Survey::merge);
    Map<Resource.Key, List<Resource.Key>> byRoot = new LinkedHashMap<>();
    for (Resource.Key key : new TreeSet<>(survey.joined.keySet()))
      byRoot.computeIfAbsent(survey.root(key), root -> new ArrayList<>()).add(key);
    byRoot.values().forEach(keys -> add(keys, survey, portfolio));
    unusedRows =
        portfolio
            .sharedPeriods()
            .rules()
            .checkUsed(
                all.stream()
                    .flatMap(group -> group.others().values().stream())
                    .flatMap(List::stream)
                    .collect(Collectors.toSet()),
                notes);
    portfolio
        .plants()
        .checkUsed(
            all.stream()
                .flatMap(group -> group.plants().stream())
                .map(Plant::id)
                .collect(Collectors.toSet()),
            notes);
  }

  private static Survey survey(Iterator<NetworkRows> networks, NetworkCheck step) {
    Survey survey = new Survey();
    networks.forEachRemaining(
        rows -> {
          Sharing.Links links = Sharing.linksOf(rows, step.shared().value());
          List<Resource.Key> keys = links.keys();
          if (keys.isEmpty()) return;
          keys.stream().filter(key -> !key.equals(links.supply())).forEach(survey.inner::add);
          keys.forEach(key -> survey.join(keys.get(0), key));
          // A network with a mistyped period is refused, and must not take others with it.
          boolean admitted =
              Limits.admit(
                  rows.summary().nodes(),
                  rows.summary().periods(step.settings().input(), step.calendar()),
                  new Findings());
          survey.sizes.merge(
              keys.get(0),
              new Size(
                  rows.networkId(),
                  1,
                  admitted ? rows.summary().nodes() : 0,
                  admitted ? rows.summary().lastPeriod(step.calendar()) : 0,
                  Math.rint(
                      Workload.workOf(
                          rows.cells(step.settings().input(), step.calendar()),
                          rows.summary().lotRules()))),
              Size::plus);
        });
    return survey;
  }

  private void add(List<Resource.Key> keys, Survey survey, Portfolio portfolio) {
    Map<Resource.Key, Size> sizes = survey.sizes;
    SortedMap<Resource.Key, List<SharedRow>> others = new TreeMap<>();
    for (Resource.Key key : keys)
      if (key.kind() != Resource.Kind.PLANT)
        others.put(key, portfolio.sharedPeriods().rules().rowsOf(key, survey.inner.contains(key)));
    List<String> plantIds =
        keys.stream()
            .filter(key -> key.kind() == Resource.Kind.PLANT)
            .map(Resource.Key::id)
            .toList();
    Size size =
        keys.stream().map(sizes::get).filter(Objects::nonNull).reduce(Size::plus).orElseThrow();
    int own =
        Math.max(
            plantIds.stream().mapToInt(portfolio.plants()::lastPeriod).max().orElse(0),
            size.lastPeriod);
    int wanted =
        Objects.requireNonNullElse(
            portfolio.settings().horizon(),
            own < 1 ? portfolio.horizon() : Math.max(own, portfolio.leastPeriods()));
    // Its networks are refused for such a horizon.
    int periods = wanted > Limits.PERIODS ? 0 : Math.max(wanted, 0);
    double each = (double) size.networks / batchesFor(size.networks, size.nodes * periods);
    int batches = 0;
    double filled = each;
    for (Resource.Key key : keys) {
      Size home = sizes.get(key);
      if (home == null) continue;
      // A plant's products stay together where they can, as they need no rounds to share it then.
      int spread = (int) Math.max(Math.round((double) home.networks / each), 1);
      if (filled >= each || spread > 1) {
        batches += spread;
        filled = 0;
      }
      filled += (double) home.networks;
      homes.put(key, new Home(units.size() + batches - spread, spread));
    }
    Group group =
        new Group(
            size.firstId,
            periods,
            plantIds.stream()
                .map(
                    id ->
                        portfolio
                            .plants()
                            .plant(
                                id,
                                periods,
                                own > 0 && portfolio.leastPeriods() > own ? own : periods,
                                notes))
                .toList(),
            others,
            batches,
            size.work,
            wanted);
    all.add(group);
    for (int batch = 0; batch < batches; batch++)
      units.add(new UnitRows(group, batch, List.of(), null, UnitRows.Ahead.NOTHING));
  }

  private static int batchesFor(long networks, long cells) {
    if (networks <= SMALL_NETWORKS && cells <= SMALL_CELLS) return 1;
    long batches =
        Math.min(Math.max(networks / BATCH_NETWORKS, cells / BATCH_CELLS), USUAL_MOST_BATCHES);
    return (int) Math.min(Math.max(batches, cells / MOST_BATCH_CELLS), networks);
  }

  List<Group> all() {
    return all;
  }

  /** The networks that share nothing, each as a unit. */
  JavaRDD<UnitRows> alone(JavaRDD<NetworkRows> networks, NetworkCheck step) {
    return (all.isEmpty() ? networks : networks.filter(rows -> step.keysOf(rows).isEmpty()))
        .map(UnitRows::alone);
  }

  /** Brings the others into their batches, in the order of the groups. */
  JavaRDD<UnitRows> batches(JavaRDD<NetworkRows> networks, NetworkCheck step, int partitions) {
    JavaSparkContext spark = JavaSparkContext.fromSparkContext(networks.context());
    if (all.isEmpty()) return spark.emptyRDD();
    Wire.Shared<List<UnitRows>> empty = Wire.share(spark, units);
    Wire.Shared<Map<Resource.Key, Home>> places = Wire.share(spark, homes);
    JavaPairRDD<Integer, NetworkRows> numbered =
        networks.flatMapToPair(
            rows ->
                step.keysOf(rows).stream()
                    .limit(1)
                    .map(
                        key -> {
                          Home home = requireNonNull(places.value().get(key));
                          return new Tuple2<>(
                              home.unit
                                  + new SplittableRandom(rows.networkId().hashCode())
                                      .nextInt(home.spread),
                              rows.reaching(
                                  requireNonNull(empty.value().get(home.unit).group()).horizon()));
                        })
                    .iterator());
    return Wire.group(numbered, new EvenWork(units, partitions))
        .map(batch -> empty.value().get(batch._1()).with(batch._2()));
  }

  /** Cuts the batches, by number, into runs of about equal work, unless each can have a task. */
  private static final class EvenWork extends Partitioner {
    private final int[] partitionOf;

    EvenWork(List<UnitRows> batches, int partitions) {
      double[] work =
          batches.stream()
              .map(batch -> requireNonNull(batch.group()))
              .mapToDouble(group -> group.work() / group.batches())
              .toArray();
      double share = Arrays.stream(work).sum() / partitions;
      partitionOf = new int[work.length];
      double load = work[0];
      for (int k = 1; k < work.length; k++) {
        boolean full = work.length <= partitions || load + work[k] / 2 > share;
        partitionOf[k] = partitionOf[k - 1] + (full ? 1 : 0);
        load = work[k] + (full ? 0 : load);
      }
    }

    @Override
    public int numPartitions() {
      return partitionOf[partitionOf.length - 1] + 1;
    }

    @Override
    public int getPartition(Object key) {
      return partitionOf[(Integer) key];
    }
  }
}
