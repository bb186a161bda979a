package distributary.cli;

import distributary.Secrets;
import distributary.answers.report.text.Figures;
import distributary.answers.report.text.TextTable;
import distributary.input.scenario.Scenario;
import distributary.job.tasks.FindingSummary;
import distributary.model.Code;
import java.io.PrintWriter;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.hadoop.fs.Path;

/** Results go to standard output, and progress and problems to standard error. */
record Console(PrintWriter out, PrintWriter err) {
  private static final Pattern CONTROL = Pattern.compile("[\\p{Cc}&&[^\\n]]");

  void line(String text) {
    out.println(harmless(text));
  }

  void progress(String step) {
    problem(step + "...");
  }

  void problem(String text) {
    err.println(harmless(Secrets.hiddenIn(text)));
  }

  /** An id must not be able to steer the terminal. */
  private static String harmless(String text) {
    return CONTROL.matcher(text).replaceAll("?");
  }

  /** A location as the user would type it. */
  static String show(Path path) {
    return "file".equals(path.toUri().getScheme())
        ? path.toUri().getPath()
        : Secrets.hiddenIn(path.toString());
  }

  void table(TextTable table) {
    if (table.rows().isEmpty()) return;
    List<List<String>> rows =
        Stream.concat(Stream.of(table.header()), table.rows().stream()).toList();
    int[] widths =
        IntStream.range(0, table.header().size())
            .map(at -> rows.stream().mapToInt(row -> row.get(at).length()).max().orElse(0))
            .toArray();
    for (List<String> row : rows) {
      StringBuilder text = new StringBuilder();
      for (int at = 0; at < widths.length; at++) {
        String padding = " ".repeat(widths[at] - row.get(at).length());
        text.append("  ")
            .append(at < table.textColumns() ? row.get(at) + padding : padding + row.get(at));
      }
      line(text.toString().replace('\n', ' ').stripTrailing());
    }
  }

  /** The counts by code, and at most so many findings. */
  void findings(FindingSummary findings, int most) {
    if (findings.counts().isEmpty()) return;
    TextTable counts = TextTable.of(2, "Severity", "Code", "Findings");
    findings
        .counts()
        .forEach(
            (code, count) ->
                counts.add(code.severity(), code.label(), Figures.number((double) count)));
    line("");
    table(counts);
    line("");
    List<FindingSummary.Entry> shown = findings.first().stream().limit(most).toList();
    for (FindingSummary.Entry entry : shown) {
      String network =
          entry.networkId().isEmpty() ? "" : " in network '%s'".formatted(entry.networkId());
      String scenario =
          entry.scenarioId().equals(Scenario.BASE.id())
              ? ""
              : " under '%s'".formatted(entry.scenarioId());
      Code code = entry.finding().code();
      line(
          "%s %s%s%s: %s"
              .formatted(
                  code.severity(), code.label(), network, scenario, entry.finding().message()));
    }
    long rest = findings.counts().values().stream().mapToLong(count -> count).sum() - shown.size();
    if (rest > 0)
      line(
          "... and %s more; the diagnostics table of a run holds them all."
              .formatted(Figures.number((double) rest)));
  }
}
