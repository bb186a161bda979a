package distributary.input.csv;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import distributary.input.files.FileSplit;
import distributary.input.table.Header;
import distributary.input.table.HeaderRows;
import distributary.input.table.InputSettings;
import distributary.input.table.InputTable;
import distributary.input.table.TypedText;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.io.input.CharSequenceReader;
import org.apache.commons.io.input.SequenceReader;
import org.apache.commons.lang3.StringUtils;
import org.apache.hadoop.conf.Configuration;

/**
 * Where a CSV file's header is and what separates its fields: the first line that has every needed
 * column, or else the one that has most.
 *
 * @param titleLines the lines above the header
 */
record CsvLayout(TextFile file, char separator, int titleLines, HeaderRows heading) {
  private static final int MOST_TITLE_LINES = 50;
  private static final List<Character> SEPARATORS = List.of(',', ';', '\t', '|');

  static CsvLayout peek(FileSplit split, InputSettings settings, Configuration hadoop)
      throws IOException {
    return of(TextFile.peek(split, settings, hadoop), settings);
  }

  static CsvLayout of(TextFile file, InputSettings settings) throws IOException {
    List<String> lines;
    try (BufferedReader reader = file.reader()) {
      lines = reader.lines().limit(MOST_TITLE_LINES + HeaderRows.MOST_BELOW).toList();
    }
    String text = String.join("\n", lines);
    InputTable table = file.split().table();
    int[] starts = new int[lines.size() + 1];
    for (int line = 0; line < lines.size(); line++)
      starts[line + 1] = starts[line] + lines.get(line).length() + 1;
    Header best = new Header(table, settings, List.of());
    int bestLine = 0;
    char separator = ',';
    for (int line = 0;
        line < Math.min(lines.size(), MOST_TITLE_LINES) && !best.missing().isEmpty();
        line++) {
      if (lines.get(line).isBlank()) continue;
      for (char candidate : SEPARATORS) {
        List<String> names = names(text, starts[line], candidate);
        Header header = new Header(table, settings, names.stream().map(TypedText::clean).toList());
        if (isFilled(names) && header.isLikelierThan(best)) {
          best = header;
          bestLine = line;
          separator = candidate;
        }
      }
    }
    List<List<String>> rows = new ArrayList<>();
    List<Integer> firstLines = new ArrayList<>();
    for (int line = 0, next; line < lines.size(); line = next) {
      List<String> row =
          lines.get(line).isBlank() ? List.of() : names(text, starts[line], separator);
      next = line + 1 + row.stream().mapToInt(cell -> StringUtils.countMatches(cell, '\n')).sum();
      if (line < bestLine && next > bestLine) {
        // A title's stray quote must not swallow the header.
        next = line + 1;
      } else if (isFilled(row)) {
        rows.add(row.stream().map(TypedText::clean).toList());
        firstLines.add(line);
      }
    }
    HeaderRows heading =
        HeaderRows.around(table, settings, rows, Math.max(firstLines.indexOf(bestLine), 0));
    return new CsvLayout(
        file, separator, rows.isEmpty() ? 0 : firstLines.get(heading.first()), heading);
  }

  Header header() {
    return heading.header();
  }

  private static boolean isFilled(List<String> row) {
    return row.stream().anyMatch(cell -> !TypedText.clean(cell).isEmpty());
  }

  private static List<String> names(String text, int start, char separator) throws IOException {
    try (CsvReader<CsvRecord> records =
        parser(separator).ofCsvRecord(new CharSequenceReader(text, start))) {
      return records.stream().limit(1).flatMap(record -> record.getFields().stream()).toList();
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
