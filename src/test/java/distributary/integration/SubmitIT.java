package distributary.integration;

import static org.assertj.core.api.Assertions.assertThat;

import distributary.Duck;
import distributary.Workspace;
import distributary.job.Release;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The shaded jar through SparkSubmit. */
class SubmitIT {
  private static final String DATA = Path.of("data").toAbsolutePath().toString();

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({Processes.SPARK_3 + ", 1", Processes.SPARK_4 + ", 3"})
  void bothSparkVersionsGiveTheSamePlansOnAnyNumberOfCores(String version, int cores)
      throws IOException, InterruptedException {
    Path output = folder.resolve("out");
    Workspace.run(
            "plan",
            "--config",
            DATA + "/plan.conf",
            "--input",
            DATA,
            "--output",
            output.toString(),
            "--run-id",
            "here",
            "--set",
            "output.report=false")
        .expect(0);
    try (Processes processes = new Processes(folder, version)) {
      String console =
          processes
              .submit(
                  "--master local["
                      + cores
                      + "] --conf spark.serializer=org.apache.spark.serializer.KryoSerializer"
                      + " --conf spark.kryo.registrationRequired=true plan --input "
                      + DATA
                      + " --config "
                      + DATA
                      + "/plan.conf --output out --run-id there")
              .expect(0);
      assertThat(console)
          .contains("7 of 7 networks planned", "oven-repair", "Report: ")
          .doesNotContain("INFO", "ERROR", "Warning");
      assertThat(output.resolve("_runs/there.json"))
          .content()
          .contains("\"spark_version\":\"" + version);
      assertThat(Duck.plans(output, "there")).isNotEmpty().isEqualTo(Duck.plans(output, "here"));
      // The tests in this JVM cover the commands on the older Spark.
      if (version.equals(Processes.SPARK_3)) return;
      assertThat(
              processes
                  .submit(
                      "compare --output out here there/saturday-shift --detail detail --format csv")
                  .expect(0))
          .contains("capacity for 3 networks", "Oat biscuits");
      assertThat(processes.submit("export --output out --to in.xlsx --network 1010").expect(0))
          .containsPattern("Releases +45");
      assertThat(processes.submit("validate --input in.xlsx").expect(2))
          .contains("It holds: Releases, Loads, Shortages");
    }
  }

  @Test
  void spark4ReadsCsvTakesFilesAndGivesTheExitCodes() throws IOException, InterruptedException {
    Workspace.example(folder).append("demand", "ghost,1,1,1\n");
    Files.writeString(
        Files.createDirectory(folder.resolve("elsewhere")).resolve("sent.conf"), "planner = exact");
    try (Processes processes = new Processes(folder, Processes.SPARK_4)) {
      assertThat(
              processes
                  .submit(
                      "--files elsewhere/sent.conf plan --config sent.conf --input in --output out")
                  .expect(3))
          .contains("with exact", "no_nodes", "-51.4%");
      assertThat(processes.submit("plan --input in --output out --set horizn=3").expect(2))
          .contains("'horizon'")
          .doesNotContain("\tat ");
    }
  }

  @Test
  void aKilledDriverLeavesTheOldRunAndARerunClearsUp() throws IOException, InterruptedException {
    Workspace work = Workspace.example(folder);
    work.expectTheExample();
    List<String> before = Duck.plans(work.output(), "r");
    Workspace.run("generate", "--output", folder + "/slow", "--networks", "400", "--rules", "lots")
        .expect(0);
    try (Processes processes = new Processes(folder, Processes.SPARK_3)) {
      for (String runId : List.of("r", "fresh")) {
        Processes.Running driver =
            processes.submit("plan --input slow --output out --overwrite --run-id " + runId);
        driver.await("writing", () -> Processes.isWriting(work.output(), runId));
        driver.process().destroyForcibly().waitFor();
      }
    }
    assertThat(Duck.plans(work.output(), "r")).isEqualTo(before);
    assertThat(work.output().resolve("_runs").toFile().list()).containsExactly("r.json");
    work.expectTheExample("--overwrite");
    work.plan("fresh").expect(0);
    assertThat(work.output().resolve("_staging")).isEmptyDirectory();
  }

  @Test
  void theUnpackedArchiveRunsItsMainJobAndPrefersTheUsersSpark()
      throws IOException, InterruptedException {
    try (Processes processes = new Processes(folder, Processes.SPARK_3)) {
      String name = "distributary-" + Release.version();
      Path place = Files.createDirectory(folder.resolve("my tools"));
      processes
          .start(
              Map.of(),
              List.of(
                  "tar",
                  "-xzf",
                  Path.of("target", name + ".tar.gz").toAbsolutePath().toString(),
                  "-C",
                  place.toString()))
          .expect(0);
      String script = place.resolve(name + "/submit.sh").toString();
      assertThat(processes.start(Map.of(), List.of(script)).expect(0))
          .contains("7 of 7 networks planned")
          .doesNotContain("INFO", "Building");
      assertThat(folder.resolve("out/reports/demo.html")).exists();

      Path own =
          Files.writeString(
              Files.createDirectories(folder.resolve("spark/bin")).resolve("spark-submit"),
              "#!/bin/sh\nprintf '<%s>' \"$@\"\n");
      assertThat(own.toFile().setExecutable(true)).isTrue();
      assertThat(
              processes
                  .start(
                      Map.of("DISTRIBUTARY_SPARK", "", "SPARK_HOME", folder + "/spark"),
                      List.of(script, "--name", "plan", "validate", "--input", "a b"))
                  .expect(0))
          .endsWith(
              "<--name><plan><"
                  + place.resolve(name + "/distributary.jar").toRealPath()
                  + "><validate><--input><a b>");
    }
  }
}
