package distributary.bench;

import distributary.input.generate.Generator;
import distributary.model.Network;
import distributary.planner.PlanOptions;
import distributary.planner.Planner;
import distributary.planner.Planning;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/**
 * {@code exact} on a JVM's first networks, beside LEMON's network simplex where Debian's
 * liblemon-dev and g++ are installed.
 */
public final class ColdBenchmark {
  private static final int NETWORKS = 2000;

  private ColdBenchmark() {}

  public static void main(String[] args) throws IOException, InterruptedException {
    List<Network> networks =
        IntStream.range(0, NETWORKS)
            .mapToObj(k -> Generator.of(40, 52, 1).network(k).build())
            .toList();
    double start = LotTimer.seconds();
    double cost =
        networks.stream()
            .mapToDouble(
                network -> Planning.plan(network, PlanOptions.of(Planner.EXACT)).plan().totalCost())
            .sum();
    double ours = LotTimer.seconds() - start;
    System.out.printf(Locale.ROOT, "exact: %.2f ms a network%n", 1000 * ours / NETWORKS);
    if (!Files.exists(Path.of("/usr/include/lemon/network_simplex.h"))) return;

    String program = Files.createDirectories(JobBenchmark.WORK).resolve("lemon").toString();
    if (new ProcessBuilder("g++", "-O3", "-w", "src/bench/lemon.cpp", "-o", program)
            .inheritIO()
            .start()
            .waitFor()
        != 0) throw new IOException("g++ failed");
    Process lemon = new ProcessBuilder(program).start();
    double fixed = 0;
    try (PrintWriter out = new PrintWriter(lemon.outputWriter())) {
      for (Network network : networks) {
        fixed += new Lines(out).build(network);
        out.println("solve");
      }
    }
    String[] answer = lemon.inputReader().readLine().split(" ", 2);
    if (Double.parseDouble(answer[0]) + fixed != cost)
      throw new IllegalStateException("exact and LEMON disagree");
    double peer = Double.parseDouble(answer[1]);
    System.out.printf(
        Locale.ROOT,
        "LEMON: %.2f ms a network, so exact is %.1f times as fast%n",
        1000 * peer / NETWORKS,
        peer / ours);
  }

  private record Lines(PrintWriter out) implements PeerGraph {
    @Override
    public void addArc(int tail, int head, long capacity, long cost) {
      out.println("arc " + tail + " " + head + " " + capacity + " " + cost);
    }

    @Override
    public void setSupply(int vertex, long supply) {
      out.println("supply " + vertex + " " + supply);
    }
  }
}
