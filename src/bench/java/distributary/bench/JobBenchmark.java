package distributary.bench;

import distributary.cli.Main;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import org.apache.commons.io.FileUtils;
import org.apache.spark.launcher.JavaModuleOptions;

/**
 * The whole job beside {@link FloorJob}: wall time of a fresh JVM each, on local[2] with a 2 GB
 * heap.
 */
public final class JobBenchmark {
  static final Path WORK = Path.of("target/bench");

  private JobBenchmark() {}

  /** Takes the numbers of networks to try, each of 40 nodes and 52 periods. */
  public static void main(String[] args) throws IOException, InterruptedException {

    System.out.println("| Networks | floor s | job s | job / floor |");
    for (String networks : args.length == 0 ? List.of("10000", "100000") : List.of(args)) {
      String input = WORK + "/in";
      generate(networks);
      int rounds = Integer.parseInt(networks) > 20_000 ? 1 : 3;
      double[] floor = new double[rounds];
      double[] job = new double[rounds];
      for (int round = 0; round < rounds; round++) {
        floor[round] = seconds(FloorJob.class, input, WORK + "/floor" + round, "52");
        job[round] =
            seconds(Main.class, "plan", "--input", input, "--output", WORK + "/out" + round);
      }
      print(networks, floor, job);
    }
  }

  /** Clears the work folder, and fills its folder {@code in}. */
  static void generate(String networks) throws IOException, InterruptedException {
    FileUtils.deleteDirectory(WORK.toFile());
    seconds(
        Main.class,
        "generate",
        "--output",
        WORK + "/in",
        "--networks",
        networks,
        "--nodes",
        "40",
        "--periods",
        "52");
  }

  static void print(String name, double[] peer, double[] job) {
    System.out.printf(
        Locale.ROOT,
        "| %s | %.1f | %.1f | %.2f |%n",
        name,
        median(peer),
        median(job),
        median(job) / median(peer));
  }

  private static double median(double[] values) {
    return Arrays.stream(values).sorted().toArray()[values.length / 2];
  }

  static double seconds(Class<?> main, String... args) throws IOException, InterruptedException {
    return seconds(List.of(), main, args);
  }

  static double seconds(List<String> properties, Class<?> main, String... args)
      throws IOException, InterruptedException {
    return time(properties, main, args).wall();
  }

  /** In seconds; processor time is that of all the JVM's threads. */
  record Time(double wall, double processor) {}

  static Time time(List<String> properties, Class<?> main, String... args)
      throws IOException, InterruptedException {
    List<String> command =
        new ArrayList<>(
            List.of(
                System.getProperty("java.home") + "/bin/java",
                "-Xmx2g",
                "-Dspark.master=local[2]",
                "-Dspark.ui.enabled=false",
                "-Dlog4j2.configurationFile=conf/log4j2.properties",
                "-cp",
                System.getProperty("java.class.path")));
    command.addAll(List.of(JavaModuleOptions.defaultModuleOptions().split(" ")));
    command.addAll(properties);
    command.add(main.getName());
    command.addAll(List.of(args));
    Path log = Files.createDirectories(WORK).resolve("last.log");
    ProcessBuilder process =
        new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile());
    process.environment().put("SPARK_LOCAL_IP", "127.0.0.1");
    long start = System.nanoTime();
    Process running = process.start();
    // A process that has ended no longer tells its processor time.
    Duration used = Duration.ZERO;
    while (!running.waitFor(50, TimeUnit.MILLISECONDS))
      used = running.info().totalCpuDuration().orElse(used);
    if (running.exitValue() != 0)
      throw new IllegalStateException(main.getSimpleName() + " failed; see " + log);
    return new Time((double) (System.nanoTime() - start) / 1e9, (double) used.toMillis() / 1e3);
  }
}
