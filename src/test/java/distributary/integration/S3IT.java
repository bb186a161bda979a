package distributary.integration;

import static org.assertj.core.api.Assertions.assertThat;

import distributary.Duck;
import distributary.Workspace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.commons.codec.digest.DigestUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Hadoop's S3A, on a store where a move is a copy and a delete of each file. */
class S3IT {
  private static final String PLAN =
      "plan --input s3a://supply/in --output s3a://supply/out --run-id r";

  @TempDir Path folder;

  @Test
  void aRunIsPublishedOutlivesKilledDriversAndIsReplaced() throws Exception {
    Workspace work =
        Workspace.example(folder)
            .toParquet("demand", "FROM t", ", PARTITION_BY period")
            .write("scenarios", Workspace.SCENARIO_HEADER + "é:b/c +5%,capacity,add,5,,,,\n");
    work.plan("myopic", "--planner", "myopic").expect(0);
    work.plan("tabu").expect(0);
    Path settings = Files.createDirectory(folder.resolve("settings"));
    Files.writeString(settings.resolve("plan.conf"), "planner = myopic");
    try (Processes processes = Processes.withYarnAndS3(folder);
        Bucket bucket = new Bucket(processes, folder)) {
      bucket.upload(work.input(), "in");
      bucket.upload(settings, "settings");
      Map<String, String> site = Map.of("HADOOP_CONF_DIR", bucket.site(bucket.port()).toString());

      assertThat(
              processes.submit(site, PLAN + " --config s3a://supply/settings/plan.conf").expect(0))
          .contains("with myopic", "Report: s3a://supply/out/reports/r.html");
      Path first = bucket.download("out");
      assertThat(Duck.plans(first, "r")).hasSize(30).isEqualTo(Duck.plans(work.output(), "myopic"));
      assertThat(first.resolve("_staging")).doesNotExist();

      // One driver dies while its plans arrive, and the next while it puts the old ones back.
      for (String line : List.of(PLAN + " --overwrite", PLAN)) {
        try (Relay relay = new Relay(bucket.port(), secondFileOfPlans())) {
          Processes.Running driver =
              processes.submit(
                  Map.of("HADOOP_CONF_DIR", bucket.site(relay.port()).toString()), line);
          driver.await("the move", relay::isHolding);
          driver.process().destroyForcibly().waitFor();
        }
        assertThat(bucket.download("out").resolve("_runs/r.json")).doesNotExist();
      }
      assertThat(processes.submit(site, PLAN).expect(2)).contains("already exists");
      assertThat(digests(bucket.download("out"))).isEqualTo(digests(first));

      processes.submit(site, PLAN + " --overwrite").expect(0);
      Path replaced = bucket.download("out");
      assertThat(Duck.plans(replaced, "r"))
          .isEqualTo(Duck.plans(work.output(), "tabu"))
          .isNotEqualTo(Duck.plans(first, "r"));
      assertThat(replaced.resolve("_runs/r.json")).exists();
      assertThat(replaced.resolve("_staging")).doesNotExist();
    }
  }

  /** Picks a request in the middle of the move that puts the plans in place. */
  private static Predicate<String> secondFileOfPlans() {
    AtomicInteger seen = new AtomicInteger();
    return request ->
        request.matches("(?s)PUT /supply/out/plans/\\S+parquet .*") && seen.incrementAndGet() == 2;
  }

  private static Map<Path, String> digests(Path output) throws IOException {
    Map<Path, String> digests = new TreeMap<>();
    try (Stream<Path> all = Files.walk(output)) {
      for (Path file : all.filter(Files::isRegularFile).toList())
        digests.put(output.relativize(file), DigestUtils.sha256Hex(Files.readAllBytes(file)));
    }
    return digests;
  }
}
