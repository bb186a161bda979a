package distributary.cli;

import static org.assertj.core.api.Assertions.assertThat;

import distributary.Secrets;
import distributary.Workspace;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SecretsTest {
  private static final String LOGIN = "locked://planner:hunter2@store";

  @TempDir Path folder;

  /** The local disk, behind a login. */
  public static final class LockedFileSystem extends RawLocalFileSystem {
    @Override
    public URI getUri() {
      return URI.create(LOGIN);
    }
  }

  @BeforeAll
  static void knowTheScheme() {
    Workspace.spark()
        .sparkContext()
        .hadoopConfiguration()
        .set("fs.locked.impl", LockedFileSystem.class.getName());
  }

  @ParameterizedTest
  @CsvSource({
    "s3a://KEY:ab/c+d@bucket/t, s3a://(hidden)@bucket/t",
    "at ftp://me:p@ss@host/in., at ftp://(hidden)@host/in.",
    "wasbs://box@account/t?sv=1&sig=x failed, wasbs://box@account/t?(hidden) failed",
    "hdfs://host:8020/in/a@b, hdfs://host:8020/in/a@b",
    "https://b.example/t.csv?X-Amz-Algorithm=A&X-Amz-Signature=x failed,"
        + " https://b.example/t.csv?(hidden) failed",
    "gs://b/t.csv?X-Goog-Signature=x, gs://b/t.csv?(hidden)",
    "https://b.example/t.csv%3Fdownload&X-Amz-Signature=x, https://b.example/t.csv%3F(hidden)",
    "t.csv?X-Amz-Expires=9&X-Amz-Signature=x row 2, t.csv?(hidden) row 2",
    "s3a://bucket/sales-?.csv, s3a://bucket/sales-?.csv"
  })
  void onlyTheSecretPartOfALocationIsHidden(String given, String shown) {
    assertThat(Secrets.hiddenIn(given)).isEqualTo(shown);
  }

  @Test
  void aPasswordInALocationIsInNothingThatARunShowsOrStores() throws IOException {
    Workspace work =
        Workspace.example(folder)
            .append("demand", "other,2,1,many\nTotal,,,5\n")
            .write("firm_orders", "");
    String console =
        Workspace.run(
                "plan",
                "--input",
                LOGIN + work.input(),
                "--output",
                LOGIN + work.output(),
                "--run-id",
                "r",
                "--set",
                "input.demand.path=" + LOGIN + work.csv("demand"))
            .expect(3)
            .console();

    assertThat(
            List.of(
                console,
                Files.readString(work.output().resolve("_runs/r.json")),
                Files.readString(work.output().resolve("reports/r.html")),
                work.select("message", "diagnostics", "").toString()))
        .noneMatch(text -> text.contains("hunter2"));
    assertThat(console).contains("Tables: locked://(hidden)@store", "'many'");
  }

  @Test
  void norIsItInAnError() throws IOException {
    Workspace work = Workspace.example(folder);
    for (String[] mistake :
        new String[][] {
          {"validate", "--input", LOGIN + "/nowhere"},
          {"validate", "--input", "unknown://planner:hunter2@store/in"},
          {"validate", "--config", LOGIN + "/nowhere.conf"},
          {"validate", LOGIN},
          {"report", "--output", LOGIN + work.input()},
          {"validate", "--set", "input.nodes.options.password hunter2"},
          {"validate", "--set", "input.nodes.options.password:hunter2=="}
        }) assertThat(Workspace.run(mistake).expect(2).console()).doesNotContain("hunter2");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "input.nodes.options.password hunter2\n",
        "input.nodes.options.password \"hunter2\"\nplanner = exact\n",
        "input.nodes.options.password hunter2==x\n",
        "input.nodes.options { password hunter2 }\n",
        "input.nodes.options.url = jdbc:h2:planner/hunter2@erp\n"
      })
  void aMalformedLineOfSettingsIsNamedByItsNumber(String line) throws IOException {
    Path file = Files.writeString(folder.resolve("plan.conf"), "bound = true\n" + line);

    assertThat(Workspace.run("validate", "--config", file.toString()).expect(2).console())
        .containsPattern("plan.conf: [23]")
        .contains("key = value")
        .doesNotContain("hunter2");
  }
}
