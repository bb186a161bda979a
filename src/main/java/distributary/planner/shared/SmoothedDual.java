package distributary.planner.shared;

import static distributary.planner.shared.Outline.COVER;
import static distributary.planner.shared.Outline.DIP;
import static distributary.planner.shared.Outline.EXTRA;
import static distributary.planner.shared.Outline.HOLDING;
import static distributary.planner.shared.Outline.LEAD;
import static distributary.planner.shared.Outline.PACE;
import static distributary.planner.shared.Outline.UNMET;
import static distributary.planner.shared.Outline.WAIT;
import static java.util.Objects.requireNonNull;

import distributary.model.Resource;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the prices at which an {@link Outline} just fits its lines. That is the dual of a
 * transportation problem, in which each period's load chooses the period and the line that make it.
 *
 * <p>Each choice is blurred by a <em>temperature</em>, which makes the dual smooth (Nesterov,
 * 2005), and a barrier keeps prices above 0. Newton's method then follows the best prices as the
 * temperature falls.
 */
final class SmoothedDual {
  private static final double COOLING = 0.35;
  private static final int MOST_STAGES = 30;
  private static final int MOST_STEPS = 40;
  private static final int MOST_GRADIENTS = 200;

  /** The first temperature, as a share of the most that it costs never to make something. */
  private static final double HOTTEST = 0.003;

  private static final double LEAST_DAMPING = 1e-8;

  /** The last temperature, as a share of what it costs to make something a period early or late. */
  private static final double COLDEST = 0.02;

  /** A choice that is dearer than the best by so many temperatures is never made. */
  private static final double OUT_OF_REACH = 14;

  /**
   * A detour must save so many temperatures, or half of all goods would take one that saves
   * nothing.
   */
  private static final double HURDLE = 6;

  /** The barrier's weight, as a share of the temperature times a mean load. */
  private static final double BARRIER = 0.03;

  // The share of all load that may be in the wrong place after the last stage, and after the
  // others.
  private static final double SETTLED = 3e-4;
  private static final double ROUGHLY_SETTLED = 5e-3;

  private final Outline all;
  private final int periods;
  private final int span;
  private final int buckets;
  private final double[] slotCapacity;

  // From here on, a slot is a line's bucket.
  private final double[] capacity;
  private final double size;
  private double[] prices;
  private double temperature;

  /**
   * Keeps a step short where the dual is flat, and grows while steps fail (Levenberg and
   * Marquardt).
   */
  private double damping = 1e-3;

  /**
   * The dual near some prices. Its Hessian is negated.
   *
   * @param within by slot and bucket, the Hessian's entries between the slots of one line
   * @param across by detour and bucket, the weights of its other entries
   */
  private record Point(double value, double[] excess, double[][] within, double[][] across) {}

  SmoothedDual(Outline all, double[] slotCapacity, int periods) {
    this.all = all;
    this.periods = periods;
    this.slotCapacity = slotCapacity;
    span = Outline.periodsInBucket(periods);
    buckets = Outline.buckets(periods);
    size = all.tiers().values().stream().mapToDouble(Outline.Total::size).sum();
    capacity = new double[slotCapacity.length / periods * buckets];
    for (int slot = 0; slot < slotCapacity.length; slot++)
      capacity[bucketOf(slot)] += Math.min(slotCapacity[slot], 10 * size);
    double hottest =
        all.tiers().values().stream()
                .mapToDouble(tier -> never(tier.figures(), false, 0))
                .max()
                .orElse(0)
            * HOTTEST;
    double coldest = COLDEST * typicalShift();
    temperature = Math.max(hottest, coldest);
    prices = Resource.every(capacity.length, temperature);
    double[] before = prices;
    for (int stage = 0; ; stage++) {
      boolean last = temperature <= coldest || stage == MOST_STAGES;
      settle(last ? SETTLED : ROUGHLY_SETTLED);
      if (last) break;
      // The best prices move about in step with the temperature.
      double[] settled = prices;
      prices =
          stage == 0
              ? settled
              : moved(
                  Loads.sum(List.of(settled, Loads.times(before, -1)), settled.length), COOLING);
      before = settled;
      temperature *= COOLING;
    }
  }

  private int bucketOf(int slot) {
    return slot / periods * buckets + slot % periods / span;
  }

  /**
   * The geometric mean of the cheaper way to move a load by one bucket, where that costs anything.
   */
  private double typicalShift() {
    double sum = 0;
    for (Outline.Total tier : all.tiers().values()) {
      double[] figures = tier.figures();
      double shift = figures[HOLDING] > 0 ? figures[HOLDING] : figures[WAIT] / buckets;
      if (shift > 0) sum += tier.size() / size * StrictMath.log(shift);
    }
    return StrictMath.exp(sum);
  }

  private static double late(double[] tier, double delay) {
    return tier[DIP] * Math.min(delay, tier[COVER]) + tier[WAIT] * Math.max(delay - tier[COVER], 0);
  }

  private double never(double[] tier, boolean lost, int due) {
    double waited = late(tier, Math.max((double) periods / span - tier[LEAD] - due, 1));
    return lost ? Math.min(waited, tier[WAIT]) : waited + tier[UNMET];
  }

  /** Takes steps until no more than this share of all load is in the wrong place. */
  private void settle(double tolerance) {
    Point here = at(prices);
    for (int step = 0;
        step < MOST_STEPS && Arrays.stream(here.excess).map(Math::abs).sum() > tolerance * size;
        step++) {
      double[] next = moved(newtonStep(here), 1);
      Point there = at(next);
      boolean better = there.value > here.value;
      damping = Math.max(better ? damping / 4 : damping * 10, LEAST_DAMPING);
      if (!better) continue;
      prices = next;
      here = there;
    }
  }

  private double[] moved(double[] direction, double length) {
    return IntStream.range(0, prices.length)
        .mapToDouble(slot -> Math.max(prices[slot] + length * direction[slot], prices[slot] / 20))
        .toArray();
  }

  private Point at(double[] trial) {
    double[] excess = Loads.times(capacity, -1);
    double[][] within = new double[trial.length][buckets];
    double value = -Loads.value(capacity, trial);
    for (Map.Entry<Outline.Key, Outline.Total> tier : all.tiers().entrySet())
      value += choosePeriods(tier.getKey(), tier.getValue().load(), trial, excess, within);
    double[][] across = new double[all.detours().size()][buckets];
    int index = 0;
    for (Map.Entry<Outline.Key, Outline.Total> detour : all.detours().entrySet())
      value +=
          chooseLine(detour.getKey(), detour.getValue().load(), trial, excess, across[index++]);
    double barrier = BARRIER * temperature * size / trial.length;
    for (int slot = 0; slot < trial.length; slot++) {
      value += barrier * StrictMath.log(trial[slot]);
      // With the true slack in place of the barrier's, a price that must fall far gets there at
      // once.
      within[slot][slot % buckets] += Math.max(barrier / trial[slot], -excess[slot]) / trial[slot];
      excess[slot] += barrier / trial[slot];
    }
    return new Point(value, excess, within, across);
  }

  /** Adds what a tier with this load takes, and returns what it pays. */
  private double choosePeriods(
      Outline.Key key,
      double[] load,
      double[] trial,
      double[] taken,
      double @Nullable [][] within) {
    double[] tier = requireNonNull(all.tiers().get(key)).figures();
    int first = key.home() * buckets;
    // These two tell when nothing that lies further off can be within reach.
    double[] bestBefore = new double[buckets];
    double[] bestAfter = Arrays.copyOfRange(trial, first, first + buckets);
    Arrays.setAll(
        bestBefore,
        t -> Math.min(trial[first + t], t == 0 ? trial[first] : bestBefore[t - 1] + tier[HOLDING]));
    for (int t = buckets - 2; t >= 0; t--) bestAfter[t] = Math.min(bestAfter[t], bestAfter[t + 1]);
    double reach = OUT_OF_REACH * temperature;
    double[] shares = new double[buckets];
    double paid = 0;
    for (int due = 0; due < buckets; due++) {
      if (load[due] == 0) continue;
      double never = never(tier, key.other() == 1, due);
      double least = Math.min(never, bestBefore[due]);
      int to = due + 1;
      for (; to < buckets && bestAfter[to] + late(tier, to - due) <= least + reach; to++) {
        shares[to] = trial[first + to] + late(tier, to - due);
        least = Math.min(least, shares[to]);
      }
      int from = due + 1;
      while (from > 0 && bestBefore[from - 1] + tier[HOLDING] * (due - from + 1) <= least + reach) {
        from--;
        shares[from] = trial[first + from] + tier[HOLDING] * (due - from);
      }
      double sum = weight(never - least);
      for (int t = from; t < to; t++) {
        shares[t] = weight(shares[t] - least);
        sum += shares[t];
      }
      paid += load[due] * (least - temperature * StrictMath.log(sum));
      for (int t = from; t < to; t++) {
        double made = load[due] * shares[t] / sum;
        taken[first + t] += made;
        if (within == null || made == 0) continue;
        double[] row = within[first + t];
        row[t] += made / temperature;
        double factor = made / temperature / sum;
        for (int other = from; other < to; other++) row[other] -= factor * shares[other];
      }
    }
    return paid;
  }

  /** A choice's weight, if it is so much dearer than the best. */
  private double weight(double dearer) {
    if (dearer > OUT_OF_REACH * temperature) return 0;
    // This is exp(-dearer / temperature), several times as fast as the library's.
    double x = dearer * (-1 / (64 * temperature));
    double power = 1 + x * (1 + x * (1.0 / 2 + x * (1.0 / 6 + x * (1.0 / 24))));
    for (int squaring = 0; squaring < 6; squaring++) power *= power;
    return power;
  }

  /** Moves what a detour with this load takes, and returns what that adds to the payments. */
  private double chooseLine(
      Outline.Key key, double[] load, double[] trial, double[] taken, double[] across) {
    double[] detour = requireNonNull(all.detours().get(key)).figures();
    double paid = 0;
    for (int t = 0; t < buckets; t++) {
      int home = key.home() * buckets + t;
      int other = key.other() * buckets + t;
      double saving =
          trial[home] - detour[PACE] * trial[other] - detour[EXTRA] - HURDLE * temperature;
      double worse = weight(Math.abs(saving));
      double share = (saving > 0 ? 1 : worse) / (1 + worse);
      paid -= load[t] * (Math.max(saving, 0) + temperature * StrictMath.log1p(worse));
      taken[home] -= load[t] * share;
      taken[other] += load[t] * share * detour[PACE];
      across[t] = load[t] * share * (1 - share) / temperature;
    }
    return paid;
  }

  /** By conjugate gradients, scaled by the Hessian's diagonal. */
  private double[] newtonStep(Point point) {
    int slots = prices.length;
    double stiffness = damping * size / slots / temperature;
    double[] diagonal = new double[slots];
    Arrays.setAll(diagonal, slot -> point.within[slot][slot % buckets] + stiffness);
    int index = 0;
    for (Outline.Key detour : all.detours().keySet()) {
      double[] weights = point.across[index++];
      for (int t = 0; t < buckets; t++) {
        diagonal[detour.home() * buckets + t] += weights[t];
        diagonal[detour.other() * buckets + t] += weights[t];
      }
    }
    double[] step = new double[slots];
    double[] rest = point.excess.clone();
    double[] direction = new double[slots];
    double first = 0;
    double before = Double.POSITIVE_INFINITY;
    for (int round = 0; round < MOST_GRADIENTS; round++) {
      double norm = 0;
      for (int slot = 0; slot < slots; slot++) norm += rest[slot] * rest[slot] / diagonal[slot];
      if (round == 0) first = norm;
      if (norm <= 1e-4 * first) break;
      for (int slot = 0; slot < slots; slot++)
        direction[slot] = rest[slot] / diagonal[slot] + norm / before * direction[slot];
      double[] bent = timesHessian(point, direction);
      Loads.add(bent, direction, stiffness);
      double length = norm / Loads.value(bent, direction);
      Loads.add(step, direction, length);
      Loads.add(rest, bent, -length);
      before = norm;
    }
    return step;
  }

  private double[] timesHessian(Point point, double[] change) {
    double[] product = new double[change.length];
    for (int slot = 0; slot < change.length; slot++) {
      for (int t = 0, first = slot - slot % buckets; t < buckets; t++)
        product[slot] += point.within[slot][t] * change[first + t];
    }
    int index = 0;
    for (Map.Entry<Outline.Key, Outline.Total> detour : all.detours().entrySet()) {
      double pace = detour.getValue().figures()[PACE];
      double[] weights = point.across[index++];
      for (int t = 0,
              home = detour.getKey().home() * buckets,
              other = detour.getKey().other() * buckets;
          t < buckets;
          t++) {
        double moved = weights[t] * (change[home + t] - pace * change[other + t]);
        product[home + t] += moved;
        product[other + t] -= pace * moved;
      }
    }
    return product;
  }

  /** By slot of the plants. A line with time to spare has none, whatever the barrier asks. */
  double[] prices() {
    return IntStream.range(0, slotCapacity.length)
        .mapToDouble(
            slot ->
                Double.isInfinite(slotCapacity[slot]) || prices[bucketOf(slot)] < temperature
                    ? 0
                    : prices[bucketOf(slot)])
        .toArray();
  }

  /** By slot of the plants, what a part of the outline takes at those prices. */
  double[] loadOf(Outline part) {
    double[] taken = new double[prices.length];
    part.tiers().forEach((key, tier) -> choosePeriods(key, tier.load(), prices, taken, null));
    part.detours()
        .forEach(
            (key, detour) -> chooseLine(key, detour.load(), prices, taken, new double[buckets]));
    return IntStream.range(0, slotCapacity.length)
        .mapToDouble(
            slot ->
                slotCapacity[slot] == 0
                    ? 0
                    : Math.max(taken[bucketOf(slot)], 0)
                        * Math.min(slotCapacity[slot], 10 * size)
                        / capacity[bucketOf(slot)])
        .toArray();
  }
}
