package distributary.planner.plant;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Finds the price for each period of a plant at which the products, each planning for itself, take
 * about what the plant has. It serves where they are not one flow: under lot rules, or where firm
 * orders or the ban on needless ones defeat the {@link Relaxation}.
 *
 * <p>In each round every group of products says what it would make at some prices, and a {@link
 * Mixture} of all answers so far sets the next ones. Only prices and loads pass through here, so
 * the groups can be anywhere.
 *
 * <p>At any prices, the groups' least costs less the price of the whole plant are a lower bound.
 * New prices lie halfway to those with the best bound (Wentges, 1997), and may at most triple,
 * since the mixture's own swing widely.
 */
public final class Negotiation {
  /** On a large plant, one round in so many has one price for all, which can raise the bound. */
  private static final int PLAIN_EVERY = 10;

  // The best prices' part in the next ones, and how far above the highest of them those may lie.
  // A large plant starts from good prices, and so moves less.
  private static final double STAY = 0.5;
  private static final double STAY_SCATTERED = 0.8;
  private static final double GROWTH = 3;
  private static final double GROWTH_SCATTERED = 2;

  /** An overload that is left within this gap means that the ceiling on prices is too low. */
  private static final double CRAMPED_GAP = 0.2;

  /** Keeps the ceiling finite where firm orders overload the plant at any price. */
  private static final double HIGHEST_PRICE = 1e15;

  /** A smaller relative change in the cost, or a smaller weight in the mix, is rounding. */
  private static final double TINY = 1e-9;

  /**
   * A group's prices lie within this share above or below the best ones, so that answers differ.
   */
  private static final double LEVEL_SPREAD = 0.05;

  /** Noise in each period, in mean steps between periods: enough to break ties, and no more. */
  private static final Octaves NOISE = new Octaves(-6, -2);

  /** How far a group's prices lean to the mixture's own, which point the way but overshoot. */
  private static final Octaves PULL = new Octaves(-8, -4);

  /** The {@link Tariff#reach}: around one mean need, which is what a good plan builds ahead. */
  private static final Octaves REACH = new Octaves(-1.5, 0.5);

  /** A range of powers of two, for a size that is known only roughly. */
  private record Octaves(double from, double to) {
    double draw(SplittableRandom random) {
      return StrictMath.pow(2, random.nextDouble(from, to));
    }
  }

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

  /** Holds all rounds among groups that are at hand, and that answer one tariff together. */
  static Negotiation held(
      double[] capacity,
      Function<Tariff, List<Response>> respond,
      double tolerance,
      int mostRounds) {
    List<Response> free = respond.apply(new Tariff(new double[capacity.length]));
    Negotiation negotiation = new Negotiation(capacity, free, tolerance, mostRounds);
    while (!negotiation.isOver()) negotiation.hear(respond.apply(negotiation.tariffFor(0)));
    return negotiation;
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
    Arrays.setAll(ceiling, t -> Math.max(GROWTH_SCATTERED * highest, ceiling[t]));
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
    double noise = step * NOISE.draw(random);
    double level = 1 + LEVEL_SPREAD * random.nextDouble(-1, 1);
    double pull = PULL.draw(random);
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
    return new Tariff(prices, REACH.draw(random));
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
    // Where the last round brought nothing, the halfway prices have nothing more to tell.
    double stay = scatters ? STAY_SCATTERED : cost >= before * (1 - TINY) && !overloaded ? 0 : STAY;
    next =
        IntStream.range(0, dual.length)
            .mapToDouble(t -> stay * best[t] + (1 - stay) * dual[t])
            .toArray();
    double highest = Arrays.stream(best).max().orElse(0);
    boolean cramped = overloaded && !scatters && cost - bestValue <= CRAMPED_GAP * cost;
    Arrays.setAll(
        ceiling,
        t ->
            Math.min(
                Math.max(
                    cramped ? GROWTH * ceiling[t] : ceiling[t],
                    (scatters ? GROWTH_SCATTERED : GROWTH) * highest),
                HIGHEST_PRICE));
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
        if (weights[k] > TINY)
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
