package distributary.answers.export;

import distributary.UsageException;
import distributary.answers.report.Grid;
import distributary.answers.report.NameBook;
import distributary.output.OutputTable;
import distributary.output.ScenarioTotals;
import distributary.output.Storage;
import distributary.output.read.PublishedRun;
import distributary.output.read.RunScan;
import distributary.spark.Sessions;
import java.io.IOException;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;

/** Writes what a planner needs of a run to a workbook, or to a folder of CSV files. */
public final class Export {
  /** Below the header. */
  public static final int SHEET_ROWS = Worksheet.MAX_ROWS - 1;

  private final PublishedRun run;
  private final RunScan scan;
  private final Choice choice;
  private final Map<Sheet, Long> counts = new EnumMap<>(Sheet.class);

  /**
   * What to export.
   *
   * @param scenarioId the one whose orders, actions, stock and grids are written
   * @param listsAllScenarios whether shortages, loads and findings are those of every scenario
   * @param periods the orders of so many are written
   */
  public record Choice(
      String scenarioId, boolean listsAllScenarios, int periods, List<String> networkIds) {}

  private Export(PublishedRun run, Choice choice) {
    this.run = run;
    this.choice = choice;
    scan = new RunScan(run);
  }

  /**
   * A {@code target} that ends in .xlsx is a workbook, and any other a folder. Returns the rows of
   * each table.
   *
   * @throws UsageException if the run lacks what is chosen, or a file would be replaced unasked
   */
  public static Map<Sheet, Long> write(
      PublishedRun run, Choice choice, Path target, boolean overwrite) throws IOException {
    Export export = new Export(run, choice);
    export.checkChoice();
    Configuration hadoop = Sessions.hadoop(run.spark());
    String name = target.getName().toLowerCase(Locale.ROOT);
    if (name.matches(".*\\.(csv|xls|xlsm|ods)"))
      throw new UsageException(
          "--to is %s. Give a file that ends in .xlsx, or a folder for CSV files."
              .formatted(target.getName()));
    boolean workbook = isWorkbook(target);
    FileSystem files = Storage.of(target, hadoop);
    List<Path> written =
        workbook
            ? List.of(target)
            : Stream.of(Sheet.values()).map(sheet -> sheet.fileIn(target)).toList();
    for (Path file : written) {
      if (!overwrite && files.exists(file))
        throw new UsageException(
            "%s already exists. Choose another --to, or pass --overwrite.".formatted(file));
    }
    List<Grid> grids = export.grids();
    Storage.makeOutput(files, workbook ? target.getParent() : target);
    if (workbook) {
      Storage.replace(
          target,
          out -> {
            Workbook book = new Workbook(out, "Distributary", null);
            export.writeAll(
                UsefulColumns.of(
                    new WorkbookSheets(book, SHEET_ROWS), export.scan, choice.scenarioId),
                grids);
            book.finish();
          },
          hadoop);
    } else {
      export.writeAll(new CsvSheets(target, hadoop), grids);
      // An earlier export's must not pass for this one's.
      for (Sheet sheet : Sheet.values()) {
        if (!export.counts.containsKey(sheet)) files.delete(sheet.fileIn(target), false);
      }
    }
    return export.counts;
  }

  public static boolean isWorkbook(Path target) {
    return target.getName().toLowerCase(Locale.ROOT).endsWith(".xlsx");
  }

  private void checkChoice() {
    ScenarioTotals unused = run.totals(choice.scenarioId);
    if (run.manifest().simulation() != null && choice.periods > 1)
      throw new UsageException(
          "The run '%s' is a simulation, and has no orders to release. Leave out --periods."
              .formatted(run.manifest().runId()));
    if (!run.manifest().hasPlans() && (choice.periods > 1 || !run.has(OutputTable.NODE_SUMMARIES)))
      throw new UsageException(
          """
          The run '%s' was planned with output.plans = false, so it lacks these orders. Plan it \
          again with them.\
          """
              .formatted(run.manifest().runId()));
  }

  private List<Grid> grids() throws IOException {
    List<Grid> found =
        Grid.of(
                scan,
                List.of(choice.scenarioId),
                choice.networkIds.stream()
                    .collect(Collectors.toMap(id -> id, id -> Grid.Size.WHOLE)))
            .getOrDefault(choice.scenarioId, List.of());
    return choice.networkIds.stream()
        .map(
            id ->
                found.stream()
                    .filter(grid -> grid.networkId().equals(id))
                    .findFirst()
                    .orElseThrow(() -> Grid.lacking(run, id, choice.scenarioId)))
        .toList();
  }

  private void writeAll(Sheets sheets, List<Grid> grids) throws IOException {
    RunTables tables = new RunTables(run, scan, choice);
    boolean simulated = run.manifest().simulation() != null;
    if (simulated) {
      counts.put(Sheet.SERVICE_BY_SITE, tables.service(sheets));
    } else {
      counts.put(Sheet.RELEASES, tables.releases(sheets));
    }
    if (run.has(OutputTable.LOADS)) counts.put(Sheet.LOADS, tables.loads().loads(sheets));
    if (run.has(OutputTable.SHORTAGES)) counts.put(Sheet.SHORTAGES, tables.shortages(sheets));
    Long actions = simulated ? null : tables.actions(sheets);
    if (actions != null) counts.put(Sheet.ACTIONS, actions);
    if (run.manifest().advisesSafetyStock())
      counts.put(Sheet.ADVISED_SAFETY_STOCK, tables.advice(sheets));
    if (run.has(OutputTable.FORECAST_ACCURACY)) {
      counts.put(Sheet.FORECAST_ACCURACY, tables.forecasts().accuracy(sheets));
      if (!grids.isEmpty())
        counts.put(Sheet.FORECAST, tables.forecasts().overTime(sheets, choice.networkIds));
    }
    counts.put(Sheet.PLANT_LOAD, tables.plantLoad(sheets));
    if (run.has(OutputTable.WAREHOUSE_LOAD))
      counts.put(Sheet.WAREHOUSES, tables.loads().warehouses(sheets));
    Long valued = tables.stockValue(sheets);
    if (valued != null) counts.put(Sheet.STOCK_VALUE, valued);
    counts.put(Sheet.FINDINGS, tables.findings(sheets));
    if (!grids.isEmpty()) {
      NameBook.Wanted wanted = new NameBook.Wanted();
      grids.forEach(grid -> grid.mention(wanted));
      counts.put(
          Sheet.GRID, tables.grids(sheets, grids, wanted.lookUp(scan, List.of(choice.scenarioId))));
    }
    counts.put(
        Sheet.ABOUT,
        sheets.add(
            Sheet.ABOUT,
            List.of(new Sheets.Heading("Item", 28), new Sheets.Heading("Value", 100)),
            0,
            About.rows(run, choice.scenarioId, tables.smallDips()).iterator()));
  }
}
