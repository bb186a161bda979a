package distributary.input.gather;

import static java.util.Objects.requireNonNull;

import distributary.input.table.ColumnSurvey;
import distributary.input.table.ColumnSurvey.Column;
import distributary.input.table.InputColumn;
import distributary.input.table.InputTable;
import distributary.input.table.Meaning;
import distributary.input.table.Names;
import distributary.input.table.PeriodKey;
import distributary.input.table.RowFilter;
import distributary.model.Code;
import distributary.model.Findings;
import distributary.spark.Wire;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.spark.Partitioner;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.jspecify.annotations.Nullable;
import scala.Tuple2;

/** Warns where rows of different kinds add up, such as a forecast and last year's sales. */
public final class MixedRows {
  /** {@code id} is the node's or the plant's, if the table has either. */
  private record Key(InputTable table, @Nullable String id, int period, int issue) {
    String shown(String networkId) {
      String owner =
          table == InputTable.PLANT_CAPACITY
              ? "plant '%s'".formatted(id)
              : "'%s'".formatted(networkId) + (id == null ? "" : " at '%s'".formatted(id));
      return owner + " in " + PeriodKey.show(period);
    }
  }

  private record Row(RowLabels labels, int number) {}

  private record Example(String networkId, String text) implements Serializable {}

  private MixedRows() {}

  /**
   * Adds at most one warning for a table. The rows of a key may lie in any file or partition, so
   * this takes a Spark job, but only if some unused column has a few values.
   */
  public static void check(
      JavaRDD<Tuple2<String, Parcel>> parcels, Workload workload, Findings notes) {
    ColumnSurvey survey = workload.periods().columns();
    Set<Column> statuses = survey.checkStatuses(notes);
    List<Column> suspects =
        survey.mayBeKinds().stream().filter(column -> !statuses.contains(column)).toList();
    Map<Column, Meaning> meanings = new HashMap<>();
    suspects.forEach(column -> meanings.put(column, survey.meaning(column)));
    if (suspects.isEmpty()) return;
    Set<InputTable> tables = EnumSet.noneOf(InputTable.class);
    suspects.forEach(column -> tables.add(column.table()));
    Partitioner ranges =
        workload.ranges(
            workload.taskCounts(parcels.context().defaultParallelism(), 1, null).first());
    JavaPairRDD<String, Parcel> labelled =
        JavaPairRDD.fromJavaRDD(
            parcels.filter(
                parcel ->
                    parcel._2().labels() != null
                        && tables.contains(requireNonNull(parcel._2().rows()).table())));
    Map<Column, Example> examples =
        Wire.reduce(
            Wire.group(labelled, ranges)
                .mapPartitions(
                    networks -> {
                      HashMap<Column, Example> found = new HashMap<>();
                      networks.forEachRemaining(
                          network -> find(network._1(), network._2(), meanings, found));
                      return List.of(found).iterator();
                    }),
            (one, other) -> {
              other.forEach((column, example) -> one.merge(column, example, MixedRows::least));
              return one;
            });
    for (Column column : suspects) {
      if (meanings.get(column) != Meaning.UNIT || !examples.containsKey(column)) continue;
      tables.remove(column.table());
      notes.add(
          Code.MEANINGFUL_COLUMN,
          column.table().label(),
          "The quantities of %s are read as they stand, but its unused column '%s' gives one product several units, as for %s. Its values are %s. Convert the quantities to the unit that the other tables use, or read one unit alone with %s."
              .formatted(
                  column.table().label(),
                  column.name(),
                  requireNonNull(examples.get(column)).text,
                  survey.unused(column.table(), column.name()).shown(),
                  RowFilter.setting(column.table(), column.name())));
    }
    for (Column column : suspects) {
      if (!examples.containsKey(column) || !tables.remove(column.table())) continue;
      notes.add(
          Code.MIXED_ROWS,
          column.table().label(),
          """
          Rows of %s that differ in the unused column '%s' add up, as for %s. Its values are %s. \
          Set %s to the one to read, or to a list of those that should add up.\
          """
              .formatted(
                  column.table().label(),
                  column.name(),
                  requireNonNull(examples.get(column)).text,
                  survey.unused(column.table(), column.name()).shown(),
                  RowFilter.setting(column.table(), column.name())));
    }
  }

  private static void find(
      String networkId,
      List<Parcel> parcels,
      Map<Column, Meaning> suspects,
      Map<Column, Example> found) {
    // Networks come by id, so the example is of the first, however they are dealt to tasks.
    List<Column> open =
        suspects.keySet().stream().filter(column -> !found.containsKey(column)).toList();
    if (open.isEmpty()) return;
    Map<Column, Example> own = new HashMap<>();
    Map<Key, List<Row>> byKey = byKey(parcels);
    for (Column column : open) {
      if (suspects.get(column) == Meaning.UNIT) {
        if (byKey.entrySet().stream()
                .filter(some -> some.getKey().table == column.table())
                .flatMap(some -> some.getValue().stream())
                .map(row -> Names.plain(row.labels.of(column.name(), row.number)))
                .filter(unit -> !unit.isEmpty())
                .distinct()
                .count()
            > 1) own.put(column, new Example(networkId, "'%s'".formatted(networkId)));
        continue;
      }
      // The lines of different orders add up, whatever their customers, but not whatever their
      // kind.
      boolean ofKind = suspects.get(column) == Meaning.KIND;
      byKey.forEach(
          (key, rows) -> {
            if (rows.size() > 1
                && column.table() == key.table
                && differ(rows, column.name())
                && (ofKind
                    || !rows.stream().allMatch(row -> row.labels.numbered().get(row.number))))
              own.merge(column, new Example(networkId, key.shown(networkId)), MixedRows::least);
          });
    }
    found.putAll(own);
  }

  private static boolean differ(List<Row> rows, String column) {
    return rows.stream().map(row -> row.labels.of(column, row.number)).distinct().count() > 1;
  }

  /** The rows that add something to a period. */
  private static Map<Key, List<Row>> byKey(List<Parcel> parcels) {
    Map<Key, List<Row>> byKey = new HashMap<>();
    for (Parcel parcel : parcels) {
      PackedRows rows = requireNonNull(parcel.rows());
      InputTable table = rows.table();
      int idColumn =
          Math.max(table.position(InputColumn.NODE_ID), table.position(InputColumn.PLANT_ID));
      int[] periods = table == InputTable.BATCHES ? rows.expiries() : rows.periods();
      int[] issues = rows.issues();
      double[] quantities = rows.numbers(InputColumn.QUANTITY);
      for (int row = 0; row < rows.size(); row++) {
        if (quantities[row] == 0 || periods[row] == PeriodKey.EMPTY) continue;
        String id = idColumn < 0 ? null : rows.texts()[rows.keys()[idColumn][row]];
        byKey
            .computeIfAbsent(
                new Key(table, id, periods[row], issues[row]), key -> new ArrayList<>(1))
            .add(new Row(requireNonNull(parcel.labels()), row));
      }
    }
    return byKey;
  }

  private static Example least(Example one, Example other) {
    int order = one.networkId.compareTo(other.networkId);
    return (order == 0 ? one.text.compareTo(other.text) : order) <= 0 ? one : other;
  }
}
