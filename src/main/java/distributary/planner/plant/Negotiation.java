package distributary.planner.plant;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Finds a price for each period of a plant. In each round every group of products says what it
 * would make at some prices, and a {@link Mixture} of all answers so far sets the next ones. Only
 * prices and loads pass through here, so the groups can be anywhere.
 *
 * <p>At any prices, the groups' least costs less the price of the whole plant are a lower bound.
 * New prices lie halfway to those with the best bound (Wentges, 1997), and may at most triple,
 * since the mixture's own swing widely.
 */
public final class Negotiation {
  /** On a large plant, one round in so many has one price for all, which can raise the bound. */
  private static final int PLAIN_EVERY = 10;

  private final double[] capacity;
  private final int groups;
  private final Mixture mixture;
  private final List<Quota.Part> heard = new ArrayList<>();
  private final double[] ceiling;
  private final double tolerance;
  private final int mostRounds;

  private double[] best;
  private double bestValue;
  private double bound;
  private double[] next;
  private double[] dual = {};
  private double cost = Double.POSITIVE_INFINITY;
  private boolean overloaded = true;
  private boolean scatters;
  private int round;

  /**
   * Starts from what each group would make if the plant cost nothing.
   *
   * @param tolerance ends it once the mix is so near the best value, as a share of its cost
   */
  public Negotiation(double[] capacity, List<Response> free, double tolerance, int mostRounds) {
    this.capacity = capacity;
    this.tolerance = tolerance;
    this.mostRounds = mostRounds;
    groups = free.size();
    mixture = new Mixture(capacity, free);
    best = new double[capacity.length];
    next = best;
    free.forEach(response -> heard.add(new Quota.Part(0, new Tariff(best), response.load())));
    bestValue = free.stream().mapToDouble(Response::cost).sum();
    noteBound(free, best);
    double load = free.stream().flatMapToDouble(response -> Arrays.stream(response.load())).sum();
    ceiling = new double[capacity.length];
    Arrays.fill(ceiling, bestValue > 0 && load > 0 ? bestValue / load : 1);
    mix();
  }

  /**
   * Goes on from good prices, for a plant too large for many rounds. Like products would all answer
   * alike, so most rounds then give each group a tariff of its own, a small random step from the
   * best prices.
   */
  public void jumpTo(double[] prices) {
    next = prices;
    scatters = true;
    double highest = Arrays.stream(prices).max().orElse(0);
    Arrays.setAll(ceiling, t -> Math.max(2 * highest, ceiling[t]));
  }

  public boolean isOver() {
    return round >= mostRounds || (!overloaded && cost - bestValue <= tolerance * cost);
  }

  private boolean isScattered() {
    return scatters && round % PLAIN_EVERY != 0;
  }

  /** The tariff for the group's next response. */
  public Tariff tariffFor(int group) {
    if (!isScattered()) return new Tariff(next);
    SplittableRandom random = new SplittableRandom(1009L * round + group);
    int periods = best.length;
    double step =
        IntStream.range(1, periods)
            .mapToDouble(t -> Math.abs(best[t] - best[t - 1]))
            .filter(change -> change > 0)
            .average()
            .orElse(best[0]);
    double noise = step * powerOfTwo(random, -6, -2);
    double level = 1 + 0.05 * random.nextDouble(-1, 1);
    double pull = powerOfTwo(random, -8, -4);
    double[] prices =
        IntStream.range(0, periods)
            .mapToDouble(
                t ->
                    Math.max(
                        level * best[t]
                            + pull * (dual[t] - best[t])
                            + noise * random.nextDouble(-1, 1),
                        0))
            .toArray();
    return new Tariff(prices, powerOfTwo(random, -1.5, 0.5));
  }

  private static double powerOfTwo(SplittableRandom random, double from, double to) {
    return StrictMath.pow(2, random.nextDouble(from, to));
  }

  /** Takes each group's answer to {@link #tariffFor}. */
  public void hear(List<Response> responses) {
    for (int group = 0; group < groups; group++) {
      mixture.add(group, responses.get(group));
      heard.add(new Quota.Part(0, tariffFor(group), responses.get(group).load()));
    }
    if (!isScattered()) {
      double value =
          responses.stream()
                  .mapToDouble(response -> response.cost() + Loads.value(response.load(), next))
                  .sum()
              - Loads.value(capacity, next);
      noteBound(responses, next);
      if (value > bestValue) {
        bestValue = value;
        best = next;
      }
    }
    round++;
    mix();
  }

  /** Takes note of responses at one price for all, if they have bounds. */
  public void noteBound(List<Response> responses, double[] prices) {
    double value =
        responses.stream().mapToDouble(Response::bound).sum() - Loads.value(capacity, prices);
    if (value > bound) bound = value;
  }

  private void mix() {
    double before = cost;
    cost = mixture.solve(ceiling);
    dual = mixture.prices();
    overloaded = IntStream.range(0, dual.length).anyMatch(mixture::overloads);
    // Where the last round brought nothing, the halfway prices have nothing more to tariff.
    double stay = scatters ? 0.8 : cost >= before * (1 - 1e-9) && !overloaded ? 0 : 0.5;
    next =
        IntStream.range(0, dual.length)
            .mapToDouble(t -> stay * best[t] + (1 - stay) * dual[t])
            .toArray();
    double highest = Arrays.stream(best).max().orElse(0);
    boolean cramped = overloaded && !scatters && cost - bestValue <= 0.2 * cost;
    Arrays.setAll(
        ceiling,
        t ->
            Math.min(
                Math.max(cramped ? 3 * ceiling[t] : ceiling[t], (scatters ? 2 : 3) * highest),
                1e15));
  }

  /** The prices with the best bound. */
  public double[] prices() {
    return best;
  }

  /** No plan for the plant costs less. */
  public double bound() {
    return bound;
  }

  /** By group. What the mix leaves of the plant, or lacks, is shared in proportion. */
  public List<Quota> quotas() {
    double[] weights = mixture.weights();
    List<Quota> unscaled = new ArrayList<>();
    double[] total = new double[capacity.length];
    for (int group = 0; group < groups; group++) {
      List<Quota.Part> mix = new ArrayList<>();
      for (int k = group; k < weights.length; k += groups) {
        if (weights[k] > 1e-9)
          mix.add(new Quota.Part(weights[k], heard.get(k).tariff(), heard.get(k).load()));
      }
      unscaled.add(new Quota(capacity, best, mix));
      Loads.add(total, unscaled.get(group).load(), 1);
    }
    return unscaled.stream()
        .map(
            quota -> {
              double[] room = quota.load();
              Arrays.setAll(
                  room,
                  t ->
                      total[t] > capacity[t]
                          ? room[t] * capacity[t] / total[t]
                          : room[t] + (capacity[t] - total[t]) / groups);
              return new Quota(room, best, quota.mix());
            })
        .toList();
  }
}
