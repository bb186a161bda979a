package distributary.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import distributary.UsageException;
import distributary.input.assemble.PartPeriods;
import distributary.input.dataframe.FrameTable;
import distributary.input.files.FileBytes;
import distributary.input.files.FileSplit;
import distributary.input.scenario.Change;
import distributary.input.scenario.Scenario;
import distributary.input.table.Clues;
import distributary.input.table.ColumnSurvey;
import distributary.input.table.InputSettings;
import distributary.input.table.InputTable;
import distributary.input.table.Names;
import distributary.input.table.PeriodKey;
import distributary.input.table.RowFilter;
import distributary.input.table.RowReader;
import distributary.input.table.Rows;
import distributary.input.table.Totals;
import distributary.model.Findings;
import distributary.model.LaneBuilder;
import distributary.model.PlanCalendar;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;

/**
 * Reads the {@code scenarios} table, which is small, on the driver. A malformed row stops the job.
 */
final class ScenarioTable {
  private static final int MOST_ROWS = 1_000_000;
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
  private static final List<String> OPERATIONS = List.of("set", "multiply", "add");

  /** Changes that are not yet numbered, and whose periods are still {@link PeriodKey}s. */
  private final SortedMap<String, List<Change>> byScenario = new TreeMap<>();

  private final Map<String, String> spelling = new HashMap<>();
  private final Clues clues = new Clues();
  private final ColumnSurvey columns = new ColumnSurvey();
  private int rowCount;

  private ScenarioTable() {}

  static ScenarioTable read(
      List<FileSplit> splits, InputSettings settings, Configuration hadoop, Findings notes) {
    ScenarioTable table = new ScenarioTable();
    for (FileSplit split : splits) {
      table.add(
          split.onDriver(
              () -> {
                try (Rows rows = split.open(settings, hadoop, notes)) {
                  List<Entry> entries = table.entries(rows, settings);
                  FileBytes.checkUnchanged(split, hadoop);
                  return entries;
                }
              }));
    }
    return table;
  }

  static ScenarioTable read(FrameTable frame, InputSettings settings) {
    ScenarioTable table = new ScenarioTable();
    try (Rows rows = frame.onDriver(MOST_ROWS + 1, settings)) {
      table.add(table.entries(rows, settings));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return table;
  }

  private void add(List<Entry> entries) {
    rowCount += entries.size();
    for (Entry entry : entries)
      byScenario.computeIfAbsent(entry.scenarioId(), id -> new ArrayList<>()).add(entry.change());
  }

  private record Entry(String scenarioId, Change change) {}

  private List<Entry> entries(Rows rows, InputSettings settings) throws IOException {
    List<Entry> entries = new ArrayList<>();
    RowReader reader = new RowReader(InputTable.SCENARIOS, rows, settings);
    columns.note(InputTable.SCENARIOS, rows);
    RowFilter filter = new RowFilter(InputTable.SCENARIOS, settings, rows, columns);
    int read = 0;
    while (rows.next()) {
      require(
          rowCount + read++ < MOST_ROWS,
          rows.place(),
          "passes the limit of %s rows. Split the study over several runs.".formatted(MOST_ROWS));
      if (filter.keeps()) entries.add(entry(rows, reader));
    }
    filter.checkWhole();
    reader.times().check(InputTable.SCENARIOS, settings);
    clues.addAll(reader.clues());
    return entries;
  }

  private Entry entry(Rows rows, RowReader row) {
    String place = rows.place();
    require(rows.fault() == null, place, String.valueOf(rows.fault()));
    String id = checkedId(row.text(ID), place);
    String parameter = oneOf(PARAMETERS, "parameter", row.text(PARAMETER), place);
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
            Change.isCapacity(parameter) ? null : row.id(NODE),
            Change.isCapacity(parameter) ? null : row.id(UNDER),
            row.id(LANE),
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
    return columns;
  }

  Clues clues() {
    return clues;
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
        from,
        to,
        change.place());
  }
}
