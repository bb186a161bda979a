package distributary.input.gather;

import distributary.input.table.InputSettings;
import distributary.input.table.PeriodKey;
import distributary.model.Findings;
import distributary.model.Limits;
import distributary.model.PlanCalendar;
import distributary.spark.Wire;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.SplittableRandom;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.jspecify.annotations.Nullable;
import scala.Tuple2;

/**
 * The portfolio's size, and a bounded sample of its networks from which to cut it into even shares.
 * The sample is by priority (Duffield, Lund and Thorup), so every large network is in it.
 */
public final class Workload implements Serializable {
  private static final int SAMPLE = 20_000;

  private record Sampled(String networkId, double work, double priority)
      implements Comparable<Sampled>, Serializable {
    @Override
    public int compareTo(Sampled other) {
      return priority != other.priority
          ? Double.compare(priority, other.priority)
          : networkId.compareTo(other.networkId);
    }
  }

  private final PriorityQueue<Sampled> sample = new PriorityQueue<>();

  private RowSummary summary = RowSummary.NONE;
  private long networks;
  private long cells;
  private double work;
  private final IdSurvey ids = new IdSurvey();
  private int lastNumber;
  private int lastDate;

  /** Runs a Spark job over all parcels. */
  public static Workload of(JavaRDD<Tuple2<String, Parcel>> parcels, InputSettings settings) {
    JavaPairRDD<String, RowSummary> networks =
        Wire.reduceByKey(
            parcels.mapToPair(
                parcel -> new Tuple2<>(parcel._1(), RowSummary.of(parcel._1(), parcel._2()))),
            Math.max(parcels.context().defaultParallelism(), parcels.getNumPartitions() / 8),
            RowSummary::plus);
    return sum(networks.rdd().toJavaRDD(), settings);
  }

  /**
   * The same portfolio by the issues of the forecast that are in force. Those depend on the
   * calendar and on all of a node's rows, so this takes another Spark job.
   */
  public Workload asIssued(
      JavaRDD<Tuple2<String, Parcel>> parcels,
      InputSettings settings,
      @Nullable PlanCalendar calendar) {
    int shares = taskCounts(parcels.context().defaultParallelism(), 1, null).first();
    return sum(
        Wire.group(JavaPairRDD.fromJavaRDD(parcels), ranges(shares))
            .map(
                network ->
                    new Tuple2<>(
                        network._1(),
                        NetworkRows.of(network._1(), network._2())
                            .asIssued(calendar, settings.purpose())
                            .summary())),
        settings);
  }

  private static Workload sum(
      JavaRDD<Tuple2<String, RowSummary>> networks, InputSettings settings) {
    return Wire.reduce(
        networks.mapPartitions(
            some -> {
              Workload sum = new Workload();
              some.forEachRemaining(network -> sum.add(network._1(), network._2(), settings));
              return List.of(sum).iterator();
            }),
        Workload::merge);
  }

  Workload add(String networkId, RowSummary size, InputSettings settings) {
    if (!size.inInput()) {
      if (size.sold() && !size.isTotal(networkId)) ids.noteOnlySold(networkId);
      if (size.listed()) ids.noteOnlyListed(networkId);
      return this;
    }
    summary = summary.plus(size);
    if (size.isTotal(networkId)) return this;
    if (networkId.equals(Parcel.NO_NETWORK)) return reach(size.lastNumber(), size.lastDate());
    PlanCalendar.Bucket bucket = settings.bucket();
    PlanCalendar own =
        size.hasDates() && bucket != null
            ? new PlanCalendar(
                bucket, PeriodKey.date(size.firstDate()), settings.conventions().workdays())
            : null;
    long ownCells = Math.min(size.nodes() * size.periods(settings, own), Limits.CELLS);
    double ownWork = workOf(ownCells, size.lotRules());
    ids.note(networkId, size);
    networks++;
    cells += ownCells;
    // On a shared plant a network is planned many times over.
    work += size.plantId() == null ? ownWork : 5 * ownWork;
    // A network with a mistyped period is refused, and must not take its plant or others with it.
    boolean admitted = Limits.admit(size.nodes(), size.periods(settings, own), new Findings());
    if (admitted) reach(size.lastNumber(), size.lastDate());

    keep(
        new Sampled(
            networkId,
            ownWork,
            ownWork / (1 - new SplittableRandom(networkId.hashCode()).nextDouble())));
    return this;
  }

  /** In cells of the basic model; the lot search spends far longer on each. */
  public static double workOf(long cells, boolean lotRules) {
    return 100.0 + (double) cells + (lotRules ? 100_000 * Math.pow((double) cells, 0.42) : 0);
  }

  private Workload reach(int number, int date) {
    lastNumber = Math.max(lastNumber, number);
    lastDate = Math.max(lastDate, date);
    return this;
  }

  /** The portfolio's last period; 0 or less if it has none. */
  public int horizon(@Nullable PlanCalendar calendar) {
    return PeriodKey.latest(lastNumber, lastDate, calendar);
  }

  Workload merge(Workload other) {
    reach(other.lastNumber, other.lastDate);
    summary = summary.plus(other.summary);
    ids.addAll(other.ids);
    networks += other.networks;
    cells += other.cells;
    work += other.work;
    other.sample.forEach(this::keep);

    return this;
  }

  private void keep(Sampled network) {
    sample.add(network);
    if (sample.size() > SAMPLE) sample.remove();
  }

  public RowSummary summary() {
    return summary;
  }

  public IdSurvey ids() {
    return ids;
  }

  public PeriodSurvey periods() {
    return Objects.requireNonNullElseGet(summary.survey(), PeriodSurvey::new);
  }

  public long networks() {
    return networks;
  }

  public TaskCounts taskCounts(int cores, int scenarios, @Nullable Integer partitions) {
    return TaskCounts.of(cells, work, cores, scenarios, partitions);
  }

  /**
   * Cuts the ids into about so many ranges of equal work. A network larger than a share stands
   * alone.
   */
  public IdRanges ranges(int shares) {
    double floor = networks > SAMPLE ? sample.element().priority() : 0;
    List<Sampled> byId = sample.stream().sorted(Comparator.comparing(Sampled::networkId)).toList();
    double share =
        byId.stream().mapToDouble(network -> Math.max(network.work(), floor)).sum() / shares;
    List<String> starts = new ArrayList<>(List.of(Parcel.NO_NETWORK));
    List<Double> loads = new ArrayList<>();
    double load = 0;
    for (Sampled network : byId) {
      double stands = Math.max(network.work(), floor);
      if (load > 0 && (load >= share * (1 - 1e-9) || stands > share)) {
        starts.add(network.networkId());
        loads.add(load);
        load = 0;
      }
      load += stands;
    }
    loads.add(load);
    return new IdRanges(starts, loads);
  }
}
