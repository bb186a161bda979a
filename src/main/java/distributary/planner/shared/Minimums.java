package distributary.planner.shared;

import static java.util.Objects.requireNonNull;

import distributary.model.Lane;
import distributary.model.Network;
import distributary.model.Plan;
import distributary.model.Resources;
import distributary.model.Use;
import distributary.planner.lots.Rates;
import distributary.planner.needless.Needless;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Rounds loads up to their routes' minimums, with the goods that will be needed soonest. Those come
 * out of later orders. Beyond all that the horizon needs, each product gets as many periods' demand
 * as the others, as far as its packs allow.
 */
final class Minimums {
  /** A product without packs is added to by this share of a period's demand at a time. */
  private static final double STEP = 0.1;

  /** A product's order on the route, and what is added to it. */
  private final class Share {
    final int product;
    final int arc;
    final int t;
    final Network network;
    final List<Use> uses;

    /** In units a period. */
    final double flow;

    long added;

    Share(int product, int arc, int t) {
      this.product = product;
      this.arc = arc;
      this.t = t;
      network = plans[product].network();
      uses = network.uses().stream().filter(use -> !use.ofStock() && use.index() == arc).toList();
      flow = Math.max(new Rates(network).flow(network.arc(arc).to()) / network.items(1), 1e-9);
    }

    long order(int period) {
      return plans[product].order(arc * network.periods() + period);
    }

    /** When the next unit would have been ordered, in periods and their fractions. */
    double needed() {
      long left = added;
      for (int u = t + 1; u < network.periods(); u++) {
        long later = network.firmOrder(arc, u) == Network.FREE ? order(u) : 0;
        if (left < later) return u + (double) left / (double) later;
        left -= later;
      }
      return network.periods() + ((double) left + (double) network.arc(arc).roundUp(1) / 2) / flow;
    }
  }

  private final Resources resources;
  private final Plan[] plans;
  private double[] load;

  /** By resource, the products that take it and their arcs. */
  private final Map<Integer, List<int[]>> users = new HashMap<>();

  /** The first slots of the routes and periods whose minimum cannot be reached. */
  final BitSet missed = new BitSet();

  Minimums(List<Plan> given, Resources resources) {
    this.resources = resources;
    plans = given.toArray(Plan[]::new);
    load = resources.loadOf(given);
    Map<Integer, Integer> depth = new HashMap<>();
    for (int k = 0; k < plans.length; k++) {
      for (Use use : plans[k].network().uses()) {
        if (use.measure() > 0 || !resources.get(use.resource()).hasMinimum()) continue;
        users
            .computeIfAbsent(use.resource(), r -> new ArrayList<>())
            .add(new int[] {k, use.index()});
        depth.merge(use.resource(), use.index(), Math::max);
      }
    }
    // Suppliers come last, since their orders may have to follow.
    for (int r :
        depth.keySet().stream()
            .sorted(
                Comparator.<Integer, Integer>comparing(route -> -requireNonNull(depth.get(route)))
                    .thenComparing(route -> route))
            .toList()) {
      for (int t = 0; t < resources.periods(); t++) {
        if (isShort(load, r, t) && !reach(r, t)) missed.set(resources.slot(r, 0, t));
      }
    }
  }

  /** The same loads, with all that only serves to reach a minimum chosen again by this rule. */
  static List<Plan> spread(List<Plan> plans, Resources resources) {
    List<Plan> spread =
        new Minimums(plans.stream().map(Needless::trimmed).toList(), resources).plans();
    return resources.allow(resources.loadOf(spread)) ? spread : plans;
  }

  List<Plan> plans() {
    return List.of(plans);
  }

  private boolean isShort(double[] some, int r, int t) {
    return resources.get(r).isBelowMinimum(resources.part(some, r, t), t);
  }

  /** A product whose goods cannot be there in time is left out, and the others are asked again. */
  private boolean reach(int r, int t) {
    List<Share> shares =
        new ArrayList<>(
            requireNonNull(users.get(r)).stream()
                .map(user -> new Share(user[0], user[1], t))
                .filter(share -> share.network.firmOrder(share.arc, t) == Network.FREE)
                .toList());
    while (fill(shares, r, t)) {
      double[] next = load.clone();
      Map<Integer, Plan> changed = new HashMap<>();
      if (shares.removeIf(share -> share.added > 0 && !apply(share, next, changed))) continue;
      changed.forEach((k, plan) -> plans[k] = plan);
      load = next;
      return true;
    }
    return false;
  }

  /** Decides what each is to add, and tells whether that reaches the minimum. */
  private boolean fill(List<Share> shares, int r, int t) {
    double[] next = load.clone();
    shares.forEach(share -> share.added = 0);
    PriorityQueue<Share> queue =
        new PriorityQueue<>(
            Comparator.comparingDouble(Share::needed).thenComparingInt(share -> share.product));
    queue.addAll(shares);
    while (isShort(next, r, t) && !queue.isEmpty()) {
      Share share = queue.remove();
      long now = share.order(t) + share.added;
      double lacking = 0;
      for (Use use : share.uses) {
        double gap =
            resources.get(use.resource()).limits().get(use.measure()).least()[t]
                - next[resources.slot(use, t)];
        if (use.resource() == r && gap > 0 && use.rate().usage() > 0)
          lacking = Math.max(lacking, gap / use.rate().usage() / share.network.items(1));
      }
      long more =
          share
              .network
              .arc(share.arc)
              .roundUp(
                  now
                      + (long)
                          Math.ceil(
                              Math.min(
                                  lacking, STEP * Math.max(share.flow, (double) share.added))));
      if (lacking == 0
          || more > share.network.largestOrder(share.arc, t)
          || !take(share, now, more, next)) continue;
      share.added += more - now;
      queue.add(share);
    }
    return !isShort(next, r, t);
  }

  /** Adds what the larger order takes to the load, if that fits. */
  private boolean take(Share share, long now, long more, double[] next) {
    ToDoubleFunction<Use> after =
        use ->
            next[resources.slot(use, share.t)]
                + use.rate().load(share.network.items(more))
                - use.rate().load(share.network.items(now));
    if (share.uses.stream()
        .anyMatch(
            use ->
                after.applyAsDouble(use)
                    > resources.get(use.resource()).capacity(use.measure(), share.t))) return false;
    share.uses.forEach(use -> next[resources.slot(use, share.t)] = after.applyAsDouble(use));
    return true;
  }

  /** Pulls the goods forward, and as many suppliers' orders with them as it takes. */
  private boolean apply(Share share, double[] next, Map<Integer, Plan> changed) {
    Network network = share.network;
    long[] orders = plans[share.product].orders();
    long units = share.added;
    for (int arc = share.arc, t = share.t;
        t >= 0 && network.firmOrder(arc, t) == Network.FREE;
        t -= network.arc(arc).leadTime()) {
      int row = arc * network.periods();
      units = network.arc(arc).roundUp(orders[row + t] + units) - orders[row + t];
      orders[row + t] += units;
      long ahead = units;
      for (int u = t + 1; u < network.periods(); u++) {
        long cut =
            network.firmOrder(arc, u) == Network.FREE
                ? orders[row + u] - network.arc(arc).roundUp(orders[row + u] - ahead)
                : 0;
        orders[row + u] -= cut;
        ahead -= cut;
      }
      Plan plan = Plan.ifAllowed(network, orders).orElse(null);
      if (plan != null) {
        resources.add(next, plans[share.product], -1);
        resources.add(next, plan, 1);
        changed.put(share.product, plan);
        return network.uses().stream()
            .noneMatch(
                use ->
                    IntStream.range(0, network.periods())
                        .anyMatch(
                            u ->
                                resources
                                    .get(use.resource())
                                    .isOverloaded(resources.part(next, use.resource(), u), u)));
      }
      arc = network.arc(arc).from();
      if (arc == Lane.OUTSIDE) break;
    }
    return false;
  }
}
