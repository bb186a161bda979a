package distributary.bench;

import distributary.cli.Main;
import java.io.IOException;

/** The sample's run with its report, beside the same without. */
public final class ReportBenchmark {
  private ReportBenchmark() {}

  public static void main(String[] args) throws IOException, InterruptedException {
    double[] without = new double[5];
    double[] with = new double[without.length];
    for (int round = 0; round < with.length; round++) {
      without[round] = seconds(false);
      with[round] = seconds(true);
    }
    System.out.println("| Input | without s | with the report s | with / without |");
    JobBenchmark.print("data", without, with);
  }

  private static double seconds(boolean report) throws IOException, InterruptedException {
    return JobBenchmark.seconds(
        Main.class,
        "plan",
        "--input",
        "data",
        "--config",
        "data/plan.conf",
        "--output",
        JobBenchmark.WORK + "/sample",
        "--set",
        "output.report=" + report);
  }
}
