package distributary.input.files;

import java.util.regex.Pattern;

/** What the ending of a file's name says of it. Its content has the last word on its format. */
public final class Endings {
  private static final String TEXT = "csv|tsv|txt";
  private static final String CSV = "(" + TEXT + ")(\\.gz|\\.bz2)?";
  private static final String READ = TEXT + "|psv|tab|dat|pq|parq|xls[xm]?";
  private static final String PACKED = "(\\.(gz|bz2|zst))?";

  public static final Pattern CSV_NAME = anyCase(".*\\." + CSV);

  /**
   * These have always been tables, so they win over a workbook or another file of the same name.
   */
  static final Pattern USUAL = anyCase("(\\.snappy|\\.zstd)?\\.(parquet|" + CSV + ")");

  static final Pattern OTHER = anyCase("(\\.(" + READ + "))?" + PACKED);

  /** A file that could hold a table, even in a format that the job does not read itself. */
  static final Pattern TABLE_NAME =
      anyCase("[^~].*\\.(" + READ + "|parquet|xlsb|ods|orc|avro)" + PACKED);

  /** No table format keeps its rows in such files. */
  static final Pattern TYPED_NAME = anyCase(".*\\.(" + TEXT + "|xls.?)(\\.\\w+)?");

  private Endings() {}

  private static Pattern anyCase(String pattern) {
    return Pattern.compile(pattern, Pattern.CASE_INSENSITIVE);
  }
}
