package distributary.output.write;

import static org.assertj.core.api.Assertions.assertThat;

import distributary.Duck;
import distributary.Workspace;
import distributary.output.OutputColumn;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The job's own pages, read by an independent reader. */
class ParquetFileTest {
  private static final List<OutputColumn> COLUMNS =
      List.of(
          new OutputColumn("k", OutputColumn.Kind.INT, false),
              new OutputColumn("few", OutputColumn.Kind.STRING, true),
          new OutputColumn("growing", OutputColumn.Kind.STRING, false),
              new OutputColumn("late", OutputColumn.Kind.DOUBLE, true),
          new OutputColumn("never", OutputColumn.Kind.DOUBLE, true),
              new OutputColumn("same", OutputColumn.Kind.DOUBLE, false));

  /**
   * The columns have a dictionary from the start, never, until it is too large, and only after
   * empty pages.
   */
  @ParameterizedTest
  @ValueSource(ints = {0, 1, 9, 20_000, 20_001, 700_000})
  void everyValueComesBackAndFiltersFindIt(int rows, @TempDir Path folder) throws IOException {
    Path path = folder.resolve("t.parquet");
    try (ParquetFile file =
        new ParquetFile(
            new org.apache.hadoop.fs.Path(path.toUri()), COLUMNS, new Configuration())) {
      for (int row = 0; row < rows; row++) {
        int k = row;
        file.write(
            fields ->
                fields
                    .whole(k)
                    .text(k % 3 == 0 ? null : "é" + k % 7)
                    .text("a longer name " + k / 3)
                    .number(k < 45_000 ? Double.NaN : -(k % 1000) / 4.0)
                    .number(Double.NaN)
                    .number(2.5));
      }
    }

    String table = " FROM read_parquet('%s') ".formatted(path);
    assertThat(
            Duck.sql(
                "SELECT count(DISTINCT k)"
                    + table
                    + """
                    WHERE few IS NOT DISTINCT FROM if(k % 3 = 0, NULL, 'é' || (k % 7)) AND growing = 'a longer name ' || (k // 3)
                    AND late IS NOT DISTINCT FROM if(k < 45000, NULL, -(k % 1000) / 4) AND never IS NULL AND same = 2.5
                    """))
        .containsExactly(Integer.toString(rows));
    assertThat(Duck.sql("SELECT count(*)" + table + "WHERE k = " + (rows - 1)))
        .containsExactly(rows == 0 ? "0" : "1");
    assertThat(
            Workspace.spark()
                .read()
                .parquet(path.toString())
                .where("growing = 'a longer name 100000' AND late < 0")
                .count())
        .isEqualTo(rows > 300_002 ? 2 : 0);
  }
}
