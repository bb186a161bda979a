package distributary.planner.window;

import distributary.model.Arc;
import distributary.model.Lane;
import distributary.model.Network;
import distributary.model.Node;
import distributary.model.Plan;
import distributary.model.Use;
import distributary.planner.lots.Steadiness;
import distributary.planner.mip.BranchAndCut;
import distributary.planner.mip.Terms;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * One product's part of a {@link WindowProgram}: its free orders, and the nodes that they reach.
 *
 * <pre>
 * ahead(t) - behind(t) = ahead(t-1) - behind(t-1) + arrivals - shipments + lost(t) - demand(t)
 * min_order x placed &lt;= order &lt;= largest x placed,     order = pack_size x whole packs
 * </pre>
 *
 * A node is <em>ahead</em> by its stock above the safety stock, and <em>behind</em> by what it
 * lacks of that and by its backlog. Quantities are in units. After a node's last period here, more
 * stock is taken to stay until the end, and less must be stock that it can spare.
 */
final class ProductRows {
  /** A node's balance goes on for so many periods after its last free order. */
  private static final int AFTERMATH = 2;

  /** Where goods expire it goes on for their life, up to so long. */
  private static final int LONGEST_AFTERMATH = 7;

  /** A free order, and the variable that is 1 or more if it is placed, or -1. */
  record Order(int arc, int t, int quantity, int placed) {}

  /** A node in one period. Its arrivals less its shipments must make up the {@code need}. */
  static final class Balance {
    final List<Order> arriving = new ArrayList<>();
    final Terms flow = new Terms();
    final Terms ahead = new Terms();
    final Terms behind = new Terms();
    int backlog = -1;
    int lost = -1;
    int expired = -1;

    /** The stock, less the safety stock. */
    final Terms held = new Terms();

    double need;
  }

  final Network network;

  /** By node and period; null outside the window. */
  final Map<Integer, @Nullable Balance[]> balances = new TreeMap<>();

  private final WindowProgram window;
  private final Plan plan;
  private final int periods;
  private final List<Order> orders = new ArrayList<>();
  private final double perUnit;
  private final double typical;
  private final OrderCeilings ceilings;
  private double mostStock;

  ProductRows(
      WindowProgram window,
      Plan plan,
      BitSet cells,
      @Nullable Steadiness steadiness,
      boolean whole) {
    this.window = window;
    this.plan = plan;
    network = plan.network();
    periods = network.periods();
    perUnit = network.items(1);
    ceilings = new OrderCeilings(network, window.resources);
    typical = ceilings.typical();
    for (int cell = cells.nextSetBit(0);
        cell >= 0;
        cell = cells.nextSetBit((cell / periods + 1) * periods))
      addArc(cell / periods, cells, steadiness, whole);
    balances.forEach((node, own) -> addNode(node, own, whole));
    if (network.perishes()) new AgeRows(window, this, plan, orders, typical, mostStock).add();
  }

  private void addArc(int index, BitSet cells, @Nullable Steadiness steadiness, boolean whole) {
    Arc arc = network.arc(index);
    List<Use> uses =
        network.uses().stream().filter(use -> !use.ofStock() && use.index() == index).toList();
    int packsSoFar = -1;
    double mostSoFar = 0;
    for (int t = 0; t < periods; t++) {
      if (!cells.get(index * periods + t)) continue;
      double now = (double) plan.order(index * periods + t);
      double most = Math.max((double) ceilings.of(index, t), now);
      int quantity = window.variable(0, most, network.itemCost(index, t) * perUnit, typical, now);
      // At equal cost, goods go by the tree before a lane, and come from outside last.
      window.program.setRank(
          quantity, index < network.nodeCount() ? 0 : arc.from() == Lane.OUTSIDE ? 3 : 1);
      double reward = steadiness == null ? 0 : steady(steadiness, index, t, quantity, most, whole);
      Order order = new Order(index, t, quantity, place(index, t, quantity, most, reward, uses));
      orders.add(order);
      Balance receiver = balance(arc.to(), t + arc.leadTime());
      receiver.arriving.add(order);
      receiver.flow.add(quantity, 1);
      if (arc.from() != Lane.OUTSIDE) balance(arc.from(), t).flow.add(quantity, -1);
      if (arc.packSize() == 1) {
        // The last are rounded first, since building a unit ahead costs less than owing it.
        window.search.requireWhole(quantity, BranchAndCut.ROUNDED + periods - t);
        continue;
      }
      // Branching on the packs so far decides the stock, which a branch on one order would not.
      Terms packs = new Terms().add(packsSoFar, 1).add(quantity, 1.0 / (double) arc.packSize());
      mostSoFar += most / (double) arc.packSize();
      packsSoFar =
          window.whole(Math.ceil(mostSoFar), 0, Math.rint(window.now(packs)), WindowProgram.PACKS);
      window.program.row(packs.add(packsSoFar, -1), 0, 0);
    }
  }

  /** Charges a change of the earlier order's size, and returns what placing it at all saves. */
  private double steady(
      Steadiness steadiness, int arc, int t, int quantity, double most, boolean tiesOnly) {
    double before = (double) steadiness.earlier(arc, t);
    double charge = tiesOnly ? 0 : steadiness.toggling(arc, t);
    if (before <= 0) return before < 0 ? 0 : -charge;
    double change = (double) plan.order(arc * periods + t) - before;
    int more = window.variable(0, most, 0, typical, Math.max(change, 0));
    int less = window.variable(0, before, 0, typical, Math.max(-change, 0));
    window.program.setRank(more, 10);
    window.program.setRank(less, 10);
    window.program.row(new Terms().add(quantity, 1).add(more, -1).add(less, 1), before, before);
    if (charge == 0) return 0;
    int changed =
        window.whole(1, Steadiness.RESIZING * charge, change == 0 ? 0 : 1, WindowProgram.PLACED);
    window.program.row(
        new Terms()
            .add(more, 1 / Math.max(most - before, 1))
            .add(less, 1 / before)
            .add(changed, -1),
        -WindowProgram.ANY,
        0);
    return (1 - Steadiness.RESIZING) * charge;
  }

  /** Ties the order to its fee, its minimum and its resources, and returns {@link Order#placed}. */
  private int place(int index, int t, int quantity, double most, double reward, List<Use> uses) {
    double least = (double) network.arc(index).roundUp(1);
    double fee = network.orderCost(index, t) - reward;
    boolean hasMinimum = least > (double) network.arc(index).packSize();
    int placed =
        fee != 0
                || hasMinimum
                || uses.stream()
                    .anyMatch(use -> use.rate().setupTime() > 0 && !window.countsOrders(use))
            ? window.whole(
                1, fee, (double) Math.min(plan.order(index * periods + t), 1), WindowProgram.PLACED)
            : -1;
    if (placed >= 0 && (least > 1 || fee < 0))
      window.program.row(new Terms().add(quantity, 1).add(placed, -least), 0, WindowProgram.ANY);
    for (Use use : uses) {
      if (!window.countsOrders(use)) {
        window.take(
            window.resources.slot(use, t),
            new Terms()
                .add(quantity, use.rate().usage() * perUnit)
                .add(placed, use.rate().setupTime()),
            1);
      } else if (placed < 0) {
        placed = window.usedBy(use, t);
      } else if (window.usedBy(use, t) >= 0) {
        window.program.row(
            new Terms().add(placed, 1).add(window.usedBy(use, t), -1), -WindowProgram.ANY, 0);
      }
    }
    if (placed >= 0)
      window.program.row(new Terms().add(quantity, 1).add(placed, -most), -WindowProgram.ANY, 0);
    return placed;
  }

  private Balance balance(int node, int t) {
    @Nullable Balance[] own = balances.computeIfAbsent(node, unseen -> new Balance[periods]);
    Balance balance = own[t];
    if (balance == null) own[t] = balance = new Balance();
    return balance;
  }

  private void addNode(int index, @Nullable Balance[] own, boolean whole) {
    int first = 0;
    int last = periods - 1;
    while (!whole && own[first] == null) first++;
    while (!whole && own[last] == null) last--;
    int aftermath =
        network.perishes() ? Math.min(network.shelfLife().lifeAt(index) - 1, LONGEST_AFTERMATH) : 0;
    last = Math.min(last + Math.max(aftermath, AFTERMATH), periods - 1);
    Balance before = new Balance();
    for (int t = first; t <= last; t++) {
      Balance here = balance(index, t);
      addStock(
          index,
          t,
          here,
          t == last,
          t == last && !whole
              ? Math.max(Drafts.surplusRoom(plan, index, window.resources), 0)
              : WindowProgram.ANY);
      Terms row =
          new Terms()
              .add(here.flow, 1)
              .add(before.ahead, 1)
              .add(before.behind, -1)
              .add(here.ahead, -1)
              .add(here.behind, 1)
              .add(here.lost, 1)
              .add(here.expired, -1);
      here.need = window.now(row);
      window.program.row(row, here.need, here.need);
      // A node must not ship what it only owes, so its backlog grows by no more than its demand.
      if (here.backlog >= 0 && network.ships(index))
        window.program.row(
            new Terms().add(here.backlog, 1).add(before.backlog, -1),
            -WindowProgram.ANY,
            (double)
                (network.due(index, t)
                    + (t == first && t > 0 ? plan.backlog(index * periods + t - 1) : 0)));
      before = here;
    }
  }

  /** The stock may rise by no more than {@code growth}. */
  private void addStock(int index, int t, Balance here, boolean last, double growth) {
    Node node = network.node(index);
    int cell = index * periods + t;
    double stock = (double) plan.onHand(cell);
    double target = (double) network.safetyStock(index, t);
    double most =
        Math.max(Math.min(Math.max(ceilings.stock(index), stock), stock + growth), target);
    double room = Math.min((double) network.storageLimit(index, t), most);
    double later = last ? node.holdingCost() * (periods - 1 - t) : 0;
    double holding = node.holdingCost() + later;
    double overflowing = holding + node.overflowCost();
    double tight = Math.min(room, target);
    Terms lacking =
        new Terms()
            .add(piece(tight, node.safetyStockCost() - holding, tight - stock), 1)
            .add(piece(target - tight, node.safetyStockCost() - overflowing, target - stock), 1);
    here.ahead
        .add(piece(room - target, holding, stock - target), 1)
        .add(piece(most - Math.max(room, target), overflowing, stock - Math.max(room, target)), 1);
    here.behind.add(lacking, 1);
    Terms held = here.held.add(here.ahead, 1).add(lacking, -1);
    if (network.perishes()) {
      double passing = Math.max(ceilings.stock(index), stock + (double) plan.expired(cell));
      mostStock = Math.max(mostStock, passing);
      if (t >= network.shelfLife().earliest())
        here.expired =
            piece(passing, network.shelfLife().wasteCost(index), (double) plan.expired(cell));
    }
    for (Use use : network.uses()) {
      if (use.ofStock() && use.index() == index)
        window.take(window.resources.slot(use, t), held, use.rate().usage() * perUnit);
    }
    double floor = last && !network.perishes() ? stock - (double) spareAfter(index, t) : 0;
    if (floor > 0) window.program.row(held, floor - target, WindowProgram.ANY);
    double owed = (double) plan.lacking(cell);
    if (node.losesSales()) {
      here.lost = piece((double) network.due(index, t), node.backorderCost(), owed);
      if (here.lost >= 0
          && node.isLeaf()
          && (node.safetyStockCost() > node.holdingCost() || network.ships(index)))
        sellFirst(here, lacking, target, owed, (double) network.due(index, t));
    } else if (node.customers()) {
      here.backlog =
          piece(
              last && t < periods - 1 ? owed : ceilings.demand(index),
              node.backorderCost() - later + (t == periods - 1 ? network.unmetCost(index) : 0),
              owed);
      here.behind.add(here.backlog, 1);
    }
  }

  /**
   * A stretch of a convex cost, of which the plan has as much of {@code now} as fits; -1 if it is
   * empty.
   */
  private int piece(double length, double rate, double now) {
    return length <= 0
        ? -1
        : window.variable(0, length, rate * perUnit, typical, Math.max(Math.min(now, length), 0));
  }

  /**
   * A store either ends empty or serves everyone. Left free, it would turn customers away to keep
   * stock.
   */
  private void sellFirst(Balance here, Terms lacking, double target, double lost, double due) {
    int empty = window.whole(1, 0, lost > 0 ? 1 : 0, WindowProgram.PLACED);
    double most = window.program.highest(here.ahead);
    window.program.row(new Terms().add(here.lost, 1).add(empty, -due), -WindowProgram.ANY, 0);
    window.program.row(new Terms().add(here.ahead, 1).add(empty, most), -WindowProgram.ANY, most);
    if (target > 0)
      window.program.row(new Terms().add(lacking, 1).add(empty, -target), 0, WindowProgram.ANY);
  }

  /** The stock that the node could do without from {@code t} on, at no loss after {@code t}. */
  private long spareAfter(int index, int t) {
    long spare =
        Math.min(
            plan.onHand(index * periods + t),
            plan.onHand((index + 1) * periods - 1) - network.excess(index));
    for (int u = t + 1; u < periods; u++)
      spare = Math.min(spare, plan.onHand(index * periods + u) - network.safetyStock(index, u));
    return Math.max(spare, 0);
  }

  /** The plan's orders, with those of a solution in the window. */
  long[] orders(double[] values) {
    long[] all = plan.orders();
    for (Order order : orders) {
      long pack = network.arc(order.arc).packSize();
      all[order.arc * periods + order.t] =
          Math.round(values[order.quantity] / (double) pack) * pack;
    }
    return all;
  }
}
