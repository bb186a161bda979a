package distributary.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import distributary.Failures;
import distributary.Secrets;
import distributary.UsageException;
import distributary.job.Release;
import distributary.output.UnsettledRunException;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.util.stream.Stream;
import org.apache.commons.lang3.exception.ExceptionUtils;
import picocli.CommandLine;

/** The entry point for {@code spark-submit}. */
@CommandLine.Command(
    name = "${env:DISTRIBUTARY_COMMAND:-submit.sh}",
    mixinStandardHelpOptions = true,
    scope = CommandLine.ScopeType.INHERIT,
    versionProvider = Main.Version.class,
    description = "Plans distribution for a portfolio of product networks.",
    sortOptions = false,
    usageHelpWidth = 100,
    exitCodeListHeading = "%nExit codes:%n",
    exitCodeList = {
      "0:done",
      "1:failed; nothing published",
      "2:wrong usage, settings or input; nothing published",
      "3:done, but more than max-rejected networks have errors"
    })
public final class Main {
  static final int DONE = 0;
  static final int FAILED = 1;
  static final int WRONG_USAGE = 2;
  static final int REJECTED = 3;

  private Main() {}

  /**
   * Where Spark was already running, the JVM is somebody else's, so a failure is thrown and nothing
   * exits.
   */
  public static void main(String[] args) {
    boolean hosted = Cluster.isRunning();
    int code =
        run(
            new PrintWriter(new OutputStreamWriter(System.out, UTF_8), true),
            new PrintWriter(new OutputStreamWriter(System.err, UTF_8), true),
            args);
    // In cluster mode YARN takes any call of exit, even with 0, for a failure.
    if (code == DONE) return;
    if (hosted)
      throw new IllegalStateException(
          "Distributary ended with exit code %s; its message is on standard error."
              .formatted(code));
    System.exit(code);
  }

  /**
   * Runs a command and returns its exit code. It uses a Spark session that is already there, and
   * leaves that open.
   */
  public static int run(PrintWriter out, PrintWriter err, String... args) {
    return run(new Console(out, err), new Cluster(), args);
  }

  static int run(Console console, Cluster cluster, String... args) {
    PrintWriter out = console.out();
    PrintWriter err = console.err();
    try (cluster) {
      CommandLine commands =
          new CommandLine(new Main())
              .addSubcommand(new PlanCommand(cluster, console))
              .addSubcommand(new SimulateCommand(cluster, console))
              .addSubcommand(new ValidateCommand(cluster, console))
              .addSubcommand(new ExportCommand(cluster, console))
              .addSubcommand(new SqlCommand(cluster, console))
              .addSubcommand(new CompareCommand(cluster, console))
              .addSubcommand(new ReportCommand(cluster, console))
              .addSubcommand(new GenerateCommand(cluster, console));
      return commands
          .setOut(out)
          .setErr(err)
          .setCaseInsensitiveEnumValuesAllowed(true)
          .setExpandAtFiles(false)
          .setParameterExceptionHandler(
              (mistake, given) -> {
                console.problem("Error: " + mistake.getMessage());
                CommandLine.UnmatchedArgumentException.printSuggestions(mistake, err);
                console.problem(
                    "See '%s --help'."
                        .formatted(mistake.getCommandLine().getCommandSpec().qualifiedName()));
                return WRONG_USAGE;
              })
          .setExecutionExceptionHandler(
              (failure, command, parsed) -> {
                if (failure instanceof UsageException) {
                  console.problem("Error: " + failure.getMessage());
                  return WRONG_USAGE;
                }
                err.print(Secrets.hiddenIn(ExceptionUtils.getStackTrace(failure)));
                console.problem("Error: " + outcome(failure));
                return FAILED;
              })
          .execute(args);
    } finally {
      out.flush();
      err.flush();
    }
  }

  /** What a failure means for the output. Clearing up can fail as well, which then matters more. */
  private static String outcome(Exception failure) {
    return Stream.concat(Stream.of(failure), Stream.of(failure.getSuppressed()))
        .filter(UnsettledRunException.class::isInstance)
        .findFirst()
        .map(Throwable::getMessage)
        .orElse(
            "the job failed and published nothing: %s"
                .formatted(Failures.firstLine(failure.toString())));
  }

  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"Distributary " + Release.version()};
    }
  }
}
