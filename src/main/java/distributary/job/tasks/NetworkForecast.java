package distributary.job.tasks;

import static java.util.Objects.requireNonNull;

import distributary.demand.Forecast;
import distributary.demand.PastSales;
import distributary.demand.Remarks;
import distributary.demand.Sold;
import distributary.demand.forecast.Bias;
import distributary.demand.forecast.CommonPatterns;
import distributary.demand.forecast.OwnForecast;
import distributary.demand.forecast.PooledSales;
import distributary.demand.forecast.TrackRecord;
import distributary.demand.uncertainty.ForecastErrors;
import distributary.demand.uncertainty.History;
import distributary.input.assemble.Assembly;
import distributary.input.table.PeriodKey;
import distributary.model.NetworkBuilder;
import distributary.model.NodeBuilder;
import distributary.model.PlanCalendar;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One network's sales and forecasts through time, before any scenario. Periods count from the
 * plan's first.
 */
final class NetworkForecast {
  /** A site still sells if it did in any of so many last periods. */
  private static final int RECENT = 8;

  private static final int WARM_UP = 8;
  private final Assembly assembly;
  private final NetworkBuilder table;
  private final Map<String, Sold> sales;

  /** Empty unless the forecast has several issues. */
  private final Map<String, Forecast> issues;

  /** By node id; NaN where the tables give none. */
  private final Map<String, History.Forecasts> given = new TreeMap<>();

  /** Null if the forecast is as given. */
  private final @Nullable CommonPatterns common;

  private final boolean backtest;
  private final Map<Integer, Known> known = new HashMap<>();

  /** What was known when a period was planned. */
  private record Known(Map<String, PastSales> past, @Nullable OwnForecast own) {}

  NetworkForecast(Assembly assembly, @Nullable CommonPatterns common, boolean backtest) {
    this.assembly = assembly;
    this.common = common;
    this.backtest = backtest;
    table = assembly.network();
    sales = assembly.sales();
    issues = assembly.hasIssues() ? assembly.forecasts() : Map.of();
    for (NodeBuilder node : table.nodes()) given.put(node.id(), givenAt(node));
  }

  private History.Forecasts givenAt(NodeBuilder node) {
    Forecast issued = issues.get(node.id());
    Sold sold = sales.get(node.id());
    int last = assembly.lastForecastPeriod(node);
    return (planned, period) -> {
      if (issued != null && issued.isIssuedBy(planned) && (planned < 1 || backtest)) {
        if (period <= issued.lastPeriod(planned)) return issued.quantity(planned, period);
      } else if (planned >= 1 && period <= last) {
        return Math.max(node.demandIn(period), 0);
      }
      return period == planned && period < 1 && sold != null ? sold.forecastOf(period) : Double.NaN;
    };
  }

  void addTo(PooledSales pool) {
    sales.forEach((id, sold) -> pool.add(table.id(), id, sold, requireNonNull(given.get(id))));
  }

  private Known knownIn(int planned) {
    // Only the start is asked for again.
    known.keySet().removeIf(other -> other != 1 && other != planned);
    return known.computeIfAbsent(
        planned,
        unseen -> {
          Map<String, PastSales> past = new TreeMap<>();
          sales.forEach(
              (id, sold) -> {
                History.Forecasts own = requireNonNull(given.get(id));
                past.put(id, new PastSales(sold, planned, period -> own.of(period, period)));
              });
          return new Known(
              past,
              common == null
                  ? null
                  : new OwnForecast(past, given, common, planned, table.periods()));
        });
  }

  private History.Forecasts used(String nodeId, int planned) {
    OwnForecast own = common == null ? null : knownIn(planned).own;
    return own == null ? requireNonNull(given.get(nodeId)) : own.at(nodeId);
  }

  /** Whether the forecast changes as the periods are played. */
  boolean isRevised() {
    return backtest && (common != null || !issues.isEmpty());
  }

  /** The last period of the forecast and the orders when this one is planned, or else that one. */
  int reach(int planned) {
    if (!isRevised() || issues.isEmpty()) return table.periods();
    int last =
        issues.values().stream()
            .mapToInt(forecast -> forecast.lastPeriod(planned))
            .reduce(assembly.orders().lastPeriod(), Math::max);
    return Math.min(Math.max(last, planned), table.periods());
  }

  /**
   * The network up to a period, with the forecast that stands when {@code planned} is planned. The
   * caller does not change it.
   */
  NetworkBuilder asKnownIn(int planned, int last) {
    if (common == null && !isRevised() && last == table.periods()) return table;
    NetworkBuilder network = table.window(1, last);
    if (common == null && !isRevised()) return network;
    for (NodeBuilder node : network.nodes()) {
      History.Forecasts used = used(node.id(), planned);
      for (int period = planned; period <= last; period++) {
        double quantity = used.of(planned, period);
        // Hundredths keep a slow mover's rate, and the plan's figures readable.
        if (common != null) quantity = Math.rint(quantity * 100) / 100;
        if (quantity > 0 || node.demandIn(period) != 0)
          node.demandIn(period, quantity > 0 ? quantity : 0);
      }
    }
    return network;
  }

  /** The network with its real sales; where those are not known, the forecast that then stood. */
  NetworkBuilder asSold(int periods) {
    NetworkBuilder network = table.window(1, periods);
    boolean whole = isOfWholeItems();
    for (int period = 1; period <= periods; period++) {
      for (NodeBuilder node : network.nodes()) {
        Sold sold = sales.get(node.id());
        double quantity = sold == null ? Double.NaN : sold.in(period);
        if (Double.isNaN(quantity)) {
          quantity = used(node.id(), period).of(period, period);
          if (common != null)
            quantity = whole ? Math.rint(quantity) : Math.rint(quantity * 100) / 100;
        }
        if (quantity > 0 || node.demandIn(period) != 0)
          node.demandIn(period, quantity > 0 ? quantity : 0);
      }
    }
    return network;
  }

  /**
   * Whether the job's own forecast is of goods that the history and the tables count in whole
   * items.
   */
  boolean isOfWholeItems() {
    return common != null
        && table.nodes().stream().allMatch(node -> ForecastErrors.hasWholeForecast(table, node))
        && sales.values().stream().allMatch(sold -> sold.isWholeBefore(1));
  }

  Map<String, Sold> sales() {
    return sales;
  }

  /** By node id, against the forecast that is used; a given one is corrected for its bias. */
  Map<String, History> histories() {
    Map<String, History> histories = new HashMap<>();
    knownIn(1)
        .past
        .forEach(
            (id, past) -> {
              double[] sold = past.forErrors();
              if (common != null) skipWarmUp(sold);
              if (sold.length > 0)
                histories.put(
                    id,
                    History.of(
                        sold,
                        past.sold().coarse(),
                        past.sold().periodsInTotal(),
                        used(id, 1),
                        common == null ? Bias.of(sold, used(id, 1)).ratio() : 1));
            });
    return histories;
  }

  /** The first forecasts knew next to nothing, so their errors say little of today's. */
  private static void skipWarmUp(double[] sales) {
    long left = Math.min(WARM_UP, Arrays.stream(sales).filter(Double::isFinite).count() / 3);
    for (int at = 0; left > 0; at++) {
      if (!Double.isNaN(sales[at])) left--;
      sales[at] = Double.NaN;
    }
  }

  TrackRecord trackRecord() {
    TrackRecord record = new TrackRecord(reach(1));
    given.forEach((id, own) -> record.add(id, knownIn(1).past.get(id), own, used(id, 1)));
    return record;
  }

  /** Counts what is left out of the history, and where the forecast is not to be believed. */
  void remark(@Nullable PlanCalendar calendar, int played, Remarks remarks) {
    Known start = knownIn(1);
    start.past.forEach(
        (id, past) -> {
          past.remarkOn(table.id(), id, period -> PeriodKey.name(period, calendar), remarks);
          if (start.own == null) {
            remarkOnBias(id, past.forErrors(), remarks);
            remarkOnMissing(id, past.sold(), played, remarks);
          } else if (start.own.ended().contains(id)) {
            int lastSale = 0;
            while (!(past.sold().in(lastSale) > 0)) lastSale--;
            remarks.add(
                Remarks.Kind.ENDED,
                table.id(),
                id,
                -lastSale,
                past.sold().in(lastSale),
                "whose last sale was in " + PeriodKey.name(lastSale, calendar));
          }
        });
  }

  private void remarkOnBias(String nodeId, double[] sold, Remarks remarks) {
    History.Forecasts own = requireNonNull(given.get(nodeId));
    Bias bias = Bias.of(sold, own);
    if (!bias.isClear()) return;
    int[] measured =
        IntStream.rangeClosed(1 - sold.length, 0)
            .filter(
                period -> !Double.isNaN(sold[period + sold.length - 1] + own.of(period, period)))
            .toArray();
    double sales =
        Arrays.stream(measured)
            .mapToDouble(period -> sold[period + sold.length - 1])
            .average()
            .orElseThrow();
    double forecast =
        Arrays.stream(measured)
            .mapToDouble(period -> own.of(period, period))
            .average()
            .orElseThrow();
    remarks.add(
        bias.ratio() < 1 ? Remarks.Kind.TOO_HIGH : Remarks.Kind.TOO_LOW,
        table.id(),
        nodeId,
        measured.length,
        Math.abs(forecast - sales),
        "which was forecast %s a period and sold %s"
            .formatted(Remarks.rounded(forecast), Remarks.rounded(sales)));
  }

  /**
   * A site that sold of late has no forecast at all, or one sells in a played period beyond its
   * forecast.
   */
  private void remarkOnMissing(String nodeId, Sold sold, int played, Remarks remarks) {
    int last =
        issues.containsKey(nodeId) && backtest
            ? requireNonNull(issues.get(nodeId)).lastPeriod(Math.max(played, 1))
            : assembly.lastForecastPeriod(table.node(nodeId));
    double[] unforecast =
        IntStream.rangeClosed(last < 1 ? 1 - RECENT : last + 1, played)
            .mapToDouble(sold::in)
            .filter(some -> some > 0)
            .toArray();
    // A forecast may leave out its last zeros, so a few sales after it are only its error.
    if (unforecast.length >= (last < 1 ? 1 : 2)
        && !(assembly.orders().byNode().containsKey(nodeId) && last < 1))
      remarks.add(
          Remarks.Kind.NO_FORECAST,
          table.id(),
          nodeId,
          unforecast.length,
          Arrays.stream(unforecast).sum(),
          "which sold %s in those periods"
              .formatted(Remarks.rounded(Arrays.stream(unforecast).sum())));
  }
}
