package distributary.input.dataframe;

import distributary.Failures;
import distributary.UsageException;
import distributary.input.gather.Parcel;
import distributary.input.gather.ParcelReader;
import distributary.input.table.InputSettings;
import distributary.input.table.InputTable;
import distributary.input.table.Rows;
import distributary.input.table.SparkSource;
import distributary.model.Findings;
import distributary.spark.Metastore;
import distributary.spark.Wire;
import java.util.Iterator;
import java.util.Objects;
import java.util.function.Supplier;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.AnalysisException;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.InternalRow;
import org.jspecify.annotations.Nullable;
import scala.Tuple2;

/**
 * An input table as a DataFrame. Its scan is planned once, so a table with versions is read at one,
 * however often Spark has to read it.
 */
public final class FrameTable {
  private final FrameLayout layout;
  private final JavaRDD<InternalRow> rows;

  private FrameTable(FrameLayout layout, JavaRDD<InternalRow> rows) {
    this.layout = layout;
    this.rows = rows;
  }

  /**
   * Checks the columns, and fixes the version.
   *
   * @param origin where the rows come from, for messages
   * @throws UsageException if a column is missing, or Spark cannot read the frame
   */
  public static FrameTable of(
      InputTable table,
      String origin,
      Supplier<Dataset<Row>> opening,
      InputSettings settings,
      Findings notes) {
    try {
      Dataset<Row> opened = opening.get();
      TransactionalTables.refuse(opened);
      Dataset<Row> frame = JdbcColumns.asWritten(opened);
      FrameLayout layout = FrameLayout.of(table, origin, frame.schema(), settings, notes);
      // Spark's own rows, since making a Row of each would take as long as the reading.
      JavaRDD<InternalRow> rows =
          layout.select(frame, settings).queryExecution().toRdd().toJavaRDD();
      int unused = rows.getNumPartitions();
      return new FrameTable(layout, rows);
    } catch (UsageException e) {
      throw e;
    } catch (Exception | NoClassDefFoundError e) {
      String root = String.valueOf(ExceptionUtils.getRootCauseMessage(e));
      String why = Failures.firstLine(Objects.toString(e.getMessage(), root));
      throw new UsageException(
          """
          Spark cannot read the %s table from %s: %s%s Check the setting, and that the source's \
          jar is given with --jars or --packages.\
          """
              .formatted(
                  table.label(),
                  StringUtils.abbreviate(origin, 200),
                  why,
                  e.getCause() == null ? "" : " (%s)".formatted(Failures.firstLine(root))));
    }
  }

  /** {@code path} is the source's own, made whole. */
  public static Dataset<Row> load(SparkSession spark, SparkSource source, @Nullable String path) {
    try {
      return SourceFrames.open(spark, source, path);
    } catch (Exception e) {
      if (e instanceof AnalysisException unknown
          && "TABLE_OR_VIEW_NOT_FOUND".equals(unknown.getErrorClass())
          && Metastore.isMissing(spark))
        throw new IllegalArgumentException(
            "%s This Spark has no metastore; for a table in one, %s."
                .formatted(
                    Failures.firstLine(unknown.getSimpleMessage()), Metastore.HOW_TO_GET_ONE));
      throw e;
    }
  }

  public String origin() {
    return layout.origin();
  }

  public JavaRDD<Tuple2<String, Parcel>> parcels(InputSettings settings) {
    FrameLayout shipped = layout;
    return rows.mapPartitions(some -> new FrameParcels(shipped, some, settings));
  }

  /** Brings the rows of a small table to the driver. */
  public Rows onDriver(int most, InputSettings settings) {
    return new FrameRows(layout, Wire.take(rows.map(InternalRow::copy), most).iterator(), settings);
  }

  private static final class FrameParcels extends ParcelReader {
    private final FrameLayout layout;
    private final Iterator<InternalRow> rows;

    FrameParcels(FrameLayout layout, Iterator<InternalRow> rows, InputSettings settings) {
      super(layout.table(), "", settings);
      this.layout = layout;
      this.rows = rows;
    }

    @Override
    protected Rows open(InputSettings settings, Findings notes) {
      return layout.header(settings).lengthwise(new FrameRows(layout, rows, settings));
    }

    @Override
    protected UsageException mistakeBehind(Exception failure) {
      return failure instanceof UsageException mistake ? mistake : ExceptionUtils.rethrow(failure);
    }
  }
}
