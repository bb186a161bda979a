package distributary.input.csv;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import distributary.UsageException;
import distributary.input.table.RepeatedHeader;
import distributary.input.table.TypedText;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;

/**
 * One pass over a CSV file's data rows, trimmed, without empty rows, repeated headers and frames.
 */
final class CsvLines implements Closeable {
  /** Read after the file's last line. A quote that is never closed swallows it, and so shows. */
  private static final String END = "\uFFFFend";

  private static final Pattern ROW_COUNT = Pattern.compile("\\(\\d+ rows?( affected)?\\)");

  private final CsvLayout layout;
  private final CsvReader<CsvRecord> reader;
  private final Iterator<CsvRecord> records;
  private final int width;
  private final RepeatedHeader header;

  /** Whether bars frame the rows, as in a printed list. */
  private final boolean framed;

  private List<String> fields = List.of();
  private long line;
  private boolean ended;

  CsvLines(CsvLayout layout) throws IOException {
    this.layout = layout;
    reader = layout.records(END);
    records = reader.iterator();
    for (int left = layout.heading().rows().size(); left > 0 && nextFilled(); ) left--;
    List<String> names = layout.heading().names();
    width = names.size();
    header = new RepeatedHeader(layout.file().split().table(), layout.heading());
    framed = layout.separator() == '|' && width > 0 && names.get(0).isEmpty();
  }

  boolean next() {
    while (nextFilled()) {
      if (!isFurniture() && !header.is(fields, this::place)) return true;
    }
    return false;
  }

  /** A printed list's rules, its count of rows, and the titles of its pages. */
  private boolean isFurniture() {
    if (fields.size() == 1 && (framed || ROW_COUNT.matcher(fields.get(0)).matches())) return true;
    boolean ruled = false;
    for (String field : fields) {
      if (field.isEmpty()) continue;
      if (!StringUtils.containsOnly(field, "-=+:| ")) return false;
      ruled |= field.length() >= 3;
    }
    return ruled;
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
                          >= width - 1)) return true;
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
        fields.replaceAll(TypedText::clean);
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

  @Override
  public void close() throws IOException {
    reader.close();
  }
}
