package distributary.job.settings;

import static org.assertj.core.api.Assertions.assertThat;

import com.typesafe.config.ConfigFactory;
import distributary.Workspace;
import distributary.job.FlakyFileSystem;
import distributary.planner.PlanOptions;
import distributary.planner.Planner;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.hadoop.fs.FileSystem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SettingsTest {
  @TempDir Path folder;

  @Test
  void flagsBeatSetWhichBeatsTheFile() throws IOException {
    Workspace work = Workspace.example(folder);
    String file = Files.writeString(folder.resolve("my.conf"), "planner = myopic").toString();
    assertThat(work.plan("a", "--config", file).expect(0).console()).contains("with myopic");
    assertThat(work.plan("b", "--config", "file://" + file, "planner=exact").expect(0).console())
        .contains("with exact");
    assertThat(
            work.plan("c", "--config", file, "planner=exact", "--planner", "tabu")
                .expect(0)
                .console())
        .contains("with tabu");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "tabu.iteration=5|Did you mean 'tabu.iterations'?",
        "input.demand.columns.qty=x|Did you mean 'input.demand.columns.",
        "horizon=0|from 1 to 10000",
        "tabu.tenure=1.5|a whole number",
        "bound=maybe|true false",
        "planner=best|tabu exact myopic",
        "calendar.start=5 May|such as 2026-01-05",
        "calendar.start=2026-01-05|calendar.bucket",
        "input.encoding=klingon|an encoding"
      })
  void aWrongSettingIsNamed(String setting, String words) throws IOException {
    assertThat(Workspace.example(folder).plan("r", setting).expect(2).console()).contains(words);
  }

  @Test
  void wrongUsageExitsWithTwo() throws IOException {
    Workspace work = Workspace.example(folder);
    assertThat(work.plan("r", "--config", "nowhere.conf").expect(2).console())
        .contains("nowhere.conf");
    assertThat(
            work.plan(
                    "r",
                    "--config",
                    Files.writeString(folder.resolve("bad.conf"), "tabu {").toString())
                .expect(2)
                .console())
        .contains("bad.conf: 1");
    assertThat(Workspace.run("plam").expect(2).console()).contains("plan");
    assertThat(Workspace.run("generate", "--output", "x", "--nodes", "0").expect(2).console())
        .contains("--nodes is 0");
    Workspace.run().expect(2);
  }

  @ParameterizedTest
  @ValueSource(strings = {"plan", "validate", "generate", "compare", "report", "export", "sql"})
  void everyCommandHasHelp(String command) {
    assertThat(Workspace.run(command, "--help").expect(0).console())
        .contains("submit.sh " + command, "--config", "--set");
  }

  @Test
  void theShippedFilesAreValid() throws IOException {
    assertThat(Settings.of(ConfigFactory.parseFile(new File("conf/paper.conf")), null).planning())
        .isEqualTo(new PlanOptions(Planner.PAPER_TABU, 100, 7, false));
    assertThat(
            Settings.of(ConfigFactory.parseFile(new File("conf/cluster.conf")), null).maxRejected())
        .isEqualTo(25);
    Workspace.example(folder).expectTheExample("--config", "conf/local.conf");
  }

  @Test
  void theDocsExplainEveryKey() throws IOException {
    String docs = Files.readString(Path.of("docs/settings.md"));
    assertThat(
            Settings.keys().stream()
                .map(
                    key ->
                        key.replaceFirst(
                                "^input\\.\\w+\\.(path|columns|table|query|format|sheet|where)",
                                "input.<table>.$1")
                            .replaceFirst("(columns|defaults)\\.\\w+$", "$1.<column>")))
        .allSatisfy(key -> assertThat(docs).containsOnlyOnce("\n| `" + key + "` |"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "\"sites/site.conf\"",
        "\"sites/site\"",
        "file(\"HERE/sites/site.conf\")",
        "url(\"file://HERE/sites/site.conf\")",
        "\"flaky://HERE/sites/site.conf\""
      })
  void anIncludeIsFollowedOrNamed(String include) throws IOException {
    Workspace work = Workspace.example(folder);
    Workspace.spark()
        .sparkContext()
        .hadoopConfiguration()
        .setClass("fs.flaky.impl", FlakyFileSystem.class, FileSystem.class);
    Path file =
        Files.writeString(
            folder.resolve("my.conf"), "include " + include.replace("HERE", folder.toString()));
    assertThat(work.validate("--config", file.toString()).expect(2).console())
        .contains("my.conf includes", "sites/site");
    Path sites = Files.createDirectory(folder.resolve("sites"));
    Files.writeString(sites.resolve("site.conf"), "include \"inner.conf\"");
    assertThat(work.validate("--config", file.toString()).expect(2).console())
        .contains("site.conf includes 'inner.conf'");
    Files.writeString(sites.resolve("inner.conf"), "include \"site.conf\"");
    assertThat(work.validate("--config", file.toString()).expect(2).console()).contains("circle");
    Files.writeString(sites.resolve("inner.conf"), "horizon = 4");
    assertThat(work.validate("--config", "flaky://" + file).expect(0).console())
        .contains("after the last period, 4,");
  }
}
