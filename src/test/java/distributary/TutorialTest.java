package distributary;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Follows the tutorial as its reader would. */
class TutorialTest {
  private static final String PAGE = "docs/tutorial.md";

  @TempDir Path folder;

  @Test
  void theCommandsPrintAndWriteWhatThePageShows() throws IOException {
    List<String> commands = Docs.blocks(PAGE, "sh");
    List<String> outputs = Docs.blocks(PAGE, "text");
    assertThat(commands).isNotEmpty().hasSameSizeAs(outputs);
    for (int step = 0; step < commands.size(); step++) {
      String shown = outputs.get(step);
      Workspace.Result result = Workspace.run(arguments(commands.get(step)));
      assertThat(result.expect(shown.startsWith("Error") ? 2 : 0).console()).contains(shown);
    }
    assertThat(folder.resolve("out/reports/w09.html")).exists();

    List<List<String>> rows = rows(Path.of("docs/tutorial/week-09.xlsx"));
    rows.addAll(rows(folder.resolve("releases-09.xlsx")));
    assertThat(tableRows())
        .isNotEmpty()
        .allSatisfy(
            shown ->
                assertThat(rows).anySatisfy(row -> assertThat(row).containsSubsequence(shown)));
  }

  @Test
  void thePageShowsTheSettingsFileThatShips() throws IOException {
    assertThat(Docs.blocks(PAGE, "hocon"))
        .containsExactly(Files.readString(Path.of("docs/tutorial/juice.conf")));
  }

  /** The command's own words, except that what it writes goes to the test's folder. */
  private String[] arguments(String command) {
    assertThat(command).startsWith("./submit.sh ");
    String[] words = command.replace("\\\n", "").strip().split(" +", 0);
    for (int at = 1; at < words.length; at++)
      if (List.of("--output", "--to").contains(words[at - 1]))
        words[at] = folder.resolve(words[at]).toString();
    return Stream.of(words).skip(1).toArray(String[]::new);
  }

  /** The filled cells of each row of the page's tables, all of which are from workbooks. */
  private static List<List<String>> tableRows() throws IOException {
    return Files.readAllLines(Path.of(PAGE)).stream()
        .filter(line -> line.startsWith("|") && !line.startsWith("| ---"))
        .map(line -> Stream.of(line.split(" *\\| *", 0)).filter(cell -> !cell.isEmpty()).toList())
        .toList();
  }

  private static List<List<String>> rows(Path file) throws IOException {
    List<List<String>> rows = new ArrayList<>();
    try (ReadableWorkbook workbook =
        new ReadableWorkbook(file.toFile(), new ReadingOptions(true, false))) {
      for (Sheet sheet : workbook.getSheets().toList())
        for (Row row : sheet.read())
          rows.add(row.stream().filter(cell -> cell != null).map(TutorialTest::text).toList());
    }
    return rows;
  }

  private static String text(Cell cell) {
    if (cell.getType() != CellType.NUMBER) return cell.getText();
    String format = cell.getDataFormatString();
    return format != null && format.contains("yy")
        ? cell.asDate().toLocalDate().toString()
        : cell.asNumber().stripTrailingZeros().toPlainString();
  }
}
