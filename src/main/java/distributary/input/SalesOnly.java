package distributary.input;

import static java.util.Objects.requireNonNull;

import distributary.input.assemble.LeadTimes;
import distributary.input.gather.NetworkRows;
import distributary.input.gather.PackedRows;
import distributary.input.table.InputColumn;
import distributary.input.table.InputSettings;
import distributary.input.table.InputTable;
import distributary.model.Limits;
import distributary.model.NodeColumn;
import distributary.spark.Wire;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.apache.spark.HashPartitioner;
import org.apache.spark.api.java.JavaPairRDD;

/** The horizon of a portfolio that has sales and no table of demand. */
final class SalesOnly {
  /** A plan looks so many periods beyond the longest way from the plant to a node. */
  private static final int BEYOND_THE_LONGEST_WAY = 13;

  private SalesOnly() {}

  /** It takes a Spark job over the rows of {@code nodes}. */
  static int horizon(FirstPass pass, InputSettings settings) {
    int days = LeadTimes.daysInPeriod(settings);
    int longest =
        Wire.group(
                JavaPairRDD.fromJavaRDD(
                    pass.parcels()
                        .values()
                        .filter(
                            parcel ->
                                parcel._2().rows() != null
                                    && parcel._2().rows().table() == InputTable.NODES)),
                new HashPartitioner(pass.parcels().values().context().defaultParallelism()))
            .map(network -> longestWay(NetworkRows.of(network._1(), network._2()), days))
            .fold(0, Math::max);
    return Math.min(longest + BEYOND_THE_LONGEST_WAY, Limits.PERIODS);
  }

  /**
   * From the roots down, so that a circle is never entered. A lead time past the limit is an error
   * elsewhere.
   */
  private static int longestWay(NetworkRows network, int days) {
    Map<String, Map<String, Double>> children = new HashMap<>();
    Set<String> ids = new HashSet<>();
    for (PackedRows rows : network.of(InputTable.NODES)) {
      double[] leadTimes = rows.numbers(NodeColumn.LEAD_TIME.label());
      for (int row = 0; row < rows.size(); row++) {
        String id = requireNonNull(rows.text(InputColumn.NODE_ID, row));
        ids.add(id);
        children
            .computeIfAbsent(
                Objects.toString(rows.text(InputColumn.PARENT_ID, row), ""),
                parent -> new HashMap<>())
            .merge(
                id,
                leadTimes[row] <= Limits.PERIODS ? Math.ceil(leadTimes[row] / days) : 0,
                Math::max);
      }
    }
    Deque<Map.Entry<String, Double>> open = new ArrayDeque<>();
    children.keySet().stream()
        .filter(parent -> !ids.contains(parent))
        .forEach(parent -> open.add(Map.entry(parent, 0.0)));
    double longest = 0;
    while (!open.isEmpty()) {
      Map.Entry<String, Double> node = open.remove();
      longest = Math.max(longest, node.getValue());
      Map<String, Double> below = children.remove(node.getKey());
      if (below != null)
        below.forEach((id, lead) -> open.add(Map.entry(id, node.getValue() + lead)));
    }
    return (int) Math.min(longest, Limits.PERIODS);
  }
}
