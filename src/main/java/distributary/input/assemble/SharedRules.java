package distributary.input.assemble;

import static java.util.Objects.requireNonNull;

import distributary.input.table.InputTable;
import distributary.input.table.PeriodKey;
import distributary.input.table.PointZero;
import distributary.model.Code;
import distributary.model.Finding;
import distributary.model.Findings;
import distributary.model.Measure;
import distributary.model.PlanCalendar;
import distributary.model.Resource;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The rows of {@code transport} and {@code warehouses}. Every executor has a copy. */
public final class SharedRules implements Serializable {
  /** Changes a column of a resource by period, as a scenario does. */
  public interface Changes {
    double[] of(String column, double[] values);
  }

  /** What a row names, with an empty id for each one. */
  private record Subject(Resource.Kind kind, String fromId, String toId) implements Serializable {}

  private final List<SharedRow> all;
  private final Map<Subject, List<SharedRow>> bySubject = new HashMap<>();
  private final @Nullable PlanCalendar calendar;

  public SharedRules(List<SharedRow> rows, @Nullable PlanCalendar calendar) {
    all = rows;
    this.calendar = calendar;
    for (SharedRow row : rows) {
      Subject subject =
          row.laneId() != null
              ? new Subject(Resource.Kind.LANE_ROUTE, "", row.laneId())
              : new Subject(
                  row.table() == InputTable.WAREHOUSES
                      ? Resource.Kind.WAREHOUSE
                      : Resource.Kind.ROUTE,
                  Objects.toString(row.fromId(), ""),
                  Objects.toString(row.toId(), ""));
      bySubject.computeIfAbsent(subject, unseen -> new ArrayList<>()).add(row);
    }
  }

  public boolean isEmpty() {
    return all.isEmpty();
  }

  public boolean has(InputTable table) {
    return all.stream().anyMatch(row -> row.table() == table);
  }

  /**
   * The rows about a resource. Those that name no end are about every route that is {@code
   * betweenNodes}.
   */
  public List<SharedRow> rowsOf(Resource.Key key, boolean betweenNodes) {
    boolean route = key.kind() == Resource.Kind.ROUTE;
    List<SharedRow> rows = new ArrayList<>();
    for (String from :
        route && !key.detail().isEmpty()
            ? List.of("", key.detail(), PointZero.otherSpelling(key.detail()))
            : List.of("")) {
      for (String to : List.of("", key.id(), PointZero.otherSpelling(key.id()))) {
        if (!to.isEmpty() || (route && (betweenNodes || !from.isEmpty())))
          rows.addAll(bySubject.getOrDefault(new Subject(key.kind(), from, to), List.of()));
      }
    }
    String limit = "max_" + key.detail();
    return rows.stream()
        .distinct()
        .filter(
            row ->
                key.kind() != Resource.Kind.WAREHOUSE
                    || row.values().containsKey(limit)
                    || !row.errors().isEmpty()
                    || (row.values().keySet().stream().noneMatch(name -> name.startsWith("max_"))
                        && rows.stream().anyMatch(other -> other.values().containsKey(limit))))
        .toList();
  }

  /**
   * Adds an error for each row that is not among those that some network has taken, and returns how
   * many.
   */
  public int checkUsed(Set<SharedRow> used, Findings findings) {
    List<SharedRow> unused = all.stream().filter(row -> !used.contains(row)).toList();
    for (SharedRow row : unused) {
      row.errors().forEach(findings::add);
      if (row.errors().isEmpty())
        findings.add(
            row.error(
                Code.UNKNOWN_NODE,
                row.table() == InputTable.WAREHOUSES
                    ? "limits nothing at node '%s'. Give a node that some network has, and one of max_pallets, max_weight and max_volume."
                        .formatted(row.toId())
                    : row.laneId() != null
                        ? "names lane '%s', which no network has. Correct the id."
                            .formatted(row.laneId())
                        : "is about the route from '%s' to '%s', which no network has. Give a node and its parent_id, or a root and its supplier_id or plant_id."
                            .formatted(
                                Objects.toString(row.fromId(), "any"),
                                Objects.toString(row.toId(), "any"))));
    }
    return unused.size();
  }

  /** The resource that these rows make. Adds what is wrong with them. */
  public Resource resource(
      Resource.Key key, List<SharedRow> rows, int periods, Changes changes, Findings findings) {
    rows.forEach(row -> row.errors().forEach(findings::add));
    double[] none = new double[periods];
    double[] any = Resource.every(periods, Double.POSITIVE_INFINITY);
    BiFunction<String, double[], double[]> column =
        (name, otherwise) -> {
          double[] values = changes.of(name, column(rows, name, otherwise, findings));
          if (Arrays.stream(values).anyMatch(value -> value < 0))
            findings.add(
                rows.get(0)
                    .error(
                        Code.NEGATIVE_VALUE,
                        "gets a %s below 0 from the scenario. Give 0 or more.".formatted(name)));
          return values;
        };
    if (key.kind() == Resource.Kind.WAREHOUSE) {
      double[] most = column.apply("max_" + key.detail(), any);
      double[] cost = column.apply("overflow_cost", Resource.every(periods, Double.NaN));
      if (IntStream.range(0, periods)
          .anyMatch(t -> Double.isNaN(cost[t]) && Double.isFinite(most[t])))
        findings.add(
            rows.get(0)
                .error(
                    Code.RULE_WITHOUT_COST,
                    "has no overflow_cost, so nothing would enforce its limit. Give the cost of each unit of %s above it, for one period."
                        .formatted(key.detail())));
      return new Resource(
          key,
          List.of(new Resource.Limit(most, none)),
          none,
          Resource.every(periods, 1),
          Arrays.stream(cost).map(rate -> Double.isNaN(rate) ? 0 : rate).toArray());
    }
    List<Resource.Limit> limits = new ArrayList<>(List.of(new Resource.Limit(any, none)));
    for (Measure measure : Measure.values())
      limits.add(
          new Resource.Limit(
              measure == Measure.VALUE ? any : column.apply("max_" + measure.label(), any),
              column.apply("min_" + measure.label(), none)));
    Resource route =
        new Resource(
            key,
            limits,
            column.apply("truck_cost", none),
            Arrays.stream(column.apply("max_trucks", any))
                .map(trucks -> Math.floor(trucks + 1e-9))
                .toArray(),
            any);
    for (Measure measure : Measure.OF_ROOM) {
      IntStream.range(0, periods)
          .filter(
              t ->
                  route.mostSteps()[t] > 0
                      && limits.get(measure.onRoute()).least()[t]
                          > route.capacity(measure.onRoute(), t))
          .findFirst()
          .ifPresent(
              t ->
                  findings.add(
                      filling(rows, "min_" + measure.label())
                          .error(
                              Code.CONFLICTING_RULES,
                              "has min_%s %s, but in period %s the max_trucks carry only %s. Lower the minimum, or allow more trucks."
                                  .formatted(
                                      measure.label(),
                                      Finding.show(limits.get(measure.onRoute()).least()[t]),
                                      t + 1,
                                      Finding.show(route.capacity(measure.onRoute(), t))))));
    }
    return route;
  }

  /** The row that has most to say of the column. */
  static SharedRow filling(List<SharedRow> rows, String column) {
    return rows.stream()
        .max(Comparator.comparingInt(row -> row.values().containsKey(column) ? row.rank() : -1))
        .orElseThrow();
  }

  private double[] column(
      List<SharedRow> rows, String name, double[] otherwise, Findings findings) {
    List<SharedRow> filled =
        rows.stream()
            .filter(row -> row.values().containsKey(name))
            .sorted(Comparator.comparingInt(SharedRow::rank))
            .toList();
    if (filled.isEmpty()) return otherwise;
    double[] values = otherwise.clone();
    @Nullable SharedRow[] setBy = new SharedRow[values.length];
    for (SharedRow row : filled) {
      double value = requireNonNull(row.values().get(name));
      if (calendar == null && PeriodKey.isDate(row.period())) {
        findings.add(
            row.error(
                Code.MIXED_PERIODS,
                "has a date, but demand has period numbers. Use a number here too, or set"
                    + " calendar.start."));
        continue;
      }
      if (PeriodKey.isDayOff(row.period(), calendar)) continue;
      int only = row.period() == PeriodKey.EMPTY ? 0 : PeriodKey.period(row.period(), calendar);
      for (int t = 0; t < values.length; t++) {
        if (row.period() != PeriodKey.EMPTY && t + 1 != only) continue;
        SharedRow other = setBy[t];
        if (other != null && other.rank() == row.rank() && values[t] != value)
          findings.add(
              row.error(
                  Code.CONFLICTING_RULES,
                  "has %s %s, and %s has %s for the same. Keep one."
                      .formatted(
                          name, Finding.show(value), other.place(), Finding.show(values[t]))));
        values[t] = value;
        setBy[t] = row;
      }
    }
    return values;
  }
}
