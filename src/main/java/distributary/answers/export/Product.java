package distributary.answers.export;

import distributary.output.OutputTable;
import distributary.output.read.Cells;
import distributary.output.read.NetworkPart;
import distributary.output.read.SortKey;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The rows of one product that a sheet reads, brought together from the run's tables. */
final class Product {
  private static final Cells UNKNOWN = column -> null;

  private final List<NetworkPart> parts;
  private final Map<String, Cells> summaries = new HashMap<>();
  private final Map<List<String>, Cells> sites = new HashMap<>();
  private final Map<String, Cells> shipments = new HashMap<>();

  /** One of its rows, from which its summary and sites in the same scenario are at hand. */
  record Row(Product product, String scenarioId, Cells cells) implements Cells {
    @Override
    public @Nullable Object value(String column) {
      return cells.value(column);
    }

    /** Empty if the product has no plan. */
    Cells summary() {
      return product.summaries.getOrDefault(scenarioId, UNKNOWN);
    }

    /**
     * For a shipment, its row of {@code load_lines} or of {@code releases}; empty if it has none.
     */
    Cells ofShipment(OutputTable table) {
      return product.shipments.getOrDefault(shipment(table), UNKNOWN);
    }

    private String shipment(OutputTable table) {
      return SortKey.of(
          table.label(), scenarioId, value("to_node_id"), value("lane_id"), value("period"));
    }

    /** The summary of the node that the column names; empty if there is none. */
    Cells site(String column) {
      String nodeId = textOrNull(column);
      return nodeId == null
          ? UNKNOWN
          : product.sites.getOrDefault(List.of(scenarioId, nodeId), UNKNOWN);
    }
  }

  Product(List<NetworkPart> parts) {
    this.parts = parts;
    for (OutputTable table : List.of(OutputTable.LOAD_LINES, OutputTable.RELEASES))
      rows(table).forEach(row -> shipments.put(row.shipment(table), row));
    rows(OutputTable.COST_SUMMARIES).forEach(row -> summaries.put(row.scenarioId, row));
    rows(OutputTable.NODE_SUMMARIES)
        .forEach(row -> sites.put(List.of(row.scenarioId, row.text("node_id")), row));
  }

  Stream<Row> rows(OutputTable table) {
    return parts.stream()
        .filter(part -> part.table() == table)
        .flatMap(part -> part.rows().stream().map(row -> new Row(this, part.scenarioId(), row)));
  }
}
