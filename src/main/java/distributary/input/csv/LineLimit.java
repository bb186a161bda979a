package distributary.input.csv;

import distributary.UsageException;
import java.io.IOException;
import java.io.Reader;
import java.util.Locale;

/** Refuses a line too long to be a row, before anything tries to hold it. */
final class LineLimit extends Reader {
  private static final int MOST_CHARACTERS = 1_000_000;

  private final Reader text;
  private final String fileName;
  private long line = 1;
  private int length;
  private char last;

  LineLimit(Reader text, String fileName) {
    this.text = text;
    this.fileName = fileName;
  }

  @Override
  public int read(char[] into, int offset, int most) throws IOException {
    int count = text.read(into, offset, most);
    for (int at = offset; at < offset + count; last = into[at++]) {
      if (into[at] == '\r' || into[at] == '\n') {
        if (into[at] == '\r' || last != '\r') line++;
        length = 0;
      } else if (++length > MOST_CHARACTERS) {
        throw new UsageException(
            String.format(
                Locale.ROOT,
                """
                %s line %s is longer than the limit of %,d characters. Check that the file is \
                CSV, with a line for each row.\
                """,
                fileName,
                line,
                MOST_CHARACTERS));
      }
    }
    return count;
  }

  @Override
  public void close() throws IOException {
    text.close();
  }
}
