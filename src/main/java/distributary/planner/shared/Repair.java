package distributary.planner.shared;

import distributary.model.Network;
import distributary.model.Plan;
import distributary.model.Resources;
import distributary.model.Use;
import distributary.planner.PlanOptions;
import distributary.planner.window.Drafts;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Makes plans that fit together. Products are planned one at a time, each within what the others
 * have taken or set aside, so no resource is overloaded at any step.
 *
 * <p>Firm orders go first. Those that take a resource themselves cannot move, and the goods for the
 * others are made as late as there is room. That is a rule of thumb: if it cuts any, those products
 * get one more try, at the front.
 */
final class Repair {
  private final List<Product> products;
  private final Resources resources;
  private final double[] capacity;

  /** By product, the plan that supplies only its firm orders. */
  final List<Plan> firm;

  /** By slot, what those leave. */
  final double[] leftByFirm;

  /** The {@code capacity} may end after the plants' slots, and then nothing else binds. */
  Repair(List<Product> products, double[] capacity) {
    this.products = products;
    this.capacity = capacity;
    resources = products.get(0).resources();
    List<Plan> first = supplies(by(k -> 0));
    double[] cuts = cuts(first);
    List<Plan> again =
        Arrays.stream(cuts).sum() > 0 ? supplies(by(k -> cuts[k] > 0 ? 1 : 0)) : first;
    firm = Arrays.stream(cuts(again)).sum() < Arrays.stream(cuts).sum() ? again : first;
    leftByFirm = capacity.clone();
    firm.forEach(plan -> resources.add(leftByFirm, plan, -1));
    Arrays.setAll(leftByFirm, slot -> Math.max(leftByFirm[slot], 0));
  }

  /** The products' indexes, the highest first. */
  List<Integer> by(IntToDoubleFunction priority) {
    double[] values = IntStream.range(0, products.size()).mapToDouble(priority).toArray();
    return IntStream.range(0, values.length)
        .boxed()
        .sorted(Comparator.comparingDouble(k -> -values[k]))
        .toList();
  }

  private double[] cuts(List<Plan> plans) {
    return IntStream.range(0, plans.size())
        .mapToDouble(k -> products.get(k).cutByPlant(plans.get(k)))
        .toArray();
  }

  private List<Plan> supplies(List<Integer> order) {
    double[] free = capacity.clone();
    List<Map<Integer, Double>> fixed =
        products.stream().<Map<Integer, Double>>map(product -> new HashMap<>()).toList();
    for (int k : order) {
      Network network = products.get(k).network();
      for (Use use : network.hasFirmOrders() ? network.uses() : List.<Use>of()) {
        for (int t = 0, slot = resources.slot(use, 0);
            t < network.periods() && slot < free.length;
            t++, slot++) {
          double taken =
              Math.min(
                  use.rate().load(network.items(network.firmOrder(use.index(), t))), free[slot]);
          free[slot] -= taken;
          fixed.get(k).put(slot, taken);
        }
      }
    }
    Plan[] supplies = new Plan[products.size()];
    for (int k : order) {
      fixed.get(k).forEach((slot, taken) -> free[slot] += taken);
      supplies[k] = products.get(k).firmSupply(free);
      resources.add(free, supplies[k], -1);
    }
    return List.of(supplies);
  }

  /**
   * Plans each product in its turn.
   *
   * @param aside by product and slot of the plants, what is kept for it until its turn
   * @param guardsFirm whether the supply of its firm orders is kept for it too
   */
  List<Plan> inTurn(
      List<Integer> order,
      List<double[]> aside,
      boolean guardsFirm,
      BiFunction<Product, double[], Plan> planner) {
    double[] free = (guardsFirm ? leftByFirm : capacity).clone();
    List<double[]> beyond = new ArrayList<>();
    for (int k = 0; k < aside.size(); k++) {
      double[] own = aside.get(k).clone();
      if (guardsFirm) resources.add(own, firm.get(k), -1);
      beyond.add(Arrays.stream(own).map(load -> Math.max(load, 0)).toArray());
    }
    double[] later = Loads.sum(beyond, aside.get(0).length);
    Plan[] plans = new Plan[products.size()];
    for (int k : order) {
      Loads.add(later, beyond.get(k), -1);
      double[] room = free.clone();
      for (int slot = 0; slot < room.length; slot++)
        room[slot] = Math.max(room[slot] - (slot < later.length ? Math.max(later[slot], 0) : 0), 0);
      if (guardsFirm) {
        resources.add(room, firm.get(k), 1);
        resources.add(free, firm.get(k), 1);
      }
      plans[k] = planner.apply(products.get(k), room);
      resources.add(free, plans[k], -1);
    }
    return List.of(plans);
  }

  /** Likewise, where each product may have all of every plant. */
  List<Plan> withinAllButPlants(BiFunction<Product, double[], Plan> planner) {
    int slots = resources.plants() * resources.periods();
    return inTurn(
        by(k -> products.get(k).urgency()),
        Collections.nCopies(products.size(), new double[slots]),
        true,
        (product, room) -> {
          System.arraycopy(capacity, 0, room, 0, slots);
          return planner.apply(product, room);
        });
  }

  /** Offers each product without lot rules what the others have left. */
  void offerLeftovers(Drafts drafts, PlanOptions options) {
    for (int k = 0; k < products.size(); k++) {
      Plan plan = drafts.plans().get(k);
      if (products.get(k).network().hasLotRules()) continue;
      double[] room = capacity.clone();
      Arrays.setAll(room, slot -> Math.max(room[slot] - drafts.load(slot), 0));
      resources.add(room, plan, 1);
      drafts.offer(Map.of(k, products.get(k).on(plan.network()).best(room, options).orders()));
    }
  }
}
