package distributary.planner.shared;

import distributary.model.Network;
import distributary.model.Resource;
import distributary.model.Resources;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * A batch's parts of what its large group shares, in a simulation. Prices would take rounds across
 * the cluster in every period of every path, so plants are divided once, by the forecast need of
 * each period.
 *
 * @param overall by resource; empty for all of each
 * @param ofPlants by slot of the plants
 */
public record BatchShares(double[] overall, double[] ofPlants) implements Serializable {
  public static final BatchShares ALL = new BatchShares(new double[0], new double[0]);

  /** Forecasts are wrong, so this part of a period's need goes by the batch's mean. */
  private static final double HEDGE = 0.05;

  /**
   * What a batch's forecast asks for.
   *
   * @param overall by resource
   * @param ofPlants by slot of the plants, like the whole group's {@code capacity}
   */
  public record Need(double[] overall, double[] ofPlants, double[] capacity)
      implements Serializable {
    public static Need of(List<Product> products, int resources) {
      if (products.isEmpty()) return new Need(new double[resources], new double[0], new double[0]);
      Resources shared = products.get(0).resources();
      double[] need = new double[shared.plants() * shared.periods()];
      for (Product product : products) {
        double[] shape = seasonOf(product.network(), shared.periods());
        double[] weights = GroupPlanning.demandOn(List.of(product), shared.plants());
        Arrays.setAll(
            need, slot -> need[slot] + weights[slot / shape.length] * shape[slot % shape.length]);
      }
      return new Need(GroupPlanning.demandOn(products, resources), need, shared.plantCapacity());
    }

    /**
     * By the plant's period, the share of the horizon's demand that is made then. Beyond the
     * horizon it is the mean.
     */
    private static double[] seasonOf(Network network, int periods) {
      double[] shape = new double[periods];
      double all = 0;
      for (int i = 0; i < network.nodeCount(); i++) {
        long own = 0;
        for (int t = 0; t < network.periods(); t++)
          own += network.demand(i * network.periods() + t);
        all += (double) own;
        for (int t = 0; t < periods && own > 0; t++) {
          int sold = t + network.plantLead(i);
          double mean = (double) own / network.periods();
          shape[t] +=
              sold < network.periods()
                  ? (1 - HEDGE) * (double) network.demand(i * network.periods() + sold)
                      + HEDGE * mean
                  : mean;
        }
      }
      for (int t = 0; t < periods && all > 0; t++) shape[t] /= all;
      return shape;
    }

    private double at(int slot) {
      return slot < ofPlants.length ? ofPlants[slot] : 0;
    }
  }

  /**
   * The shares of each batch. A full period is divided by need. Going back in time, what that
   * leaves unmet has the first claim on spare capacity, so that a batch can build ahead of its
   * peak.
   */
  public static List<BatchShares> of(List<Need> needs, int plants) {
    double[] capacity =
        needs.stream()
            .map(Need::capacity)
            .max(Comparator.comparingInt(own -> own.length))
            .orElseThrow();
    List<BatchShares> all =
        needs.stream()
            .map(
                need ->
                    new BatchShares(new double[need.overall.length], new double[capacity.length]))
            .toList();
    for (int r = 0; r < needs.get(0).overall.length; r++) {
      double sum = 0;
      for (Need need : needs) sum += need.overall[r];
      for (int k = 0; k < all.size(); k++)
        all.get(k).overall[r] = sum == 0 ? 1.0 / all.size() : needs.get(k).overall[r] / sum;
    }
    for (int plant = 0; plant < plants; plant++)
      divide(needs, capacity, plant, capacity.length / plants, all);
    return all;
  }

  private static void divide(
      List<Need> needs, double[] capacity, int plant, int periods, List<BatchShares> all) {
    double[] unmet = new double[all.size()];
    for (int t = periods - 1; t >= 0; t--) {
      int slot = plant * periods + t;
      double room = capacity[slot];
      double needed = needs.stream().mapToDouble(need -> need.at(slot)).sum();
      double later = Arrays.stream(unmet).sum();
      double now = Math.min(needed, room);
      double ahead = Math.min(later, room - now);
      for (int k = 0; k < unmet.length; k++) {
        double usual = all.get(k).overall[plant];
        double own =
            (now == 0 ? 0 : now * needs.get(k).at(slot) / needed)
                + (ahead == 0 ? 0 : ahead * unmet[k] / later);
        unmet[k] = Math.max(unmet[k] + needs.get(k).at(slot) - own, 0);
        all.get(k).ofPlants[slot] =
            room == 0 || Double.isInfinite(room)
                ? usual
                : (own + usual * (room - now - ahead)) / room;
      }
    }
  }

  /** The batch's part of the group's resources, over the same or fewer periods. */
  public Resources partOf(Resources whole) {
    if (overall.length == 0) return whole;
    double[] capacity = whole.plantCapacity();
    int periods = ofPlants.length / Math.max(whole.plants(), 1);
    for (int slot = 0; slot < capacity.length; slot++) {
      int plant = slot / whole.periods();
      int t = slot % whole.periods();
      double share = t < periods ? ofPlants[plant * periods + t] : overall[plant];
      // No share of a plant without a limit is nothing, too.
      capacity[slot] = share == 0 ? 0 : share * capacity[slot];
    }
    return whole
        .withPlantCapacity(capacity)
        .withEachOther(r -> compartment(whole.get(r), overall[r]));
  }

  /** The batch has its own part of each truck and warehouse, and pays for that alone. */
  private static Resource compartment(Resource all, double share) {
    UnaryOperator<double[]> own =
        values ->
            Arrays.stream(values)
                .map(value -> Double.isInfinite(value) ? value : value * share)
                .toArray();
    return new Resource(
        all.key(),
        all.limits().stream()
            .map(limit -> new Resource.Limit(own.apply(limit.most()), own.apply(limit.least())))
            .toList(),
        own.apply(all.stepCost()),
        all.mostSteps(),
        all.overflowCost());
  }
}
