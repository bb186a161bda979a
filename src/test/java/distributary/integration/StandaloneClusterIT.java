package distributary.integration;

import static org.assertj.core.api.Assertions.assertThat;

import distributary.Duck;
import distributary.Workspace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A real master and two workers. */
class StandaloneClusterIT {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {Processes.SPARK_3, Processes.SPARK_4})
  void aRunGainsExecutorsSurvivesTheLossOfOneAndWorksInClusterMode(String version)
      throws IOException, InterruptedException {
    Workspace work =
        Workspace.empty(folder)
            .write("scenarios", Workspace.SCENARIO_HEADER + "more,demand,multiply,2,,,,\n");
    Workspace.run(
            "generate",
            "--output",
            work.input().toString(),
            "--networks",
            "16",
            "--nodes",
            "6",
            "--periods",
            "10",
            "--rules",
            "lots")
        .expect(0);
    work.plan("local").expect(0);
    try (Processes processes = new Processes(folder, version)) {
      processes.submit("--version").expect(0);
      int port = Processes.freePort();
      String url = "spark://127.0.0.1:" + port;
      Processes.Running master =
          processes.daemon(
              "org.apache.spark.deploy.master.Master",
              "--host 127.0.0.1 --webui-port 0 --port " + port);
      master.await("master", () -> master.console().contains("ALIVE"));
      List<Processes.Running> workers = new ArrayList<>();
      for (int k = 0; k < 2; k++) {
        workers.add(
            processes.daemon(
                "org.apache.spark.deploy.worker.Worker",
                "--host 127.0.0.1 --webui-port 0 --cores 1 --memory 2g --work-dir "
                    + folder
                    + "/worker"
                    + k
                    + " "
                    + url));
      }
      for (Processes.Running worker : workers)
        worker.await("worker", () -> worker.console().contains("Successfully registered"));

      String cluster =
          "--master "
              + url
              + " --conf spark.ui.enabled=false --conf spark.driver.host=127.0.0.1 --driver-memory"
              + " 1g ";
      String job =
          " --input "
              + work.input()
              + " --output "
              + work.output()
              + " --set output.report=false --run-id ";
      Processes.Running driver =
          processes.submit(
              cluster
                  + "--conf spark.dynamicAllocation.enabled=true --conf"
                  + " spark.dynamicAllocation.initialExecutors=1 --executor-cores 1 plan"
                  + job
                  + "wounded");
      driver.await("a second executor", () -> master.console().contains("-0000/1 on worker"));
      driver.await("writing", () -> Processes.isWriting(work.output(), "wounded"));
      // The first executor, which has work; the second may still be starting.
      workers.stream()
          .flatMap(worker -> worker.process().children())
          .min(Comparator.comparingLong(ProcessHandle::pid))
          .orElseThrow()
          .destroyForcibly();
      assertThat(driver.expect(0)).contains("Lost executor");
      assertThat(Duck.plans(work.output(), "wounded"))
          .hasSize(2 * 16 * 6 * 10)
          .isEqualTo(Duck.plans(work.output(), "local"));
      assertThat(
              Duck.sql(
                  "SELECT count(*) FROM " + Duck.table(work.output(), "cost_summaries", "wounded")))
          .containsExactly("32");

      Path settings = Files.writeString(folder.resolve("sent.conf"), "planner = myopic");
      processes
          .submit(
              cluster
                  + "--deploy-mode cluster --conf spark.standalone.submit.waitAppCompletion=true"
                  + " --files "
                  + settings
                  + " plan --config sent.conf"
                  + job
                  + "remote")
          .expect(0);
      assertThat(
              Duck.sql(
                  "SELECT planner, count(*) FROM "
                      + Duck.table(work.output(), "cost_summaries", "remote")
                      + " GROUP BY 1"))
          .containsExactly("myopic|32");
    }
  }
}
