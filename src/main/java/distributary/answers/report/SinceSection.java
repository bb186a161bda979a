package distributary.answers.report;

import distributary.UsageException;
import distributary.answers.compare.Comparison;
import distributary.answers.report.text.TextTable;
import distributary.output.Manifest;
import distributary.output.RunId;
import distributary.output.RunLayout;
import distributary.output.read.PublishedRun;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Map;

/** What a re-plan has changed since the run that it started from. */
final class SinceSection {
  private static final int PERIODS = 4;
  private static final int LISTED = 5;

  private SinceSection() {}

  /** Empty for a run that was planned afresh. */
  static List<Map<String, Object>> view(PublishedRun run) throws IOException {
    Manifest.StartedFrom earlier = run.manifest().earlierRun();
    if (earlier == null) return List.of();
    String title = "What changed since the run " + earlier.runId();
    RunLayout layout = new RunLayout(run.layout().output(), new RunId(earlier.runId()));
    try {
      if (!Instant.parse(PublishedRun.open(run.spark(), layout).manifest().createdAt())
          .isBefore(Instant.parse(run.manifest().createdAt())))
        return lacking(
            title, "That run has been replaced since, so there is nothing to compare with.");
      Comparison changes =
          Comparison.of(
              run.spark(),
              new Comparison.Side(layout, earlier.scenarioId()),
              new Comparison.Side(run.layout(), run.manifest().totals().get(0).scenarioId()),
              PERIODS,
              LISTED,
              earlier.elapsed());
      String inputs =
          changes.inputCounts().isEmpty()
              ? ""
              : "These inputs changed: " + changes.inputCounts() + ". ";
      return List.of(
          Map.of(
              "title",
              title,
              "parts",
              List.of(
                  part(changes.orderCounts() + ". " + inputs, changes.orders()),
                  part(changes.networkCounts() + ".", changes.networks()),
                  part(
                      (changes.horizonsNote() + " " + changes.totalsNote()).strip(),
                      changes.totals()))));
    } catch (UsageException gone) {
      return lacking(
          title, "That run is no longer in this output, so there is nothing to compare with.");
    }
  }

  private static List<Map<String, Object>> lacking(String title, String why) {
    return List.of(Map.of("title", title, "parts", List.of(part(why, TextTable.of(0)))));
  }

  private static Map<String, Object> part(String words, TextTable table) {
    return Map.of(
        "words",
        words.replace(".. ", ". "),
        "rows",
        table.rows().isEmpty() ? List.of() : List.of(Views.table(table)));
  }
}
