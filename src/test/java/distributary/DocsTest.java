package distributary;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.InstanceOfAssertFactories.STRING;

import distributary.input.table.InputTable;
import distributary.model.Code;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.platform.commons.support.ReflectionSupport;

/** Runs what the docs show. */
class DocsTest {
  @TempDir Path folder;

  @Test
  void theLibraryExampleRunsWithoutSpark() throws IOException, InterruptedException {
    Path source =
        Files.writeString(
            folder.resolve("Example.java"), Docs.blocks("docs/library.md", "java").get(0));
    Process java =
        new ProcessBuilder(
                System.getProperty("java.home") + "/bin/java",
                "-cp",
                "target/classes",
                source.toString())
            .redirectErrorStream(true)
            .start();
    assertThat(new String(java.getInputStream().readAllBytes(), UTF_8))
        .isEqualTo(Docs.blocks("docs/library.md", "text").get(0));
    assertThat(java.waitFor()).isZero();
  }

  @Test
  void everyRecipeRunsAndSeesOnlyFinishedRuns() throws IOException {
    Workspace work =
        Workspace.example(folder)
            .copyAs("007")
            .append("demand", "ghost,1,1,1\n")
            .write("scenarios", Workspace.SCENARIO_HEADER + "020,demand,multiply,1.2,,,,\n");
    work.plan("demo").expect(3);
    work.plan("partial").expect(3);
    Files.delete(work.output().resolve("_runs/partial.json"));
    assertThat(Docs.recipeAnswers(work.output()))
        .containsExactly(
            List.of("demo|base|170.0|180.0|0.938", "demo|020|1050.0|0.0|0.656"),
            List.of(
                "007|null|1|30.0",
                "007|1|2|15.0",
                "007|1|3|15.0",
                "café|null|1|30.0",
                "café|1|2|15.0",
                "café|1|3|15.0"),
            List.of("007|2|5|5.0", "007|3|5|5.0", "café|2|5|5.0", "café|3|5|5.0"),
            List.of("007|3|0.5", "café|3|0.5"),
            List.of("020|007|440.0", "020|café|440.0"),
            List.of("no_nodes|1"));
  }

  @Test
  void theFindingsPageListsEveryCodeUnderItsSeverity() throws IOException {
    String[] sections = Files.readString(Path.of("docs/findings.md")).split("\n## ", 0);
    assertThat(Code.values())
        .allSatisfy(
            code ->
                assertThat(sections)
                    .filteredOn(section -> section.contains("| `" + code.label() + "` |"))
                    .singleElement(STRING)
                    .startsWithIgnoringCase(code.severity() + "s\n"));
  }

  @Test
  void everyLinkLeadsToAFileAndHeadingThatExist() throws IOException {
    List<Path> pages;
    try (Stream<Path> docs = Files.list(Path.of("docs"))) {
      pages =
          Stream.concat(Stream.of(Path.of("README.md")), docs)
              .filter(page -> page.toString().endsWith(".md"))
              .toList();
    }
    for (Path page : pages) {
      Matcher link =
          Pattern.compile("]\\((?!https:)([^)#]*)#?([^)]*)\\)").matcher(Files.readString(page));
      while (link.find()) {
        Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
        assertThat(target).as("%s in %s", link.group(), page).exists();
        if (!link.group(2).isEmpty())
          assertThat(Docs.anchors(target))
              .as("%s in %s", link.group(), page)
              .contains(link.group(2));
      }
    }
  }

  @Test
  void theInputPageListsEveryColumn() throws IOException {
    String page = Files.readString(Path.of("docs/input.md"));
    assertThat(InputTable.ofUsers().stream().flatMap(table -> table.columns().stream()))
        .allSatisfy(column -> assertThat(page).contains("`" + column.name() + "`"));
  }

  @Test
  void theSampleGivesWhatTheReadmeShowsAndHoldsThePapersExample() throws IOException {
    Workspace work = new Workspace(Path.of("data"), folder);
    assertThat(work.plan("demo", "--config", "data/plan.conf").expect(0).console())
        .contains(Docs.blocks("README.md", "text").get(0))
        .doesNotContain("warning");
    assertThat(
            Duck.sql(
                "SELECT DISTINCT total_cost, baseline_cost FROM "
                    + Duck.table(folder, "cost_summaries", "demo")
                    + " WHERE network_id = 'paper-example'"))
        .containsExactly("85.0|175.0");
  }

  @Test
  void theNotebookExamplePrintsWhatItsPageShows() throws IOException, ReflectiveOperationException {
    String[] cell = Docs.blocks("docs/notebooks.md", "java").get(0).split("\n\n", 2);
    Path source =
        Files.writeString(
            folder.resolve("Cell.java"),
            "%s public class Cell { public static void run(org.apache.spark.sql.SparkSession spark) { %s } }"
                .formatted(cell[0], cell[1]));
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, "-proc:none", source.toString()))
        .isZero();
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    try (URLClassLoader loader = new URLClassLoader(new URL[] {folder.toUri().toURL()})) {
      Method run = loader.loadClass("Cell").getMethod("run", SparkSession.class);
      scala.Console.withOut(
          printed, () -> ReflectionSupport.invokeMethod(run, null, Workspace.spark()));
    }
    assertThat(printed.toString(UTF_8)).contains(Docs.blocks("docs/notebooks.md", "text").get(0));
  }
}
