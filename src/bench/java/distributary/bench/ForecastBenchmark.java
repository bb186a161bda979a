package distributary.bench;

import distributary.cli.Main;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import org.apache.commons.io.FileUtils;

/**
 * The job on its own forecast beside the same job on a given one, with two years of weekly sales.
 */
public final class ForecastBenchmark {
  private ForecastBenchmark() {}

  /** Takes the number of networks, each of 40 stores under one depot, and 52 weeks of forecast. */
  public static void main(String[] args) throws IOException, InterruptedException, SQLException {
    Path input = JobBenchmark.WORK.resolve("in");
    FileUtils.deleteDirectory(JobBenchmark.WORK.toFile());
    write(Files.createDirectories(input), args.length == 0 ? 10_000 : Integer.parseInt(args[0]));
    System.out.println("| Safety stock | given, s | auto, s | Ratio |");
    for (String safetyStock : List.of("auto", "given")) {
      double[][] seconds = new double[2][1];
      for (int own = 0; own < 2; own++)
        seconds[own][0] =
            JobBenchmark.time(
                    List.of(),
                    Main.class,
                    "plan",
                    "--input",
                    input.toString(),
                    "--output",
                    JobBenchmark.WORK + "/out",
                    "--run-id",
                    "r",
                    "--overwrite",
                    "--set",
                    "input.capacity.default=inf",
                    "--set",
                    "safety-stock=" + safetyStock,
                    "--set",
                    "forecast=" + (own == 0 ? "given" : "auto"))
                .processor();
      JobBenchmark.print(safetyStock, seconds[0], seconds[1]);
    }
  }

  private static void write(Path folder, int networks) throws SQLException {
    String series = "FROM range(%s) n(p), range(40) s(k)".formatted(networks);
    String mean = "(5 + hash(p, k) % 60) * (1 + 0.3 * sin(t / 8.3))";
    try (Connection duck = DriverManager.getConnection("jdbc:duckdb:");
        Statement sql = duck.createStatement()) {
      for (String[] table :
          List.of(
              new String[] {
                "nodes",
                "SELECT 'p' || p network_id, 's' || k node_id, 'dc' parent_id, 1 lead_time, 0.2 holding_cost, 5 backorder_cost, 80 initial_stock %s UNION ALL SELECT 'p' || p, 'dc', NULL, 2, 0.1, NULL, 4000 FROM range(%s) n(p)"
                    .formatted(series, networks)
              },
              new String[] {
                "demand",
                "SELECT 'p' || p network_id, 's' || k node_id, t::INT period, round(%s) quantity %s, range(1, 53) w(t) ORDER BY p, k, t"
                    .formatted(mean, series)
              },
              new String[] {
                "sales",
                "SELECT 'p' || p network_id, 's' || k node_id, t::INT period, round(%1$s * (0.5 + hash(p, k, t) %% 100 / 100)) quantity, round(%1$s) forecast %2$s, range(-103, 1) w(t) ORDER BY p, k, t"
                    .formatted(mean, series)
              })) sql.execute("COPY (%s) TO '%s/%s.parquet'".formatted(table[1], folder, table[0]));
    }
  }
}
