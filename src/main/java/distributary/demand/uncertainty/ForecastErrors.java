package distributary.demand.uncertainty;

import static java.util.Objects.requireNonNull;

import distributary.model.NetworkBuilder;
import distributary.model.NodeBuilder;
import distributary.model.NodeColumn;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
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

  /** A few peaks that were barely forecast say no more than this about large ones. */
  private static final double MOST_PEAK_SHARE = 1.5;

  private final Map<String, NodeError> errors = new HashMap<>();
  private final Map<String, History> measured = new HashMap<>();
  private final Map<String, Double> ratios = new HashMap<>();
  private final Set<String> whole = new HashSet<>();
  private final List<String> unknown = new ArrayList<>();

  /** A node counts for no more than so many times the median in what the others learn from it. */
  private static final double MOST_POOLED = 2.25;

  /** The squares of some errors and of their scales, whose ratio is a factor's square. */
  private record Squares(double ratio, double count) {
    static final Squares NONE = new Squares(0, 0);

    Squares plus(Squares other) {
      double both = count + other.count;
      return both == 0
          ? this
          : new Squares((ratio * count + other.ratio * other.count) / both, both);
    }
  }

  /** {@code histories} are by node id. */
  public ForecastErrors(NetworkBuilder network, Map<String, History> histories) {
    this(network, histories, true);
  }

  /**
   * Without {@code biased}, future forecasts are taken to be right on average, whatever the past
   * ones were.
   */
  public ForecastErrors(NetworkBuilder network, Map<String, History> histories, boolean biased) {
    Map<String, Squares> own = new TreeMap<>();
    Map<String, Double> levels = new HashMap<>();
    for (NodeBuilder node : network.nodes()) {
      History history = histories.get(node.id());
      double level = meanDemand(network, node);
      if (history == null ? isWhole(network, node) : history.isWhole()) whole.add(node.id());
      if (biased && history != null) ratios.put(node.id(), history.ratio());
      if (node.get(NodeColumn.DEMAND_SD) >= 0 || node.get(NodeColumn.DEMAND_CV) >= 0) {
        NodeError stated =
            new NodeError.Stated(
                orZero(node.get(NodeColumn.DEMAND_SD)), orZero(node.get(NodeColumn.DEMAND_CV)));
        errors.put(node.id(), stated);
        if (level > 0)
          own.put(
              node.id(),
              new Squares(
                  square(stated.sd(level) / NodeError.Measured.scale(level, level)),
                  POOLED_PERIODS));
      } else if (history != null
          && history.measured().count() >= History.LEAST_ERRORS
          && level(history) > 0) {
        level = level(history);
        own.put(node.id(), ordinarySquares(history, level));
        if (history.periodsInTotal() == 1) measured.put(node.id(), history);
      }
      levels.put(node.id(), level);
    }
    Squares pooled = pool(own.values());
    Map<String, NodeError.Measured> ordinary = new TreeMap<>();
    for (NodeBuilder node : network.nodes()) {
      double level = requireNonNull(levels.get(node.id()));
      if (errors.containsKey(node.id()) || level == 0) continue;
      if (own.isEmpty()) unknown.add(node.id());
      else
        ordinary.put(
            node.id(),
            new NodeError.Measured(
                Math.sqrt(own.getOrDefault(node.id(), Squares.NONE).plus(pooled).ratio), level, 0));
    }
    double peakShare = peakShare(ordinary);
    ordinary.forEach(
        (id, error) ->
            errors.put(id, new NodeError.Measured(error.factor(), error.level(), peakShare)));
  }

  /** One erratic store must not raise the others' errors. */
  private static Squares pool(Collection<Squares> all) {
    double[] ratios = all.stream().mapToDouble(Squares::ratio).sorted().toArray();
    Squares sum = Squares.NONE;
    for (Squares some : all)
      sum =
          sum.plus(
              new Squares(
                  Math.min(some.ratio, MOST_POOLED * ratios[(ratios.length - 1) / 2]), some.count));
    return new Squares(sum.ratio, POOLED_PERIODS);
  }

  /** The mean of sales and forecast, without the peaks that were forecast. */
  private static double level(History history) {
    double[] forecast = history.expected(0);
    double mean =
        history
            .measured()
            .mapToDouble(at -> (history.sold(at) + forecast[at]) / 2)
            .average()
            .orElse(0);
    double ordinary =
        history
            .measured()
            .filter(at -> NodeError.Measured.peak(forecast[at], mean) == 0)
            .mapToDouble(at -> (history.sold(at) + forecast[at]) / 2)
            .average()
            .orElse(0);
    // Where most is sold in peaks, those are what is ordinary.
    return ordinary > mean / 2
        ? ordinary
        : Math.max(
            mean,
            history
                .measured()
                .mapToDouble(at -> forecast[at])
                .filter(some -> some > 0)
                .average()
                .orElse(0));
  }

  private static Squares ordinarySquares(History history, double level) {
    double[] forecast = history.expected(0);
    int[] ordinary =
        history
            .measured()
            .filter(at -> NodeError.Measured.peak(forecast[at], level) == 0)
            .toArray();
    if (ordinary.length < History.LEAST_ERRORS) ordinary = history.measured().toArray();
    double errors = 0;
    double scales = 0;
    for (int at : ordinary) {
      errors += square(history.sold(at) - forecast[at]);
      scales += square(NodeError.Measured.scale(forecast[at], level));
    }
    return new Squares(history.periodsInTotal() * errors / scales, ordinary.length);
  }

  /**
   * What the errors of peaks have beyond the ordinary. Peaks are few, so all nodes' count together.
   */
  private double peakShare(Map<String, NodeError.Measured> ordinary) {
    double excess = 0;
    double peaks = 0;
    for (Map.Entry<String, NodeError.Measured> node : ordinary.entrySet()) {
      History history = measured.get(node.getKey());
      if (history == null) continue;
      double[] forecast = history.expected(0);
      double level = node.getValue().level();
      for (int at : history.measured().toArray()) {
        double peak = NodeError.Measured.peak(forecast[at], level);
        if (peak == 0) continue;
        excess +=
            (square(history.sold(at) - forecast[at]) - square(node.getValue().spread(forecast[at])))
                / level;
        peaks += square(peak) / level;
      }
    }
    return excess > 0 ? Math.min(Math.sqrt(excess / peaks), MOST_PEAK_SHARE) : 0;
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
    return hasWholeForecast(network, node);
  }

  /** Whether most of its figures are whole. A stray decimal changes nothing. */
  public static boolean hasWholeForecast(NetworkBuilder network, NodeBuilder node) {
    int majority = 0;
    for (int period = 1; period <= network.periods(); period++) {
      double demand = node.demandIn(period);
      if (demand > 0) majority += demand == Math.rint(demand) ? 1 : -1;
    }
    return majority >= 0;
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

  /**
   * What the node sells for each item that is forecast. Its error is that of the forecast times
   * this.
   */
  public double ratio(String nodeId) {
    return ratios.getOrDefault(nodeId, 1.0);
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
        : Math.max(mean + (sold - forecast) * error.spread(mean) / error.spread(forecast), 0);
  }

  /** The periods back to the oldest error of any node, period 0 included. */
  public int pastPeriods() {
    return measured.values().stream()
        .mapToInt(history -> history.length() - history.measured().findFirst().orElseThrow())
        .max()
        .orElse(0);
  }
}
