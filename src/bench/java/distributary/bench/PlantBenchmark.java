package distributary.bench;

import distributary.Duck;
import distributary.cli.Main;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import org.apache.commons.io.FileUtils;

/** The job on networks that share plants, beside the same networks with a capacity each. */
public final class PlantBenchmark {
  private static final List<String> SIZES =
      List.of("10000:1:none:40:52", "10000:1000:none:40:52", "1000:10:lots:8:13");

  private PlantBenchmark() {}

  /** Takes sizes as NETWORKS:PLANTS:RULES:NODES:PERIODS. */
  public static void main(String[] args) throws IOException, InterruptedException {
    System.out.println("| Size | Unshared, s | Shared, s | Ratio | Proven gap |");
    for (String size : args.length == 0 ? SIZES : List.of(args)) {
      String[] parts = size.split(":", -1);
      double unshared = seconds(parts, "0");
      double shared = seconds(parts, parts[1]);
      String gap =
          Duck.sql(
                  "SELECT round(100 * (1 - sum(lower_bound) / sum(total_cost)), 2) FROM "
                      + Duck.table(JobBenchmark.WORK.resolve("out"), "plant_summaries", "r"))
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

  private static double seconds(String[] size, String plants)
      throws IOException, InterruptedException {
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
    return JobBenchmark.seconds(
        Main.class,
        "plan",
        "--input",
        input,
        "--output",
        JobBenchmark.WORK + "/out",
        "--run-id",
        "r");
  }
}
