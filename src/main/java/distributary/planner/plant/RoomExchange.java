package distributary.planner.plant;

import distributary.planner.flow.PlantFlow;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Divides a large plant under linear rules among groups of products, so that the sum of the groups'
 * least costs within their room is least. Only totals by period pass through here, so the groups
 * can be anywhere.
 *
 * <p>This is the sharing problem of Boyd and others (2011, section 7.3), and their alternating
 * direction method. In each round every group finds its {@link Relaxation}, and then what room it
 * would buy or sell at prices that move against it as it trades. The rooms so wanted are scaled to
 * fit the plant, and the next prices are the mean of those at which the groups stopped. Every
 * round's rooms fit, so their cost can be had; and every round's prices give a lower bound.
 */
public final class RoomExchange {
  /** Like groups need three rounds. Very unlike ones gain little after this many. */
  private static final int MOST_ROUNDS = 20;

  /** The first round only finds prices to start from, and the median of so many groups will do. */
  private static final int SAMPLE_GROUPS = 32;

  /** A group starts with this much of its mean load even in a period in which it needs nothing. */
  private static final double LEAST_START = 0.02;

  /**
   * At first, trading a whole mean load moves the price by this much of the highest. From 0.1 to
   * 0.4 does about as well.
   */
  private static final double FIRST_RISE = 0.3;

  /** The factor by which that rise is adapted in a round (Boyd and others, section 3.4.1). */
  private static final double ADAPTATION = 2;

  /**
   * What a group is asked.
   *
   * @param room null if the group sits this round out
   * @param prices null in the first round, which has no trade
   * @param most what it may buy or sell in a period
   * @param rise how far the price has moved by then
   */
  public record Offer(
      double @Nullable [] room, double @Nullable [] prices, double most, double rise)
      implements Serializable {
    /** The answer of a group of products, on a plant of this capacity. */
    public Answer answer(List<Product> products, double[] capacity) {
      if (room == null) return Answer.none(capacity.length);
      double[] none = new double[room.length];
      Optional<PlantFlow> found = Relaxation.flowOf(products, room);
      if (found.isEmpty()) return new Answer(Double.POSITIVE_INFINITY, none, none, none, 0);
      PlantFlow flow = found.get();
      Relaxation within = Relaxation.of(flow, products.size());
      if (prices == null) return new Answer(within.cost(), within.load(), none, within.prices(), 0);
      double[] bought = flow.trade(prices, most, rise);
      double bound = Response.of(products, capacity, new Tariff(prices), false).bound();
      return new Answer(within.cost(), within.load(), bought, flow.prices(), bound);
    }
  }

  /**
   * What a group answers.
   *
   * @param cost the least within its room; infinite if its firm orders do not fit
   * @param load what it then takes of the plant
   * @param bought less what is sold
   * @param prices what more room is worth to it after the trade
   * @param bound its least cost on the whole plant, with the charge at the offer's prices
   */
  public record Answer(double cost, double[] load, double[] bought, double[] prices, double bound)
      implements Serializable {
    /** The answer of a group without products. */
    public static Answer none(int periods) {
      double[] none = new double[periods];
      return new Answer(0, none, none, none, 0);
    }
  }

  private final double[] capacity;
  private final List<double[]> firmLoads;
  private final int groups;

  /** By group, its part of all load. */
  private final double[] shares;

  private final double meanLoad;
  private final List<Integer> sample;

  private double[][] rooms;
  private double @Nullable [] prices;
  private double rise;
  private double lastCost = Double.POSITIVE_INFINITY;
  private int round;
  private boolean stuck;

  private double bestCost = Double.POSITIVE_INFINITY;
  private double[][] bestRooms = {};
  private List<Answer> bestAnswers = List.of();
  private double[] bestPrices;
  private double bestValue = Double.NEGATIVE_INFINITY;
  private final double freeBound;

  /**
   * Starts from rooms in proportion to what each group would make if the plant cost nothing.
   *
   * @param free by group, its response to prices of 0; some have a load
   * @param firmLoads by group, what its firm orders take, which its room never falls below
   */
  public RoomExchange(double[] capacity, List<Response> free, List<double[]> firmLoads) {
    this.capacity = capacity;
    this.firmLoads = firmLoads;
    groups = free.size();
    double[] loads = free.stream().mapToDouble(own -> Arrays.stream(own.load()).sum()).toArray();
    double all = Arrays.stream(loads).sum();
    shares = Loads.times(loads, 1 / all);
    meanLoad = all / capacity.length;
    sample =
        IntStream.range(0, groups)
            .filter(group -> loads[group] > 0)
            .limit(SAMPLE_GROUPS)
            .boxed()
            .toList();
    freeBound = free.stream().mapToDouble(Response::bound).sum();
    bestPrices = new double[capacity.length];
    double[][] wanted = new double[groups][capacity.length];
    for (int group = 0; group < groups; group++) {
      Arrays.fill(wanted[group], LEAST_START * shares[group] * meanLoad);
      Loads.add(wanted[group], free.get(group).load(), 1);
    }
    rooms = fitted(wanted);
  }

  /** Scales what is wanted beyond the firm loads, so that the rooms add up to the capacity. */
  private double[][] fitted(double[][] wanted) {
    double[][] fitted = new double[groups][capacity.length];
    for (int t = 0; t < capacity.length; t++) {
      double left = capacity[t];
      double[] beyond = new double[groups];
      for (int group = 0; group < groups; group++) {
        left -= firmLoads.get(group)[t];
        beyond[group] = Math.max(wanted[group][t] - firmLoads.get(group)[t], 0);
      }
      stuck |= left < -Loads.ROUNDING * capacity[t];
      double all = Arrays.stream(beyond).sum();
      for (int group = 0; group < groups; group++) {
        double part = all > 0 ? beyond[group] / all : shares[group];
        fitted[group][t] =
            Double.isInfinite(left) ? left : firmLoads.get(group)[t] + part * Math.max(left, 0);
      }
    }
    return fitted;
  }

  public boolean isOver() {
    return stuck || round >= MOST_ROUNDS || bestCost <= bound() * (1 + PlantPlanning.MOST_GAP);
  }

  public Offer offerFor(int group) {
    boolean asked = prices != null || sample.contains(group);
    return new Offer(asked ? rooms[group] : null, prices, shares[group] * meanLoad, rise);
  }

  /** Takes each group's answer to {@link #offerFor}. */
  public void hear(List<Answer> answers) {
    round++;
    double cost = answers.stream().mapToDouble(Answer::cost).sum();
    stuck |= Double.isInfinite(cost);
    if (stuck) return;
    if (prices == null) {
      startPrices(answers, cost);
      return;
    }
    if (cost < bestCost) {
      bestCost = cost;
      bestRooms = rooms;
      bestAnswers = answers;
    }
    double value =
        answers.stream().mapToDouble(Answer::bound).sum() - Loads.value(capacity, prices);
    if (value > bestValue) {
      bestValue = value;
      bestPrices = prices;
    }
    double[][] wanted = new double[groups][];
    double[] next = new double[capacity.length];
    for (int group = 0; group < groups; group++) {
      Answer answer = answers.get(group);
      wanted[group] = rooms[group].clone();
      Loads.add(wanted[group], answer.bought(), 1);
      // A group that bought all that it could may name any price.
      for (int t = 0; t < next.length; t++)
        next[t] += shares[group] * Math.min(answer.prices()[t], prices[t] + rise);
    }
    rooms = fitted(wanted);
    prices = next;
    // Rooms that have become dearer were traded too freely.
    rise *= cost > lastCost ? ADAPTATION : adaptation(answers, next);
    lastCost = cost;
  }

  /** The median, since one group that is short of room can name a prohibitive price. */
  private void startPrices(List<Answer> answers, double cost) {
    double share = sample.stream().mapToDouble(group -> shares[group]).sum();
    double[] median = new double[capacity.length];
    Arrays.setAll(median, t -> medianPrice(answers, t, share));
    double highest = Arrays.stream(median).max().orElse(0);
    rise = FIRST_RISE * (highest > 0 ? highest : cost / (share * meanLoad * capacity.length));
    prices = median;
  }

  private double medianPrice(List<Answer> answers, int t, double share) {
    double below = 0;
    for (int group :
        sample.stream()
            .sorted(Comparator.comparingDouble(group -> answers.get(group).prices()[t]))
            .toList()) {
      below += shares[group];
      if (below >= share / 2) return answers.get(group).prices()[t];
    }
    throw new IllegalStateException("The groups' shares add up to " + below);
  }

  /**
   * If all buy or all sell, the prices are wrong, and a steeper rise mends them sooner. If they
   * mostly trade with each other, the rooms are wrong, and a flatter one mends those.
   */
  private double adaptation(List<Answer> answers, double[] next) {
    double[] net = new double[capacity.length];
    answers.forEach(answer -> Loads.add(net, answer.bought(), 1));
    double unmatched = 0;
    double matched = 0;
    for (int t = 0; t < net.length; t++) {
      if (next[t] > 0) unmatched += Math.abs(net[t]);
      for (int group = 0; group < groups; group++)
        matched += Math.abs(answers.get(group).bought()[t] - shares[group] * net[t]);
    }
    if (unmatched > matched) return ADAPTATION;
    return unmatched < matched / ADAPTATION ? 1 / ADAPTATION : 1;
  }

  /** No plan for the plant costs less. */
  public double bound() {
    return Math.max(freeBound, bestValue);
  }

  /** By group, the cheapest rooms so far; empty if the firm orders fitted none. */
  public List<Quota> quotas() {
    List<Quota> quotas = new ArrayList<>();
    for (int group = 0; group < bestAnswers.size(); group++) {
      Quota.Part whole = new Quota.Part(1, null, bestAnswers.get(group).load());
      quotas.add(new Quota(bestRooms[group], bestPrices, List.of(whole)));
    }
    return quotas;
  }
}
