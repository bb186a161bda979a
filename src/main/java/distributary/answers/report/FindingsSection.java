package distributary.answers.report;

import distributary.answers.report.text.Figures;
import distributary.answers.report.text.TextTable;
import java.util.List;
import java.util.Map;
import org.apache.commons.lang3.StringUtils;

/** What was wrong with a scenario's input. */
final class FindingsSection {
  private FindingsSection() {}

  static List<Map<String, Object>> tables(ScenarioFigures figures) {
    if (figures.noteCounts.isEmpty()) return List.of();
    TextTable counts = TextTable.of(2, "Severity", "Code", "Findings");
    figures.noteCounts.forEach(
        (key, count) ->
            counts.add(
                StringUtils.substringBefore(key, " "),
                StringUtils.substringAfter(key, " "),
                Figures.number((double) count)));
    TextTable first = TextTable.of(3, "Product", "Code", "Message");
    figures
        .notes
        .list()
        .forEach(
            note -> first.add(Figures.clip(note.networkId(), 80), note.code(), note.message()));
    return List.of(Views.table(counts), Views.table(first));
  }
}
