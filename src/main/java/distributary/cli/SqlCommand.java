package distributary.cli;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import distributary.Failures;
import distributary.UsageException;
import distributary.answers.query.RunQuery;
import distributary.answers.report.text.Figures;
import distributary.answers.report.text.TextTable;
import java.io.IOException;
import java.time.DateTimeException;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.NumericType;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "sql", description = "Answers a Spark SQL query over the finished runs.")
final class SqlCommand extends Subcommand {
  @Mixin private OutputOption output = new OutputOption();

  @Parameters(
      paramLabel = "QUERY",
      description = "A SELECT over the output tables, runs and latest.")
  private String query = "";

  @Option(
      names = "--top",
      paramLabel = "N",
      order = 3,
      description = "The most rows to show. Default: ${DEFAULT-VALUE}.")
  private int top = 100;

  @Option(names = "--csv", order = 4, description = "Print every row, as CSV.")
  private boolean csv;

  @Mixin private SettingsOptions settings = new SettingsOptions();

  SqlCommand(Cluster cluster, Console console) {
    super(cluster, console);
  }

  @Override
  public Integer call() throws IOException {
    cluster.leaveOutMetastore();
    Ranges.check("--top", top, 1, 1_000_000);
    settings.check(cluster);
    Dataset<Row> answer = RunQuery.answer(cluster.spark(), output.folder(cluster), query);
    try {
      if (csv) {
        printCsv(answer);
      } else {
        printTable(answer);
      }
    } catch (Exception e) {
      Throwable cause = ExceptionUtils.getRootCause(e);
      // Such as a division by zero, or a text that is no number.
      if (cause instanceof ArithmeticException
          || cause instanceof IllegalArgumentException
          || cause instanceof DateTimeException)
        throw new UsageException("The query failed: " + Failures.firstLine(cause.getMessage()), e);
      throw e;
    }
    return Main.DONE;
  }

  private void printTable(Dataset<Row> answer) {
    List<Row> rows = answer.takeAsList(top + 1);
    int textColumns =
        (int)
            Stream.of(answer.schema().fields())
                .takeWhile(column -> !(column.dataType() instanceof NumericType))
                .count();
    TextTable table =
        new TextTable(
            textColumns,
            List.of(answer.columns()),
            rows.stream().limit(top).map(SqlCommand::cells).toList());
    console.table(table);
    if (rows.isEmpty()) console.line("No rows.");
    if (rows.size() > top)
      console.line(
          "These are the first %s. Raise --top, or pass --csv for all."
              .formatted(Figures.count(top, "row")));
  }

  private void printCsv(Dataset<Row> answer) throws IOException {
    // Not closed, since the console is the caller's.
    CsvWriter lines = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(console.out());
    lines.writeRecord(answer.columns());
    answer.toLocalIterator().forEachRemaining(row -> lines.writeRecord(cells(row)));
    lines.flush();
  }

  private static List<String> cells(Row row) {
    return IntStream.range(0, row.size()).mapToObj(at -> Figures.plain(row.get(at))).toList();
  }
}
