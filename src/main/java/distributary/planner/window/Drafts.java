package distributary.planner.window;

import distributary.model.Network;
import distributary.model.Plan;
import distributary.model.Resources;
import distributary.planner.lots.Rates;
import distributary.planner.lots.Steadiness;
import distributary.planner.needless.Needless;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A group's plans as they stand. They keep every rule, and are only ever replaced by cheaper ones.
 */
public final class Drafts {
  final Resources resources;
  final Plan[] plans;
  final @Nullable Steadiness[] steadiness;
  double[] load;
  private double sharedCost;

  /** A product's {@code steadiness} is null unless it has earlier orders to stay near. */
  public Drafts(List<Plan> plans, List<@Nullable Steadiness> steadiness, Resources resources) {
    this.resources = resources;
    this.plans = plans.toArray(Plan[]::new);
    this.steadiness = steadiness.toArray(new Steadiness[0]);
    load = resources.loadOf(plans);
    sharedCost = resources.cost(load);
  }

  public List<Plan> plans() {
    return List.of(plans);
  }

  public double cost() {
    return Arrays.stream(plans).mapToDouble(Plan::totalCost).sum() + sharedCost;
  }

  /** Whether no minimum has left a node with more than its {@link #surplusRoom}. */
  public boolean isModest() {
    return Arrays.stream(plans)
        .allMatch(
            plan ->
                IntStream.range(0, plan.network().nodeCount())
                    .allMatch(node -> surplusRoom(plan, node, resources) >= 0));
  }

  /**
   * The units that a node may still add to its closing stock for a minimum's sake: up to another
   * horizon's demand, and a lot. Surplus that is sent on is trimmed back to the node that bought
   * it, so the nodes below have no more room than that one.
   */
  static double surplusRoom(Plan plan, int node, Resources resources) {
    Network network = plan.network();
    int last = network.periods() - 1;
    double room = Double.POSITIVE_INFINITY;
    for (int at = node; at >= 0; at = network.node(at).parent()) {
      if (!resources.hasMinimum(network, at)) continue;
      double most =
          new Rates(network).flow(at) * network.periods() / network.items(1)
              + (double)
                  (network.arc(at).roundUp(1) + network.safetyStock(at, last) + network.excess(at));
      room = Math.min(room, most - (double) plan.onHand(at * network.periods() + last));
    }
    return room;
  }

  /** By slot, what the plans take. */
  public double load(int slot) {
    return load[slot];
  }

  /**
   * Takes these orders, by product and less all that is needless, if they keep every rule and cost
   * less by more than their changes have to save.
   *
   * @return what they add to the cost and then to those charges; null if they break a rule
   */
  public double @Nullable [] offer(Map<Integer, long[]> orders) {
    Map<Integer, Plan> given = new TreeMap<>();
    orders.forEach(
        (k, own) -> {
          if (!Arrays.equals(own, plans[k].orders())) given.put(k, planOf(k, own));
        });
    if (given.containsValue(null)) return null;
    double[] rise = offer(given, Needless::trimmed);
    // What it takes to reach a minimum is not needless.
    return rise != null
        ? rise
        : offer(
            given,
            plan -> Needless.trimmed(plan, arc -> resources.hasMinimum(plan.network(), arc)));
  }

  /**
   * Starts again from these orders of a lone product, if they keep every rule and cost no more with
   * their charges.
   */
  public void offerEvenIfAsDear(int k, long[] orders) {
    double[] rise = offer(Map.of(k, orders));
    Plan plan =
        rise != null && rise[0] + rise[1] <= 1e-11 * plans[k].totalCost()
            ? planOf(k, orders)
            : null;
    if (plan != null) plans[k] = Needless.trimmed(plan);
  }

  /**
   * Null if they break a rule. A program picks its goods as it likes, and so may ship a few more
   * than the oldest first allow.
   */
  private @Nullable Plan planOf(int k, long[] orders) {
    Network network = plans[k].network();
    if (!network.perishes()) return Plan.ifAllowed(network, orders).orElse(null);
    Plan plan = Plan.asFarAsGoodsLast(network, orders);
    return plan.keepsFirmOrdersOf(network) ? plan : null;
  }

  private double @Nullable [] offer(Map<Integer, Plan> given, UnaryOperator<Plan> trim) {
    Plan[] next = plans.clone();
    double[] nextLoad = load.clone();
    double[] rise = new double[2];
    double size = 0;
    for (Map.Entry<Integer, Plan> entry : given.entrySet()) {
      int k = entry.getKey();
      next[k] = trim.apply(entry.getValue());
      resources.add(nextLoad, plans[k], -1);
      resources.add(nextLoad, next[k], 1);
      rise[0] += next[k].totalCost() - plans[k].totalCost();
      size += plans[k].totalCost();
      Steadiness own = steadiness[k];
      if (own != null) rise[1] += own.charge(next[k]) - own.charge(plans[k]);
    }
    if (!resources.allow(nextLoad)) return null;
    double nextShared = resources.cost(nextLoad);
    rise[0] += nextShared - sharedCost;
    if (rise[0] + rise[1] < -1e-11 * (size + sharedCost)) {
      System.arraycopy(next, 0, plans, 0, next.length);
      load = nextLoad;
      sharedCost = nextShared;
    }
    return rise;
  }
}
