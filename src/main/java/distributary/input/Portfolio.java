package distributary.input;

import static java.util.Objects.requireNonNull;

import distributary.UsageException;
import distributary.input.assemble.Plant;
import distributary.input.assemble.SharedPeriods;
import distributary.input.gather.Fingerprint;
import distributary.input.gather.NetworkRows;
import distributary.input.gather.Parcel;
import distributary.input.gather.RowSummary;
import distributary.input.gather.Workload;
import distributary.input.table.InputSettings;
import distributary.input.table.PeriodKey;
import distributary.model.Findings;
import distributary.model.PlanCalendar;
import distributary.scenario.Scenario;
import java.time.LocalDate;
import java.util.List;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.storage.StorageLevel;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import scala.Tuple2;

/** The input's rows on the cluster, and the few facts about them that the driver needs. */
public final class Portfolio implements AutoCloseable {
  /** Plan rows per task, which makes files of some tens of megabytes. */
  private static final long TASK_CELLS = 5_000_000;

  private final JavaPairRDD<String, Parcel> parcels;

  /** What the driver found, to travel with the rest to the diagnostics. */
  private final Parcel notes;

  private final Workload workload;
  private final @Nullable PlanCalendar calendar;
  private final List<Scenario> scenarios;
  private final List<Plant> plants;

  private Portfolio(
      JavaPairRDD<String, Parcel> parcels,
      Findings notes,
      Workload workload,
      @Nullable PlanCalendar calendar,
      List<Scenario> scenarios,
      List<Plant> plants) {
    this.plants = plants;
    this.parcels = parcels;
    this.notes = Parcel.ofFile(notes, null);
    this.workload = workload;
    this.calendar = calendar;
    this.scenarios = scenarios;
  }

  /** The first pass: reads and keeps every parcel, and learns the sizes and the calendar. */
  static Portfolio survey(
      JavaPairRDD<String, Parcel> parcels,
      InputSettings settings,
      ScenarioTable scenarios,
      Findings notes) {
    parcels.persist(StorageLevel.DISK_ONLY());
    try {
      Workload workload = Workload.of(parcels, settings);
      RowSummary all = workload.summary();
      all.fingerprint().checkWhole();
      PlanCalendar.Bucket bucket = settings.bucket();
      LocalDate start =
          settings.start() == null && all.hasDates()
              ? PeriodKey.date(all.firstDate())
              : settings.start();
      PlanCalendar calendar =
          bucket == null || start == null ? null : new PlanCalendar(bucket, start);
      requireNonNull(all.survey()).check(settings, calendar, notes);
      List<Plant> plants = Plant.all(workload, settings, calendar, notes);
      return new Portfolio(
          parcels, notes, workload, calendar, scenarios.scenarios(calendar), plants);
    } catch (RuntimeException e) {
      parcels.unpersist(false);
      throw e;
    }
  }

  public long networks() {
    return workload.networks();
  }

  /** The plants that networks share, by id. */
  public List<Plant> plants() {
    return plants;
  }

  public SharedPeriods sharedPeriods() {
    return new SharedPeriods(workload.summary().shared());
  }

  /** The calendar, if periods have dates. */
  public @Nullable PlanCalendar calendar() {
    return calendar;
  }

  /** The base, and then the scenarios by id. */
  public List<Scenario> scenarios() {
    return scenarios;
  }

  /**
   * Brings each network together: the job's one shuffle of the data. Networks come sorted by id.
   *
   * @param partitions about how many, or null to go by the cores and the size
   */
  public JavaRDD<NetworkRows> gather(@Nullable Integer partitions) {
    // Several tasks a core even out the estimate's errors, but each scenario is a task of its own
    // already.
    long byCores = (long) parcels.context().defaultParallelism() * (scenarios.size() >= 3 ? 1 : 3);
    long bySize = (workload.cells() + TASK_CELLS - 1) / TASK_CELLS;
    int shares = partitions != null ? partitions : (int) Math.max(byCores, bySize);
    return parcels
        .mapToPair(
            parcel -> new Tuple2<>(parcel._1(), parcel._2().withoutPortfolioFacts(parcel._1())))
        .union(
            JavaSparkContext.fromSparkContext(parcels.context())
                .parallelizePairs(List.of(new Tuple2<>(Parcel.NO_NETWORK, notes)), 1))
        .repartitionAndSortWithinPartitions(workload.ranges(shares))
        .mapPartitions(NetworkRows::group)
        .filter(rows -> rows.summary().inInput());
  }

  /**
   * Checks that the gathered rows were those of the first pass.
   *
   * @throws UsageException if the input has changed since
   */
  public void checkSame(Fingerprint gathered) {
    gathered.checkWhole();
    if (gathered.sum()
        != workload.summary().fingerprint().plus(Fingerprint.of(Parcel.NO_NETWORK, notes)).sum())
      throw new UsageException(
          """
          The input changed while the job was running: Spark had to read part of it again, and \
          found other rows. Run again once its writer has finished.\
          """);
  }

  /** Never throws: by now the run may be published. */
  @Override
  public void close() {
    try {
      parcels.unpersist(false);
    } catch (Exception e) {
      LoggerFactory.getLogger(Portfolio.class).debug("The rows stay until Spark stops", e);
    }
  }
}
