package distributary.input;

import distributary.UsageException;
import distributary.input.csv.CsvFormat;
import distributary.input.files.FileFormat;
import distributary.input.files.FileSplit;
import distributary.input.files.TableFiles;
import distributary.input.gather.Parcel;
import distributary.input.gather.SplitParcels;
import distributary.input.parquet.ParquetFormat;
import distributary.input.table.InputSettings;
import distributary.input.table.InputTable;
import distributary.model.Findings;
import distributary.spark.Wire;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.util.SerializableConfiguration;
import org.apache.spark.util.TaskCompletionListener;
import scala.Tuple2;

/** The input, found and with its columns checked, but not yet read. */
public final class InputTables {
  private static final List<FileFormat> FORMATS = List.of(new ParquetFormat(), new CsvFormat());

  private static final long TASK_BYTES = 64L << 20;

  /** What opening a file costs, as bytes. */
  private static final long OPEN_BYTES = 1L << 18;

  private final InputSettings settings;
  private final Findings notes;
  private final TableFiles files;
  private final ScenarioTable scenarios;

  private InputTables(
      InputSettings settings, TableFiles files, ScenarioTable scenarios, Findings notes) {
    this.settings = settings;
    this.files = files;
    this.scenarios = scenarios;
    this.notes = notes;
  }

  /**
   * Looks at the input on the driver.
   *
   * @throws UsageException if a table or column is missing, or a scenario malformed
   */
  public static InputTables find(InputSettings settings, Configuration hadoop) {
    Findings notes = new Findings();
    TableFiles files = TableFiles.find(FORMATS, settings, hadoop, notes);
    return new InputTables(
        settings,
        files,
        ScenarioTable.read(files.splits(InputTable.SCENARIOS), settings, hadoop, notes),
        notes);
  }

  /**
   * Reads these tables of an earlier run too, so that its rows reach their networks in the same
   * shuffle.
   */
  public void addEarlierRun(Map<InputTable, Path> folders) throws IOException {
    for (Map.Entry<InputTable, Path> table : folders.entrySet())
      files.addStored(table.getKey(), table.getValue());
  }

  /** Where each table was found. */
  public Map<InputTable, Path> locations() {
    return files.locations();
  }

  /** Reads every table once, and keeps the packed rows on the executors' disks. */
  public Portfolio read(JavaSparkContext spark, Broadcast<SerializableConfiguration> hadoop) {
    InputSettings shipped = settings;
    JavaRDD<Tuple2<String, Parcel>> parcels =
        Wire.deal(spark, tasks(spark.defaultParallelism()))
            .flatMap(List::iterator)
            .flatMap(
                split -> {
                  SplitParcels reader = new SplitParcels(split, shipped, hadoop.value().value());
                  TaskContext.get()
                      .addTaskCompletionListener((TaskCompletionListener) task -> reader.close());
                  return reader;
                });
    return Portfolio.survey(parcels, settings, scenarios, notes);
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
