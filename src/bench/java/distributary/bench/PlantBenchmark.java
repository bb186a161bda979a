package distributary.bench;

import distributary.Duck;
import distributary.cli.Main;
import java.io.File;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import org.apache.commons.io.FileUtils;

/**
 * The job's processor time on networks that share plants, beside the same networks with a capacity
 * each.
 */
public final class PlantBenchmark {
  private static final List<String> SIZES =
      List.of("10000:1:none:40:52:dip", "10000:1000:none:40:52", "10000:20:none:40:52:dip:lines");

  private PlantBenchmark() {}

  /**
   * Takes sizes as NETWORKS:PLANTS:RULES:NODES:PERIODS, with :dip for a {@link #dip}, and then
   * :lines for {@link #addSecondLines}.
   */
  public static void main(String[] args) throws IOException, InterruptedException {
    System.out.println("| Size | Unshared, s | Shared, s | Ratio | Proven gap |");
    for (String size : args.length == 0 ? SIZES : List.of(args)) {
      String[] parts = size.split(":", -1);
      double unshared = seconds(parts, "0");
      double shared = seconds(parts, parts[1]);
      String gap =
          Duck.sql(
                  "SELECT round(100 * (1 - sum(lower_bound) / sum(total_cost)), 2) FROM "
                      + Duck.table(JobBenchmark.WORK.resolve("out"), "group_summaries", "r"))
              .get(0);
      System.out.printf(
          Locale.ROOT,
          "| %s | %.1f | %.1f | %.2f | %s%% |%n",
          size,
          unshared,
          shared,
          shared / unshared,
          gap);
    }
  }

  /** Writes the size's tables, on so many plants, and returns their folder. */
  static String generate(String[] size, String plants) throws IOException, InterruptedException {
    FileUtils.deleteDirectory(JobBenchmark.WORK.toFile());
    String input = JobBenchmark.WORK + "/in";
    JobBenchmark.seconds(
        Main.class,
        "generate",
        "--output",
        input,
        "--networks",
        size[0],
        "--plants",
        plants,
        "--rules",
        size[2],
        "--nodes",
        size[3],
        "--periods",
        size[4]);
    if (size.length > 5 && !plants.equals("0")) dip(input, Integer.parseInt(size[4]));
    if (size.length > 6 && !plants.equals("0")) addSecondLines(input);
    return input;
  }

  private static double seconds(String[] size, String plants)
      throws IOException, InterruptedException {
    String input = generate(size, plants);
    return JobBenchmark.time(
            List.of(),
            Main.class,
            "plan",
            "--input",
            input,
            "--output",
            JobBenchmark.WORK + "/out",
            "--run-id",
            "r")
        .processor();
  }

  /**
   * Gives the products a usage from 1 to 2, and each plant 70% of its mean load for 8 periods after
   * the middle and 108% otherwise.
   */
  private static void dip(String input, int periods) throws IOException {
    String routings = input + "/routings.parquet";
    String capacity = input + "/plant_capacity.parquet";
    Duck.sql(
        """
        CREATE TABLE routed AS SELECT network_id, plant_id,
          1 + (row_number() OVER (ORDER BY network_id) * 37 %% 101) / 100 AS usage, 0 AS setup_time
        FROM '%s'
        """
            .formatted(filesOf(routings)),
        "COPY routed TO '%s.new' (FORMAT parquet)".formatted(routings),
        """
        COPY (
          SELECT plant_id, period, round(load * if(period - %1$s // 2 BETWEEN 1 AND 8, 0.7, 1.08))
            AS quantity
          FROM (SELECT plant_id, sum(usage * quantity) / %1$s AS load
                FROM '%2$s' JOIN routed USING (network_id) GROUP BY ALL),
            generate_series(1, %1$s) AS periods(period)
        ) TO '%3$s.new' (FORMAT parquet)
        """
            .formatted(periods, filesOf(input + "/demand.parquet"), capacity));
    for (String table : List.of(routings, capacity)) {
      FileUtils.forceDelete(new File(table));
      FileUtils.moveFile(new File(table + ".new"), new File(table));
    }
  }

  /** Each product can also be made on one other line, a quarter more slowly. */
  private static void addSecondLines(String input) {
    Duck.sql(
        "CREATE TABLE routed AS FROM '%s/routings.parquet'".formatted(input),
        """
        COPY (
          SELECT *, 1 AS priority FROM routed UNION ALL
          SELECT network_id,
            plants[1 + (list_position(plants, plant_id) + hash(network_id)::HUGEINT %% (len(plants) - 1))::INT %% len(plants)],
            1.25 * usage, setup_time, 2
          FROM routed, (SELECT list(DISTINCT plant_id ORDER BY plant_id) AS plants FROM routed)
        ) TO '%s/routings.parquet'
        """
            .formatted(input));
  }

  /** A large table is a folder. */
  private static String filesOf(String table) {
    return new File(table).isDirectory() ? table + "/*.parquet" : table;
  }
}
