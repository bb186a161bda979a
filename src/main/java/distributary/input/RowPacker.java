package distributary.input;

import distributary.model.Code;
import distributary.model.NodeColumn;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Checks the cells of a table's rows and packs them by network, so that the shuffle moves arrays
 * and not rows.
 */
final class RowPacker {
  private static final int NETWORK = 0;
  private static final int NODE = 1;
  private static final int PARENT = 2;
  private static final int FIRST_NODE_VALUE = 3;

  private final InputTable table;
  private final InputSettings settings;
  private final Rows rows;
  private final RowReader reader;
  private final Map<String, ParcelBuilder> parcels = new HashMap<>();
  private @Nullable String networkId;
  private ParcelBuilder parcel;
  private final PeriodSurvey survey = new PeriodSurvey();

  RowPacker(InputTable table, InputSettings settings, Rows rows) {
    this.table = table;
    this.settings = settings;
    this.rows = rows;
    reader = new RowReader(rows, settings);
    parcel = new ParcelBuilder(table);
  }

  /** The next rows by network, as many as fit a modest buffer; none at the end of the file. */
  Map<String, ParcelBuilder> pack() throws IOException {
    parcels.clear();
    networkId = null;
    int most = table == InputTable.NODES ? 100_000 : 1_000_000;
    for (int count = 0; count < most && rows.next(); count++) packRow();
    return parcels;
  }

  /** The periods of the rows packed so far. */
  PeriodSurvey survey() {
    survey.note(table, reader.times());
    return survey;
  }

  private void packRow() {
    String id = Objects.requireNonNullElse(reader.id(NETWORK), Parcel.NO_NETWORK);
    if (!id.equals(networkId)) {
      networkId = id;
      parcel = parcels.computeIfAbsent(id, key -> new ParcelBuilder(table));
      if (!id.isEmpty()) checkId(NETWORK, null);
    }
    String nodeId = table == InputTable.CAPACITY ? null : reader.id(NODE);
    String fault = rows.fault();
    if (id.isEmpty()) {
      if (IntStream.range(0, table.columns().size()).allMatch(reader::isEmpty)) return;
      report(
          Code.MISSING_ID,
          nodeId,
          null,
          "has no network_id, so it is left out. Fill in the id, or delete the row.");
    } else if (fault != null) {
      report(Code.BAD_ROW, nodeId, null, fault);
    } else if (table == InputTable.CAPACITY) {
      packQuantity(null, 1);
    } else if (nodeId == null) {
      report(Code.MISSING_ID, null, null, "has no node_id. Fill in the id, or delete the row.");
    } else if (table == InputTable.NODES) {
      packNode(nodeId);
    } else {
      packQuantity(nodeId, 2);
    }
  }

  private void checkId(int column, @Nullable String nodeId) {
    if (reader.lostDigits(column)) {
      report(
          Code.BAD_ID,
          nodeId,
          null,
          """
          has %s '%s', a number that has lost its last digits. Export the column as text.\
          """
              .formatted(table.columns().get(column), reader.shown(column)));
    }
  }

  private void packNode(String nodeId) {
    checkId(NODE, nodeId);
    double[] values = new double[NodeColumn.ALL.size()];
    for (NodeColumn column : NodeColumn.ALL) {
      int at = FIRST_NODE_VALUE + column.ordinal();
      values[column.ordinal()] =
          reader.isEmpty(at)
              ? settings.defaults().getOrDefault(column, Double.NaN)
              : number(at, nodeId, PeriodKey.EMPTY);
    }
    parcel.add(new Parcel.NodeRow(nodeId, reader.id(PARENT), values));
  }

  private void packQuantity(@Nullable String nodeId, int periodColumn) {
    int when = reader.period(periodColumn);
    if (when == PeriodKey.INVALID) {
      report(
          Code.BAD_PERIOD,
          nodeId,
          null,
          "has period '" + reader.shown(periodColumn) + "'. " + reader.periodAdvice(periodColumn));
    } else if (when == PeriodKey.EMPTY && nodeId != null) {
      report(Code.MISSING_VALUE, nodeId, null, "has no period. Fill it in, or delete the row.");
    } else {
      survey.note(table, when);
      parcel.add(
          Objects.requireNonNullElse(nodeId, ""), when, number(periodColumn + 1, nodeId, when));
    }
  }

  /** The cell's number. After an error it is 0, so that one mistake gives one finding. */
  private double number(int column, @Nullable String nodeId, int when) {
    double number = reader.number(column);
    if (!Double.isNaN(number)) return number;
    String name = table.columns().get(column);
    Integer period = when == PeriodKey.EMPTY || PeriodKey.isDate(when) ? null : when;
    if (reader.isEmpty(column)) {
      report(
          Code.MISSING_VALUE,
          nodeId,
          period,
          "has an empty or NaN " + name + ". Give a number, 0 if there is none.");
    } else {
      report(
          Code.BAD_NUMBER,
          nodeId,
          period,
          "has " + name + " '" + reader.shown(column) + "'. Give a plain number, such as 1250.5.");
    }
    return 0;
  }

  private void report(Code code, @Nullable String nodeId, @Nullable Integer period, String what) {
    parcel.findings().add(code, table.label(), nodeId, period, rows.place() + " " + what);
  }
}
