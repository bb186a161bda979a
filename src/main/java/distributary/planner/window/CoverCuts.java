package distributary.planner.window;

import distributary.model.Arc;
import distributary.model.Lane;
import distributary.model.Network;
import distributary.planner.mip.LinearProgram;
import distributary.planner.mip.Terms;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;

/**
 * Cuts that say: what some nodes need in periods k to l must come from stock, go short, or come by
 * an order that is placed, and an order covers no more than is still needed when it arrives.
 *
 * <pre>
 * ahead(k-1) + sum of (behind + lost) + sum over arrivals of min(order, need from then on x placed) &gt;= need(k..l)
 * </pre>
 *
 * These are the (l, S) inequalities of lot sizing (Pochet and Wolsey, 2006), for each node and for
 * each node together with all below it, whose periods are shifted by their lead times.
 */
final class CoverCuts {
  /** Longer spans are seldom broken where the shorter ones hold. */
  private static final int LONGEST = 10;

  /** By this share of the need. */
  private static final double LEAST_BREACH = 0.01;

  /** Some nodes in one shifted period, and the orders that reach them from elsewhere. */
  private static final class Slice {
    final List<ProductRows.Order> entering = new ArrayList<>();
    final Terms ahead = new Terms();
    final Terms unserved = new Terms();
    double need;
    double demand;
  }

  private final LinearProgram program;
  private final List<Slice[]> sets = new ArrayList<>();

  CoverCuts(WindowProgram window) {
    program = window.program;
    for (ProductRows product : window.products.values()) {
      for (int top : product.balances.keySet()) {
        add(product, top, node -> node == top);
        IntPredicate below = node -> isBelow(product.network, node, top);
        if (product.balances.keySet().stream().filter(below::test).count() > 1)
          add(product, top, below);
      }
    }
  }

  private static boolean isBelow(Network network, int node, int top) {
    int at = node;
    while (at > top) at = network.node(at).parent();
    return at == top;
  }

  private void add(ProductRows product, int top, IntPredicate inSet) {
    Network network = product.network;
    Slice[] slices = new Slice[network.periods() + 1];
    Arrays.setAll(slices, t -> new Slice());
    product.balances.forEach(
        (node, own) -> {
          int shift = network.plantLead(node) - network.plantLead(top);
          for (int t = Math.max(shift - 1, 0); t < own.length && inSet.test(node); t++) {
            ProductRows.Balance balance = own[t];
            if (balance == null) continue;
            Slice slice = slices[t - shift + 1];
            slice.ahead.add(balance.ahead, 1);
            slice.unserved.add(balance.behind, 1).add(balance.lost, 1);
            slice.need += balance.need;
            slice.demand += Math.max(balance.need, 0);
            for (ProductRows.Order order : balance.arriving) {
              Arc arc = network.arc(order.arc());
              boolean within =
                  arc.from() != Lane.OUTSIDE
                      && inSet.test(arc.from())
                      && network.plantLead(arc.from()) + arc.leadTime() == network.plantLead(node);
              if (!within) slice.entering.add(order);
            }
          }
        });
    if (Arrays.stream(slices)
        .flatMap(slice -> slice.entering.stream())
        .anyMatch(order -> order.placed() >= 0)) sets.add(slices);
  }

  /** Adds the most broken cut of each set and last period. */
  void separate(double[] values) {
    for (Slice[] slices : sets) {
      for (int last = 1; last < slices.length; last++) {
        int first = slices[last].demand > 0 ? mostBroken(slices, last, values) : 0;
        if (first > 0) addCut(slices, first, last, values);
      }
    }
  }

  private static int mostBroken(Slice[] slices, int last, double[] values) {
    int worst = 0;
    double breach = LEAST_BREACH;
    double lacking = 0;
    double demand = 0;
    for (int first = last; first > Math.max(last - LONGEST, 0); first--) {
      Slice slice = slices[first];
      demand += slice.demand;
      lacking += slice.need - slice.unserved.at(values);
      for (ProductRows.Order order : slice.entering)
        lacking -=
            isCapped(order, demand, values)
                ? demand * values[order.placed()]
                : values[order.quantity()];
      double share = (lacking - slices[first - 1].ahead.at(values)) / demand;
      if (share > breach) {
        breach = share;
        worst = first;
      }
    }
    return worst;
  }

  private static boolean isCapped(ProductRows.Order order, double demand, double[] values) {
    return order.placed() >= 0 && demand * values[order.placed()] < values[order.quantity()];
  }

  private void addCut(Slice[] slices, int first, int last, double[] values) {
    Terms cut = new Terms().add(slices[first - 1].ahead, 1);
    double need = 0;
    double demand = 0;
    for (int t = last; t >= first; t--) {
      need += slices[t].need;
      demand += slices[t].demand;
      cut.add(slices[t].unserved, 1);
      for (ProductRows.Order order : slices[t].entering) {
        if (isCapped(order, demand, values)) cut.add(order.placed(), demand);
        else cut.add(order.quantity(), 1);
      }
    }
    program.row(cut, need, Double.POSITIVE_INFINITY);
  }
}
