package distributary.cli;

import distributary.answers.export.Export;
import distributary.answers.export.Sheet;
import distributary.answers.report.text.Figures;
import distributary.answers.report.text.SimulationWords;
import distributary.answers.report.text.TextTable;
import distributary.model.Limits;
import distributary.output.Manifest;
import distributary.output.read.PublishedRun;
import java.io.IOException;
import java.util.Map;
import org.apache.hadoop.fs.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "export",
    description = "Writes a run's releases, shortages, plant load and findings as a workbook.")
final class ExportCommand extends Subcommand {
  @Mixin private RunOptions options = new RunOptions();

  @Option(
      names = "--to",
      paramLabel = "FILE",
      required = true,
      order = 6,
      description = "FILE.xlsx, or a folder for CSV files.")
  private String to = "";

  @Option(
      names = "--periods",
      paramLabel = "N",
      order = 7,
      description = "List the orders of the first N periods. Default: ${DEFAULT-VALUE}.")
  private int periods = 1;

  @Option(names = "--overwrite", order = 8, description = "Replace an earlier export.")
  private boolean overwrite;

  ExportCommand(Cluster cluster, Console console) {
    super(cluster, console);
  }

  @Override
  public Integer call() throws IOException {
    Ranges.check("--periods", periods, 1, Limits.PERIODS);
    PublishedRun run = options.open(cluster);
    Path target = cluster.qualify(to);
    Map<Sheet, Long> rows =
        Export.write(
            run,
            new Export.Choice(
                options.scenarioId(), !options.namesScenario(), periods, options.networkIds()),
            target,
            overwrite);
    String runId = run.manifest().runId();
    Manifest.Played played = run.manifest().simulation();
    TextTable sheets = TextTable.of(1, "Sheet", "Rows");
    rows.forEach((sheet, count) -> sheets.add(sheet.title(), Figures.number((double) count)));
    console.line(
        played == null
            ? "Run %s, with the orders of %s:\n".formatted(runId, options.scenarioId())
            : "Run %s, a simulation of %s, which has no releases:\n"
                .formatted(runId, SimulationWords.scope(played)));
    console.table(sheets);
    if (!rows.containsKey(Sheet.SHORTAGES))
      console.line("\nThe release that planned this run kept no list of shortages.");
    if (rows.values().stream().anyMatch(count -> count > Export.SHEET_ROWS)
        && Export.isWorkbook(target))
      console.line(
          "\nA sheet holds %s rows, and the rest are on sheets marked (continued)."
              .formatted(Figures.number(Export.SHEET_ROWS)));
    console.line("\nExport: " + Console.show(target));
    return Main.DONE;
  }
}
