package distributary.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import distributary.UsageException;
import distributary.input.assemble.PartPeriods;
import distributary.input.assemble.SharedRow;
import distributary.input.scenario.Change;
import distributary.input.scenario.Scenario;
import distributary.input.table.Clues;
import distributary.input.table.ColumnSurvey;
import distributary.input.table.InputTable;
import distributary.input.table.Names;
import distributary.input.table.PeriodKey;
import distributary.input.table.RowReader;
import distributary.input.table.Rows;
import distributary.input.table.Totals;
import distributary.model.Findings;
import distributary.model.LaneBuilder;
import distributary.model.PlanCalendar;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads the {@code scenarios} table, and the tables of what is shared, which it can change. A
 * malformed scenario stops the job.
 */
final class ScenarioTable {

  private static final int MOST_ID_BYTES = 80;
  private static final int ID = InputTable.SCENARIOS.position("scenario_id");
  private static final int PARAMETER = InputTable.SCENARIOS.position("parameter");
  private static final int OPERATION = InputTable.SCENARIOS.position("operation");
  private static final int VALUE = InputTable.SCENARIOS.position("value");
  private static final int PLANT = InputTable.SCENARIOS.position("plant_id");
  private static final int NETWORK = InputTable.SCENARIOS.position("network_id");
  private static final int NODE = InputTable.SCENARIOS.position("node_id");
  private static final int UNDER = InputTable.SCENARIOS.position("under_node_id");
  private static final int LANE = InputTable.SCENARIOS.position("lane_id");
  private static final int FROM = InputTable.SCENARIOS.position("from_period");
  private static final int TO = InputTable.SCENARIOS.position("to_period");
  private static final List<String> PARAMETERS = Change.parameters();
  private static final List<String> SHARED =
      Stream.of(InputTable.TRANSPORT, InputTable.WAREHOUSES)
          .flatMap(table -> table.numbers().stream().map(column -> table.label() + "." + column))
          .toList();
  private static final int FROM_NODE = InputTable.SCENARIOS.position("from_node_id");
  private static final int TO_NODE = InputTable.SCENARIOS.position("to_node_id");
  private static final List<String> OPERATIONS = List.of("set", "multiply", "add");

  /** Changes that are not yet numbered, and whose periods are still {@link PeriodKey}s. */
  private final SortedMap<String, List<Change>> byScenario = new TreeMap<>();

  private final Map<String, String> spelling = new HashMap<>();
  private final DriverRows source;

  /**
   * The rows of {@code transport} and {@code warehouses}, which say what a scenario's {@code
   * max_pallets} can mean.
   */
  private final List<SharedRow> shared = new ArrayList<>();

  private record Entry(String scenarioId, Change change) {}

  ScenarioTable(DriverRows source) {
    this.source = source;
    for (InputTable table : List.of(InputTable.TRANSPORT, InputTable.WAREHOUSES))
      shared.addAll(source.read(table, (rows, cells) -> SharedRow.read(table, rows, cells)));
    for (Entry entry :
        source.read(InputTable.SCENARIOS, (rows, cells) -> Optional.of(entry(rows, cells))))
      byScenario.computeIfAbsent(entry.scenarioId(), id -> new ArrayList<>()).add(entry.change());
  }

  List<SharedRow> shared() {
    return shared;
  }

  /**
   * A column of those tables goes by its table's name too, wherever the row leaves no doubt which
   * is meant.
   */
  private String parameter(RowReader row, String place) {
    String given = Names.plain(row.text(PARAMETER));
    List<String> meant =
        SHARED.stream()
            .filter(
                name ->
                    Names.plain(name).equals(given)
                        || (Names.plain(name.substring(name.indexOf('.'))).equals(given)
                            && PARAMETERS.stream()
                                .noneMatch(own -> Names.plain(own).equals(given))))
            .toList();
    if (meant.size() < 2)
      return meant.isEmpty()
          ? oneOf(
              Stream.concat(PARAMETERS.stream(), SHARED.stream()).toList(),
              "parameter",
              row.text(PARAMETER).replaceFirst("(?i)^products\\.", ""),
              place)
          : meant.get(0);
    boolean route =
        !row.isEmpty(FROM_NODE)
            || !row.isEmpty(TO_NODE)
            || !row.isEmpty(LANE)
            || shared.stream().noneMatch(one -> one.table() == InputTable.WAREHOUSES);
    require(
        route
            || !row.isEmpty(NODE)
            || shared.stream().noneMatch(one -> one.table() == InputTable.TRANSPORT),
        place,
        "has parameter '%s', which both trucks and warehouses have. Write %s."
            .formatted(row.text(PARAMETER), String.join(" or ", meant)));
    return meant.get(route ? 0 : 1);
  }

  private Entry entry(Rows rows, RowReader row) {
    String place = rows.place();
    require(rows.fault() == null, place, String.valueOf(rows.fault()));
    String id = checkedId(row.text(ID), place);
    String parameter = parameter(row, place);
    boolean ofRoutes = parameter.startsWith(InputTable.TRANSPORT.label());
    require(
        ofRoutes || (row.isEmpty(FROM_NODE) && row.isEmpty(TO_NODE)),
        place,
        "names an end of a route, but %s is no column of transport. Name a node in node_id."
            .formatted(parameter));
    require(
        !SHARED.contains(parameter)
            || (row.isEmpty(NETWORK) && row.isEmpty(UNDER) && row.isEmpty(PLANT)),
        place,
        "changes %s, which all products share. Select by from_node_id, to_node_id, lane_id or node_id alone."
            .formatted(parameter));
    require(
        !Change.isOfProduct(parameter) || (row.isEmpty(NODE) && row.isEmpty(UNDER)),
        place,
        "names a node, but %s belongs to the whole product. Leave node_id empty."
            .formatted(parameter));
    Change.Operation operation =
        Change.Operation.values()[
            OPERATIONS.indexOf(oneOf(OPERATIONS, "operation", row.text(OPERATION), place))];
    double value = row.number(VALUE);
    require(
        Double.isFinite(value) || (value > 0 && operation == Change.Operation.SET),
        place,
        "has value '%s'. Give a plain number; for 20%% more, multiply by 1.2."
            .formatted(row.shown(VALUE)));
    int from = period(row, FROM, place);
    int to = period(row, TO, place);
    require(
        Change.variesByPeriod(parameter) || (from == PeriodKey.EMPTY && to == PeriodKey.EMPTY),
        place,
        """
        limits %s to some periods, but it has one value for the whole horizon. Leave from_period \
        and to_period empty.\
        """
            .formatted(parameter));
    require(
        !parameter.equals(Change.PLANT_CAPACITY) || row.id(NETWORK) == null,
        place,
        """
        names a network, but plant_capacity is shared by all of a plant's. Name the plant in \
        plant_id.\
        """);
    require(
        !Change.isCapacity(parameter) || (row.isEmpty(NODE) && row.isEmpty(UNDER)),
        place,
        "names a node, but capacity belongs to the plant. Leave node_id empty.");
    require(
        row.id(NODE) == null || row.id(UNDER) == null,
        place,
        "has both node_id and under_node_id. Keep one.");
    require(
        row.id(LANE) == null || (row.id(NODE) == null && row.id(UNDER) == null),
        place,
        "names both a lane and a node. Keep one.");
    require(
        row.id(LANE) == null
            || ofRoutes
            || LaneBuilder.COLUMNS.stream().anyMatch(column -> column.label().equals(parameter)),
        place,
        "names a lane, which has no %s. Give lead_time, shipping_cost, order_cost, min_order, max_order or pack_size, or leave lane_id empty."
            .formatted(parameter));
    return new Entry(
        id,
        new Change(
            0,
            parameter,
            operation,
            value,
            row.id(PLANT),
            row.id(NETWORK),
            Change.isCapacity(parameter) ? null : row.id(row.isEmpty(TO_NODE) ? NODE : TO_NODE),
            Change.isCapacity(parameter) ? null : row.id(UNDER),
            row.id(LANE),
            row.id(FROM_NODE),
            from,
            to,
            place));
  }

  private String checkedId(String id, String place) {
    require(!id.isEmpty(), place, "has no scenario_id. " + Totals.PIVOT_ADVICE);
    require(
        !id.equalsIgnoreCase(Scenario.BASE.id()) && !id.equals("__HIVE_DEFAULT_PARTITION__"),
        place,
        "has scenario_id '" + id + "', which is reserved. Choose another name.");
    require(
        id.getBytes(UTF_8).length <= MOST_ID_BYTES,
        place,
        "has scenario_id '%s', too long for a folder's name. Keep it to %s bytes."
            .formatted(id, MOST_ID_BYTES));
    String other = spelling.computeIfAbsent(id.toLowerCase(Locale.ROOT), key -> id);
    require(
        other.equals(id),
        place,
        """
        has scenario_id '%s', and another row has '%s'. Spell them alike, or let them differ in \
        more than case.\
        """
            .formatted(id, other));
    return id;
  }

  private static String oneOf(List<String> known, String column, String given, String place) {
    return known.stream()
        .filter(name -> Names.plain(name).equals(Names.plain(given)))
        .findFirst()
        .orElseThrow(
            () ->
                new UsageException(
                    "%s has %s '%s'. Did you mean %s? Known: %s."
                        .formatted(
                            place,
                            column,
                            given,
                            Names.nearest(given, known),
                            String.join(", ", known))));
  }

  private static int period(RowReader row, int column, String place) {
    int key = row.period(column);
    require(
        key != PeriodKey.INVALID,
        place,
        "has %s '%s'. %s"
            .formatted(
                InputTable.SCENARIOS.columns().get(column).name(),
                row.shown(column),
                row.periodAdvice(column)));
    return key;
  }

  private static void require(boolean holds, String place, String otherwise) {
    if (!holds) throw new UsageException(place + " " + otherwise);
  }

  ColumnSurvey columns() {
    return source.columns;
  }

  Clues clues() {
    return source.clues;
  }

  /** Warns of rows that start or end within a period. */
  void checkDates(PartPeriods parts, int periods, Findings notes) {
    for (List<Change> changes : byScenario.values()) {
      for (Change change : changes)
        parts.checkSpan(change.place(), change.fromPeriod(), change.toPeriod(), periods, notes);
    }
  }

  /** The base, and then the scenarios by id. */
  List<Scenario> scenarios(@Nullable PlanCalendar calendar) {
    List<Scenario> all = new ArrayList<>(List.of(Scenario.BASE));
    byScenario.forEach(
        (id, changes) ->
            all.add(
                new Scenario(
                    id,
                    IntStream.range(0, changes.size())
                        .mapToObj(row -> inPeriods(row, changes.get(row), calendar))
                        .toList())));
    return all;
  }

  private static Change inPeriods(int row, Change change, @Nullable PlanCalendar calendar) {
    require(
        calendar != null
            || !(PeriodKey.isDate(change.fromPeriod()) || PeriodKey.isDate(change.toPeriod())),
        change.place(),
        """
        has a date, but demand and capacity have period numbers. Use numbers here too, or set \
        calendar.start.\
        """);
    int from =
        change.fromPeriod() == PeriodKey.EMPTY
            ? 1
            : PeriodKey.periodFrom(change.fromPeriod(), calendar);
    int to =
        change.toPeriod() == PeriodKey.EMPTY
            ? Integer.MAX_VALUE
            : PeriodKey.period(change.toPeriod(), calendar);
    return new Change(
        row,
        change.parameter(),
        change.operation(),
        change.value(),
        change.plantId(),
        change.networkId(),
        change.nodeId(),
        change.underNodeId(),
        change.laneId(),
        change.fromNodeId(),
        from,
        to,
        change.place());
  }
}
