package distributary.bench;

import distributary.cli.Main;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Whole jobs with advised safety stock, and simulations, beside a plain plan of the same input. */
public final class UncertaintyJobBenchmark {
  private UncertaintyJobBenchmark() {}

  /** Takes folders with sales and a {@code plan.conf}, or numbers of networks to generate. */
  public static void main(String[] args) throws IOException, InterruptedException {
    System.out.println(
        "| Input | plan, given | plan, auto | simulate, auto | (wall s / processor s)");
    for (String input : args.length == 0 ? List.of("10000") : List.of(args)) {
      boolean generated = input.matches("\\d+");
      if (generated) JobBenchmark.generate(input);
      List<String> options =
          generated
              ? List.of(
                  "--input",
                  JobBenchmark.WORK + "/in",
                  "--set",
                  "input.nodes.defaults.demand_cv=0.3")
              : List.of("--input", input, "--config", input + "/plan.conf");
      System.out.printf(
          "| %s | %s | %s | %s |%n",
          input,
          time("plan", "given", options),
          time("plan", "auto", options),
          generated ? "" : time("simulate", "auto", options));
    }
  }

  private static String time(String command, String safetyStock, List<String> options)
      throws IOException, InterruptedException {
    List<String> args = new ArrayList<>(List.of(command, "--set", "safety-stock=" + safetyStock));
    args.addAll(List.of("--output", JobBenchmark.WORK + "/out", "--run-id", "r", "--overwrite"));
    args.addAll(options);
    JobBenchmark.Time time = JobBenchmark.time(List.of(), Main.class, args.toArray(String[]::new));
    return String.format(Locale.ROOT, "%.1f / %.1f", time.wall(), time.processor());
  }
}
