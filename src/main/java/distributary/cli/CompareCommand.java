package distributary.cli;

import distributary.answers.compare.Comparison;
import distributary.answers.report.DetailFormat;
import distributary.input.scenario.Scenario;
import distributary.model.Limits;
import distributary.output.RunId;
import distributary.output.RunLayout;
import java.io.IOException;
import java.util.Map;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "compare",
    description = "Shows what changed in cost, service and orders between two runs or scenarios.")
final class CompareCommand extends Subcommand {
  @Mixin private OutputOption output = new OutputOption();

  @Parameters(
      index = "0",
      paramLabel = "BEFORE",
      description = "RUN, or RUN/SCENARIO; with --run-id, a scenario.")
  private String before = "";

  @Parameters(index = "1", paramLabel = "AFTER", description = "Likewise.")
  private String after = "";

  @Option(
      names = "--run-id",
      paramLabel = "ID",
      order = 3,
      description = "The run whose scenarios BEFORE and AFTER are.")
  private @Nullable String runId;

  @Option(
      names = "--periods",
      paramLabel = "N",
      order = 4,
      description = "Compare the orders of the first N periods. Default: ${DEFAULT-VALUE}.")
  private int periods = 4;

  @Option(
      names = "--top",
      paramLabel = "N",
      order = 5,
      description = "Rows in each printed list. Default: ${DEFAULT-VALUE}.")
  private int top = 10;

  @Option(
      names = "--detail",
      paramLabel = "FOLDER",
      order = 6,
      description = "Write every network and changed order here.")
  private @Nullable String detail;

  @Option(
      names = "--format",
      paramLabel = "NAME",
      order = 7,
      description = "The detail's format: parquet (the default) or csv.")
  private DetailFormat format = DetailFormat.PARQUET;

  @Mixin private SettingsOptions settings = new SettingsOptions();

  CompareCommand(Cluster cluster, Console console) {
    super(cluster, console);
  }

  @Override
  public Integer call() throws IOException {
    Ranges.check("--periods", periods, 1, Limits.PERIODS);
    Ranges.check("--top", top, 0, 10_000);
    Integer elapsed = settings.load(cluster, null, Map.of()).elapsed();
    show(Comparison.of(cluster.spark(), side(before), side(after), periods, top, elapsed));
    return Main.DONE;
  }

  private void show(Comparison comparison) throws IOException {
    console.line("From " + before + " to " + after + "\n");
    String horizons = comparison.horizonsNote();
    if (!horizons.isEmpty()) console.line(horizons + "\n");
    console.table(comparison.totals());
    console.line("\n" + comparison.totalsNote());
    console.line("\n" + comparison.networkCounts());
    String inputs = comparison.inputCounts();
    if (!inputs.isEmpty()) console.line("Inputs that changed: " + inputs);
    console.table(comparison.networks());
    console.line("\n" + comparison.orderCounts());
    console.table(comparison.orders());
    if (detail != null) {
      Path folder = cluster.qualify(detail);
      format.write(comparison.detail(), folder, cluster.hadoop());
      console.line("\nDetail: " + Console.show(folder));
    }
  }

  private Comparison.Side side(String name) {
    String[] parts = runId == null ? name.split("/", 2) : new String[] {runId, name};
    return new Comparison.Side(
        new RunLayout(output.folder(cluster), new RunId(parts[0])),
        parts.length == 2 ? parts[1] : Scenario.BASE.id());
  }
}
