package distributary.input.assemble;

import distributary.input.gather.NetworkRows;
import distributary.input.table.InputColumn;
import distributary.input.table.InputTable;
import distributary.model.Code;
import distributary.model.Finding;
import distributary.model.Findings;
import distributary.model.NetworkBuilder;
import distributary.model.NodeBuilder;
import distributary.model.NodeColumn;
import distributary.model.ProductColumn;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a network's row of {@code products}. */
final class ProductRow {
  private static final InputTable TABLE = InputTable.PRODUCTS;

  private ProductRow() {}

  /** Null if no row names one. Of several, the first, so that the order of rows does not matter. */
  static @Nullable String supplierOf(NetworkRows network) {
    return suppliers(network).stream().findFirst().orElse(null);
  }

  private static List<String> suppliers(NetworkRows network) {
    return network.of(TABLE).stream()
        .flatMap(rows -> Stream.of(rows.texts()))
        .distinct()
        .sorted()
        .toList();
  }

  static void addTo(NetworkBuilder network, NetworkRows rows, Findings findings) {
    if (rows.of(TABLE).isEmpty()) return;
    network.supplier(supplierOf(rows));
    if (suppliers(rows).size() > 1)
      warn(InputColumn.SUPPLIER_ID, suppliers(rows), "the first counts", findings);
    for (ProductColumn column : ProductColumn.values())
      network.set(column, value(rows, column.label(), findings));
    double cost = value(rows, NodeColumn.UNIT_COST.label(), findings);
    // Nodes without a value take their supplier's.
    for (NodeBuilder node : network.nodes()) {
      if (node.parentId() == null && Double.isNaN(node.get(NodeColumn.UNIT_COST)))
        node.set(NodeColumn.UNIT_COST, cost);
    }
  }

  private static double value(NetworkRows network, String column, Findings findings) {
    double[] values =
        network.of(TABLE).stream()
            .flatMapToDouble(rows -> Arrays.stream(rows.numbers(column)))
            .filter(value -> !Double.isNaN(value))
            .distinct()
            .sorted()
            .toArray();
    if (values.length > 1)
      warn(
          column,
          Arrays.stream(values).mapToObj(Finding::show).toList(),
          "it counts as empty",
          findings);
    return values.length == 1 ? values[0] : Double.NaN;
  }

  private static void warn(String column, List<String> values, String outcome, Findings findings) {
    findings.add(
        Code.REPEATED_ROW,
        TABLE.label(),
        "The network has rows in products that differ in %s (%s), so %s. Keep one row."
            .formatted(
                column, String.join(", ", values.subList(0, Math.min(values.size(), 5))), outcome));
  }
}
