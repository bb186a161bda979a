package distributary.bench;

import distributary.OnePlant;
import distributary.planner.PlanOptions;
import distributary.planner.Planner;
import distributary.planner.shared.SpareCores;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Plans under lot rules beside their best known costs and a general solver, on one thread that has
 * warmed up.
 */
public final class LotsBenchmark {
  /** The general solver gets so long, on a set's first network or plant; 0 leaves it out. */
  private static final int MIP_SECONDS = Integer.getInteger("mip", 20);

  /** The JIT compiler needs so long on two busy cores. */
  private static final double WARM_UP_SECONDS = 10;

  private LotsBenchmark() {}

  /**
   * Takes folders of clean Parquet tables. Each has an {@code expected.csv} with the id of a
   * network or shared plant, and its {@code best_cost}.
   */
  public static void main(String[] args) throws SQLException {
    try (Connection duck = DriverManager.getConnection("jdbc:duckdb:")) {
      System.out.println(
          "| Set | Above best, mean | Worst | Proven gap | Seconds each | First: seconds | SCIP, s"
              + " | SCIP's cost above |");
      for (String folder : args) measure(duck, Path.of(folder));
    }
  }

  private static void measure(Connection duck, Path folder) throws SQLException {
    List<Map<String, Object>> known =
        CaseFolder.rows(duck, folder.resolve("expected.csv"), "", null);
    List<CaseTables> cases = new ArrayList<>();
    for (Map<String, Object> row : known)
      cases.add(CaseFolder.read(duck, folder, row.values().iterator().next()));
    double start = LotTimer.seconds();
    for (int k = 0; LotTimer.seconds() - start < WARM_UP_SECONDS; k++)
      LotTimer.time(cases.get(k % cases.size()));
    List<double[]> ours = cases.stream().map(LotTimer::time).toList();
    Function<IntToDoubleFunction, DoubleSummaryStatistics> over =
        figure -> IntStream.range(0, cases.size()).mapToDouble(figure).summaryStatistics();
    DoubleSummaryStatistics above =
        over.apply(
            k ->
                100
                    * Math.max(
                        ours.get(k)[0]
                                / Math.max(
                                    ((Number) known.get(k).get("best_cost")).doubleValue(), 1)
                            - 1,
                        0));
    double seconds = over.apply(k -> ours.get(k)[2]).getAverage();
    CaseTables first = cases.get(0);
    double[] mip =
        MIP_SECONDS == 0
            ? new double[] {Double.NaN, Double.NaN}
            : Mip.timeTo(ours.get(0)[0], first.products(), first.plantCapacity(), MIP_SECONDS);
    System.out.printf(
        Locale.ROOT,
        "| %s | %.2f%% | %.2f%% | %.1f%% | %.2g | %.2g | %.1f | %+.1f%% |%n",
        folder.getFileName(),
        above.getAverage(),
        above.getMax(),
        over.apply(k -> gap(ours.get(k))).getAverage(),
        seconds,
        ours.get(0)[2],
        mip[0],
        100 * (mip[1] / ours.get(0)[0] - 1));
    if (first.plantCapacity().length == 0) return;
    replan(cases);
    onTwoCores(cases);
  }

  /** By the clock, the best of eight, since the compiler needs the second core at first. */
  private static void onTwoCores(List<CaseTables> plants) {
    double[] seconds = {Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY};
    for (int run = 0; run < 16; run++) {
      long start = System.nanoTime();
      for (CaseTables plant : plants)
        SpareCores.among(
            1 + run % 2,
            () ->
                OnePlant.plan(
                    plant.products(), plant.plantCapacity(), PlanOptions.of(Planner.TABU)));
      seconds[run % 2] = Math.min(seconds[run % 2], (double) (System.nanoTime() - start) / 1e9);
    }
    System.out.printf(Locale.ROOT, "  on two cores: %.2f times as fast%n", seconds[0] / seconds[1]);
  }

  private static double gap(double[] figures) {
    return figures[0] == 0 ? 0 : 100 * (1 - figures[1] / figures[0]);
  }

  private static void replan(List<CaseTables> plants) {
    double[][] sums = new double[2][3];
    for (CaseTables plant : plants) {
      NextWeek week = NextWeek.of(plant);
      // Each way is timed twice, since the first time warms up its own code.
      for (int way = 0; way < 4; way++) {
        double[] figures =
            LotTimer.time(way % 2 == 0 ? week.afresh() : week.fromPlan(), week.capacity());
        for (int k = 0; way >= 2 && k < figures.length; k++) sums[way % 2][k] += figures[k];
      }
    }
    System.out.printf(
        Locale.ROOT,
        "  a week later, from the plan: %.2f of the time afresh, cost %+.2f%%, proven gap %.1f%%%n",
        sums[1][2] / sums[0][2],
        100 * (sums[1][0] / sums[0][0] - 1),
        gap(sums[1]));
  }
}
