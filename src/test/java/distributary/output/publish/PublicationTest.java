package distributary.output.publish;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import distributary.UsageException;
import distributary.output.FaultyFileSystem;
import distributary.output.Manifest;
import distributary.output.OutputTable;
import distributary.output.RunId;
import distributary.output.RunLayout;
import distributary.output.StagedFile;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Breaks into a publication before and after every step that it takes. */
class PublicationTest {
  /** More would only repeat the same steps. */
  private static final List<OutputTable> TABLES =
      List.of(OutputTable.PLANS, OutputTable.PRODUCTION, OutputTable.PLANT_LOAD);

  @TempDir Path folder;
  private boolean piecemeal;
  private Exception lastFailure;

  private static RunLayout layout(FaultyFileSystem files, Path output, String runId) {
    return new RunLayout(
        new org.apache.hadoop.fs.Path(files.getUri().getScheme() + "://" + output),
        new RunId(runId));
  }

  /**
   * Publishes a run whose files and manifest all say {@code mark}. Returns whether the job saw
   * success.
   */
  private boolean publish(
      Path output, String runId, String mark, boolean overwrite, FaultyFileSystem.Hook hook)
      throws IOException {
    FaultyFileSystem files = new FaultyFileSystem();
    files.initialize(files.getUri(), new Configuration(false));
    files.hook = hook;
    files.piecemeal = piecemeal;
    try (Publication publication =
        Publication.begin(layout(files, output, runId), overwrite, files)) {
      Path attempts = Files.createDirectories(Path.of(publication.attempts().getPath()));
      List<StagedFile> parts = new ArrayList<>();
      for (OutputTable table : TABLES) {
        parts.add(new StagedFile(table, mark, table.label(), new byte[0]));
        Files.writeString(attempts.resolve(table.label()), mark);
      }
      Files.writeString(attempts.resolve("from-a-lost-executor"), "junk");
      publication.publish(
          parts,
          new Manifest(
              1,
              runId,
              mark,
              "",
              "",
              Map.of(),
              Map.of(),
              null,
              null,
              null,
              new Manifest.Counts(0, 0, 0, 0, 0),
              List.of(),
              Map.of(),
              null,
              null,
              null));
      return true;
    } catch (IOException | UsageException | UncheckedIOException e) {
      lastFailure = e;
      return false;
    }
  }

  private boolean publish(Path output, String runId, String mark, boolean overwrite)
      throws IOException {
    return publish(output, runId, mark, overwrite, () -> {});
  }

  /**
   * The mark of the run that readers see, or "none". Fails if the manifest stands over anything but
   * its own whole run.
   */
  private static String visible(Path output, String runId) throws IOException {
    Path manifest = output.resolve("_runs/" + runId + ".json");
    if (!Files.exists(manifest)) return "none";
    String mark = new ObjectMapper().readTree(manifest.toFile()).get("created_at").asText();
    for (OutputTable table : TABLES) {
      Path run = output.resolve(table.label() + "/run_id=" + runId);
      try (Stream<Path> files = Files.walk(run)) {
        assertThat(files.filter(Files::isRegularFile))
            .containsExactly(run.resolve("scenario_id=" + mark + "/" + table.label()));
      }
    }
    return mark;
  }

  private interface Trial {
    void run(Path output, int step, AtomicInteger calls) throws IOException;
  }

  /** Repeats the trial for step 1, 2, and so on, until the job ends before that step. */
  private void atEveryStep(Trial trial) throws IOException {
    int step = 0;
    AtomicInteger calls = new AtomicInteger();
    do {
      calls.set(0);
      Path output = folder.resolve("out" + ++step);
      assertThat(publish(output, "other", "kept", false)).isTrue();
      trial.run(output, step, calls);
      assertThat(visible(output, "other")).isEqualTo("kept");
    } while (calls.get() >= step);
    assertThat(step).isGreaterThan(30);
  }

  @ParameterizedTest
  @CsvSource({
    "false, false, 1",
    "true, false, 1",
    "false, true, 1",
    "true, true, 1",
    "true, true, 2"
  })
  void aFailureLeavesWhatWasThere(boolean replacing, boolean objectStore, int failures)
      throws IOException {
    piecemeal = objectStore;
    atEveryStep(
        (output, step, calls) -> {
          if (replacing) publish(output, "r", "old", false);
          boolean won =
              publish(
                  output,
                  "r",
                  "new",
                  replacing,
                  () -> {
                    int since = calls.incrementAndGet() - step;
                    if (since == 0) throw new IOException("disk trouble");
                    if (since > 0 && since < failures)
                      throw new UncheckedIOException(new IOException("the client's own trouble"));
                  });
          assertThat(visible(output, "r"))
              .as("step %d", step)
              .isEqualTo(won ? "new" : replacing ? "old" : "none");
          if (!won && !replacing) assertThat(output.resolve("plans/run_id=r")).doesNotExist();
        });
  }

  @ParameterizedTest
  @CsvSource({"false, false", "true, false", "true, true"})
  void afterACrashTheNextJobRestoresAndClears(boolean replacing, boolean objectStore)
      throws IOException {
    piecemeal = objectStore;
    atEveryStep(
        (output, step, calls) -> {
          if (replacing) publish(output, "r", "old", false);
          boolean seenToWin =
              publish(
                  output,
                  "r",
                  "dead",
                  replacing,
                  () -> {
                    if (calls.incrementAndGet() >= step) throw new IOException("killed");
                  });
          String left = visible(output, "r");
          if (!seenToWin && left.equals("dead"))
            assertThat(lastFailure).hasMessageContaining("may or may not be published");
          boolean won = publish(output, "r", "next", false);
          assertThat(visible(output, "r"))
              .as("step %d", step)
              .isEqualTo(left.equals("dead") ? "dead" : replacing ? "old" : "next");
          assertThat(won).isEqualTo(visible(output, "r").equals("next"));
          assertThat(publish(output, "r", "last", true)).isTrue();
          assertThat(visible(output, "r")).isEqualTo("last");
          assertThat(output.resolve("_staging")).isEmptyDirectory();
        });
  }

  @Test
  void onAnObjectStoreTheOldRunOutlivesACrashOfTheJobThatPutsItBack() throws IOException {
    piecemeal = true;
    atEveryStep(
        (output, step, calls) -> {
          publish(output, "r", "old", false);
          Path arriving = output.resolve("plans/run_id=r/scenario_id=dead");
          publish(
              output,
              "r",
              "dead",
              true,
              () -> {
                if (Files.exists(arriving)) throw new IOException("killed");
              });
          assertThat(visible(output, "r")).isEqualTo("none");
          AtomicInteger hooks = new AtomicInteger();
          publish(
              output,
              "r",
              "dead too",
              false,
              () -> {
                // Every fourth step, to keep this quick: a move of a folder takes many more.
                if (hooks.incrementAndGet() % 4 == 0) calls.incrementAndGet();
                if (calls.get() >= step) throw new IOException("killed");
              });
          publish(output, "r", "next", false);
          assertThat(visible(output, "r")).as("step %d", step).isEqualTo("old");
        });
  }

  @Test
  void ofTwoJobsWithOneIdExactlyOneWins() throws IOException {
    atEveryStep(
        (output, step, calls) -> {
          boolean[] rivalWon = {false};
          boolean won =
              publish(
                  output,
                  "r",
                  "first",
                  false,
                  () -> {
                    if (calls.incrementAndGet() == step)
                      rivalWon[0] = publish(output, "r", "rival", false);
                  });
          assertThat(won).as("step %d", step).isNotEqualTo(rivalWon[0]);
          assertThat(visible(output, "r")).isEqualTo(won ? "first" : "rival");
        });
  }

  @Test
  void jobsWithDifferentIdsShareAnOutput() throws IOException {
    atEveryStep(
        (output, step, calls) -> {
          assertThat(
                  publish(
                      output,
                      "r",
                      "first",
                      false,
                      () -> {
                        if (calls.incrementAndGet() == step)
                          assertThat(publish(output, "s", "second", false)).isTrue();
                      }))
              .isTrue();
          assertThat(visible(output, "r")).isEqualTo("first");
          if (calls.get() >= step) assertThat(visible(output, "s")).isEqualTo("second");
        });
  }
}
