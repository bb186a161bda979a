package distributary.uncertainty;

import static java.util.Objects.requireNonNull;

import distributary.model.NetworkBuilder;
import distributary.model.NodeBuilder;
import distributary.model.NodeColumn;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The forecast errors of one network's nodes. Each has the first of these that it can: what its row
 * states, what its history shows, and what the other nodes have.
 */
public final class ForecastErrors {
  /** What the other nodes show counts like so many periods of a node's own history. */
  private static final double POOLED_PERIODS = 8;

  /** A history of so many periods counts as much as theory does. */
  private static final double THEORY_PERIODS = 13;

  private final Map<String, NodeError> errors = new HashMap<>();
  private final Map<String, History> measured = new HashMap<>();
  private final Set<String> whole = new HashSet<>();
  private final List<String> unknown = new ArrayList<>();

  /** The squares of some errors and of their scales, whose ratio is a factor's square. */
  private record Squares(double ratio, double count) {
    Squares plus(Squares other) {
      double both = count + other.count;
      return both == 0
          ? this
          : new Squares((ratio * count + other.ratio * other.count) / both, both);
    }
  }

  /** {@code histories} are by node id. */
  public ForecastErrors(NetworkBuilder network, Map<String, History> histories) {
    Map<String, Squares> own = new HashMap<>();
    Map<String, Double> levels = new HashMap<>();

    for (NodeBuilder node : network.nodes()) {
      History history = histories.get(node.id());
      double level = meanDemand(network, node);
      if (history == null ? isWhole(network, node) : history.isWhole()) whole.add(node.id());
      Squares squares = new Squares(0, 0);
      if (node.get(NodeColumn.DEMAND_SD) >= 0 || node.get(NodeColumn.DEMAND_CV) >= 0) {
        NodeError stated =
            new NodeError.Stated(
                orZero(node.get(NodeColumn.DEMAND_SD)), orZero(node.get(NodeColumn.DEMAND_CV)));
        errors.put(node.id(), stated);
        if (level > 0)
          squares =
              new Squares(
                  square(stated.sd(level) / new NodeError.Measured(1, level).scale(level)),
                  POOLED_PERIODS);
      } else if (history != null
          && history.measured().count() >= History.LEAST_ERRORS
          && level(history) > 0) {
        level = level(history);
        squares = squaresOf(history, new NodeError.Measured(1, level));
        if (history.periodsInTotal() == 1) measured.put(node.id(), history);
      }
      own.put(node.id(), squares);
      levels.put(node.id(), level);
    }
    // The median, so that one erratic store does not raise the others' errors.
    double[] ratios =
        own.values().stream()
            .filter(some -> some.count > 0)
            .mapToDouble(Squares::ratio)
            .sorted()
            .toArray();
    Squares pooled =
        new Squares(ratios.length == 0 ? 0 : ratios[(ratios.length - 1) / 2], POOLED_PERIODS);
    for (NodeBuilder node : network.nodes()) {
      double level = requireNonNull(levels.get(node.id()));
      if (errors.containsKey(node.id()) || level == 0) continue;
      if (ratios.length == 0) unknown.add(node.id());
      else
        errors.put(
            node.id(),
            new NodeError.Measured(
                Math.sqrt(requireNonNull(own.get(node.id())).plus(pooled).ratio), level));
    }
  }

  private static double level(History history) {
    return history
        .measured()
        .mapToDouble(at -> (history.sold(at) + history.expected(0)[at]) / 2)
        .average()
        .orElse(0);
  }

  private static Squares squaresOf(History history, NodeError.Measured unit) {
    double[] forecast = history.expected(0);
    return new Squares(
        history.periodsInTotal()
            * history.measured().mapToDouble(at -> square(history.sold(at) - forecast[at])).sum()
            / history.measured().mapToDouble(at -> square(unit.scale(forecast[at]))).sum(),
        (double) history.measured().count());
  }

  private static double meanDemand(NetworkBuilder network, NodeBuilder node) {
    double sum = 0;
    for (int period = 1; period <= network.periods(); period++)
      sum += Math.max(node.demandIn(period), 0);
    return sum / network.periods();
  }

  /** Without history, the forecast tells, or else goods that come in whole packs. */
  private static boolean isWhole(NetworkBuilder network, NodeBuilder node) {
    double pack = node.get(NodeColumn.PACK_SIZE);
    if (pack > 0 && pack == Math.rint(pack)) return true;
    for (int period = 1; period <= network.periods(); period++) {
      if (node.demandIn(period) != Math.rint(node.demandIn(period))) return false;
    }
    return true;
  }

  private static double orZero(double value) {
    return value > 0 ? value : 0;
  }

  private static double square(double value) {
    return value * value;
  }

  /** Null if the node has no demand, or nothing tells its error. */
  public @Nullable NodeError of(String nodeId) {
    return errors.get(nodeId);
  }

  /** The nodes with demand whose error nothing tells, by id. */
  public List<String> unknown() {
    return unknown;
  }

  /** Whether the node's customers buy whole items. */
  public boolean isWhole(String nodeId) {
    return whole.contains(nodeId);
  }

  /** Null unless the node's error is measured from it. */
  public @Nullable History history(String nodeId) {
    return measured.get(nodeId);
  }

  /** How far the node's history is to be trusted over theory, from 0 to 1. */
  public double trust(String nodeId) {
    History history = measured.get(nodeId);
    double periods = history == null ? 0 : (double) history.measured().count();
    return periods / (periods + THEORY_PERIODS);
  }

  /**
   * The demand for a forecast of {@code mean}, if that is as many standard deviations off as in a
   * period of the node's history; NaN if that is not known. A period without sales stays one.
   *
   * @param back the periods from the forecast to period 0
   * @param ahead the periods from the forecast to the sales
   */
  double likePast(String nodeId, int back, int ahead, double mean) {
    History history = measured.get(nodeId);
    int at = history == null ? -1 : history.length() - 1 - back;
    if (history == null
        || at < 0
        || ahead > back
        || !(errors.get(nodeId) instanceof NodeError.Measured error)
        || error.factor() == 0) return Double.NaN;
    double forecast = history.expected(ahead)[at];
    double sold = history.sold(at + ahead);
    return sold == 0
        ? 0
        : Math.max(mean + (sold - forecast) * error.scale(mean) / error.scale(forecast), 0);
  }

  /** The periods back to the oldest error of any node, period 0 included. */
  public int pastPeriods() {
    return measured.values().stream()
        .mapToInt(history -> history.length() - history.measured().findFirst().orElseThrow())
        .max()
        .orElse(0);
  }
}
