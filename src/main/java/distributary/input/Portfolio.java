package distributary.input;

import distributary.UsageException;
import distributary.input.assemble.PartPeriods;
import distributary.input.assemble.PlantTable;
import distributary.input.assemble.SharedPeriods;
import distributary.input.assemble.SharedRules;
import distributary.input.gather.DemandForm;
import distributary.input.gather.Fingerprint;
import distributary.input.gather.MixedRows;
import distributary.input.gather.NetworkRows;
import distributary.input.gather.Parcel;
import distributary.input.gather.PeriodSurvey;
import distributary.input.gather.SalesCoverage;
import distributary.input.gather.TaskCounts;
import distributary.input.gather.Workload;
import distributary.input.scenario.Scenario;
import distributary.input.table.ColumnSurvey;
import distributary.input.table.ForecastSource;
import distributary.input.table.InputSettings;
import distributary.input.table.InputTable;
import distributary.input.table.Purpose;
import distributary.model.Findings;
import distributary.model.Limits;
import distributary.model.PlanCalendar;
import distributary.spark.Wire;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.apache.spark.Partitioner;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;
import scala.Tuple2;

/** The input's rows on the cluster, and the few facts about them that the driver needs. */
public final class Portfolio implements AutoCloseable {

  private final Wire.Kept<Tuple2<String, Parcel>> parcels;

  /** What the driver found, to travel with the rest to the diagnostics. */
  private final List<Tuple2<String, Parcel>> ofDriver;

  private final Workload workload;
  private final @Nullable PlanCalendar calendar;
  private final List<Scenario> scenarios;
  private final PlantTable plants;
  private int leastPeriods;
  private final SharedPeriods sharedPeriods;
  private final List<String> unused;
  private final InputSettings settings;
  private final int lookAhead;
  private final boolean hasLanes;

  private Portfolio(
      FirstPass pass,
      Workload workload,
      List<Tuple2<String, Parcel>> ofDriver,
      @Nullable PlanCalendar calendar,
      List<Scenario> scenarios,
      PlantTable plants,
      SharedPeriods sharedPeriods,
      List<String> unused,
      InputSettings settings,
      int lookAhead) {
    this.settings = settings;
    this.lookAhead = lookAhead;
    this.unused = unused;
    parcels = pass.parcels();
    hasLanes = pass.workload().periods().hasRows(InputTable.LANES);
    this.workload = workload;
    this.ofDriver = ofDriver;
    this.calendar = calendar;
    this.scenarios = scenarios;
    this.plants = plants;

    this.sharedPeriods = sharedPeriods;
  }

  /** Settles the calendar, and checks what only the whole portfolio shows. */
  static Portfolio of(
      FirstPass pass,
      InputSettings given,
      ScenarioTable scenarios,
      boolean hasOrders,
      List<String> unusedFiles,
      Findings notes) {
    PeriodSurvey periods = pass.workload().periods();
    PlanCalendar.Bucket bucket = given.bucket();
    LocalDate start = given.start() == null ? periods.start(given) : given.start();
    PlanCalendar calendar =
        bucket == null || start == null
            ? null
            : new PlanCalendar(bucket, start, given.conventions().workdays());
    periods.check(given, calendar, notes);
    SalesCoverage sales = periods.salesCoverage(given, calendar, notes);
    boolean salesOnly = given.forecast() == ForecastSource.SALES;
    if (salesOnly && sales.first() > 0 && given.purpose() != Purpose.BACKTEST)
      throw new UsageException(
          "There is no demand table, and no sales before the start to make a forecast from. Give"
              + " sales with dates before calendar.start, or number their periods 0, -1 and so on,"
              + " back from the latest.");
    int lookAhead =
        !salesOnly
            ? Limits.PERIODS
            : given.horizon() != null ? given.horizon() : SalesOnly.horizon(pass, given);
    InputSettings settings =
        !salesOnly
            ? given
            : given.withHorizon(
                Math.min(
                    lookAhead
                        + (given.purpose() == Purpose.BACKTEST ? Math.max(sales.last() - 1, 0) : 0),
                    Limits.PERIODS));
    DemandForm form =
        new DemandForm(
            periods.hasIssues(settings), hasOrders, periods.issuedIn(settings, calendar), sales);
    Workload workload =
        salesOnly
            ? Workload.of(pass.parcels().values(), settings)
            : form.issues()
                ? pass.workload().asIssued(pass.parcels().values(), settings, calendar)
                : pass.workload();
    PartPeriods parts = new PartPeriods(calendar, periods.demandDates());

    SharedPeriods shared =
        new SharedPeriods(
            workload.summary().shared(),
            periods.lostRules(),
            parts,
            form,
            new SharedRules(scenarios.shared(), calendar));
    int horizon = Objects.requireNonNullElse(settings.horizon(), workload.horizon(calendar));
    shared.checkDates(horizon, notes);
    scenarios.checkDates(parts, horizon, notes);
    ColumnSurvey columns = new ColumnSurvey().addAll(periods.columns()).addAll(scenarios.columns());
    columns.checkMatches(settings, notes);
    MixedRows.check(pass.parcels().values(), workload, notes);
    List<Tuple2<String, Parcel>> ofDriver =
        new ArrayList<>(workload.ids().nameLookalikes(pass.parcels().values(), notes));
    ofDriver.add(new Tuple2<>(Parcel.NO_NETWORK, Parcel.ofFile(notes, null)));
    return new Portfolio(
        pass,
        workload,
        ofDriver,
        calendar,
        scenarios.scenarios(calendar),
        new PlantTable(workload.summary().shared(), settings, calendar, parts, form),
        shared,
        columns.unusedInWords(unusedFiles),
        settings,
        lookAhead);
  }

  /** Lays every network out over at least so many periods, or as far as any forecast goes. */
  public void reach(int period) {
    leastPeriods = Math.min(period, horizon());
  }

  /** The settings, with the forecast's source settled, and without demand, the horizon. */
  public InputSettings settings() {
    return settings;
  }

  /**
   * The most periods that a plan has, unless a setting says so: the default horizon, if there is no
   * demand.
   */
  public int lookAhead() {
    return lookAhead;
  }

  /** Whether the run reads sales, and there are some. */
  public boolean hasSales() {
    return workload.periods().hasRows(InputTable.SALES);
  }

  public long networks() {
    return workload.networks();
  }

  /** A line or two on the columns, files and sheets that were not used; none if all were. */
  public List<String> unused() {
    return unused;
  }

  /** Whether the input has rows of lanes. */
  public boolean hasLanes() {
    return hasLanes;
  }

  /** Whether any rows could join networks into groups. */
  public boolean mayShare() {
    return workload.periods().hasRows(InputTable.ROUTINGS)
        || hasLanes
        || !sharedPeriods.rules().isEmpty();
  }

  public PlantTable plants() {
    return plants;
  }

  /** Those of {@link #reach}. */
  public int leastPeriods() {
    return leastPeriods;
  }

  public SharedPeriods sharedPeriods() {
    return sharedPeriods;
  }

  /** The calendar, if periods have dates. */
  public @Nullable PlanCalendar calendar() {
    return calendar;
  }

  /** The last period of any network's forecast or capacity. */
  public int horizon() {
    return workload.horizon(calendar);
  }

  /** The last period that the sales cover whole; 0 or less if they are all history. */
  public int lastSales() {
    return sharedPeriods.form().sales().last();
  }

  /** The base, and then the scenarios by id. */
  public List<Scenario> scenarios() {
    return scenarios;
  }

  /** Null leaves the number of partitions to the work. */
  public TaskCounts taskCounts(int cores, @Nullable Integer partitions) {
    return workload.taskCounts(cores, scenarios.size(), partitions);
  }

  /** Cuts the network ids into about so many ranges of equal work. */
  public Partitioner ranges(int shares) {
    return workload.ranges(shares);
  }

  /** Brings each network together, in about so many partitions. Networks come sorted by id. */
  public JavaRDD<NetworkRows> gather(int shares) {
    PlanCalendar dates = calendar;
    int horizon = workload.horizon(dates);
    int least = leastPeriods;
    boolean issued = sharedPeriods.form().issues();
    Purpose wanted = settings.purpose();
    JavaRDD<Tuple2<String, Parcel>> read = parcels.values();
    JavaPairRDD<String, Parcel> keyed =
        read.union(
                Wire.deal(JavaSparkContext.fromSparkContext(read.context()), List.of(ofDriver))
                    .flatMap(List::iterator))
            .mapToPair(
                parcel ->
                    new Tuple2<>(parcel._1(), parcel._2().withoutPortfolioFacts(parcel._1())));
    return Wire.group(keyed, ranges(shares))
        .map(network -> NetworkRows.of(network._1(), network._2()))
        .map(rows -> issued ? rows.asIssued(dates, wanted) : rows)
        .filter(rows -> rows.summary().inInput())
        // A routed network gets the horizon of its group.
        .map(
            rows ->
                rows.summary().plantId() != null || rows.summary().isTotal(rows.networkId())
                    ? rows
                    : rows.reaching(rows.summary().lastPeriod(dates) < 1 ? horizon : least));
  }

  /**
   * Checks that the gathered rows were those of the first pass.
   *
   * @throws UsageException if the input has changed since
   */
  public void checkSame(Fingerprint gathered) {
    gathered.checkWhole();
    long added =
        ofDriver.stream().mapToLong(parcel -> Fingerprint.of(parcel._1(), parcel._2()).sum()).sum();
    if (gathered.sum() != workload.summary().fingerprint().sum() + added)
      throw new UsageException(
          """
          The input changed while the job was running: Spark had to read part of it again, and \
          found other rows. Run again once its writer has finished.\
          """);
  }

  @Override
  public void close() {
    parcels.close();
  }
}
