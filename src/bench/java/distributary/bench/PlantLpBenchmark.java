package distributary.bench;

import distributary.planner.shared.Product;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.List;
import java.util.Locale;

/**
 * One plant of each kind in {@link PlantBenchmark}, on one thread, beside general linear solvers.
 * The lone plant has fewer products here, since 10,000 make a program of 83 million variables.
 */
public final class PlantLpBenchmark {
  private static final List<String> SIZES = List.of("10:1:none:40:52", "10:1:none:40:52:dip");

  /** Of CLP, HIGHS_LP, GLOP and SCIP, the first is the quickest on these plants. */
  private static final List<String> SOLVERS =
      List.of(System.getProperty("solvers", "CLP").split(",", -1));

  private static final int MOST_SECONDS = Integer.getInteger("mip", 120);
  private static final double WARM_UP_SECONDS = 3;

  private PlantLpBenchmark() {}

  /**
   * Takes sizes as {@link PlantBenchmark} does, without lot rules, and times each one's first
   * plant.
   */
  public static void main(String[] args) throws IOException, InterruptedException, SQLException {
    System.out.println(
        "| Size | Ours, s | Solver | Its time, s | Times ours | Our cost above its |");
    for (String size : args.length == 0 ? SIZES : List.of(args)) {
      String[] parts = size.split(":", -1);
      Path folder = Path.of(PlantBenchmark.generate(parts, parts[1]));
      try (Connection duck = DriverManager.getConnection("jdbc:duckdb:")) {
        CaseTables plant = CaseFolder.read(duck, folder, "line-0001");
        measure(size, plant.products(), plant.plantCapacity());
      }
    }
  }

  private static void measure(String size, List<Product> products, double[] capacity) {
    double start = LotTimer.seconds();
    while (LotTimer.seconds() - start < WARM_UP_SECONDS) LotTimer.time(products, capacity);
    double[] ours = LotTimer.time(products, capacity);
    for (String solver : SOLVERS) {
      double[] theirs = Mip.timeToOptimum(solver, products, capacity, MOST_SECONDS);
      System.out.printf(
          Locale.ROOT,
          "| %s | %.3f | %s | %.1f | %.0f | %s |%n",
          size,
          ours[2],
          solver,
          theirs[0],
          theirs[0] / ours[2],
          Double.isFinite(theirs[1])
              ? String.format(Locale.ROOT, "%+.3f%%", 100 * (ours[0] / theirs[1] - 1))
              : "it has no plan");
    }
  }
}
