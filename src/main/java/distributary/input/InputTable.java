package distributary.input;

import distributary.model.NodeColumn;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** The input tables and their columns. */
public enum InputTable {
  NODES,
  DEMAND,
  CAPACITY,
  IN_TRANSIT,
  SCENARIOS;

  /** How a column's cells are read. */
  enum Type {
    ID,
    PERIOD,
    NUMBER
  }

  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Readers address a column by its position in this list. */
  public List<String> columns() {
    return switch (this) {
      case NODES ->
          Stream.concat(
                  Stream.of("network_id", "node_id", "parent_id"),
                  NodeColumn.ALL.stream().map(NodeColumn::label))
              .toList();
      case DEMAND, IN_TRANSIT -> List.of("network_id", "node_id", "period", "quantity");
      case CAPACITY -> List.of("network_id", "period", "quantity");
      case SCENARIOS ->
          List.of(
              "scenario_id",
              "parameter",
              "operation",
              "value",
              "network_id",
              "node_id",
              "from_period",
              "to_period");
    };
  }

  /** The first so many columns must be there. */
  int requiredColumns() {
    return switch (this) {
      case NODES -> 5;
      case CAPACITY -> 3;
      default -> 4;
    };
  }

  boolean isRequired() {
    return this != IN_TRANSIT && this != SCENARIOS;
  }

  Type type(int column) {
    String name = columns().get(column);
    if (name.endsWith("period")) return Type.PERIOD;
    return name.endsWith("_id") || name.equals("parameter") || name.equals("operation")
        ? Type.ID
        : Type.NUMBER;
  }
}
