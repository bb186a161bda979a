package distributary.bench;

import distributary.input.generate.Generator;
import distributary.model.Network;
import distributary.model.NetworkBuilder;
import distributary.model.NodeColumn;
import distributary.planner.PlanOptions;
import distributary.planner.Planner;
import distributary.planner.Planning;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;

/** Milliseconds a network, from a {@link Network} to its least cost, beside OR-Tools. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@OperationsPerInvocation(SolverBenchmark.INSTANCES)
@Fork(
    value = 1,
    jvmArgs = {"-Xms2g", "-Xmx2g", "-XX:+AlwaysPreTouch"})
@Warmup(iterations = 3, time = 2)
@Measurement(iterations = 6, time = 2)
public class SolverBenchmark {
  static final int INSTANCES = 24;
  private static final String LANES = "+lanes";

  @Param({"40x52", "40x52+lanes", "50x100", "50x104", "500x104", "50x1040"})
  public String size = "";

  private List<Network> networks = List.of();
  private OptionalDouble peerCost = OptionalDouble.empty();

  /** Every mix of four spreads of demand and three loads near capacity, twice. */
  @Setup
  public void draw() {
    int[] shape =
        Arrays.stream(size.replace(LANES, "").split("x")).mapToInt(Integer::parseInt).toArray();
    int[] spreads = {10, 20, 30, 50};
    double[] loads = {0.98, 1, 1.02};
    networks =
        IntStream.range(0, INSTANCES)
            .mapToObj(
                k ->
                    new Generator(
                            shape[0],
                            shape[1],
                            spreads[k % 4],
                            loads[k % 3],
                            Generator.Rules.NONE,
                            1)
                        .network(k))
            .map(network -> (size.endsWith(LANES) ? withLanes(network) : network).build())
            .toList();
  }

  /** Every tenth node gets one: overtime at the root, and then in turn express and a transfer. */
  private static NetworkBuilder withLanes(NetworkBuilder network) {
    network
        .addLane("overtime", null, "n0")
        .rules()
        .leadTime(1)
        .set(NodeColumn.SHIPPING_COST, 4)
        .set(NodeColumn.MAX_ORDER, 60);
    for (int i = 10; i < network.nodes().size(); i += 10) {
      boolean express = i % 20 == 10;
      network
          .addLane("to n" + i, express ? network.node("n" + i).parentId() : "n" + (i - 1), "n" + i)
          .rules()
          .leadTime(express ? 0 : 1)
          .set(NodeColumn.SHIPPING_COST, 3);
    }
    return network;
  }

  @Benchmark
  public double exact() {
    return total(Planner.EXACT);
  }

  @Benchmark
  public double tabu() {
    return total(Planner.TABU);
  }

  /** Native code needs no warming up, and one pass over the large sizes takes a minute. */
  @Benchmark
  @Warmup(iterations = 0)
  @Measurement(iterations = 1, time = 10)
  public double orTools() {
    double optimum = networks.stream().mapToDouble(OrToolsFlow::solve).sum();
    peerCost = OptionalDouble.of(optimum);
    return optimum;
  }

  @TearDown
  public void agree() {
    if (peerCost.isPresent() && peerCost.getAsDouble() != exact())
      throw new IllegalStateException("exact and OR-Tools disagree at " + size);
  }

  private double total(Planner planner) {
    return networks.stream()
        .mapToDouble(network -> Planning.plan(network, PlanOptions.of(planner)).plan().totalCost())
        .sum();
  }

  /** Takes sizes such as 40x52, or none for the usual ones. */
  public static void main(String[] sizes) throws RunnerException {
    OptionsBuilder options = new OptionsBuilder();
    options.include(SolverBenchmark.class.getName()).shouldFailOnError(true);
    if (sizes.length > 0) options.param("size", sizes);
    Map<String, Map<String, Double>> millis = new LinkedHashMap<>();
    for (RunResult result : new Runner(options.build()).run()) {
      millis
          .computeIfAbsent(result.getParams().getParam("size"), key -> new HashMap<>())
          .put(result.getPrimaryResult().getLabel(), result.getPrimaryResult().getScore());
    }
    System.out.println(
        "\n"
            + "| Nodes x periods | OR-Tools ms | exact ms | times as fast | tabu ms | times as fast"
            + " | tabu above optimum |");
    millis.forEach(
        (size, time) -> {
          SolverBenchmark check = new SolverBenchmark();
          check.size = size;
          check.draw();

          double peer = time.get("orTools");
          System.out.printf(
              Locale.ROOT,
              "| %s | %.1f | %.2f | %.1f | %.2f | %.1f | %.4f%% |%n",
              size,
              peer,
              time.get("exact"),
              peer / time.get("exact"),
              time.get("tabu"),
              peer / time.get("tabu"),
              100 * (check.tabu() / check.exact() - 1));
        });
  }
}
