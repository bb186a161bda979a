package distributary.input.csv;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import distributary.UsageException;
import java.io.Closeable;
import java.io.IOException;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** One pass over a CSV file's data rows, trimmed, without empty rows and repeated headers. */
final class CsvLines implements Closeable {
  /** Read after the file's last line. A quote that is never closed swallows it, and so shows. */
  private static final String END = "\uFFFFend";

  private final CsvLayout layout;
  private final CsvReader<CsvRecord> reader;
  private final Iterator<CsvRecord> records;
  private final List<String> header;
  private final Set<String> headerNames;
  private List<String> fields = List.of();
  private long line;
  private boolean ended;

  CsvLines(CsvLayout layout) throws IOException {
    this.layout = layout;
    reader = layout.records(END);
    records = reader.iterator();
    header = nextFilled() ? lowerCase(fields) : List.of();
    headerNames =
        IntStream.range(0, layout.file().split().table().columns().size())
            .mapToObj(column -> field(column).toLowerCase(Locale.ROOT))
            .filter(name -> !name.isEmpty())
            .collect(Collectors.toSet());
  }

  boolean next() {
    while (nextFilled()) {
      if (!isHeader()) return true;
    }
    return false;
  }

  /** Whether the row repeats the header, as it does where files were joined. */
  private boolean isHeader() {
    int named = 0;
    for (String field : fields) if (headerNames.contains(field.toLowerCase(Locale.ROOT))) named++;
    if (named < 3) return false;
    if (lowerCase(fields).equals(header)) return true;
    throw new UsageException(
        """
        %s is a second header, unlike the first: %s. Give both parts the same columns in the same \
        order.\
        """
            .formatted(place(), String.join(", ", fields)));
  }

  private static List<String> lowerCase(List<String> names) {
    return names.stream().map(name -> name.toLowerCase(Locale.ROOT)).toList();
  }

  /** Whether a value runs on over a line that has as many separators as a row. */
  boolean hidesRows() {
    for (String field : fields) {
      if (field.indexOf('\n') >= 0
          && field
              .lines()
              .skip(1)
              .anyMatch(
                  text ->
                      text.chars().filter(letter -> letter == layout.separator()).count()
                          >= header.size() - 1)) return true;
    }
    return false;
  }

  private boolean nextFilled() {
    if (ended) return false;
    try {
      while (records.hasNext()) {
        CsvRecord record = records.next();
        line = layout.titleLines() + record.getStartingLineNumber();
        ended = record.getField(0).equals(END);
        if (ended) return false;
        if (record.getField(record.getFieldCount() - 1).endsWith(END)) break;
        fields = new ArrayList<>(record.getFields());
        // An accent may be typed as one character or two, and looks the same.
        fields.replaceAll(field -> Normalizer.normalize(trim(field), Normalizer.Form.NFC));
        if (!fields.stream().allMatch(String::isEmpty)) return true;
      }
    } catch (CsvParseException e) {
      throw new UsageException(
          """
          %s is followed by a row with a stray quote. Put its field in quotes, and double each \
          quote inside.\
          """
              .formatted(place()),
          e);
    }
    throw new UsageException(
        place() + " opens a quote that is never closed. Close it, or double it.");
  }

  /** The table column's text in the current row; empty if there is none. */
  String field(int column) {
    int at = layout.header().position(column);
    return at < 0 || at >= fields.size() ? "" : fields.get(at);
  }

  List<String> fields() {
    return fields;
  }

  String place() {
    return layout.file().split().name() + " line " + line;
  }

  /**
   * Takes off spaces and invisible marks, and the {@code ="007"} that keeps an id text in Excel.
   */
  private static String trim(String field) {
    int start = 0;
    int end = field.length();
    while (start < end && isInvisible(field.charAt(start))) start++;
    while (start < end && isInvisible(field.charAt(end - 1))) end--;
    if (end - start >= 3 && field.startsWith("=\"", start) && field.charAt(end - 1) == '"')
      return field.substring(start + 2, end - 1).replace("\"\"", "\"");
    return field.substring(start, end);
  }

  private static boolean isInvisible(char letter) {
    return letter <= ' '
        || (letter > '~'
            && (Character.isSpaceChar(letter) || Character.getType(letter) == Character.FORMAT));
  }

  @Override
  public void close() throws IOException {
    reader.close();
  }
}
