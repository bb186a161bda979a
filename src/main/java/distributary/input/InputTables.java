package distributary.input;

import distributary.Secrets;
import distributary.UsageException;
import distributary.input.csv.CsvFormat;
import distributary.input.dataframe.FrameTable;
import distributary.input.excel.ExcelFormat;
import distributary.input.files.FileFormat;
import distributary.input.files.FileSplit;
import distributary.input.files.TableFiles;
import distributary.input.gather.Parcel;
import distributary.input.gather.SplitParcels;
import distributary.input.parquet.ParquetFormat;
import distributary.input.table.Clues;
import distributary.input.table.InputSettings;
import distributary.input.table.InputTable;
import distributary.input.table.SparkSource;
import distributary.input.table.Spelling;
import distributary.model.Code;
import distributary.model.Findings;
import distributary.spark.Sessions;
import distributary.spark.Wire;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.util.SerializableConfiguration;
import org.apache.spark.util.TaskCompletionListener;
import scala.Tuple2;

/** The input, found and with its columns checked, but not yet read. */
public final class InputTables {
  private static final List<FileFormat> FORMATS =
      List.of(new ParquetFormat(), new ExcelFormat(), new CsvFormat());
  private static final long TASK_BYTES = 64L << 20;

  /** What opening a file costs, as bytes. */
  private static final long OPEN_BYTES = 1L << 18;

  private final SparkSession spark;
  private final InputSettings settings;
  private final Configuration hadoop;
  private final Findings notes = new Findings();
  private final Map<InputTable, FrameTable> frames = new EnumMap<>(InputTable.class);

  private final TableFiles files;

  private InputTables(SparkSession spark, InputSettings settings, Set<InputTable> given) {
    this.spark = spark;
    hadoop = Sessions.hadoop(spark);
    Set<InputTable> elsewhere = new HashSet<>(given);
    elsewhere.addAll(settings.sources().keySet());
    files = TableFiles.find(FORMATS, settings, elsewhere, hadoop, notes);
    this.settings = files.settings();
  }

  /**
   * Looks at the input on the driver.
   *
   * @param given tables that a program hands over, whatever the settings say of their place
   * @throws UsageException if a table or column is missing
   */
  public static InputTables find(
      SparkSession spark, InputSettings asked, Map<InputTable, Dataset<Row>> given) {
    InputTables tables = new InputTables(spark, asked, given.keySet());
    InputSettings settings = tables.settings;
    given.forEach(
        (table, frame) -> {
          if (settings.purpose().reads(table))
            tables.frames.put(
                table,
                FrameTable.of(
                    table, "the DataFrame " + table.label(), () -> frame, settings, tables.notes));
        });
    settings
        .sources()
        .forEach(
            (table, source) -> {
              if (!given.containsKey(table) && settings.purpose().reads(table))
                tables.frames.put(table, tables.keepingSecrets(() -> tables.open(table, source)));
            });
    return tables;
  }

  private FrameTable open(InputTable table, SparkSource source) {
    String path = source.path() == null ? null : files.resolve(source.path());
    if (source.isPlainFiles()) {
      if (path != null) files.checkPlain(table, path);
      source
          .options()
          .forEach(
              (option, value) -> {
                if (option.equalsIgnoreCase("path")) files.checkPlain(table, value);
              });
    }
    return FrameTable.of(
        table, source.toString(), () -> FrameTable.load(spark, source, path), settings, notes);
  }

  /** A source's failure may quote its options, and then is passed on without them. */
  private <T> T keepingSecrets(Supplier<T> reading) {
    try {
      return reading.get();
    } catch (Exception e) {
      String whole = ExceptionUtils.getStackTrace(e);
      if (withoutSecrets(whole).equals(whole)) throw e;
      throw e instanceof UsageException
          ? new UsageException(withoutSecrets(String.valueOf(e.getMessage())))
          : new IllegalStateException(withoutSecrets(whole));
    }
  }

  private String withoutSecrets(String message) {
    String shown = message;
    for (SparkSource source : settings.sources().values()) shown = source.withoutSecrets(shown);
    return shown;
  }

  /**
   * Reads these tables of an earlier run too, so that its rows reach their networks in the same
   * shuffle.
   */
  public void addEarlierRun(Map<InputTable, Path> folders) throws IOException {
    for (Map.Entry<InputTable, Path> table : folders.entrySet())
      files.addStored(table.getKey(), table.getValue());
  }

  /** The files and folders that hold tables. */
  public Collection<Path> locations() {
    return files.locations().values();
  }

  /** Where each table comes from, in words that hold no secret. */
  public Map<InputTable, String> origins() {
    Map<InputTable, String> origins = new EnumMap<>(InputTable.class);
    files
        .locations()
        .forEach((table, path) -> origins.put(table, Secrets.hiddenIn(path.toString())));
    frames.forEach((table, frame) -> origins.put(table, frame.origin()));
    return origins;
  }

  /**
   * Reads every table once, and keeps the packed rows on the executors' disks.
   *
   * @throws UsageException if a scenario is malformed, or a table cannot be read
   */
  public Portfolio read(Broadcast<SerializableConfiguration> sharedHadoop) {
    return keepingSecrets(() -> settle(sharedHadoop));
  }

  /** A table whose spelling only the others can settle is read a second time. */
  private Portfolio settle(Broadcast<SerializableConfiguration> sharedHadoop) {
    ScenarioTable scenarios = scenarios(settings);
    FirstPass pass = FirstPass.over(parcels(settings, sharedHadoop), settings);
    try {
      Spelling spelling =
          new Clues()
              .addAll(pass.clues())
              .addAll(scenarios.clues())
              .spelling(pass.workload().ids().hasDecimalIds());
      if (scenarios.clues().callForRereading(spelling))
        scenarios = scenarios(settings.with(spelling));
      if (pass.clues().callForRereading(spelling)) {
        pass.close();
        pass = FirstPass.over(parcels(settings.with(spelling), sharedHadoop), settings);
      }
      pass.clues().checkSure();
      scenarios.clues().checkSure();
      for (InputTable table : frames.keySet()) {
        if (files.isRequired(table) && !pass.workload().periods().hasRows(table))
          notes.add(
              Code.EMPTY_TABLE,
              table.label(),
              "The %s table has no rows. If it should have some, check its source."
                  .formatted(table.label()));
      }
      boolean hasOrders =
          frames.containsKey(InputTable.CUSTOMER_ORDERS)
              || !files.splits(InputTable.CUSTOMER_ORDERS).isEmpty();
      return Portfolio.of(pass, settings, scenarios, hasOrders, files.unused(), notes);
    } catch (Exception e) {
      pass.close();
      throw e;
    }
  }

  private ScenarioTable scenarios(InputSettings spelt) {
    return new ScenarioTable(new DriverRows(files, frames, spelt, hadoop, notes));
  }

  private JavaRDD<Tuple2<String, Parcel>> parcels(
      InputSettings shipped, Broadcast<SerializableConfiguration> sharedHadoop) {
    JavaSparkContext context = Sessions.context(spark);
    JavaRDD<Tuple2<String, Parcel>> parcels =
        Wire.deal(context, tasks(context.defaultParallelism()))
            .flatMap(List::iterator)
            .flatMap(
                split -> {
                  SplitParcels reader =
                      new SplitParcels(split, shipped, sharedHadoop.value().value());
                  TaskContext.get()
                      .addTaskCompletionListener((TaskCompletionListener) task -> reader.close());
                  return reader;
                });
    for (Map.Entry<InputTable, FrameTable> frame : frames.entrySet()) {
      if (!frame.getKey().is(InputTable.Trait.READ_ON_DRIVER))
        parcels = parcels.union(frame.getValue().parcels(shipped));
    }
    return parcels;
  }

  /** Deals the splits, largest first, to tasks of about equal size. */
  private List<List<FileSplit>> tasks(int cores) {
    List<FileSplit> splits =
        Stream.of(InputTable.values())
            .filter(table -> !table.is(InputTable.Trait.READ_ON_DRIVER))
            .flatMap(table -> files.splits(table).stream())
            .sorted(Comparator.comparingLong(split -> -split.bytes()))
            .toList();
    long bytes = splits.stream().mapToLong(split -> split.bytes() + OPEN_BYTES).sum();
    int count = (int) Math.min(splits.size(), Math.max(4L * cores, bytes / TASK_BYTES));
    List<List<FileSplit>> tasks =
        Stream.<List<FileSplit>>generate(ArrayList::new).limit(count).toList();
    for (int k = 0; k < splits.size(); k++) tasks.get(k % count).add(splits.get(k));
    return tasks;
  }
}
