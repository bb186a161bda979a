package distributary.answers.report;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import distributary.answers.report.text.Figures;
import distributary.answers.report.text.PlannersWords;
import distributary.answers.report.text.TextTable;
import distributary.output.ScenarioTotals;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Values in the shapes that the page's templates take. */
final class Views {
  private static final ObjectMapper JSON = new ObjectMapper();

  private Views() {}

  static String json(Object value) {
    try {
      return JSON.writeValueAsString(value);
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    }
  }

  static Map<String, String> card(String name, String figure, String note) {
    return card(name, figure, "", note);
  }

  /** {@code spread} is the figure's standard deviation, or empty. */
  static Map<String, String> card(String name, String figure, String spread, String note) {
    return Map.of("name", name, "figure", figure, "spread", spread, "note", note);
  }

  static Map<String, Object> table(TextTable table) {
    return Map.of(
        "any",
        !table.rows().isEmpty(),
        "header",
        cells(table, table.header()),
        "rows",
        table.rows().stream().map(row -> Map.of("cells", cells(table, row))).toList());
  }

  private static List<Map<String, String>> cells(TextTable table, List<String> texts) {
    return IntStream.range(0, texts.size())
        .mapToObj(
            at ->
                Map.of(
                    "text",
                    texts.get(at),
                    "heading",
                    table.header().get(at),
                    "kind",
                    at < table.textColumns() ? "text" : "figure"))
        .toList();
  }

  /** A note on a list that is not whole; empty if it is. */
  static String part(int shown, long all, String which) {
    return shown >= all
        ? ""
        : "The %s %s of %s.".formatted(shown, which, Figures.number((double) all));
  }

  static Map<String, String> wasteCard(ScenarioTotals totals) {
    return card(
        PlannersWords.EXPIRED,
        Figures.number(totals.expired()),
        "units thrown away, at a cost of " + Figures.number(totals.costs().waste()));
  }
}
