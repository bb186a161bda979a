package distributary.bench;

import distributary.demand.uncertainty.Chance;
import distributary.demand.uncertainty.ForecastErrors;
import distributary.demand.uncertainty.History;
import distributary.job.simulation.Outlook;
import distributary.model.Network;
import distributary.model.NetworkBuilder;
import distributary.model.NodeBuilder;
import distributary.model.NodeColumn;
import distributary.model.Routing;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Draws a grocer's year and eight more weeks: 20 products on two lines, three depots, 24 stores,
 * packs and lost sales. Promotions are known beforehand, but their sizes are not.
 */
final class Supermarket {
  private static final int HISTORY = 52;
  private static final int PLAYED = 8;
  private static final int AHEAD = 16;
  private static final int WEEKS = HISTORY + PLAYED + AHEAD;
  private static final int STORES = 24;
  private static final double USUAL_UPLIFT = 2;

  private final SplittableRandom random;
  private final double[] storeSize = new double[STORES];

  private Supermarket(long seed) {
    random = new SplittableRandom(seed);
    Arrays.setAll(storeSize, store -> around(1, 0.45));
  }

  static List<SimulationBenchmark.Line> draw(long seed) {
    Supermarket chain = new Supermarket(seed);
    return List.of(
        chain.line(12, 0.0025, 0.018, 1.2, 480, 1.3), chain.line(8, 0.01, 0.048, 2.2, 240, 1.1));
  }

  /** Lognormal, with this mean. */
  private double around(double mean, double sigma) {
    return mean * Math.exp(sigma * random.nextGaussian() - sigma * sigma / 2);
  }

  private SimulationBenchmark.Line line(
      int count, double usage, double holding, double margin, int pallet, double slack) {
    List<Backtest> products = new ArrayList<>();
    double load = 0;
    for (int k = 0; k < count; k++) {
      double rate = around(27, 0.55);
      Routing routing = new Routing(usage, 1.5);
      products.add(
          product("item-%s-%s".formatted(pallet, k), rate, routing, holding, margin, pallet));
      load += usage * 1.12 * rate * Arrays.stream(storeSize).sum() + 0.7 * routing.setupTime();
    }
    double[] capacity = new double[PLAYED + AHEAD];
    Arrays.fill(capacity, slack * load);
    return new SimulationBenchmark.Line(products, capacity, AHEAD);
  }

  private Backtest product(
      String id, double rate, Routing routing, double holding, double margin, int pallet) {
    double[] common = new double[WEEKS];
    boolean[] promoted = new boolean[WEEKS];
    double drift = 0;
    for (int week = 0; week < WEEKS; week++) {
      drift = 0.9 * drift + 0.05 * random.nextGaussian();
      promoted[week] = random.nextDouble() < 0.13;
      common[week] =
          Math.exp(drift)
              * around(1, 0.1)
              * (promoted[week] ? 1 + around(USUAL_UPLIFT - 1, 0.8) : 1);
    }
    NetworkBuilder network = Network.builder(id, PLAYED + AHEAD).capacity(Double.POSITIVE_INFINITY);
    NodeBuilder central =
        network
            .node("central")
            .leadTime(1)
            .holdingCost(holding / 2)
            .initialStock(0)
            .set(NodeColumn.ORDER_COST, 60)
            .set(NodeColumn.MIN_ORDER, 2 * pallet)
            .set(NodeColumn.PACK_SIZE, pallet);
    Map<String, double[]> sales = new TreeMap<>();
    Map<String, double[]> levels = new TreeMap<>();
    for (int store = 0; store < STORES; store++) {
      double mean = rate * storeSize[store] * around(1, 0.25);
      double[] sold = new double[WEEKS];
      double[] level = new double[WEEKS + 1];
      level[0] = mean;
      for (int week = 0; week < WEEKS; week++) {
        double now = mean * common[week];
        sold[week] = Chance.draw(now, Math.sqrt(1.5 * now + 0.06 * now * now), true, random);
        level[week + 1] =
            level[week] + 0.12 * (sold[week] / (promoted[week] ? USUAL_UPLIFT : 1) - level[week]);
      }
      NodeBuilder depot =
          network
              .node("depot-" + store % 3)
              .parent("central")
              .leadTime(1)
              .holdingCost(0.65 * holding)
              .set(NodeColumn.SHIPPING_COST, 0.03)
              .set(NodeColumn.PACK_SIZE, pallet / 5.0);
      NodeBuilder shop =
          network
              .node("store-" + store)
              .parent(depot.id())
              .leadTime(1)
              .holdingCost(holding)
              .lostSaleCost(margin)
              .set(NodeColumn.SHIPPING_COST, 0.05)
              .set(NodeColumn.PACK_SIZE, pallet / 40.0)
              .initialStock(Math.rint(0.8 * level[HISTORY]));
      List<NodeBuilder> way = List.of(shop, depot, central);
      for (int k = 0; k < way.size(); k++)
        way.get(k)
            .inTransit(
                1,
                way.get(k).inTransit(1)
                    + Math.rint(level[HISTORY] * (promoted[HISTORY + k] ? USUAL_UPLIFT : 1)));
      central.initialStock(central.get(NodeColumn.INITIAL_STOCK) + Math.rint(1.5 * level[HISTORY]));
      sales.put(shop.id(), sold);
      levels.put(shop.id(), level);
    }
    Map<String, History.Forecasts> forecasts = new TreeMap<>();
    levels.forEach(
        (store, level) ->
            forecasts.put(
                store,
                (planned, period) ->
                    Math.max(
                        1,
                        Math.rint(
                            level[HISTORY + planned - 1]
                                * (promoted[HISTORY + period - 1] ? USUAL_UPLIFT : 1)))));
    Outlook outlook =
        planned -> {
          NetworkBuilder known = network.window(1, planned + AHEAD - 1);
          forecasts.forEach(
              (store, forecast) ->
                  known
                      .node(store)
                      .demand(
                          IntStream.rangeClosed(1, known.periods())
                              .mapToDouble(period -> forecast.of(Math.min(planned, period), period))
                              .toArray()));
          return known;
        };
    NetworkBuilder real = network.window(1, PLAYED);
    Map<String, History> histories = new HashMap<>();
    sales.forEach(
        (store, sold) -> {
          real.node(store).demand(Arrays.copyOfRange(sold, HISTORY, HISTORY + PLAYED));
          histories.put(
              store, Backtest.history(Arrays.copyOf(sold, HISTORY), forecasts.get(store)));
        });
    return new Backtest(
        outlook, new ForecastErrors(outlook.asKnownIn(1), histories), routing, real);
  }
}
