package distributary.job.simulation;

import distributary.model.Arc;
import distributary.model.ByExpiry;
import distributary.model.DatedStock;
import distributary.model.Lane;
import distributary.model.Network;
import distributary.model.NetworkBuilder;
import distributary.model.NodeBuilder;
import distributary.model.NodeColumn;
import distributary.model.Plan;
import distributary.model.Shelf;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The expiry of all that one network holds and has on its way, as a simulation goes on. Periods
 * count from 1.
 */
final class AgeingStock {
  /** Shelves count in the finest decimal of any plan. */
  private static final double UNITS = 1e6;

  private final Network tree;
  private final int life;
  private final Shelf[] shelves;

  /** What the plans have shipped, and by period, what was in transit from the start. */
  private final List<Arrival> shipped = new ArrayList<>();

  private final Map<Integer, List<Arrival>> given = new HashMap<>();

  private record Arrival(int node, int period, int expires, long units) {}

  private record Pick(int arc, int expires, long units) {}

  AgeingStock(NetworkBuilder actual, Network tree) {
    this.tree = tree;
    life = actual.life();
    shelves = new Shelf[tree.nodeCount()];
    for (int i = 0; i < shelves.length; i++) {
      shelves[i] = new Shelf();
      NodeBuilder node = actual.node(tree.node(i).id());
      long[] undated = new long[actual.periods() + 1];
      Arrays.setAll(
          undated, period -> period == DatedStock.OPENING ? 0 : units(node.inTransit(period)));
      undated[DatedStock.OPENING] = units(tree.items(tree.node(i).openingStock()));
      for (DatedStock stock : node.datedStock()) {
        long units = Math.min(units(stock.quantity()), undated[stock.arrives()]);
        undated[stock.arrives()] -= units;
        addGiven(new Arrival(i, stock.arrives(), stock.expires(), units));
      }
      for (int period = 0; period < undated.length; period++)
        addGiven(
            new Arrival(
                i, period, Math.max(period, 1) + actual.lifeOfUndated(node) - 1, undated[period]));
    }
  }

  private void addGiven(Arrival goods) {
    if (goods.period == DatedStock.OPENING) shelves[goods.node].add(goods.expires, goods.units);
    else if (goods.units > 0)
      given.computeIfAbsent(goods.period, period -> new ArrayList<>()).add(goods);
  }

  private static long units(double items) {
    return Math.round(items * UNITS);
  }

  /** Dates the stock of a window that starts in the period, and what the plans have shipped. */
  void date(NetworkBuilder window, int period) {
    for (int i = 0; i < shelves.length; i++) {
      NodeBuilder node = window.node(tree.node(i).id()).withoutBatches();
      // A node that owes its customers has its stock as goods in transit.
      int arrives = node.get(NodeColumn.INITIAL_STOCK) < 0 ? 1 : DatedStock.OPENING;
      shelves[i].show(
          (expires, source, units) ->
              node.dated(new DatedStock(arrives, expires - period + 1, (double) units / UNITS)));
    }
    for (Arrival goods : shipped) {
      if (goods.period - period < window.periods())
        window
            .node(tree.node(goods.node).id())
            .dated(
                new DatedStock(
                    goods.period - period + 1,
                    goods.expires - period + 1,
                    (double) goods.units / UNITS));
    }
  }

  /**
   * Receives what is due, and sends with each of the plan's first orders the goods that it chose.
   */
  void ship(Plan plan, int period) {
    given
        .getOrDefault(period, List.of())
        .forEach(goods -> shelves[goods.node].add(goods.expires, goods.units));
    Network planned = plan.network();
    List<Pick> picks = new ArrayList<>();
    for (int index = 0; index < tree.arcCount(); index++) {
      Arc arc = tree.arc(index);
      int cell = index * planned.periods();
      long units = units(planned.items(plan.order(cell)));
      if (units == 0) continue;
      if (arc.from() == Lane.OUTSIDE) {
        shipped.add(
            new Arrival(
                arc.to(), period + arc.leadTime(), period + arc.leadTime() + life - 1, units));
      } else if (!planned.perishes()) {
        picks.add(new Pick(index, period, units));
      } else {
        ByExpiry goods = plan.ages().shipped();
        for (int at = goods.first(cell); at > 0; at = goods.next(at))
          picks.add(
              new Pick(index, period + goods.expiry(at), units(planned.items(goods.units(at)))));
      }
    }
    receive(period);
    // Goods may pass several nodes within the period, in any order of their arcs.
    for (int left = Integer.MAX_VALUE; picks.size() < left; ) {
      left = picks.size();
      picks.removeIf(
          pick ->
              shelves[tree.arc(pick.arc).from()].lastingTo(pick.expires) >= pick.units
                  && send(pick, period));
    }
    picks.forEach(pick -> send(pick, period));
  }

  private boolean send(Pick pick, int period) {
    Arc arc = tree.arc(pick.arc);
    return shelves[arc.from()].take(
            pick.units,
            pick.expires,
            period,
            (expires, source, units) -> {
              if (arc.leadTime() == 0) shelves[arc.to()].add(expires, units);
              else shipped.add(new Arrival(arc.to(), period + arc.leadTime(), expires, units));
            })
        > 0;
  }

  private void receive(int period) {
    shipped.stream()
        .filter(goods -> goods.period == period)
        .forEach(goods -> shelves[goods.node].add(goods.expires, goods.units));
    shipped.removeIf(goods -> goods.period == period);
  }

  /** Sells the oldest items that are still good. */
  void sell(int node, int period, double items) {
    shelves[node].take(units(items), period, period, Shelf.Taker.NOBODY);
  }

  /** Throws away what cannot be sold after the period, and returns its items. */
  double expire(int node, int period) {
    return (double) shelves[node].expire(period, Shelf.Taker.NOBODY) / UNITS;
  }
}
