package distributary.bench;

import distributary.Duck;
import distributary.cli.Main;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.apache.commons.io.FileUtils;

/**
 * The job's processor time on many copies of a folder's products, with and without their trucks and
 * warehouses.
 */
public final class TruckBenchmark {
  private static final Path INPUT = JobBenchmark.WORK.resolve("in");

  private TruckBenchmark() {}

  /**
   * Takes a folder of Parquet tables, and numbers of copies. Plants and warehouses grow with those,
   * and trucks stay as they are.
   */
  public static void main(String[] args) throws IOException, InterruptedException {
    System.out.println("| Copies | Without, s | With, s | Ratio | Fill | Proven gap |");
    for (String copies : List.of(args).subList(1, args.length)) {
      FileUtils.deleteDirectory(JobBenchmark.WORK.toFile());
      Files.createDirectories(INPUT);
      for (String table : List.of("nodes", "in_transit", "routings", "products"))
        copy(args[0], table, "network_id || '-' || copy AS network_id", copies);
      // Copies that were all alike would order in step.
      copy(
          args[0],
          "demand",
          "network_id || '-' || copy AS network_id, round(quantity * (0.7 + hash(network_id, copy)"
              + " % 61 / 100)) AS quantity",
          copies);
      copy(args[0], "plant_capacity", "quantity * %s AS quantity".formatted(copies), "1");
      double without = seconds();
      copy(args[0], "warehouses", "max_pallets * %s AS max_pallets".formatted(copies), "1");
      copy(args[0], "transport", "truck_cost AS truck_cost", "1");
      double with = seconds();
      System.out.printf(
          Locale.ROOT,
          "| %s | %.1f | %.1f | %.2f | %s%% | %s%% |%n",
          copies,
          without,
          with,
          with / without,
          percent("sum(fill * trucks) / sum(trucks) FILTER (fill > 0)", "loads"),
          percent("1 - sum(lower_bound) / sum(total_cost)", "group_summaries"));
    }
  }

  private static void copy(String folder, String table, String changes, String copies) {
    Duck.sql(
        "COPY (SELECT t.* REPLACE (%s) FROM '%s/%s.parquet' t, range(%s) copies(copy)) TO '%s/%3$s.parquet'"
            .formatted(changes, folder, table, copies, INPUT));
  }

  private static double seconds() throws IOException, InterruptedException {
    return JobBenchmark.time(
            List.of(),
            Main.class,
            "plan",
            "--input",
            INPUT.toString(),
            "--output",
            JobBenchmark.WORK + "/out",
            "--run-id",
            "r",
            "--overwrite")
        .processor();
  }

  private static String percent(String share, String table) {
    return Duck.sql(
            "SELECT round(100 * (%s), 1) FROM %s"
                .formatted(share, Duck.table(JobBenchmark.WORK.resolve("out"), table, "r")))
        .get(0);
  }
}
