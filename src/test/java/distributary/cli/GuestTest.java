package distributary.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import distributary.Workspace;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.URI;
import java.nio.file.Path;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The job inside somebody else's Spark. */
class GuestTest {
  @TempDir Path folder;

  @Test
  void storageIsReachedWithTheSessionsOwnSettingsWhichStayAsTheyAre() throws IOException {
    Workspace work = Workspace.example(folder);
    SparkSession notebook = Workspace.spark().newSession();
    notebook.conf().set("fs.locked.impl", LockedFileSystem.class.getName());
    notebook.conf().set("fs.locked.impl.disable.cache", "true");
    notebook.conf().set(LockedFileSystem.KEY, "open");
    String before = notebook.conf().getAll().toString();
    SparkSession.setActiveSession(notebook);
    try {
      String output = "locked://" + work.output();
      assertThat(
              Workspace.run(
                      "plan",
                      "--input",
                      "locked://" + work.input(),
                      "--output",
                      output,
                      "--run-id",
                      "r")
                  .expect(0)
                  .console())
          .contains("Report: locked:");
      Workspace.run("compare", "--output", output, "r", "r").expect(0);
    } finally {
      SparkSession.clearActiveSession();
    }
    assertThat(notebook.conf().getAll().toString()).isEqualTo(before);
    assertThat(notebook.catalog().listTables().count()).isZero();
  }

  @Test
  void aContextWithoutASessionIsLeftRunning() throws IOException {
    Workspace work = Workspace.example(folder);
    SparkSession host = Workspace.spark();
    SparkSession.clearActiveSession();
    SparkSession.clearDefaultSession();
    PrintWriter silent = new PrintWriter(new StringWriter());
    assertThat(Main.run(silent, silent, "validate", "--input", work.input().toString())).isZero();
    assertThat(host.sparkContext().isStopped()).isFalse();
    SparkSession.setDefaultSession(host);
    SparkSession.setActiveSession(host);
  }

  @Test
  void mainThrowsWhereExitingWouldEndItsHost() {
    SparkSession unused = Workspace.spark();
    assertThatThrownBy(() -> Main.main(new String[] {"plan"})).hasMessageContaining("exit code 2");
  }

  /** The local disk, for those whose settings hold the key. */
  public static final class LockedFileSystem extends RawLocalFileSystem {
    static final String KEY = "fs.locked.key";

    @Override
    public URI getUri() {
      return URI.create("locked:///");
    }

    @Override
    public void initialize(URI uri, Configuration hadoop) throws IOException {
      if (hadoop.get(KEY) == null) throw new IOException("no key");
      super.initialize(uri, hadoop);
    }
  }
}
