package distributary.input;

import com.typesafe.config.ConfigFactory;
import distributary.input.csv.CsvFormat;
import distributary.input.excel.ExcelFormat;
import distributary.input.files.FileSplit;
import distributary.input.table.InputColumn;
import distributary.input.table.InputSettings;
import distributary.input.table.InputTable;
import distributary.input.table.PeriodKey;
import distributary.input.table.RowReader;
import distributary.input.table.Rows;
import distributary.job.settings.Settings;
import distributary.model.Finding;
import distributary.model.Findings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import org.apache.hadoop.conf.Configuration;

/**
 * A CSV file or a workbook, read without Spark.
 *
 * @param rows each as its filled cells, in the order of the table's columns
 */
public record TableFile(List<String> rows, List<String> warnings) {
  private static final Configuration HADOOP = new Configuration(false);

  public static FileSplit split(InputTable table, Path file) throws IOException {
    String name = file.getFileName().toString();
    long length = Files.size(file);
    return new FileSplit(
        table,
        name.endsWith(".xlsx") ? new ExcelFormat() : new CsvFormat(),
        file.toUri(),
        name,
        length,
        Files.getLastModifiedTime(file).toMillis(),
        0,
        length);
  }

  public static TableFile read(InputTable table, Path file, String config) throws IOException {
    InputSettings settings = Settings.of(ConfigFactory.parseString(config), null).input();
    FileSplit split = split(table, file);
    return split.onDriver(
        () -> {
          Findings notes = new Findings();
          List<String> lines = new ArrayList<>();
          try (Rows rows = split.open(settings, HADOOP, notes)) {
            RowReader reader = new RowReader(table, rows, settings);
            while (rows.next()) lines.add(line(table, reader));
          }
          return new TableFile(lines, notes.list().stream().map(Finding::message).toList());
        });
  }

  private static String line(InputTable table, RowReader reader) {
    StringJoiner line = new StringJoiner(" ");
    for (int column = 0; column < table.columns().size(); column++) {
      if (reader.isEmpty(column)) continue;
      boolean period = table.columns().get(column).type() == InputColumn.Type.PERIOD;
      int key = period ? reader.period(column) : PeriodKey.EMPTY;
      line.add(
          PeriodKey.isDate(key)
              ? PeriodKey.show(key)
              : (key == PeriodKey.INVALID ? "?" : "") + reader.text(column));
    }
    return line.toString();
  }
}
