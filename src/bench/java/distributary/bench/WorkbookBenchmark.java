package distributary.bench;

import distributary.input.TableFile;
import distributary.input.excel.RawWorkbook;
import distributary.input.table.InputTable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.IntStream;

/** How the time to read a sheet of demand grows with its rows. */
public final class WorkbookBenchmark {
  private static final int ROWS = 40_000;
  private static final int PERIODS = 10;

  private enum Kind {
    VALUES,
    SHARED_FORMULAS,
    ARRAY_FORMULAS,
    MERGED_IDS
  }

  private WorkbookBenchmark() {}

  public static void main(String[] args) throws IOException {
    Path folder = Files.createDirectories(JobBenchmark.WORK);
    System.out.println("| Sheet | 40,000 rows, s | 400,000 rows, s | Ratio |");
    for (Kind kind : Kind.values()) {
      Path small = workbook(kind, ROWS).save(folder.resolve("small.xlsx"));
      Path large = workbook(kind, 10 * ROWS).save(folder.resolve("large.xlsx"));
      double[] few = new double[3];
      double[] many = new double[few.length];
      for (int round = 0; round < few.length; round++) {
        many[round] = seconds(large, 10 * ROWS);
        few[round] = seconds(small, ROWS);
      }
      Arrays.sort(few);
      Arrays.sort(many);
      System.out.printf(
          Locale.ROOT, "| %s | %.2f | %.2f | %.1f |%n", kind, few[1], many[1], many[1] / few[1]);
    }
  }

  private static RawWorkbook workbook(Kind kind, int rows) {
    StringBuilder sheet = new StringBuilder("network_id,node_id,period,quantity\n");
    for (int k = 0; k < rows; k++) {
      int row = k + 2;
      String formula =
          switch (kind) {
            case VALUES, MERGED_IDS -> "";
            case SHARED_FORMULAS ->
                k == 0
                    ? "<f t=\"shared\" ref=\"D2:D%s\" si=\"0\">C2*7</f>".formatted(rows + 1)
                    : "<f t=\"shared\" si=\"0\"/>";
            case ARRAY_FORMULAS -> "<f t=\"array\" ref=\"D%1$s\">SUM(C%1$s*7)</f>".formatted(row);
          };
      int period = k % PERIODS + 1;
      if (kind != Kind.MERGED_IDS || period == 1) sheet.append("item").append(k / PERIODS);
      sheet.append(",shop,%s,>%s<v>%s</v>\n".formatted(period, formula, 7 * period));
    }
    return new RawWorkbook(
        sheet.toString(),
        IntStream.range(0, kind == Kind.MERGED_IDS ? rows / PERIODS : 0)
            .mapToObj(item -> "A%s:A%s".formatted(PERIODS * item + 2, PERIODS * (item + 1) + 1))
            .toArray(String[]::new));
  }

  private static double seconds(Path file, int rows) throws IOException {
    long start = System.nanoTime();
    int read = TableFile.read(InputTable.DEMAND, file, "").rows().size();
    if (read != rows) throw new IllegalStateException("Read %s rows of %s".formatted(read, rows));
    return (double) (System.nanoTime() - start) / 1e9;
  }
}
