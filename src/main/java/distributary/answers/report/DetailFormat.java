package distributary.answers.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import de.siegmar.fastcsv.writer.CsvWriter;
import distributary.UsageException;
import distributary.answers.report.text.Figures;
import distributary.output.Storage;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.util.Iterator;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/** How a comparison's detail is saved. */
public enum DetailFormat {
  PARQUET,
  CSV;

  /**
   * Writes each table into the folder.
   *
   * @throws UsageException if that would replace a file
   */
  public void write(Map<String, Dataset<Row>> tables, Path folder, Configuration hadoop)
      throws IOException {
    FileSystem files = Storage.of(folder, hadoop);
    for (String table : tables.keySet()) {
      if (files.exists(target(folder, table)))
        throw new UsageException(
            target(folder, table) + " already exists. Remove it, or choose another --detail.");
    }
    Storage.makeOutput(files, folder);
    for (Map.Entry<String, Dataset<Row>> table : tables.entrySet()) {
      Path target = target(folder, table.getKey());
      if (this == PARQUET) {
        table.getValue().write().parquet(target.toString());
      } else {
        writeCsv(table.getValue(), files, target);
      }
    }
  }

  private Path target(Path folder, String table) {
    return new Path(folder, table + "." + name().toLowerCase(Locale.ROOT));
  }

  /** Starts with the byte-order mark that tells Excel it is UTF-8. */
  public static CsvWriter csv(OutputStream out) throws IOException {
    Writer text = new OutputStreamWriter(out, UTF_8);
    text.write('\uFEFF');
    return CsvWriter.builder().build(text);
  }

  /** A spreadsheet would make 007 a number and =A1 a formula; as ="007" both stay text. */
  public static String asText(String text) {
    return "=\"" + text.replace("\"", "\"\"") + "\"";
  }

  /** One file, streamed through the driver. */
  private static void writeCsv(Dataset<Row> table, FileSystem files, Path target)
      throws IOException {
    String[] columns = table.columns();
    try (CsvWriter csv = csv(files.create(target, false))) {
      csv.writeRecord(columns);
      for (Iterator<Row> rows = table.toLocalIterator(); rows.hasNext(); ) {
        Row row = rows.next();
        csv.writeRecord(
            IntStream.range(0, columns.length)
                .mapToObj(at -> field(columns[at], row.get(at)))
                .toList());
      }
    }
  }

  private static String field(String column, @Nullable Object value) {
    if (value == null) return "";
    if (column.endsWith("_id") || column.endsWith("_name")) return asText(value.toString());
    return Figures.plain(value);
  }
}
