package distributary.output.read;

import distributary.output.OutputColumn;
import distributary.output.OutputTable;
import distributary.output.StagedFile;
import distributary.output.database.RunDatabase;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.util.SerializableConfiguration;
import org.jspecify.annotations.Nullable;

/** A run's tables as DataFrames, from files that are held in Spark's storage. */
public record HeldTables(
    JavaRDD<StagedFile> parts, boolean dated, Broadcast<SerializableConfiguration> hadoop)
    implements RunDatabase.Tables {
  /** The table's columns, and {@code scenario_id}. */
  @Override
  public Dataset<Row> read(SparkSession session, OutputTable table) {
    List<String> columns = table.columns(dated).stream().map(OutputColumn::name).toList();
    Broadcast<SerializableConfiguration> shipped = hadoop;
    JavaRDD<Row> rows =
        parts
            .filter(part -> part.table() == table)
            .flatMap(part -> rowsOf(part, columns, shipped.value().value()));
    Dataset<Row> frame =
        session.createDataFrame(
            rows,
            StructType.fromDDL(table.ddl(dated).replace(" DATE", " INT") + ", scenario_id STRING"));
    for (OutputColumn column : table.columns(dated)) {
      if (column.kind() == OutputColumn.Kind.DATE)
        frame =
            frame.withColumn(
                column.name(),
                functions.expr("date_from_unix_date(`%s`)".formatted(column.name())));
    }
    return frame;
  }

  private static Iterator<Row> rowsOf(StagedFile part, List<String> columns, Configuration hadoop)
      throws IOException {
    StoredRows stored = StoredRows.of(part.content(), columns, hadoop);
    return Stream.generate(() -> next(stored, columns, part.scenarioId()))
        .takeWhile(Objects::nonNull)
        .iterator();
  }

  private static @Nullable Row next(StoredRows stored, List<String> columns, String scenarioId) {
    try {
      if (!stored.next()) {
        stored.close();
        return null;
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    Object[] values = new Object[columns.size() + 1];
    for (int k = 0; k < columns.size(); k++) values[k] = stored.value(columns.get(k));
    values[columns.size()] = scenarioId;
    return RowFactory.create(values);
  }
}
