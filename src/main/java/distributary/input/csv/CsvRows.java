package distributary.input.csv;

import distributary.UsageException;
import distributary.input.files.FileSplit;
import distributary.input.table.DateText;
import distributary.input.table.FieldValue;
import distributary.input.table.Header;
import distributary.input.table.InputColumn;
import distributary.input.table.NumberText;
import distributary.input.table.PointZero;
import distributary.input.table.Rows;
import distributary.input.table.Spelling;
import distributary.input.table.Subtotals;
import distributary.model.Code;
import distributary.model.Findings;
import java.io.IOException;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The rows of a CSV file. A first pass learns what no single cell can tell: the decimal mark, the
 * order of day and month, and which id columns were written as floating-point numbers.
 */
final class CsvRows implements Rows {
  private final Header header;
  private final CsvLines lines;
  private final boolean[] floatIds;
  private final Set<DateText.Order> dateOrders = EnumSet.allOf(DateText.Order.class);
  private final Set<NumberText.Mark> marksSeen = EnumSet.noneOf(NumberText.Mark.class);
  private final NumberText.Mark decimalMark;
  private final int width;

  /** The columns whose ids must match from table to table before any network is put together. */
  private final List<Integer> portfolioIds;

  private boolean shortensIds;
  private int narrowest = Integer.MAX_VALUE;

  /** The numbers that show the decimal mark, less those that depend on it. */
  private long markSupport;

  /** Whether a number has thousands and decimals, which no slip of a finger gives. */
  private boolean bothMarks;

  CsvRows(CsvLayout layout, Spelling spelling, Findings notes) throws IOException {
    FileSplit split = layout.file().split();
    header = layout.header();
    width = layout.header().width();
    floatIds = new boolean[layout.header().fields()];
    if (!split.partitionValues().isEmpty()) {
      throw new UsageException(
          """
          %s is a CSV file in a Hive partition, which only Parquet files may be. Export the table \
          as Parquet or as one CSV file.\
          """
              .formatted(split.name()));
    }
    survey(layout, notes);
    portfolioIds =
        IntStream.of(
                split.table().position(InputColumn.NETWORK_ID),
                split.table().position(InputColumn.PLANT_ID))
            .filter(column -> column >= 0)
            .boxed()
            .toList();
    if (spelling.decimalIds()) portfolioIds.forEach(column -> floatIds[column] = false);
    decimalMark = decimalMark(layout.separator());
    lines = new CsvLines(layout);
  }

  private void survey(CsvLayout layout, Findings notes) throws IOException {
    InputColumn.Type[] types =
        IntStream.range(0, floatIds.length)
            .mapToObj(layout.header()::type)
            .toArray(InputColumn.Type[]::new);
    for (int column = 0; column < types.length; column++)
      floatIds[column] =
          types[column] == InputColumn.Type.ID || types[column] == InputColumn.Type.REFERENCE;
    Set<String> periodsSeen = new HashSet<>();
    Subtotals subtotals = new Subtotals(layout.file().split().table(), layout.header(), notes);
    try (CsvLines pass = new CsvLines(layout)) {
      while (pass.next()) {
        narrowest = Math.min(narrowest, pass.fields().size());
        subtotals.look(pass.fields(), pass::place);
        if (pass.hidesRows()) {
          notes.add(
              Code.QUOTED_ROWS,
              layout.file().split().table().label(),
              """
              %s opens a quote that closes on a later line, so the lines between are one value \
              and not rows. If the quote is part of the text, put its field in quotes and double \
              it.\
              """
                  .formatted(pass.place()));
        }
        for (int column = 0; column < types.length; column++) {
          String text = pass.field(column);
          if (text.isEmpty()) continue;
          if (floatIds[column])
            floatIds[column] = PointZero.isPrinted(text) || NumberText.meansNothing(text);
          if (types[column] == InputColumn.Type.NUMBER) weigh(text);
          if (types[column] == InputColumn.Type.PERIOD
              && periodsSeen.size() < 100_000
              && periodsSeen.add(text)) dateOrders.retainAll(DateText.evidence(text));
        }
      }
    }
    if (dateOrders.isEmpty()) dateOrders.addAll(EnumSet.allOf(DateText.Order.class));
  }

  private void weigh(String number) {
    NumberText.Mark mark = NumberText.evidence(number);
    if (mark != NumberText.Mark.UNKNOWN) {
      marksSeen.add(mark);
      bothMarks |= number.indexOf('.') >= 0 && number.indexOf(',') >= 0;
      markSupport++;
    } else if (NumberText.readsTwoWays(number)) {
      markSupport--;
    }
  }

  private NumberText.Mark decimalMark(char separator) {
    if (marksSeen.size() == 1) {
      NumberText.Mark seen = marksSeen.iterator().next();
      boolean customary = separator == (seen == NumberText.Mark.POINT ? ',' : ';');
      // One slip of a finger must not scale the other numbers by a thousand.
      if (customary || bothMarks || markSupport > 0) return seen;
    }
    return marksSeen.isEmpty() && separator == ','
        ? NumberText.Mark.PRESUMED_POINT
        : NumberText.Mark.UNKNOWN;
  }

  @Override
  public boolean next() {
    return lines.next();
  }

  @Override
  public FieldValue field(int column) {
    String text = lines.field(column);
    if (!floatIds[column] || !text.endsWith("0")) return FieldValue.text(text);
    shortensIds = shortensIds || portfolioIds.contains(column);
    return FieldValue.text(PointZero.cut(text));
  }

  @Override
  public Header header() {
    return header;
  }

  @Override
  public String cell(int at) {
    return at < lines.fields().size() ? lines.fields().get(at) : "";
  }

  @Override
  public boolean shortensIds() {
    return shortensIds;
  }

  @Override
  public String place() {
    return lines.place();
  }

  @Override
  public @Nullable String fault() {
    List<String> fields = lines.fields();
    // A separator that ends every row is harmless; one more in some rows shifts their values.
    if (fields.size() <= width
        || (fields.size() == narrowest
            && fields.subList(width, narrowest).stream().allMatch(String::isEmpty))) return null;
    return """
    has %s fields, but the header has %s. Put quotes around any value that holds the separator.\
    """
        .formatted(fields.size(), width);
  }

  @Override
  public NumberText.Mark decimalMark() {
    return decimalMark;
  }

  @Override
  public Set<DateText.Order> dateOrders() {
    return dateOrders;
  }

  @Override
  public void close() throws IOException {
    lines.close();
  }
}
