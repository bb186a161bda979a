package distributary.input.assemble;

import distributary.input.table.InputColumn;
import distributary.input.table.InputTable;
import distributary.input.table.PeriodKey;
import distributary.input.table.RowReader;
import distributary.input.table.Rows;
import distributary.model.Code;
import distributary.model.Finding;
import distributary.model.Limits;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A row of {@code transport} or {@code warehouses}.
 *
 * @param toId in {@code warehouses}, the node's
 * @param period a {@link PeriodKey}
 * @param values the filled cells, by column
 * @param place where it stands, for messages
 * @param errors what is wrong with it, which keeps the networks that it is about from being planned
 */
public record SharedRow(
    InputTable table,
    @Nullable String fromId,
    @Nullable String toId,
    @Nullable String laneId,
    int period,
    Map<String, Double> values,
    String place,
    List<Finding> errors)
    implements Serializable {
  /** Reads the current row; empty if it is blank. */
  public static Optional<SharedRow> read(InputTable table, Rows rows, RowReader reader) {
    if (IntStream.range(0, table.columns().size()).allMatch(reader::isEmpty))
      return Optional.empty();
    List<Finding> errors = new ArrayList<>();
    BiConsumer<Code, String> error =
        (code, what) ->
            errors.add(new Finding(code, table.label(), null, null, rows.place() + " " + what));
    Function<String, @Nullable String> id =
        column -> table.position(column) < 0 ? null : reader.id(table.position(column));
    if (rows.fault() != null) error.accept(Code.BAD_ROW, rows.fault());
    Map<String, Double> values = new TreeMap<>();
    for (String name : table.numbers()) {
      int column = table.position(name);
      double value = reader.number(column);
      if (reader.isEmpty(column)) continue;
      if (!(value >= 0)
          || (value > Limits.COST && !name.startsWith("max_"))
          || (name.equals("max_trucks") && value != Math.rint(value)))
        error.accept(
            Code.BAD_NUMBER,
            "has %s '%s'. Give a plain%s number, 0 or more, or leave it empty."
                .formatted(name, reader.shown(column), name.equals("max_trucks") ? " whole" : ""));
      else if (value == 0
          && table == InputTable.TRANSPORT
          && name.matches("max_(pallets|weight|volume)"))
        error.accept(
            Code.BAD_NUMBER,
            "has %s 0, so a truck would hold nothing. Leave it empty for no limit, or close the route with max_trucks 0."
                .formatted(name));
      else values.put(name, value);
    }
    int column = table.position(InputColumn.PERIOD);
    int period = reader.period(column);
    if (period == PeriodKey.INVALID)
      error.accept(
          Code.BAD_PERIOD,
          "has period '%s'. %s".formatted(reader.shown(column), reader.periodAdvice(column)));
    String toId =
        id.apply(table == InputTable.WAREHOUSES ? InputColumn.NODE_ID : InputColumn.TO_NODE_ID);
    String fromId = id.apply(InputColumn.FROM_NODE_ID);
    String laneId = id.apply(InputColumn.LANE_ID);
    if (laneId != null && (fromId != null || toId != null))
      error.accept(
          Code.BAD_LANE,
          "names both a lane and the ends of a route. Keep lane_id for that lane's own trucks, or"
              + " the ends for the orders from a parent.");
    if (table == InputTable.WAREHOUSES && toId == null)
      error.accept(Code.MISSING_ID, "has no node_id. Fill it in, or delete the row.");
    return Optional.of(
        new SharedRow(
            table,
            fromId,
            toId,
            laneId,
            period == PeriodKey.INVALID ? PeriodKey.EMPTY : period,
            values,
            rows.place(),
            errors));
  }

  /** Of two rows that fill one cell, the higher wins. */
  int rank() {
    return (period == PeriodKey.EMPTY ? 0 : 4) + (toId == null ? 0 : 2) + (fromId == null ? 0 : 1);
  }

  Finding error(Code code, String what) {
    return new Finding(code, table.label(), null, null, place + " " + what);
  }
}
