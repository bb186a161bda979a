package distributary.integration;

import static org.assertj.core.api.Assertions.assertThat;

import distributary.Duck;
import distributary.Workspace;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** YARN's cluster mode, with the input and the output on S3. */
class YarnIT {
  @TempDir Path folder;

  @Test
  void settingsTravelWithTheJobAndExitCode3IsRetriedUnlessForbidden() throws Exception {
    Workspace work =
        Workspace.example(folder)
            .copyAs("broken")
            .append("nodes", "broken,4,nowhere,1,2,5\n")
            .write("scenarios", Workspace.SCENARIO_HEADER + "été,capacity,add,5,,,,\n");
    work.plan("local", "planner=myopic", "max-rejected=1").expect(0);
    Files.writeString(folder.resolve("sent.conf"), "include \"site.conf\"\nmax-rejected = 1");
    Files.writeString(folder.resolve("site.conf"), "planner = myopic");
    try (Processes processes = Processes.withYarnAndS3(folder);
        Bucket bucket = new Bucket(processes, folder)) {
      bucket.upload(work.input(), "in");
      Path site = bucket.site(bucket.port());
      startYarn(processes, site);
      Files.writeString(
          folder.resolve("spark.conf"),
          """
          spark.yarn.jars local:%s/*
          spark.yarn.stagingDir %s
          spark.ui.enabled false
          spark.driver.memory 1g
          spark.executor.instances 1
          """
              .formatted(processes.jars(), folder.toUri()));
      Map<String, String> client = Map.of("HADOOP_CONF_DIR", site.toString());
      String submit =
          "--master yarn --deploy-mode cluster --properties-file spark.conf"
              + " --files sent.conf,site.conf ";
      String once = "--conf spark.yarn.maxAppAttempts=1 ";
      String plan = "plan --config sent.conf --input s3a://supply/in --output s3a://supply/";
      String strict = " --set max-rejected=0 --set output.report=false";

      assertThat(processes.submit(client, submit + once + plan + "done --run-id r").expect(0))
          .contains("final status: SUCCEEDED");
      Path done = bucket.download("done");
      assertThat(Duck.plans(done, "r")).hasSize(30).isEqualTo(Duck.plans(work.output(), "local"));
      assertThat(done.resolve("reports/r.html")).content().contains("café");

      assertThat(
              processes.submit(client, submit + once + plan + "once --run-id r" + strict).expect(1))
          .contains("final status: FAILED");
      Path rejected = bucket.download("once");
      assertThat(rejected.resolve("_runs/r.json")).exists();
      assertThat(Duck.plans(rejected, "r")).isEqualTo(Duck.plans(done, "r"));
      assertThat(driverErrors(2)).singleElement().asString().contains("max-rejected");

      // Why the docs ask for one attempt: each publishes, under an id of its own.
      processes.submit(client, submit + plan + "twice" + strict).expect(1);
      assertThat(driverErrors(3)).hasSize(2);
      assertThat(bucket.download("twice").resolve("_runs").toFile().list()).hasSize(2);
    }
  }

  private static void startYarn(Processes processes, Path site) throws Exception {
    Path classes =
        Path.of(YarnCluster.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    Processes.Running yarn =
        processes.start(
            Map.of("JAVA_HOME", System.getProperty("java.home")),
            List.of(
                "java",
                "--add-opens=java.base/java.lang=ALL-UNNAMED",
                "-cp",
                classes + File.pathSeparator + processes.server("yarn"),
                YarnCluster.class.getName(),
                site.resolve("yarn-site.xml").toString()));
    yarn.await("YARN", () -> yarn.console().contains(YarnCluster.READY));
  }

  /** The standard error of each attempt of an application. Its first container is the driver. */
  private List<String> driverErrors(int application) throws IOException {
    String name = ".*/container_\\d+_000%s_\\d+_000001/stderr".formatted(application);
    List<String> logs = new ArrayList<>();
    try (Stream<Path> all = Files.walk(folder.resolve("yarn-logs").toRealPath())) {
      for (Path log : all.filter(file -> file.toString().matches(name)).toList())
        logs.add(Files.readString(log));
    }
    return logs;
  }
}
