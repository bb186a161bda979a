package distributary.bench;

import distributary.bench.SimulationBenchmark.Line;
import distributary.job.simulation.Simulation;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.LongStream;

/** Advised safety stock beside flat weeks of cover, by real cost. */
public final class CoverBenchmark {
  private static final double[] WEEKS = {0.75, 1, 1.5, 2, 3};
  private static final double[] DIP_SHARES = {0.02, 0.05, 0.1, 0.25};

  private CoverBenchmark() {}

  /** Takes a folder of shared plants with their sales, or else draws five supermarkets. */
  public static void main(String[] args) throws SQLException {
    List<Line> lines =
        args.length > 0
            ? Line.in(Path.of(args[0]))
            : LongStream.rangeClosed(101, 105)
                .mapToObj(Supermarket::draw)
                .flatMap(List::stream)
                .toList();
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
  }

  private static double cost(List<Line> lines, Function<Backtest, Simulation.Member> policy) {
    return lines.parallelStream().mapToDouble(line -> line.play(policy, false)).sum();
  }
}
