package distributary.planner.window;

import distributary.model.Arc;
import distributary.model.ByExpiry;
import distributary.model.Network;
import distributary.model.Plan;
import distributary.model.Shelf;
import distributary.model.ShelfLife;
import distributary.planner.mip.Terms;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The rows of a {@link ProductRows} that follow goods by their expiry e.
 *
 * <pre>
 * stock(t, e) = stock(t-1, e) + arrivals(t, e) - shipments(t, e) - taken(t, e)
 * sum of stock(t, e) over e &gt; t = the node's stock,     stock(t, t) = what expires
 * sum of shipments(t, e) over the e that are fit = the order
 * </pre>
 *
 * What is <em>taken</em> goes to customers and to nodes outside the window, which must get goods
 * that last as long as they need. The stock that a node is left with must be as fresh as the
 * plan's.
 */
final class AgeRows {
  private final WindowProgram window;
  private final ProductRows product;
  private final Plan plan;
  private final Network network;
  private final ShelfLife life;
  private final int periods;
  private final double typical;
  private final double most;
  private final int[][] entering;
  private final int[][] leaving;

  /** By order, the variable for its quantity. */
  private final Map<Integer, Integer> free = new HashMap<>();

  /** By cell and expiry, the variables that come and go, and the goods that come anyway. */
  private final Map<Integer, TreeMap<Integer, Age>> ages = new HashMap<>();

  private static final class Age {
    final Terms flow = new Terms();
    double given;
  }

  AgeRows(
      WindowProgram window,
      ProductRows product,
      Plan plan,
      List<ProductRows.Order> orders,
      double typical,
      double most) {
    this.window = window;
    this.product = product;
    this.plan = plan;
    this.typical = typical;
    this.most = most;
    network = plan.network();
    life = network.shelfLife();
    periods = network.periods();
    entering = network.arcsByNode(Arc::to);
    leaving = network.arcsByNode(Arc::from);
    orders.forEach(order -> free.put(order.arc() * periods + order.t(), order.quantity()));
  }

  /**
   * Ages are laid out in the order of time, so that only those that can be there get a variable.
   */
  void add() {
    for (int t = 0; t < periods; t++) {
      for (int i : product.balances.keySet()) {
        if (balance(i, t) != null) receive(i, t);
      }
      // A lane within the period may bring any age of its sender's, whichever node comes first.
      for (int pass = 0; network.hasLanes() && pass < product.balances.size() && spread(t); )
        pass++;
      for (int i : product.balances.keySet()) {
        if (balance(i, t) != null) ship(i, t);
      }
      for (int i : product.balances.keySet()) {
        ProductRows.Balance here = balance(i, t);
        if (here != null) close(i, t, here);
      }
    }
  }

  private ProductRows.@Nullable Balance balance(int node, int t) {
    ProductRows.@Nullable Balance[] own = product.balances.get(node);
    return own == null || t < 0 || t >= periods ? null : own[t];
  }

  private NavigableMap<Integer, Age> agesAt(int node, int t) {
    return ages.computeIfAbsent(node * periods + t, unseen -> new TreeMap<>());
  }

  private Age age(int node, int t, int expiry) {
    return agesAt(node, t).computeIfAbsent(expiry, unseen -> new Age());
  }

  private void addGiven(int node, int t, ByExpiry goods, int cell) {
    for (int at = goods.first(cell); at > 0; at = goods.next(at))
      age(node, t, goods.expiry(at)).given += (double) goods.units(at);
  }

  /** Whether the program chooses the order's goods. */
  private boolean isInside(int index, int t) {
    Arc arc = network.arc(index);
    int cell = index * periods + t;
    return (free.containsKey(cell) || plan.order(cell) > 0)
        && balance(arc.from(), t) != null
        && balance(arc.to(), t + arc.leadTime()) != null;
  }

  private void receive(int i, int t) {
    addGiven(i, t, life.given(), i * periods + t);
    if (t > 0 && balance(i, t - 1) == null) addGiven(i, t, plan.ages().held(), i * periods + t - 1);
    for (int arc : entering[i]) {
      int placed = t - network.arc(arc).leadTime();
      if (placed < 0 || isInside(arc, placed)) continue;
      Integer quantity = free.get(arc * periods + placed);
      if (quantity == null) addGiven(i, t, plan.ages().shipped(), arc * periods + placed);
      else if (life.ofNewGoods(t) >= life.fit(arc, placed))
        age(i, t, life.ofNewGoods(t)).flow.add(quantity, 1);
      else window.program.setBounds(quantity, 0, 0);
    }
  }

  private boolean spread(int t) {
    int before = product.balances.keySet().stream().mapToInt(i -> agesAt(i, t).size()).sum();
    for (int i : product.balances.keySet()) {
      for (int arc : leaving[i]) {
        if (network.arc(arc).leadTime() == 0 && isInside(arc, t))
          agesAt(i, t)
              .tailMap(life.fit(arc, t))
              .keySet()
              .forEach(expiry -> age(network.arc(arc).to(), t, expiry));
      }
    }
    return product.balances.keySet().stream().mapToInt(i -> agesAt(i, t).size()).sum() > before;
  }

  private int variable() {
    return window.variable(0, most, 0, typical, 0);
  }

  private void ship(int i, int t) {
    for (int index : leaving[i]) {
      if (!isInside(index, t)) continue;
      Arc arc = network.arc(index);
      int quantity = free.getOrDefault(index * periods + t, -1);
      Map<Integer, Age> fit = agesAt(i, t).tailMap(life.fit(index, t));
      // With one age to choose from, the order is its own part.
      boolean single = quantity >= 0 && fit.size() == 1;
      Terms parts = new Terms().add(quantity, -1);
      fit.forEach(
          (expiry, age) -> {
            int part = single ? quantity : variable();
            age.flow.add(part, -1);
            age(arc.to(), t + arc.leadTime(), expiry).flow.add(part, 1);
            if (!single) parts.add(part, 1);
          });
      double fixed = quantity < 0 ? (double) plan.order(index * periods + t) : 0;
      if (!single) window.program.row(parts, fixed, fixed);
    }
  }

  private void close(int i, int t, ProductRows.Balance here) {
    NavigableMap<Integer, Double> needs = needsOutside(i, t);
    boolean sells = network.node(i).customers();
    boolean last = balance(i, t + 1) == null;
    Terms held = new Terms().add(here.held, -1);
    Terms wasted = new Terms().add(here.expired, -1);
    double stale = 0;
    Terms takenSoFar = new Terms();
    Terms heldSoFar = new Terms();
    double needed = 0;
    for (Map.Entry<Integer, Age> entry : agesAt(i, t).descendingMap().entrySet()) {
      int expiry = entry.getKey();
      Age age = entry.getValue();
      if (expiry < t) {
        stale += age.given;
        continue;
      }
      int kept = variable();
      (expiry == t ? wasted : held).add(kept, 1);
      if (expiry > t && !last) age(i, t + 1, expiry).flow.add(kept, 1);
      int taken = sells || !needs.isEmpty() ? variable() : -1;
      window.program.row(age.flow.add(kept, -1).add(taken, -1), -age.given, -age.given);
      takenSoFar.add(taken, 1);
      heldSoFar.add(kept, 1);
      Integer older = agesAt(i, t).lowerKey(expiry);
      double more =
          needs.subMap(older == null ? -1 : older, false, expiry, true).values().stream()
              .mapToDouble(units -> units)
              .sum();
      needed += more;
      if (more > 0) window.program.row(takenSoFar, needed, WindowProgram.ANY);
      long now =
          last && t < periods - 1 && expiry > t
              ? plan.ages().held().lastingTo(i * periods + t, expiry)
              : 0;
      if (now > plan.ages().held().lastingTo(i * periods + t, expiry + 1))
        window.program.row(heldSoFar, (double) now, WindowProgram.ANY);
    }
    double target = (double) network.safetyStock(i, t);
    window.program.row(held, target, target);
    if (here.expired >= 0) window.program.row(wasted, -stale, -stale);
  }

  /** By the period to which they must last, the units that go to nodes outside the window. */
  private NavigableMap<Integer, Double> needsOutside(int i, int t) {
    TreeMap<Integer, Double> needs = new TreeMap<>();
    ByExpiry shipped = plan.ages().shipped();
    for (int arc : leaving[i]) {
      int cell = arc * periods + t;
      if (plan.order(cell) == 0 || isInside(arc, t)) continue;
      Shelf goods = new Shelf();
      shipped.putOn(goods, cell);
      int fit = life.fit(arc, t);
      // What is wished for counts only as far as the plan's own goods meet it.
      plan.ages()
          .showWishes(
              cell,
              (wanted, source, units) ->
                  goods.take(
                      units,
                      wanted,
                      fit,
                      (expiry, from, taken) ->
                          needs.merge(
                              Math.max(Math.min(wanted, expiry), fit),
                              (double) taken,
                              Double::sum)));
      goods.show((expiry, source, units) -> needs.merge(fit, (double) units, Double::sum));
    }
    return needs;
  }
}
