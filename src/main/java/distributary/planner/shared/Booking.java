package distributary.planner.shared;

import distributary.model.Arc;
import distributary.model.Lane;
import distributary.model.Network;
import distributary.model.Plan;
import distributary.model.Resource;
import distributary.model.Resources;
import distributary.model.Use;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The trucks and the warehouse space of a large group, and each batch's part of them.
 *
 * <p>A route counts as one product, measured in truckloads. A dynamic program finds the periods in
 * which it runs empty; between two of those, all trucks but the first are full, and each leaves as
 * late as it can (Lippman, 1969). Goods only ever go sooner than drafted.
 *
 * @param drafted by slot, what all batches took while routes and warehouses were free
 * @param trucks by a route's first slot of each period; NaN where the drafts may stand
 * @param reached likewise, up to which period's drafted goods have left by then, with fractions
 */
public record Booking(double[] drafted, double[] trucks, double[] reached) implements Serializable {
  /** Routes and warehouses are free. */
  public static final Booking NONE = new Booking(new double[0], new double[0], new double[0]);

  /** Goods go at most so many periods sooner. */
  private static final int LONGEST = 13;

  /**
   * Quotas cost the batches something too, so a route is left as drafted unless this share is
   * saved.
   */
  private static final double LEAST_SAVING = 0.03;

  /** Breaking a limit or a minimum is the last resort. */
  private static final double BREACH = 1e15;

  /**
   * What a batch's drafts tell of the routes. The arrays are by resource.
   *
   * @param holding what all that they send on it costs to hold for a period
   * @param firstStocked before this period a sender may have nothing to send sooner
   */
  public record Needs(double[] holding, int[] firstStocked) implements Serializable {
    public static Needs of(List<Plan> plans, Resources resources) {
      Needs needs = new Needs(new double[resources.all().size()], new int[resources.all().size()]);
      for (Plan plan : plans) {
        Network network = plan.network();
        for (Use use : network.uses()) {
          if (use.measure() > 0 || use.ofStock()) continue;
          Arc arc = network.arc(use.index());
          for (int t = 0; t < network.periods(); t++)
            needs.holding[use.resource()] +=
                network.node(arc.to()).holdingCost()
                    * network.items(plan.order(use.index() * network.periods() + t));
          if (arc.from() != Lane.OUTSIDE)
            needs.firstStocked[use.resource()] =
                Math.max(needs.firstStocked[use.resource()], network.plantLead(arc.from()));
        }
      }
      return needs;
    }
  }

  /** Books for the batches' drafts. */
  public static Booking of(Resources resources, double[] drafted, List<Needs> needs) {
    Booking booking =
        new Booking(
            drafted, Resource.every(drafted.length, Double.NaN), new double[drafted.length]);
    IntStream.range(resources.plants(), resources.all().size())
        .filter(r -> resources.get(r).key().kind().isRoute())
        .forEach(
            r ->
                booking.book(
                    resources,
                    r,
                    needs.stream().mapToDouble(own -> own.holding[r]).sum(),
                    needs.stream().mapToInt(own -> own.firstStocked[r]).max().orElse(0)));
    return booking;
  }

  private void book(Resources resources, int r, double holding, int firstStocked) {
    Resource route = resources.get(r);
    int periods = resources.periods();
    int first = resources.slot(r, 0, 0);
    IntToDoubleFunction whole =
        m -> Arrays.stream(drafted, resources.slot(r, m, 0), resources.slot(r, m, periods)).sum();
    int measure = route.tightest(whole, 0);
    double[] due = new double[periods + 1];
    for (int t = 0; t < periods; t++) due[t + 1] = due[t] + drafted[resources.slot(r, measure, t)];
    Runs runs =
        new Runs(route, whole, measure, due, holding / Math.max(due[periods], Double.MIN_NORMAL));
    double[] least = Resource.every(periods + 1, Double.POSITIVE_INFINITY);
    int[] from = new int[periods + 1];
    least[0] = 0;
    for (int end = 1; end <= periods; end++) {
      for (int start = end - 1;
          start == end - 1
              || (start >= Math.max(end - LONGEST, 0)
                  && (start >= firstStocked || route.hasMinimum()));
          start--) {
        double cost = least[start] + runs.cost(start, end);
        if (cost < least[end]) {
          least[end] = cost;
          from[end] = start;
        }
      }
    }
    boolean stands =
        resources.firstBreach(drafted, r) < 0
            && least[periods] >= (1 - LEAST_SAVING) * resources.cost(drafted, r);
    for (int end = periods; end > 0; end = from[end]) {
      for (int t = from[end]; t < end; t++) {
        double sent = stands ? due[t + 1] : runs.sentBy(t, from[end], end);
        double now = sent - (t == from[end] ? due[t] : runs.sentBy(t - 1, from[end], end));
        int u = t;
        while (u + 1 < end && due[u + 1] < sent) u++;
        reached[first + t] =
            stands || due[u + 1] <= sent ? u + 1 : u + (sent - due[u]) / (due[u + 1] - due[u]);
        trucks[first + t] =
            stands ? Double.NaN : Math.min(route.steps(runs.load(now), t), route.mostSteps()[t]);
      }
    }
  }

  /**
   * One route's needs.
   *
   * @param due by period, the drafted load before it in the {@code measure}
   * @param holding of one unit of that for a period
   */
  private record Runs(
      Resource route, IntToDoubleFunction whole, int measure, double[] due, double holding) {
    /** By measure, a load of the usual mix. */
    IntToDoubleFunction load(double amount) {
      return m ->
          amount <= 1e-9 * due[due.length - 1]
              ? 0
              : amount * whole.applyAsDouble(m) / whole.applyAsDouble(measure);
    }

    /**
     * All that has left by {@code t}, if the route runs empty before {@code start} and before
     * {@code end}.
     */
    double sentBy(int t, int start, int end) {
      double size = route.limits().get(measure).most()[start];
      return Double.isInfinite(size) || size == 0
          ? due[end]
          : due[end] - size * Math.floor((due[end] - due[t + 1]) / size + 1e-9);
    }

    double cost(int start, int end) {
      double cost = 0;
      for (int t = start; t < end; t++) {
        double sent = sentBy(t, start, end);
        IntToDoubleFunction load = load(sent - (t == start ? due[t] : sentBy(t - 1, start, end)));
        cost +=
            holding * (sent - due[t + 1])
                + (route.isOverloaded(load, t) || route.isBelowMinimum(load, t)
                    ? BREACH
                    : route.cost(load, t));
      }
      return cost;
    }
  }

  /** The same, with no truck where this load is below a minimum; itself if that changes nothing. */
  public Booking closingShortLoads(Resources resources, double[] load) {
    double[] fewer = trucks.clone();
    for (int r = resources.plants(); r < resources.all().size(); r++) {
      for (int t = 0; t < resources.periods(); t++)
        if (resources.get(r).isBelowMinimum(resources.part(load, r, t), t))
          fewer[resources.slot(r, 0, t)] = 0;
    }
    return Arrays.equals(fewer, trucks) ? this : new Booking(drafted, fewer, reached);
  }

  /**
   * What one of so many batches may take, whose drafts took {@code own}. Its trucks are paid for.
   */
  public Resources partOf(Resources resources, double[] own, int batches) {
    int periods = resources.periods();
    return resources.withEachOther(
        r -> {
          Resource whole = resources.get(r);
          List<Resource.Limit> limits = new ArrayList<>();
          for (int m = 0; m < whole.limits().size(); m++) {
            double[] most = Resource.every(periods, Double.POSITIVE_INFINITY);
            double[] least = new double[periods];
            for (int t = 0; t < periods && drafted.length > 0; t++) {
              int slot = resources.slot(r, m, t);
              double booked = trucks[resources.slot(r, 0, t)];
              double room =
                  Double.isNaN(booked)
                      ? whole.capacity(m, t)
                      : booked == 0 ? 0 : booked * whole.limits().get(m).most()[t];
              double share =
                  whole.key().kind().isRoute()
                      ? share(resources, own, r, m, t, batches)
                      : drafted[slot] > room
                          ? own[slot] / drafted[slot]
                          : (own[slot] + (room - drafted[slot]) / batches) / room;
              most[t] = Double.isInfinite(room) || room == 0 ? room : share * room;
              least[t] =
                  whole.limits().get(m).least()[t] == 0
                      ? 0
                      : Math.min(share * whole.limits().get(m).least()[t], most[t]);
            }
            limits.add(new Resource.Limit(most, least));
          }
          return new Resource(
              whole.key(),
              limits,
              new double[periods],
              Resource.every(periods, 1),
              whole.overflowCost());
        });
  }

  /** The batch's part of the goods that are to leave in {@code t}. */
  private double share(Resources resources, double[] own, int r, int measure, int t, int batches) {
    double from = t == 0 ? 0 : reached[resources.slot(r, 0, t - 1)];
    double to = reached[resources.slot(r, 0, t)];
    double[] sums = new double[2];
    for (int u = (int) from; u < Math.min(to, resources.periods()); u++) {
      double part = Math.min(to, u + 1) - Math.max(from, u);
      sums[0] += part * own[resources.slot(r, measure, u)];
      sums[1] += part * drafted[resources.slot(r, measure, u)];
    }
    return sums[1] > 0 ? sums[0] / sums[1] : 1.0 / batches;
  }
}
