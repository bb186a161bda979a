package distributary.input.csv;

import distributary.input.files.Endings;
import distributary.input.files.FileFormat;
import distributary.input.files.FileSplit;
import distributary.input.table.InputSettings;
import distributary.input.table.Rows;
import distributary.model.Findings;
import java.io.IOException;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.apache.hadoop.conf.Configuration;

/** Text with a line for each row, perhaps compressed. */
public record CsvFormat() implements FileFormat {
  /** A byte-order mark, or no control character but those of lines and tabs. */
  private static final Pattern TEXT =
      Pattern.compile(
          "(?s)(\\xFF\\xFE|\\xFE\\xFF|\\x00\\x00\\xFE\\xFF).*|[^\\x00-\\x08\\x0E-\\x19]*");

  @Override
  public String label() {
    return "CSV";
  }

  @Override
  public boolean recognises(String start) {
    return Compression.of(start) != Compression.NONE
        || (TEXT.matcher(start).matches() && StringUtils.containsAny(start, ",;\t|\n"));
  }

  @Override
  public boolean claims(String fileName) {
    return Endings.CSV_NAME.matcher(fileName).matches();
  }

  @Override
  public Rows open(FileSplit split, InputSettings settings, Configuration hadoop, Findings notes)
      throws IOException {
    CsvLayout layout = CsvLayout.of(TextFile.verified(split, settings, hadoop, notes), settings);
    layout.heading().check(split.name(), notes);
    return layout.header().lengthwise(new CsvRows(layout, settings.spelling(), notes));
  }

  /** Opening would survey the whole file. */
  @Override
  public boolean hasRows(FileSplit split, InputSettings settings, Configuration hadoop)
      throws IOException {
    CsvLayout layout = CsvLayout.peek(split, settings, hadoop);
    layout.heading().check(split.name(), new Findings());
    try (CsvLines lines = new CsvLines(layout)) {
      return lines.next();
    }
  }
}
