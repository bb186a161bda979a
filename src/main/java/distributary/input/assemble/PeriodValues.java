package distributary.input.assemble;

import distributary.input.gather.PackedRows;
import distributary.input.table.InputTable;
import distributary.model.Code;
import distributary.model.Findings;
import distributary.model.NodeBuilder;
import distributary.model.NodeColumn;
import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** One node's or lane's filled cells of {@code node_periods}. */
final class PeriodValues implements Serializable {
  private int[] keys = new int[8];
  private int[] columns = new int[8];
  private double[] values = new double[8];
  private int size;

  static Map<String, PeriodValues> by(String idColumn, List<PackedRows> parcels) {
    Map<String, PeriodValues> byNode = new TreeMap<>();
    for (PackedRows rows : PackedRows.naming(idColumn, parcels)) {
      double[][] rules =
          NodeColumn.BY_PERIOD.stream()
              .map(column -> rows.numbers(column.label()))
              .toArray(double[][]::new);
      int[] nodes = rows.textIndexes(idColumn);
      int[] periods = rows.periods();
      for (int row = 0; row < rows.size(); row++) {
        PeriodValues node =
            byNode.computeIfAbsent(rows.texts()[nodes[row]], id -> new PeriodValues());
        for (int column = 0; column < rules.length; column++)
          node.add(periods[row], column, rules[column][row]);
      }
    }
    return byNode;
  }

  private void add(int key, int column, double value) {
    if (Double.isNaN(value)) return;
    if (size == keys.length) {
      keys = Arrays.copyOf(keys, 2 * size);
      columns = Arrays.copyOf(columns, 2 * size);
      values = Arrays.copyOf(values, 2 * size);
    }
    keys[size] = key;
    columns[size] = column;
    values[size++] = value;
  }

  /**
   * Gives the node these values wherever it has none for the period yet.
   *
   * @param periodOf the period of a {@link PeriodKey}, or {@link Timeline#NONE}
   */
  void fillIn(NodeBuilder node, IntUnaryOperator periodOf, Findings findings) {
    BitSet mine = new BitSet();
    BitSet disputed = new BitSet();
    for (int k = 0, period = Timeline.NONE; k < size; k++) {
      if (k == 0 || keys[k] != keys[k - 1]) period = periodOf.applyAsInt(keys[k]);
      if (period == Timeline.NONE) continue;
      NodeColumn column = NodeColumn.BY_PERIOD.get(columns[k]);
      int place = period * NodeColumn.BY_PERIOD.size() + columns[k];
      double before = node.ownIn(period, column);
      if (Double.isNaN(before)) {
        node.setIn(period, column, values[k]);
        mine.set(place);
      } else if (mine.get(place) && before != values[k] && !disputed.get(place)) {
        disputed.set(place);
        findings.add(
            Code.CONFLICTING_RULES,
            "node_periods",
            node.receiverId(),
            period,
            """
            %s has rows in node_periods that give period %s different values of %s. Keep \
            one; a date stands for its whole period.\
            """
                .formatted(node.subject(), period, column.label()));
      }
    }
  }

  /** Warns of values that are dated for part of a period. */
  void checkDates(String nodeId, PartPeriods parts, int periods, Findings findings) {
    if (!parts.arePossible()) return;
    for (NodeColumn column : NodeColumn.BY_PERIOD) {
      parts.checkRule(
          InputTable.NODE_PERIODS,
          nodeId,
          column.label(),
          cellsOf(column).map(k -> keys[k]),
          periods,
          findings);
    }
    parts.checkLimit(
        nodeId,
        cellsOf(NodeColumn.MAX_ORDER)
            .filter(k -> values[k] > 0 && Double.isFinite(values[k]))
            .map(k -> keys[k]),
        periods,
        findings);
  }

  private IntStream cellsOf(NodeColumn column) {
    int index = NodeColumn.BY_PERIOD.indexOf(column);
    return IntStream.range(0, size).filter(k -> columns[k] == index);
  }
}
