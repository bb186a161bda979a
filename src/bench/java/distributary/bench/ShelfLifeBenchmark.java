package distributary.bench;

import distributary.input.generate.Generator;
import distributary.model.Findings;
import distributary.model.NetworkBuilder;
import distributary.model.NodeBuilder;
import distributary.model.NodeColumn;
import distributary.model.ProductColumn;
import distributary.planner.Planning;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/**
 * Processor time for networks of 40 nodes and 52 periods with a shelf life, against the same ones
 * without.
 */
public final class ShelfLifeBenchmark {
  private static final int ROUNDS = 3;
  private static final int PERIODS = 52;

  private ShelfLifeBenchmark() {}

  public static void main(String[] args) {
    System.out.println("| Rules | Without, ms | Life of 6 | Life of 26 | Life of 104 |");
    for (String rules :
        args.length > 0 ? args : new String[] {"none", "safety-stock", "linear", "lots"}) {
      List<NetworkBuilder> networks = draw(rules);
      int[] lives = {0, 6, 26, 104};
      double[] millis = new double[lives.length];
      Arrays.fill(millis, Double.POSITIVE_INFINITY);
      for (int round = 0; round < ROUNDS; round++) {
        for (int k = 0; k < lives.length; k++)
          millis[k] = Math.min(millis[k], millisEach(networks, lives[k]));
      }
      System.out.printf(
          Locale.ROOT,
          "| %s | %.1f | %.1f times | %.1f times | %.1f times |%n",
          rules,
          millis[0],
          millis[1] / millis[0],
          millis[2] / millis[0],
          millis[3] / millis[0]);
    }
  }

  /** Networks whose stores can all be reached within the shortest life. */
  private static List<NetworkBuilder> draw(String rules) {
    Generator.Rules drawn =
        switch (rules) {
          case "none", "safety-stock" -> Generator.Rules.NONE;
          case "linear" -> Generator.Rules.LINEAR;
          default -> Generator.Rules.LOTS;
        };
    Generator generator = new Generator(40, PERIODS, 30, 1, drawn, 1);
    List<NetworkBuilder> networks =
        IntStream.iterate(0, k -> k + 1)
            .mapToObj(generator::network)
            .filter(network -> withLife(network, 6).build(new Findings()).isPresent())
            .limit(rules.equals("none") ? 100 : rules.equals("lots") ? 4 : 12)
            .toList();
    if (rules.equals("safety-stock"))
      networks.stream()
          .flatMap(network -> network.nodes().stream())
          .filter(NodeBuilder::hasDemand)
          .forEach(
              node ->
                  node.initialStock(25)
                      .set(NodeColumn.SAFETY_STOCK, 25)
                      .set(NodeColumn.SAFETY_STOCK_COST, node.get(NodeColumn.BACKORDER_COST) / 2));
    return networks;
  }

  private static NetworkBuilder withLife(NetworkBuilder network, int life) {
    return life == 0
        ? network
        : network.copy().set(ProductColumn.SHELF_LIFE, life).set(ProductColumn.WASTE_COST, 20);
  }

  private static double millisEach(List<NetworkBuilder> networks, int life) {
    List<NetworkBuilder> own = networks.stream().map(network -> withLife(network, life)).toList();
    long start = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
    own.forEach(network -> Planning.plan(network.build()));
    return (double) (ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - start)
        / 1e6
        / own.size();
  }
}
