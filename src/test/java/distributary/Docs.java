package distributary;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** The manual's examples, for tests to run. */
final class Docs {
  private Docs() {}

  static List<String> blocks(String page, String language) throws IOException {
    return Pattern.compile("```" + language + "\n(.*?)```", Pattern.DOTALL)
        .matcher(Files.readString(Path.of(page)))
        .results()
        .map(match -> match.group(1))
        .toList();
  }

  /** The names by which links reach the page's headings. */
  static List<String> anchors(Path page) throws IOException {
    return Files.readAllLines(page).stream()
        .filter(line -> line.startsWith("#"))
        .map(
            line -> line.toLowerCase(Locale.ROOT).replaceAll("^#+ |[^-\\w ]", "").replace(' ', '-'))
        .toList();
  }

  /** Runs every documented query over the output, and returns each one's rows. */
  static List<List<String>> recipeAnswers(Path output) throws IOException {
    SparkSession spark = Workspace.spark().newSession();
    List<List<String>> answers = new ArrayList<>();
    List<String> blocks = new ArrayList<>(blocks("docs/recipes.md", "sql"));
    // The page ends with the views that the sql command would make.
    Collections.rotate(blocks, 1);
    for (String block : blocks) {
      for (String statement : block.replace("OUTPUT", output.toString()).split(";\n", 0)) {
        List<Row> rows = spark.sql(statement).collectAsList();
        if (!statement.strip().matches("(?s)(SET|CREATE).*"))
          answers.add(rows.stream().map(row -> row.mkString("|")).toList());
      }
    }
    return answers;
  }
}
