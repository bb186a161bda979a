package distributary.bench;

import distributary.cli.Main;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.io.FileUtils;

/**
 * {@code export} and {@code compare} beside {@code validate}: processor time of a fresh JVM each.
 */
public final class AnswerBenchmark {
  private static final int ROUNDS = 3;
  private static final Path OUTPUT = JobBenchmark.WORK.resolve("answers");
  private static final Path MILLIS = JobBenchmark.WORK.resolve("processor-millis");

  /** Runs a command, and notes the processor time that its JVM has taken. */
  public static final class Timed {
    private Timed() {}

    public static void main(String[] args) throws IOException {
      PrintWriter console = new PrintWriter(System.out, true, Charset.defaultCharset());
      int exit = Main.run(console, console, args);
      Duration taken = ProcessHandle.current().info().totalCpuDuration().orElseThrow();
      Files.writeString(MILLIS, Long.toString(taken.toMillis()));
      System.exit(exit);
    }
  }

  private AnswerBenchmark() {}

  /** Takes the options that name the input, as {@code plan} does. */
  public static void main(String[] args) throws IOException, InterruptedException {
    List<String> input =
        args.length == 0 ? List.of("--input", "data", "--config", "data/plan.conf") : List.of(args);
    FileUtils.deleteDirectory(OUTPUT.toFile());
    String output = " --output " + OUTPUT;
    // Short searches of two lengths, so that there are changed orders to list.
    seconds("plan --run-id before --set tabu.iterations=0" + output, input);
    seconds("plan --run-id after --set tabu.iterations=20" + output, input);
    double[] validate = new double[ROUNDS];
    double[] export = new double[ROUNDS];
    double[] compare = new double[ROUNDS];
    for (int round = 0; round < ROUNDS; round++) {
      validate[round] = seconds("validate", input);
      export[round] = seconds("export --overwrite --to " + OUTPUT + ".xlsx" + output, List.of());
      compare[round] = seconds("compare before after" + output, List.of());
    }
    System.out.println("| Command | validate s | command s | command / validate |");
    JobBenchmark.print("export", validate, export);
    JobBenchmark.print("compare", validate, compare);
  }

  private static double seconds(String command, List<String> more)
      throws IOException, InterruptedException {
    List<String> args = new ArrayList<>(List.of(command.split(" ")));
    args.addAll(more);
    JobBenchmark.seconds(Timed.class, args.toArray(String[]::new));
    return Double.parseDouble(Files.readString(MILLIS)) / 1000;
  }
}
