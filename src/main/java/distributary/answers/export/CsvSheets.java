package distributary.answers.export;

import de.siegmar.fastcsv.writer.CsvWriter;
import distributary.answers.report.DetailFormat;
import distributary.answers.report.text.Figures;
import distributary.output.Storage;
import java.io.IOException;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/** Writes each table as a CSV file that a spreadsheet opens unharmed. */
record CsvSheets(Path folder, Configuration hadoop) implements Sheets {
  /** What a spreadsheet would take for a number, a date, a truth value or a formula. */
  private static final Pattern NOT_LEFT_ALONE =
      Pattern.compile(
          "(?is)[^\\p{L}'].*|true|false|(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)\\p{L}*[-\\s/]*\\d.*");

  /** A formula takes no longer text. */
  private static final int QUOTED_LETTERS = 255;

  @Override
  public long add(
      Sheet name, List<Heading> headings, int keyColumns, Iterator<List<@Nullable Object>> rows)
      throws IOException {
    AtomicLong written = new AtomicLong();
    Storage.replace(
        name.fileIn(folder),
        out -> {
          try (CsvWriter csv = DetailFormat.csv(out)) {
            csv.writeRecord(headings.stream().map(Heading::text).toList());
            for (; rows.hasNext(); written.incrementAndGet())
              csv.writeRecord(rows.next().stream().map(CsvSheets::field).toList());
          }
        },
        hadoop);
    return written.get();
  }

  private static String field(@Nullable Object cell) {
    if (cell instanceof String text && NOT_LEFT_ALONE.matcher(text).matches())
      return text.length() > QUOTED_LETTERS ? "'" + text : DetailFormat.asText(text);
    return Figures.plain(cell);
  }
}
