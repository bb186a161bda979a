package distributary.input.csv;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import distributary.input.files.FileSplit;
import distributary.input.table.Header;
import distributary.input.table.InputSettings;
import distributary.input.table.InputTable;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.StringReader;
import java.util.List;
import org.apache.commons.io.input.CharSequenceReader;
import org.apache.commons.io.input.SequenceReader;
import org.apache.hadoop.conf.Configuration;

/**
 * Where a CSV file's header is and what separates its fields: the first line that has every needed
 * column, or else the one that has most.
 *
 * @param titleLines the lines above the header
 */
record CsvLayout(TextFile file, char separator, int titleLines, Header header) {
  private static final int MOST_TITLE_LINES = 50;
  private static final List<Character> SEPARATORS = List.of(',', ';', '\t', '|');

  static CsvLayout peek(FileSplit split, InputSettings settings, Configuration hadoop)
      throws IOException {
    return of(TextFile.peek(split, settings, hadoop), settings);
  }

  static CsvLayout of(TextFile file, InputSettings settings) throws IOException {
    List<String> lines;
    try (BufferedReader reader = file.reader()) {
      lines = reader.lines().limit(MOST_TITLE_LINES).toList();
    }
    String text = String.join("\n", lines);
    InputTable table = file.split().table();
    CsvLayout best = new CsvLayout(file, ',', 0, new Header(table, settings, List.of()));
    for (int line = 0, start = 0;
        line < lines.size() && !best.header.missing().isEmpty();
        start += lines.get(line++).length() + 1) {
      if (lines.get(line).isBlank()) continue;
      for (char separator : SEPARATORS) {
        Header header = new Header(table, settings, names(text, start, separator));
        if (header.isLikelierThan(best.header)) {
          best = new CsvLayout(file, separator, line, header);
        }
      }
    }
    return best;
  }

  private static List<String> names(String text, int start, char separator) throws IOException {
    try (CsvReader<CsvRecord> records =
        parser(separator).ofCsvRecord(new CharSequenceReader(text, start))) {
      return records.stream()
          .limit(1)
          .flatMap(record -> record.getFields().stream())
          .map(String::strip)
          .toList();
    } catch (CsvParseException e) {
      return List.of();
    }
  }

  private static CsvReader.CsvReaderBuilder parser(char separator) {
    return CsvReader.builder()
        .fieldSeparator(separator)
        .allowExtraFields(true)
        .allowMissingFields(true)
        .trimWhitespacesAroundQuotes(separator != '\t');
  }

  /** The records from the header on, and then one whose only field is {@code end}. */
  CsvReader<CsvRecord> records(String end) throws IOException {
    BufferedReader reader = file.reader();
    for (int line = 0; line < titleLines; line++) reader.readLine();
    return parser(separator).ofCsvRecord(new SequenceReader(reader, new StringReader("\n" + end)));
  }
}
