package distributary.planner.window;

import distributary.model.Plan;
import distributary.model.Resource;
import distributary.model.Resources;
import distributary.model.Use;
import distributary.planner.mip.BranchAndCut;
import distributary.planner.mip.LinearProgram;
import distributary.planner.mip.Terms;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * Some orders of a group's plans as a mixed-integer program, with all other orders as they are.
 *
 * <pre>
 * least   sum of the products' costs + step_cost x steps + overflow_cost x overflow
 * where   each product keeps its own rules, as in {@link ProductRows}
 *         least x used &lt;= load &lt;= most x steps + overflow    for each resource, measure and period
 *         used &lt;= steps &lt;= most_steps, and no order goes unless used = 1
 * </pre>
 */
final class WindowProgram {
  // What is branched on first decides most.
  static final int STEPS = 0;
  static final int PLACED = 1;
  static final int PACKS = 2;

  static final double ANY = Double.POSITIVE_INFINITY;

  final LinearProgram program = new LinearProgram();
  final BranchAndCut search = new BranchAndCut(program);
  final Resources resources;

  /** By index of the product. */
  final SortedMap<Integer, ProductRows> products = new TreeMap<>();

  /** What the plans as they stand cost, in the program's terms. */
  double startCost;

  private final double[] load;
  private double[] start = new double[64];

  /** By slot, what the window's variables take. */
  private final SortedMap<Integer, Terms> taken = new TreeMap<>();

  /** By a route's first slot of a period, the variable that says whether anything leaves. */
  private final Map<Integer, Integer> used = new HashMap<>();

  private final Map<Integer, Integer> rowOfSlot = new HashMap<>();

  /**
   * Builds the program.
   *
   * @param window by product, the cells whose orders may change
   * @param whole whether that is all of them, and a bound is wanted: steadiness then only breaks
   *     ties
   */
  WindowProgram(Drafts drafts, SortedMap<Integer, BitSet> window, boolean whole) {
    resources = drafts.resources;
    load = drafts.load;
    Map<Integer, Integer> freed = new TreeMap<>();
    window.forEach((k, cells) -> countOrders(drafts.plans[k], cells, freed));
    freed.forEach((slot, orders) -> used.put(slot, orders < load[slot] ? -1 : 0));
    window.forEach(
        (k, cells) ->
            products.put(
                k, new ProductRows(this, drafts.plans[k], cells, drafts.steadiness[k], whole)));
    for (int r = 0; r < resources.all().size(); r++) {
      if (!taken
              .subMap(
                  resources.slot(r, 0, 0), resources.slot(r, resources.get(r).limits().size(), 0))
              .isEmpty()
          || resources.get(r).key().kind().isRoute()) addResource(r);
    }
  }

  /** Adds, by a route's first slot of a period, how many of the orders on it may change. */
  private void countOrders(Plan plan, BitSet cells, Map<Integer, Integer> freed) {
    for (Use use : plan.network().uses()) {
      if (!countsOrders(use)) continue;
      for (int t = 0; t < resources.periods(); t++) {
        if (cells.get(use.index() * resources.periods() + t))
          freed.merge(resources.slot(use, t), (int) use.load(plan, t), Integer::sum);
      }
    }
  }

  boolean countsOrders(Use use) {
    return use.measure() == 0 && resources.get(use.resource()).key().kind().isRoute();
  }

  /** Adds a variable that is {@code now} in the plans as they stand. */
  int variable(double least, double most, double cost, double typical, double now) {
    int variable = program.variable(least, most, cost, typical);
    if (variable >= start.length) start = Arrays.copyOf(start, 2 * variable);
    start[variable] = now;
    startCost += cost * now;
    return variable;
  }

  int whole(double most, double cost, double now, int priority) {
    int variable = variable(0, most, cost, 1, now);
    search.requireWhole(variable, priority);
    return variable;
  }

  /** Their sum in the plans as they stand. */
  double now(Terms terms) {
    return terms.at(start);
  }

  void take(int slot, Terms terms, double factor) {
    taken.computeIfAbsent(slot, unseen -> new Terms()).add(terms, factor);
  }

  /**
   * The variable without which nothing takes the route in {@code t}; -1 if there is no need for
   * one.
   */
  int usedBy(Use use, int t) {
    Resource route = resources.get(use.resource());
    int slot = resources.slot(use, t);
    if (used.getOrDefault(slot, -1) == 0)
      used.put(
          slot,
          route.stepCost()[t] > 0 || route.hasMinimum()
              ? whole(1, route.stepCost()[t], Math.min(load[slot], 1), STEPS)
              : -1);
    return used.getOrDefault(slot, -1);
  }

  private void addResource(int r) {
    Resource resource = resources.get(r);
    int stepsSoFar = -1;
    double mostSoFar = 0;
    for (int t = 0; t < resources.periods(); t++) {
      int first = resources.slot(r, 0, t);
      if (!used.containsKey(first) && !taken.containsKey(first)) continue;
      int leaves = used.getOrDefault(first, -1);
      int further = -1;
      double most =
          resource.stepCost()[t] > 0 ? Math.min(resource.mostSteps()[t], mostSteps(r, t)) : 0;
      if (most > 1) {
        further =
            variable(
                0,
                most - 1,
                resource.stepCost()[t],
                1,
                Math.max(resource.steps(resources.part(load, r, t), t) - 1, 0));
        // Branching on the steps so far decides how much has come, which matters more than when.
        Terms steps = new Terms().add(stepsSoFar, 1).add(leaves, 1).add(further, 1);
        mostSoFar += most;
        stepsSoFar = whole(mostSoFar, 0, now(steps), STEPS);
        program.row(steps.add(stepsSoFar, -1), 0, 0);
      }
      for (int m = 0; m < resource.limits().size(); m++) addLimit(r, m, t, leaves, further);
    }
  }

  /** No solution needs more. */
  private double mostSteps(int r, int t) {
    return resources
        .get(r)
        .steps(
            m -> {
              Terms terms = taken.get(resources.slot(r, m, t));
              return m == 0
                  ? 1
                  : load[resources.slot(r, m, t)] + (terms == null ? 0 : program.highest(terms));
            },
            t);
  }

  private void addLimit(int r, int m, int t, int leaves, int further) {
    Resource resource = resources.get(r);
    int slot = resources.slot(r, m, t);
    Terms terms = taken.get(slot);
    if (terms == null) return;
    double others = load[slot] - now(terms);
    double least = resource.limits().get(m).least()[t];
    double size = resource.limits().get(m).most()[t];
    if (least > 0)
      program.row(
          new Terms().add(terms, 1).add(leaves, -least), (leaves < 0 ? least : 0) - others, ANY);
    double room = further < 0 ? resource.capacity(m, t) : size;
    double highest = others + program.highest(terms);
    if (highest <= room) return;
    Terms row = new Terms().add(terms, 1).add(further, -size).add(leaves, -room);
    if (Double.isFinite(resource.overflowCost()[t]))
      row.add(
          variable(
              0,
              highest - room,
              resource.overflowCost()[t],
              highest / resources.periods(),
              Math.max(load[slot] - room, 0)),
          -1);
    rowOfSlot.put(slot, program.row(row, -ANY, (leaves < 0 ? room : 0) - others));
  }

  /** By slot of the plants, what one more would save the program before any branching. */
  double[] plantPrices() {
    double[] prices = new double[resources.plants() * resources.periods()];
    rowOfSlot.forEach(
        (slot, row) -> {
          if (slot < prices.length) prices[slot] = Math.max(search.price(row), 0);
        });
    return prices;
  }
}
