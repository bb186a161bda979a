package distributary.bench;

import distributary.bench.SimulationBenchmark.Line;
import distributary.simulation.Simulation;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;

/** Advised safety stock beside flat weeks of cover: real cost, and the time of one plan. */
public final class CoverBenchmark {
  private static final double[] WEEKS = {0.75, 1, 1.5, 2, 3};
  private static final double[] DIP_SHARES = {0.02, 0.05, 0.1, 0.25};
  private static final int ROUNDS = 3;

  private CoverBenchmark() {}

  /** Takes a folder of shared plants with their sales. */
  public static void main(String[] args) throws SQLException {
    List<Line> lines = Line.in(Path.of(args[0]));
    double advised = cost(lines, Backtest::advised);
    System.out.printf(Locale.ROOT, "Advised: %.0f%n", advised);
    System.out.println(
        "| Weeks of cover | A dip, of a shortage | Real cost | Advised, against it |");
    for (double share : DIP_SHARES) {
      for (double weeks : WEEKS) {
        double flat = cost(lines, product -> product.covered(weeks, share));
        System.out.printf(
            Locale.ROOT,
            "| %s | %s | %.0f | %+.1f%% |%n",
            weeks,
            share,
            flat,
            100 * (advised / flat - 1));
      }
    }
    double[] given = new double[ROUNDS];
    double[] auto = new double[ROUNDS];
    for (int round = 0; round < ROUNDS; round++) {
      given[round] = seconds(lines, one -> new Simulation.Member(one.outlook(), one.routing()));
      auto[round] = seconds(lines, Backtest::advised);
    }
    System.out.println("| | given, s | auto, s | Ratio |");
    JobBenchmark.print("One plan", given, auto);
  }

  private static double cost(List<Line> lines, Function<Backtest, Simulation.Member> policy) {
    return lines.stream().mapToDouble(line -> line.play(policy, false)).sum();
  }

  private static double seconds(List<Line> lines, Function<Backtest, Simulation.Member> policy) {
    double start = LotTimer.seconds();
    lines.forEach(line -> line.plan(policy));
    return LotTimer.seconds() - start;
  }
}
