package distributary.integration;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** The processes that a test starts, all on 127.0.0.1; closing ends them and their children. */
final class Processes implements AutoCloseable {
  static final String SPARK_3 = "3.5.10";
  static final String SPARK_4 = "4.3.0";

  /** The newest 3.5 whose YARN module can be fetched. */
  private static final String SPARK_WITH_YARN = "3.5.9";

  static final Path CACHE = Path.of(".spark").toAbsolutePath();

  private final Path folder;
  private final String version;
  private final List<Running> started = new ArrayList<>();

  /** A process and the file that takes its output. */
  record Running(Process process, Path log) {
    String console() throws IOException {
      return Files.readString(log);
    }

    /** Waits for the exit code, and returns what was printed. */
    String expect(int code) throws IOException, InterruptedException {
      assertThat(process.waitFor(5, TimeUnit.MINUTES)).as("ended: %s", console()).isTrue();
      assertThat(process.exitValue()).as(console()).isEqualTo(code);
      return console();
    }

    void await(String what, Condition condition) throws IOException, InterruptedException {
      for (int tries = 0; !condition.holds(); tries++) {
        assertThat(tries < 6000 && (process.isAlive() || condition.holds()))
            .as("%s: %s", what, console())
            .isTrue();
        Thread.sleep(20);
      }
    }
  }

  interface Condition {
    boolean holds() throws IOException;
  }

  Processes(Path folder, String version) {
    this.folder = folder;
    this.version = version;
  }

  /** Processes whose Spark has YARN and S3A, as a cluster's would. */
  static Processes withYarnAndS3(Path folder) throws IOException, InterruptedException {
    Processes processes = new Processes(folder, SPARK_WITH_YARN + "-cluster");
    processes.fetchForCluster("spark", processes.jars());
    // With this, submit.sh takes the folder as it is.
    Files.writeString(processes.jars().resolveSibling("RELEASE"), "");
    return processes;
  }

  /** The folder of Spark's jars. */
  Path jars() {
    return CACHE.resolve(version).resolve("jars");
  }

  /** Fetches a server that src/test/cluster/pom.xml names, and returns its class path. */
  String server(String profile) throws IOException, InterruptedException {
    Path jars = CACHE.resolve(profile).resolve("jars");
    fetchForCluster(profile, jars);
    return jars + "/*";
  }

  private void fetchForCluster(String profile, Path jars) throws IOException, InterruptedException {
    fetch("cluster", jars, "-P" + profile, "-Dspark.version=" + SPARK_WITH_YARN);
  }

  /** Has Maven fetch the jars that src/test/PROJECT/pom.xml names. */
  void fetch(String project, Path jars, String... options)
      throws IOException, InterruptedException {
    String pom = Path.of("src/test", project, "pom.xml").toAbsolutePath().toString();
    List<String> command =
        new ArrayList<>(List.of("mvn", "--batch-mode", "--quiet", "--file", pom));
    command.addAll(List.of(options));
    command.add("-DoutputDirectory=" + jars);
    start(Map.of(), command).expect(0);
  }

  /** Runs the checkout's submit.sh; the words of the line are split at spaces. */
  Running submit(String line) throws IOException {
    return submit(Map.of(), line);
  }

  Running submit(Map<String, String> environment, String line) throws IOException {
    return start(
        environment,
        Stream.concat(
                Stream.of(Path.of("submit.sh").toAbsolutePath().toString()),
                Stream.of(line.split(" ")))
            .toList());
  }

  /** Starts one of Spark's daemons as Spark's own scripts would. */
  Running daemon(String mainClass, String line) throws IOException, InterruptedException {
    Path home = CACHE.resolve(version);
    Map<String, String> environment =
        Map.of(
            "SPARK_HOME",
            home.toString(),
            "SPARK_SCALA_VERSION",
            version.equals(SPARK_3) ? "2.12" : "2.13",
            "SPARK_DAEMON_JAVA_OPTS",
            "-Dspark.master.rest.enabled=false");
    List<String> launcher =
        new ArrayList<>(
            List.of("java", "-cp", home + "/jars/*", "org.apache.spark.launcher.Main", mainClass));
    launcher.addAll(List.of(line.split(" ")));
    String printed = start(environment, launcher).expect(0);
    return start(environment, List.of(printed.substring(printed.indexOf("\0\n") + 2).split("\0")));
  }

  /** An empty value takes a variable out of the environment. */
  Running start(Map<String, String> environment, List<String> command) throws IOException {
    Path log = folder.resolve("process-" + started.size() + ".log");
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile());
    builder
        .environment()
        .putAll(
            Map.of(
                // These processes end before the optimising compiler would pay for itself.
                "JAVA_TOOL_OPTIONS",
                "-XX:TieredStopAtLevel=1",
                "SPARK_LOCAL_IP",
                "127.0.0.1",
                "DISTRIBUTARY_SPARK",
                version,
                "DISTRIBUTARY_CACHE",
                CACHE.toString()));
    builder.environment().putAll(environment);
    builder.environment().values().removeIf(String::isEmpty);
    Running running = new Running(builder.start(), log);
    started.add(running);
    return running;
  }

  static int freePort() throws IOException {
    try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return socket.getLocalPort();
    }
  }

  /** Whether a task has begun to write for the run. */
  static boolean isWriting(Path output, String runId) {
    File[] jobs = output.resolve("_staging/" + runId).toFile().listFiles();
    return jobs != null && Arrays.stream(jobs).anyMatch(job -> new File(job, "attempts").exists());
  }

  @Override
  public void close() {
    for (Running running : started) {
      List<ProcessHandle> children = running.process().descendants().toList();
      running.process().destroyForcibly().onExit().join();
      children.forEach(ProcessHandle::destroyForcibly);
    }
  }
}
