package distributary.planner.shared;

import distributary.model.Resource;
import distributary.model.Resources;
import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Divides the plants of a large group among {@linkplain Batch batches} of its products. Only totals
 * by slot pass through here, so the batches can be anywhere.
 *
 * <pre>
 * least   sum over batches of their least cost within room(batch)
 * where   sum over batches of room(batch) &lt;= capacity    in each slot
 * </pre>
 *
 * This is the sharing problem of Boyd and others (2011, section 7.3), and their alternating
 * direction method of multipliers. In each round every batch says what room it would buy or sell at
 * prices that move against it as it trades. The rooms so wanted are scaled to fit, and the next
 * prices are the mean of those at which the batches stopped. Every round's rooms fit, so their cost
 * can be had; and every round's prices give a lower bound.
 *
 * <p>Work moves from line to line only slowly that way. So several lines start from the {@link
 * SmoothedDual} of the batches' outlines, which mostly leaves nothing to trade.
 */
public final class SharingAdmm {
  // Like batches need three rounds, and very unlike ones gain little after twenty. Under lot rules
  // rounds are slow, and noisy.
  private static final int MOST_ROUNDS = 20;
  private static final int MOST_LOT_ROUNDS = 6;

  // The first round only finds prices to start from, and the median of so many batches on each
  // plant will do.
  private static final int SAMPLE = 32;
  private static final int SLOW_SAMPLE = 3;

  /** A batch starts with this much of its mean load even in a period in which it needs nothing. */
  private static final double LEAST_START = 0.02;

  /**
   * At first, trading a whole mean load moves the price by this much of the highest. From 0.1 to
   * 0.4 does about as well.
   */
  private static final double FIRST_RISE = 0.3;

  /**
   * Under lot rules on several lines the prices must first find their level, which a steep rise
   * speeds.
   */
  private static final double RISE_ON_LINES = 1;

  /**
   * On several lines rounds gain little, so the gap that is accepted starts at this, and grows by
   * as much every few rounds.
   */
  private static final double GAP_ON_LINES = 0.006;

  private static final double PATIENT_ROUNDS = 3;

  /** The factor by which that rise is adapted in a round (Boyd and others, section 3.4.1). */
  private static final double ADAPTATION = 2;

  /**
   * What a batch is asked.
   *
   * @param market null in the first round, which has no trade
   */
  public record Offer(double[] room, @Nullable Market market) implements Serializable {}

  /**
   * What a batch answers.
   *
   * @param cost the least within its room
   * @param load what it then takes
   * @param bought less what is sold
   * @param prices what more room is worth to it after the trade
   * @param value its least cost on the whole plants with the charge at the market's prices, as far
   *     as it has found
   * @param bound no such cost is below this; NaN under lot rules
   */
  public record Answer(
      double cost, double[] load, double[] bought, double[] prices, double value, double bound)
      implements Serializable {}

  /** Some rooms, and what the batches make of them. */
  private record Division(double[][] rooms, List<Answer> answers, double cost) {}

  private final double[] capacity;
  private final int periods;
  private final List<Batch.Opening> openings;
  private final boolean proven;

  /** Whether every product has an earlier plan. */
  private final boolean again;

  /** By plant, the sum of the batches' sizes. */
  private final double[] sizes;

  /** By batch and plant, its part of the room that nobody asks for. */
  private final double[][] spareShares;

  private final BitSet sample = new BitSet();

  /** The rooms to start from if there were no earlier plans. */
  private final double[][] afresh;

  private double[][] rooms;
  private double @Nullable [] prices;
  private double[] rise = {};
  private double lastCost = Double.POSITIVE_INFINITY;
  private int round;
  private Division first;
  private Division best;
  private double[] bestPrices;
  private double bestValue;
  private double bound;

  /**
   * Starts from the earlier plans' loads, or else from what each batch would make if the plants
   * cost nothing.
   */
  public SharingAdmm(Resources resources, List<Batch.Opening> openings) {
    this.openings = openings;
    capacity = resources.plantCapacity();
    periods = resources.periods();
    proven = openings.stream().allMatch(Batch.Opening::proven);
    again = openings.stream().allMatch(opening -> opening.origin() != null);
    sizes = Loads.sum(openings.stream().map(Batch.Opening::sizes).toList(), resources.plants());
    spareShares = spareShares();
    for (int plant : IntStream.range(0, sizes.length).toArray())
      batches()
          .boxed()
          .sorted(Comparator.comparingDouble(batch -> -openings.get(batch).sizes()[plant]))
          .limit(proven ? SAMPLE : SLOW_SAMPLE)
          .forEach(sample::set);
    bestPrices = new double[capacity.length];
    bestValue = openings.stream().mapToDouble(Batch.Opening::cost).sum();
    bound = proven ? bestValue : 0;
    double[] free = Loads.sum(openings.stream().map(Batch.Opening::free).toList(), capacity.length);
    boolean fits = IntStream.range(0, free.length).allMatch(slot -> free[slot] <= capacity[slot]);
    Outline outline = Outline.sum(openings.stream().map(Batch.Opening::outline).toList());
    SmoothedDual dual =
        fits || outline.tiers().isEmpty() ? null : new SmoothedDual(outline, capacity, periods);
    afresh =
        fitted(
            batch ->
                dual == null || openings.get(batch).outline().tiers().isEmpty()
                    ? freeLoad(batch)
                    : dual.loadOf(openings.get(batch).outline()));
    rooms = afresh;
    List<Answer> wishes =
        openings.stream()
            .map(own -> new Answer(own.cost(), own.free(), bestPrices, bestPrices, 0, 0))
            .toList();
    best =
        new Division(
            fits ? fitted(batch -> openings.get(batch).free()) : rooms,
            wishes,
            fits && (!again || free.length == 0) ? bestValue : Double.POSITIVE_INFINITY);
    first =
        new Division(
            again ? fitted(batch -> openings.get(batch).earlier()) : rooms,
            wishes,
            Double.POSITIVE_INFINITY);
    // An outline knows nothing of order costs, which a sample's prices do.
    if (dual != null && proven) start(dual.prices());
  }

  private double[] freeLoad(int batch) {
    return bySlot(
        slot ->
            openings.get(batch).free()[slot]
                + LEAST_START
                    * spareShares[batch][slot / periods]
                    * sizes[slot / periods]
                    / periods);
  }

  private IntStream batches() {
    return IntStream.range(0, openings.size());
  }

  private double[] bySlot(IntToDoubleFunction value) {
    return IntStream.range(0, capacity.length).mapToDouble(value).toArray();
  }

  private double meanLoad(int batch, int slot) {
    return openings.get(batch).sizes()[slot / periods] / periods;
  }

  private double share(int batch, int slot) {
    return sizes[slot / periods] == 0
        ? 1.0 / openings.size()
        : openings.get(batch).sizes()[slot / periods] / sizes[slot / periods];
  }

  /**
   * Spare room does most for those that would choose the line freely. The others have to buy it.
   */
  private double[][] spareShares() {
    double[][] shares = new double[openings.size()][sizes.length];
    for (int plant = 0; plant < sizes.length; plant++) {
      int first = plant * periods;
      double[] own =
          batches()
              .mapToDouble(
                  batch ->
                      Arrays.stream(openings.get(batch).free(), first, first + periods).sum() > 0
                          ? share(batch, first)
                          : 0)
              .toArray();
      double all = Arrays.stream(own).sum();
      for (int batch = 0; batch < own.length; batch++)
        shares[batch][plant] = all > 0 ? own[batch] / all : share(batch, first);
    }
    return shares;
  }

  /** Firm loads come first, then what is wanted beyond them, and what is left goes by size. */
  private double[][] fitted(IntFunction<double[]> wishes) {
    double[][] wanted = batches().mapToObj(wishes).toArray(double[][]::new);
    double[][] fitted = new double[wanted.length][capacity.length];
    for (int at = 0; at < capacity.length; at++) {
      int slot = at;
      double left = capacity[slot];
      for (IntToDoubleFunction claim :
          List.<IntToDoubleFunction>of(
              batch -> openings.get(batch).firm()[slot],
              batch -> Math.max(wanted[batch][slot] - openings.get(batch).firm()[slot], 0))) {
        double all = batches().mapToDouble(claim).sum();
        for (int batch = 0; batch < wanted.length && all > 0; batch++)
          fitted[batch][slot] += claim.applyAsDouble(batch) * Math.min(left / all, 1);
        left = Math.max(left - all, 0);
      }
      for (int batch = 0; batch < wanted.length; batch++)
        fitted[batch][slot] +=
            Double.isInfinite(left) ? left : left * spareShares[batch][slot / periods];
    }
    return fitted;
  }

  public boolean isOver() {
    double gap =
        sizes.length > 1
            ? GAP_ON_LINES * Math.max((round - 1) / PATIENT_ROUNDS, 1)
            : GroupEffort.MOST_GAP;
    return round >= (proven ? MOST_ROUNDS : MOST_LOT_ROUNDS) || best.cost <= bestValue * (1 + gap);
  }

  /** Null if the batch sits this round out. */
  public @Nullable Offer offerFor(int batch) {
    if (prices == null) return sample.get(batch) ? new Offer(rooms[batch], null) : null;
    return new Offer(
        rooms[batch],
        new Market(
            prices, bySlot(slot -> meanLoad(batch, slot)), bySlot(slot -> rise[slot / periods])));
  }

  /** Takes, by batch, the answers to {@link #offerFor}. */
  public void hear(SortedMap<Integer, Answer> byBatch) {
    double[] asked = prices;
    if (asked == null) {
      start(medianPrices(byBatch));
      return;
    }
    round++;
    List<Answer> answers = List.copyOf(byBatch.values());
    Division now = new Division(rooms, answers, answers.stream().mapToDouble(Answer::cost).sum());
    if (round == 2) first = now;
    if (now.cost < best.cost) best = now;
    noteBound(answers.stream().mapToDouble(Answer::bound).sum(), asked);
    double value = answers.stream().mapToDouble(Answer::value).sum() - Loads.value(capacity, asked);
    if (value > bestValue) {
      bestValue = value;
      bestPrices = asked;
    }
    if (round == 2 && again && sizes.length > 1) {
      rooms = afresh;
      return;
    }
    rooms =
        fitted(batch -> bySlot(slot -> now.rooms[batch][slot] + answers.get(batch).bought()[slot]));
    double[] next =
        bySlot(
            slot ->
                batches()
                    .mapToDouble(
                        batch ->
                            share(batch, slot)
                                * priceOf(answers.get(batch), batch, slot, asked[slot]))
                    .sum());
    prices = next;
    // Rooms that have become dearer were traded too freely.
    if (rise.length == 1) rise[0] *= now.cost > lastCost ? ADAPTATION : adaptation(answers, next);
    lastCost = now.cost;
  }

  /**
   * Where a batch has stopped trading. One that has bought all that it could may name any higher
   * price, and one that has nothing left to sell any lower one, so both count for the market's.
   */
  private double priceOf(Answer answer, int batch, int slot, double asked) {
    double most = meanLoad(batch, slot);
    double reached = asked + (most > 0 ? rise[slot / periods] * answer.bought()[slot] / most : 0);
    return Math.min(Math.max(answer.prices()[slot], reached), asked + rise[slot / periods]);
  }

  /** The median, since one batch that is short of room can name a prohibitive price. */
  private double[] medianPrices(SortedMap<Integer, Answer> answers) {
    return bySlot(
        slot -> {
          double half =
              answers.keySet().stream().mapToDouble(batch -> share(batch, slot)).sum() / 2;
          for (Map.Entry<Integer, Answer> answer :
              answers.entrySet().stream()
                  .sorted(Comparator.comparingDouble(one -> one.getValue().prices()[slot]))
                  .toList()) {
            half -= share(answer.getKey(), slot);
            if (half < 0) return answer.getValue().prices()[slot];
          }
          return 0;
        });
  }

  /** Ends the first round, whose only result is these prices. */
  private void start(double[] found) {
    round = 1;
    rooms = first.rooms;
    double highest = Arrays.stream(found).max().orElse(0);
    rise =
        Resource.every(
            sizes.length,
            (sizes.length > 1 && !proven ? RISE_ON_LINES : FIRST_RISE)
                * (highest > 0
                    ? highest
                    : Math.max(bestValue, 1) / Math.max(Arrays.stream(sizes).sum(), 1e-9)));
    prices = found;
  }

  /**
   * If all buy or all sell, the prices are wrong, and a steeper rise mends them sooner. If they
   * mostly trade with each other, the rooms are wrong, and a flatter one mends those.
   */
  private double adaptation(List<Answer> answers, double[] next) {
    double unmatched = 0;
    double matched = 0;
    for (int at = 0; at < periods; at++) {
      int slot = at;
      double net = answers.stream().mapToDouble(answer -> answer.bought()[slot]).sum();
      if (next[slot] > 0) unmatched += Math.abs(net);
      matched +=
          batches()
              .mapToDouble(
                  batch -> Math.abs(answers.get(batch).bought()[slot] - share(batch, slot) * net))
              .sum();
    }
    return unmatched > matched ? ADAPTATION : unmatched < matched / ADAPTATION ? 1 / ADAPTATION : 1;
  }

  /** The prices at which a bound is still to be asked for; null if the answers have had bounds. */
  public double @Nullable [] unprovenPrices() {
    return proven ? null : bestPrices;
  }

  /** Takes note of the sum of the batches' {@link Batch#bound} at these prices. */
  public void noteBound(double sum, double[] at) {
    if (sum - Loads.value(capacity, at) > bound) bound = sum - Loads.value(capacity, at);
  }

  /**
   * The cheapest rooms so far, or the earlier plans' if nothing has changed or those are good
   * enough.
   */
  public Quotas quotas() {
    boolean stays =
        again
            && (openings.stream().allMatch(opening -> opening.origin() == Product.Origin.SAME_GROUP)
                || first.cost
                    <= Math.max(
                        bestValue * (1 + GroupEffort.MOST_GAP),
                        best.cost * (1 + GroupEffort.MOST_GAP / 2))
                || capacity.length == 0);
    Division chosen = stays ? first : best;
    return new Quotas(
        batches()
            .mapToObj(
                batch ->
                    new Quotas.Quota(
                        chosen.rooms[batch],
                        bestPrices,
                        chosen.answers.get(batch).load(),
                        stays,
                        new double[0]))
            .toList(),
        bound,
        sizes,
        Booking.NONE);
  }
}
