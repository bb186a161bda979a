package distributary.demand.safety;

import static java.util.Objects.requireNonNull;

import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The targets of one network's stores, in standard deviations of the errors from an order to the
 * period that it is for.
 *
 * <p>Theory gives each store its target. History then moves them all by one step, up or down: one
 * store's year holds too few shortages to tell its own target by, but all stores' together do.
 */
final class StoreTargets {
  /** No target is more than so many standard deviations of all that it must cover. */
  private static final double WIDEST = 4.5;

  /**
   * Where goods expire, the last of the service that any stock can bring would be nearly all waste.
   */
  private static final double NEAR_THE_BEST = 0.001;

  /** History moves a target by at most so many standard deviations. */
  private static final double MOST_CORRECTION = 3;

  /**
   * Replayed costs count as much as theory's once they are of so many periods. That is some twenty
   * shortages, if one period in fifteen has one, and with fewer the cheapest target is luck.
   */
  private static final double TELLING_PERIODS = 300;

  /**
   * A store.
   *
   * @param history null if it has none
   * @param periods in its history
   * @param trust see {@link ForecastErrors#trust}
   */
  record Store(
      Site site,
      LossFunction unsent,
      Sketch theory,
      Service.@Nullable Estimate history,
      long periods,
      double trust) {}

  /* By node. */
  private final double[] factor;
  private final double[] fillRate;
  private final BitSet outOfReach = new BitSet();

  /**
   * Writes the stores' entries of both arrays, and returns those whose service level their shelf
   * life puts out of reach.
   */
  static BitSet choose(List<Store> stores, double[] factor, double[] fillRate) {
    StoreTargets targets = new StoreTargets(factor, fillRate);
    stores.forEach(targets::byTheory);
    Map<Boolean, List<Store>> byAim =
        stores.stream()
            .filter(store -> store.history != null && !targets.outOfReach.get(store.site.index))
            .collect(Collectors.partitioningBy(store -> store.site.serviceLevel > 0));
    byAim.values().stream().filter(some -> !some.isEmpty()).forEach(targets::correct);
    return targets.outOfReach;
  }

  private StoreTargets(double[] factor, double[] fillRate) {
    this.factor = factor;
    this.fillRate = fillRate;
  }

  private void byTheory(Store store) {
    Site site = store.site;
    LossFunction own = site.periodError.over(site.node.leadTime() + 1);
    LossFunction all = own.plus(store.unsent);
    double widest = (all.mean() + WIDEST * all.sd() * (1 + all.skew() / 3)) / own.sd();
    double level =
        site.serviceLevel > 0 && site.life > 0
            ? Math.min(site.serviceLevel, store.theory.at(widest).fillRate() - NEAR_THE_BEST)
            : site.serviceLevel;
    factor[site.index] =
        site.serviceLevel > 0
            ? Search.least(tried -> store.theory.at(tried).fillRate() >= level, 0, widest)
            : Search.cheapest(tried -> store.theory.at(tried).cost(), site.lowestFactor(), widest);
    boolean mostlyWaste =
        site.serviceLevel > 0
            && site.life > 0
            && factor[site.index] * own.sd() > site.life * site.demand;
    if (mostlyWaste
        || (level < site.serviceLevel && store.theory.at(widest).fillRate() < site.serviceLevel))
      outOfReach.set(site.index);
    fillRate[site.index] = store.theory.at(factor[site.index]).fillRate();
  }

  /** The stores all have a history, and either all or none a service level. */
  private void correct(List<Store> stores) {
    double periods = stores.stream().mapToLong(Store::periods).sum();
    double weight = periods / (periods + TELLING_PERIODS);
    double wanted = sum(stores, store -> store.site.demand * (1 - store.site.serviceLevel));
    double step =
        stores.get(0).site.serviceLevel > 0
            ? Search.least(
                tried -> sum(stores, store -> late(store, tried, store.trust)) <= wanted,
                -MOST_CORRECTION,
                MOST_CORRECTION)
            : Search.cheapest(
                tried ->
                    sum(
                        stores,
                        store ->
                            (1 - weight) * store.theory.near(moved(store, tried)).cost()
                                + weight
                                    * requireNonNull(store.history).at(moved(store, tried)).cost()),
                -MOST_CORRECTION,
                MOST_CORRECTION);
    stores.forEach(store -> store.theory.at(moved(store, step)));
    double inTheory = sum(stores, store -> late(store, step, 0));
    double expected = sum(stores, store -> late(store, step, store.trust));
    double demand = sum(stores, store -> store.site.demand);
    for (Store store : stores) {
      double share =
          inTheory == 0
              ? expected / demand
              : late(store, step, 0) / store.site.demand * expected / inTheory;
      fillRate[store.site.index] = Math.max(1 - share, 0);
      factor[store.site.index] = moved(store, step);
    }
  }

  private double moved(Store store, double step) {
    return Math.max(factor[store.site.index] + step, store.site.lowestFactor());
  }

  /** The demand of a period that is not served in it. */
  private double late(Store store, double step, double trust) {
    double moved = moved(store, step);
    return store.site.demand
        * (1
            - (1 - trust) * store.theory.near(moved).fillRate()
            - trust * requireNonNull(store.history).at(moved).fillRate());
  }

  private static double sum(List<Store> stores, ToDoubleFunction<Store> figure) {
    return stores.stream().mapToDouble(figure).sum();
  }
}
