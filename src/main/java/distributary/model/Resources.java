package distributary.model;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * All that a group of networks shares, and the evaluator of what their plans take of it together.
 *
 * <p>A load, a room or a price is an array with a <em>slot</em> for each resource, measure and
 * period. The plants come first, so an array about them alone may be shorter.
 */
public final class Resources implements Serializable {
  private final List<Resource> all;
  private final List<Resource.Key> keys;
  private final int periods;
  private final int plants;
  private final int[] firstSlot;

  /** The resources are in the order of their keys, and have so many periods. */
  public Resources(List<Resource> all, int periods) {
    this.all = List.copyOf(all);
    keys = all.stream().map(Resource::key).toList();
    this.periods = periods;
    plants =
        (int)
            all.stream()
                .takeWhile(resource -> resource.key().kind() == Resource.Kind.PLANT)
                .count();
    firstSlot = new int[all.size() + 1];
    for (int r = 0; r < all.size(); r++)
      firstSlot[r + 1] = firstSlot[r] + all.get(r).limits().size() * periods;
  }

  /** One plant, and nothing else. */
  public static Resources ofPlant(String id, double... capacity) {
    return new Resources(List.of(Resource.plant(id, capacity)), capacity.length);
  }

  public List<Resource> all() {
    return all;
  }

  public Resource get(int resource) {
    return all.get(resource);
  }

  /** Negative if there is none of that key. */
  public int indexOf(Resource.Key key) {
    return Collections.binarySearch(keys, key);
  }

  public int periods() {
    return periods;
  }

  public int slots() {
    return firstSlot[all.size()];
  }

  public int slot(int resource, int measure, int t) {
    return firstSlot[resource] + measure * periods + t;
  }

  public int slot(Use use, int t) {
    return slot(use.resource(), use.measure(), t);
  }

  public int plants() {
    return plants;
  }

  /** By slot, the most that may be taken. */
  public double[] capacity() {
    double[] capacity = new double[slots()];
    for (int r = 0; r < all.size(); r++) {
      Resource resource = get(r);
      for (int at = 0; at < resource.limits().size() * periods; at++)
        capacity[firstSlot[r] + at] =
            Double.isFinite(resource.overflowCost()[at % periods])
                ? Double.POSITIVE_INFINITY
                : resource.capacity(at / periods, at % periods);
    }
    return capacity;
  }

  /** The same, of the plants alone. */
  public double[] plantCapacity() {
    return Arrays.copyOf(capacity(), plants() * periods);
  }

  /** These resources, with another capacity in each slot of the plants. */
  public Resources withPlantCapacity(double[] capacity) {
    List<Resource> changed = new ArrayList<>(all);
    for (int r = 0; r < plants(); r++)
      changed.set(
          r,
          Resource.plant(
              get(r).key().id(), Arrays.copyOfRange(capacity, firstSlot[r], firstSlot[r + 1])));
    return new Resources(changed, periods);
  }

  /** So many periods of them, from {@code first} on, counted from 0. */
  public Resources window(int first, int count) {
    UnaryOperator<double[]> part = values -> Arrays.copyOfRange(values, first, first + count);
    return new Resources(
        all.stream()
            .map(
                resource ->
                    new Resource(
                        resource.key(),
                        resource.limits().stream()
                            .map(
                                limit ->
                                    new Resource.Limit(
                                        part.apply(limit.most()), part.apply(limit.least())))
                            .toList(),
                        part.apply(resource.stepCost()),
                        part.apply(resource.mostSteps()),
                        part.apply(resource.overflowCost())))
            .toList(),
        count);
  }

  /** Adds so many times what the plan takes to those slots that the array has. */
  public void add(double[] load, Plan plan, double times) {
    for (Use use : plan.network().uses()) {
      for (int t = 0; t < periods && slot(use, t) < load.length; t++)
        load[slot(use, t)] += times * use.load(plan, t);
    }
  }

  public double[] loadOf(List<Plan> plans) {
    double[] load = new double[slots()];
    plans.forEach(plan -> add(load, plan, 1));
    return load;
  }

  /** One resource's part of the load in {@code t}, by measure. */
  public IntToDoubleFunction part(double[] load, int resource, int t) {
    return measure -> load[slot(resource, measure, t)];
  }

  /** What the resource costs under this load. */
  public double cost(double[] load, int resource) {
    double cost = 0;
    for (int t = 0; t < periods; t++) cost += get(resource).cost(part(load, resource, t), t);
    return cost;
  }

  public double cost(double[] load) {
    return IntStream.range(0, all.size()).mapToDouble(r -> cost(load, r)).sum();
  }

  /**
   * The plan's part of what the group's load costs, by its size in each load's tightest measure.
   */
  public Costs shareOf(Plan plan, double[] load) {
    double[] shares = new double[2];
    for (Use use : plan.network().uses()) {
      Resource resource = get(use.resource());
      for (int t = 0; t < periods && use.resource() >= plants; t++) {
        IntToDoubleFunction part = part(load, use.resource(), t);
        double own = use.load(plan, t);
        if (own > 0 && resource.tightest(part, t) == use.measure())
          shares[use.ofStock() ? 1 : 0] += resource.cost(part, t) * own / load[slot(use, t)];
      }
    }
    return new Costs(0, 0, 0, 0, 0, 0, 0, shares[0], shares[1]);
  }

  /**
   * By slot, prices that never come to more than the steps cost: what a unit pays in a full truck.
   */
  public double[] leastPrices() {
    double[] prices = new double[slots()];
    for (int r = plants; r < all.size(); r++) {
      List<Resource.Limit> limits = get(r).limits();
      for (int t = 0; t < periods; t++) {
        int m = 1;
        while (m < limits.size() && Double.isInfinite(limits.get(m).most()[t])) m++;
        if (m < limits.size() && limits.get(m).most()[t] > 0)
          prices[slot(r, m, t)] = get(r).stepCost()[t] / limits.get(m).most()[t];
      }
    }
    return prices;
  }

  /** Whether the arc's orders go by a route that has a minimum. */
  public boolean hasMinimum(Network network, int arc) {
    return network.uses().stream()
        .anyMatch(
            use ->
                !use.ofStock()
                    && use.index() == arc
                    && use.measure() == 0
                    && get(use.resource()).hasMinimum());
  }

  /** These resources, each but the plants changed. */
  public Resources withEachOther(IntFunction<Resource> changed) {
    return new Resources(
        IntStream.range(0, all.size())
            .mapToObj(r -> r < plants ? get(r) : changed.apply(r))
            .toList(),
        periods);
  }

  /** These resources, with no load too small. */
  public Resources withoutMinimums() {
    return withoutMinimums(slot -> true);
  }

  /** Likewise, only in the periods whose first slots are among these. */
  public Resources withoutMinimums(IntPredicate slots) {
    return withEachOther(
        r ->
            get(r)
                .with(
                    get(r).limits().stream()
                        .map(
                            limit ->
                                new Resource.Limit(
                                    limit.most(),
                                    IntStream.range(0, periods)
                                        .mapToDouble(
                                            t -> slots.test(slot(r, 0, t)) ? 0 : limit.least()[t])
                                        .toArray()))
                        .toList()));
  }

  /** The first period, from 0, in which the load breaks one of the resource's rules; else -1. */
  public int firstBreach(double[] load, int resource) {
    for (int t = 0; t < periods; t++) {
      IntToDoubleFunction part = part(load, resource, t);
      if (get(resource).isOverloaded(part, t) || get(resource).isBelowMinimum(part, t)) return t;
    }
    return -1;
  }

  public boolean allow(double[] load) {
    return IntStream.range(0, all.size()).allMatch(r -> firstBreach(load, r) < 0);
  }

  /**
   * The group's counterpart of {@link Plan#of}.
   *
   * @throws IllegalStateException if the load breaks a rule
   */
  public void check(double[] load) {
    for (int r = 0; r < all.size(); r++) {
      if (firstBreach(load, r) >= 0)
        throw new IllegalStateException(
            "The plans break a limit of %s in period %s."
                .formatted(get(r).key(), firstBreach(load, r) + 1));
    }
  }

  /** The network with its orders held to this room, by slot. */
  public Network within(Network network, IntToDoubleFunction room) {
    Network limited = network;
    for (Use use : network.uses()) {
      if (use.ofStock()) continue;
      double[] items = new double[periods];
      Arrays.setAll(
          items, t -> use.rate().itemsIn(Math.max(room.applyAsDouble(slot(use, t)), 0) + 1e-9));
      if (Arrays.stream(items).anyMatch(Double::isFinite))
        limited = limited.withRoomAtMost(use.index(), items);
    }
    return limited;
  }

  /** The network with its orders charged these prices, in those slots that the array has. */
  public Network priced(Network network, double[] prices) {
    Network charged = network;
    for (Use use : network.uses()) {
      if (!use.ofStock() && slot(use, 0) < prices.length)
        charged =
            charged.withPrices(
                use.index(),
                use.rate(),
                Arrays.copyOfRange(prices, slot(use, 0), slot(use, periods)));
    }
    return charged;
  }

  /** Equal for resources with equal rules, on every machine. */
  public long digest() {
    long digest = periods;
    for (Resource resource : all) {
      digest = 31 * digest + resource.key().id().hashCode();
      for (double[] values :
          Stream.concat(
                  Stream.of(resource.stepCost(), resource.mostSteps(), resource.overflowCost()),
                  resource.limits().stream()
                      .flatMap(limit -> Stream.of(limit.most(), limit.least())))
              .toList()) {
        for (double value : values)
          digest =
              Long.rotateLeft(digest * 0x9E3779B97F4A7C15L, 29) + Double.doubleToLongBits(value);
      }
    }
    return digest;
  }

  public boolean hasTruckCosts() {
    return all.stream()
        .anyMatch(resource -> Arrays.stream(resource.stepCost()).anyMatch(cost -> cost > 0));
  }
}
