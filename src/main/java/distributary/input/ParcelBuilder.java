package distributary.input;

import distributary.model.Findings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Collects one network's rows from one table. */
final class ParcelBuilder {
  private final InputTable table;
  private final List<Parcel.NodeRow> nodes = new ArrayList<>();
  private final Map<String, Integer> nodeIds = new LinkedHashMap<>();
  private int[] node = new int[8];
  private int[] when = new int[8];
  private double[] quantity = new double[8];
  private int size;
  private @Nullable String lastId;
  private int lastIndex;
  private @Nullable Findings findings;

  ParcelBuilder(InputTable table) {
    this.table = table;
  }

  void add(Parcel.NodeRow row) {
    nodes.add(row);
  }

  void add(String nodeId, int period, double amount) {
    if (size == node.length) {
      node = Arrays.copyOf(node, 2 * size);
      when = Arrays.copyOf(when, 2 * size);
      quantity = Arrays.copyOf(quantity, 2 * size);
    }
    if (!nodeId.equals(lastId)) {
      lastId = nodeId;
      lastIndex = nodeIds.computeIfAbsent(nodeId, id -> nodeIds.size());
    }
    node[size] = lastIndex;
    when[size] = period;
    quantity[size++] = amount;
  }

  Findings findings() {
    if (findings == null) findings = new Findings();
    return findings;
  }

  Parcel build(String part) {
    List<Parcel.Series> series =
        size == 0
            ? List.of()
            : List.of(
                new Parcel.Series(
                    table,
                    part,
                    nodeIds.keySet().toArray(String[]::new),
                    Arrays.copyOf(node, size),
                    Arrays.copyOf(when, size),
                    Arrays.copyOf(quantity, size)));
    return new Parcel(nodes, series, findings, null, null);
  }
}
