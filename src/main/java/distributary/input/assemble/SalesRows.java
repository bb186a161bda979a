package distributary.input.assemble;

import static java.util.Objects.requireNonNull;

import distributary.demand.Remarks;
import distributary.demand.Sold;
import distributary.input.gather.CoarseRows;
import distributary.input.gather.NetworkRows;
import distributary.input.gather.PackedRows;
import distributary.input.gather.SalesCoverage;
import distributary.input.table.InputColumn;
import distributary.input.table.InputTable;
import distributary.input.table.PeriodKey;
import distributary.model.Code;
import distributary.model.Finding;
import distributary.model.Findings;
import distributary.model.Limits;
import distributary.model.NodeBuilder;
import distributary.model.PlanCalendar;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Adds up one network's rows of {@code sales}. */
final class SalesRows {
  private static final InputTable TABLE = InputTable.SALES;

  /** So many months in a row, each with one date, are no chance in a table of shorter periods. */
  private static final int SURELY_MONTHS = 6;

  private final String networkId;
  private final SalesCoverage coverage;
  private final @Nullable PlanCalendar calendar;
  private final Findings findings;
  private final Remarks remarks;
  private final Map<String, OfNode> byNode = new HashMap<>();
  private CoarseRows coarse;

  /** A negative row. */
  private record Return(int period, double quantity) {}

  /** Places count from 1, which is the first period that is covered. */
  private final class OfNode {
    private final PeriodSums quantities = new PeriodSums(length());
    private @Nullable PeriodSums forecasts;
    private final BitSet events = new BitSet();
    private final List<Return> returns = new ArrayList<>();
    private int lastCoarse;
    private double periodsInTotal = 1;

    void add(int period, double quantity, double forecast, boolean event) {
      if (!coverage.covers(period)) return;
      int place = period - coverage.first() + 1;
      if (quantity < 0) returns.add(new Return(period, -quantity));
      quantities.add(place, Math.max(quantity, 0));
      if (event) events.set(place);
      if (Double.isNaN(forecast)) return;
      if (forecasts == null) forecasts = new PeriodSums(length());
      forecasts.add(place, forecast);
    }

    void spread(int firstDay, int lastDay, double quantity, double forecast, boolean event) {
      PlanCalendar dates = requireNonNull(calendar);
      if (quantity < 0) add(PeriodKey.period(firstDay, dates), quantity, Double.NaN, false);
      Spread.over(
          firstDay,
          lastDay,
          Math.max(quantity, 0),
          dates,
          (day, share) -> add(PeriodKey.period(day, dates), share, Double.NaN, event));
      if (!Double.isNaN(forecast))
        Spread.over(
            firstDay,
            lastDay,
            forecast,
            dates,
            (day, share) -> add(PeriodKey.period(day, dates), 0, share, false));
      double periods = (lastDay + 1.0 - firstDay) * dates.workdays().size() / 7 / dates.daysIn(1);
      if (periods < 1.5) return;
      periodsInTotal = Math.max(periodsInTotal, periods);
      lastCoarse = Math.max(lastCoarse, PeriodKey.period(lastDay, dates) - coverage.first() + 1);
    }

    /** One row without a quantity makes its whole period unknown. */
    @Nullable Sold sold() {
      int from = quantities.periods().findFirst().orElse(0);
      if (from == 0) return null;
      double[] sales = new double[length() - from + 1];
      for (int at = 0; at < sales.length; at++)
        sales[at] = coverage.holes().get(from + at - 1) ? Double.NaN : quantities.get(from + at);
      PeriodSums given = forecasts;
      double[] expected = new double[given == null ? 0 : sales.length];
      Arrays.fill(expected, Double.NaN);
      if (given != null)
        given.periods().forEach(place -> expected[place - from] = given.get(place));
      return new Sold(
          coverage.first() + from - 1,
          sales,
          expected,
          events.get(from, length() + 1),
          Math.max(lastCoarse - from + 1, 0),
          periodsInTotal);
    }
  }

  private SalesRows(
      String networkId,
      SalesCoverage coverage,
      @Nullable PlanCalendar calendar,
      Findings findings,
      Remarks remarks) {
    this.networkId = networkId;
    this.coverage = coverage;
    this.calendar = calendar;
    this.findings = findings;
    this.remarks = remarks;
    coarse = coverage.coarse();
  }

  static Map<String, Sold> byNode(
      NetworkRows network,
      NodeRows nodes,
      SalesCoverage coverage,
      @Nullable PlanCalendar calendar,
      Findings findings,
      Remarks remarks) {
    List<PackedRows> all = network.of(TABLE);
    SalesRows sales = new SalesRows(network.networkId(), coverage, calendar, findings, remarks);
    sales.findOwnMonths(all);
    for (PackedRows rows : all) sales.add(rows, nodes);
    Overlaps.check(TABLE, InputColumn.NODE_ID, all, findings);
    sales.cancelReversed(all, nodes);
    Map<String, Sold> sold = new TreeMap<>();
    sales.byNode.forEach(
        (id, node) -> {
          Sold own = node.sold();
          if (own != null) sold.put(id, own);
          sales.remarkOnReturns(id, node.returns);
        });
    return sold;
  }

  private int length() {
    return Math.max(coverage.last() - coverage.first() + 1, 0);
  }

  /** One product may come by month in a table that is otherwise by week. */
  private void findOwnMonths(List<PackedRows> all) {
    if (calendar == null || !coverage.findsTotals() || coarse.step() > 0) return;
    NavigableSet<Integer> dates = new TreeSet<>();
    for (PackedRows rows : all) {
      for (int key : rows.periods()) {
        if (!PeriodKey.isDate(key)
            || (dates.add(key) && dates.subSet(key - 25, key + 26).size() > 1)) return;
      }
    }
    CoarseRows own =
        CoarseRows.among(dates.stream().mapToInt(key -> key).toArray(), calendar.bucket());
    if (!own.months() || own.dates().length < SURELY_MONTHS) return;
    coarse = own;
    remarks.add(
        Remarks.Kind.MONTHLY,
        networkId,
        all.stream()
            .flatMap(rows -> Stream.of(rows.texts()))
            .min(Comparator.naturalOrder())
            .orElseThrow(),
        dates.size(),
        dates.size(),
        "from " + PeriodKey.show(dates.first()));
  }

  private void add(PackedRows rows, NodeRows nodes) {
    List<@Nullable NodeBuilder> named = new ArrayList<>();
    for (String id : rows.texts()) named.add(nodes.formerlyNamedBy(TABLE, id));
    @Nullable OfNode[] owners =
        named.stream()
            .map(
                node -> node == null ? null : byNode.computeIfAbsent(node.id(), id -> new OfNode()))
            .toArray(OfNode[]::new);
    int[] ids = rows.textIndexes(InputColumn.NODE_ID);
    int[] keys = rows.periods();
    double[] quantities = rows.numbers(InputColumn.QUANTITY);
    double[] forecasts = rows.numbers(InputColumn.FORECAST);
    double[] events = rows.numbers(InputColumn.EVENT);
    for (int row = 0; row < keys.length; row++) {
      OfNode node = owners[ids[row]];
      String id = rows.texts()[ids[row]];
      int key = keys[row];
      if (node == null || !isInTime(id, key) || !isInRange(id, key, "sales", quantities[row]))
        continue;
      double quantity = coverage.sign() * quantities[row];
      double forecast = usableForecast(id, key, forecasts[row]);
      boolean event = events[row] > 0;
      if (rows.covers() != null)
        node.spread(key, PeriodKey.endOf(key, rows.covers()), quantity, forecast, event);
      else if (coarse.has(key))
        node.spread(coarse.firstDay(key), coarse.lastDay(key), quantity, forecast, event);
      else node.add(PeriodKey.period(key, calendar), quantity, forecast, event);
    }
  }

  private boolean isInTime(String nodeId, int key) {
    if (PeriodKey.isDate(key) && calendar == null) {
      findings.add(
          Code.MIXED_PERIODS,
          TABLE.label(),
          "The sales table has dates, unlike other rows. Use dates throughout, or set"
              + " calendar.start to say when period 1 begins.");
      return false;
    }
    if (Math.abs(PeriodKey.period(key, calendar)) <= Limits.PERIODS)
      return key <= coverage.lastKey();
    findings.add(
        Code.DATE_GAP,
        TABLE.label(),
        nodeId,
        null,
        "Node '%s' has sales on %s, which is too far from the start, and is left out. Look for a wrong year."
            .formatted(nodeId, PeriodKey.show(key)));
    return false;
  }

  private boolean isInRange(String nodeId, int key, String what, double value) {
    if (!(Math.abs(value) > Limits.QUANTITY)) return true;
    findings.add(
        Code.VALUE_TOO_LARGE,
        TABLE.label(),
        nodeId,
        null,
        "Node '%s' has %s of %s in %s, and the limit is %s. Correct that, or use a larger unit."
            .formatted(
                nodeId,
                what,
                Finding.show(value),
                PeriodKey.show(key),
                Finding.show(Limits.QUANTITY)));
    return false;
  }

  private double usableForecast(String nodeId, int key, double forecast) {
    if (!isInRange(nodeId, key, "a past forecast", forecast)) return Double.NaN;
    if (forecast >= 0 || coverage.sign() < 0 || Double.isNaN(forecast)) return Math.abs(forecast);
    findings.add(
        Code.NEGATIVE_DEMAND,
        TABLE.label(),
        nodeId,
        null,
        "Node '%s' has a past forecast of %s in %s, which counts as empty. Give 0 or more."
            .formatted(nodeId, Finding.show(forecast), PeriodKey.show(key)));
    return Double.NaN;
  }

  /** A negative row beside a sale of just its size takes back a mistake, and is no return. */
  private void cancelReversed(List<PackedRows> all, NodeRows nodes) {
    if (byNode.values().stream().allMatch(node -> node.returns.isEmpty())) return;
    for (PackedRows rows : all) {
      int[] ids = rows.textIndexes(InputColumn.NODE_ID);
      int[] keys = rows.periods();
      double[] quantities = rows.numbers(InputColumn.QUANTITY);
      for (int row = 0; row < keys.length && rows.covers() == null; row++) {
        NodeBuilder named = nodes.find(rows.texts()[ids[row]]);
        if (named == null
            || coarse.has(keys[row])
            || (calendar == null && PeriodKey.isDate(keys[row]))) continue;
        OfNode node = requireNonNull(byNode.get(named.id()));
        Return same =
            new Return(PeriodKey.period(keys[row], calendar), coverage.sign() * quantities[row]);
        if (node.returns.remove(same))
          node.quantities.add(same.period - coverage.first() + 1, -same.quantity);
      }
    }
  }

  private void remarkOnReturns(String nodeId, List<Return> returns) {
    returns.stream()
        .max(Comparator.comparingDouble(Return::quantity).thenComparingInt(Return::period))
        .ifPresent(
            most ->
                remarks.add(
                    Remarks.Kind.RETURNS,
                    networkId,
                    nodeId,
                    returns.size(),
                    most.quantity,
                    "with %s in %s"
                        .formatted(
                            Finding.show(-coverage.sign() * most.quantity),
                            PeriodKey.name(most.period, calendar))));
  }
}
