package distributary.demand.safety;

import static java.util.Objects.requireNonNull;

import distributary.demand.uncertainty.ForecastErrors;
import distributary.demand.uncertainty.History;
import distributary.model.Code;
import distributary.model.Finding;
import distributary.model.Findings;
import distributary.model.Limits;
import distributary.model.Network;
import distributary.model.NetworkBuilder;
import distributary.model.NodeBuilder;
import distributary.model.NodeColumn;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.ToIntFunction;

/**
 * Advised safety stock for one network, for the least expected cost of the whole.
 *
 * <p>{@link Buffers} settles what suppliers keep. {@link StoreTargets} follow from theory and from
 * a replay of history. Both are kept in standard deviations, so that {@link #applyTo} can follow
 * any forecast, period by period.
 */
public final class SafetyStock {
  /* Drawn periods for all of a network's stores, and the range for one. Lot rules take longer to plan too. */
  private static final int DRAWN = 30_000;
  private static final int DRAWN_UNDER_LOT_RULES = 60_000;
  private static final int LEAST_DRAWN = 1500;
  private static final int MOST_DRAWN = 12_000;

  private final Site[] sites;
  private final Penalties penalties;
  private final Buffers buffers;
  private final BitSet outOfReach;

  /* By node. */
  private final double[] factor;
  private final double[] fillRate;

  /**
   * What is advised for a node.
   *
   * @param forecastError the standard deviation of a usual period's demand; NaN if none is known
   * @param given its own safety stock, on average
   * @param expectedFillRate NaN without customers, or without a known error
   */
  public record Advice(double forecastError, double given, double expectedFillRate)
      implements Serializable {}

  /**
   * A copy in which the costs that advised targets do without are 0, so that it passes its checks.
   */
  public static NetworkBuilder withoutPenalties(NetworkBuilder data) {
    NetworkBuilder complete = data.copy();
    for (NodeBuilder node : complete.nodes()) {
      if (Double.isNaN(node.get(NodeColumn.SAFETY_STOCK_COST)))
        node.set(NodeColumn.SAFETY_STOCK_COST, 0);
      if (Double.isNaN(node.get(NodeColumn.BACKORDER_COST))
          && !node.losesSales()
          && node.get(NodeColumn.SERVICE_LEVEL) > 0)
        node.backorderCost(0).set(NodeColumn.SAFETY_STOCK_COST, 0);
    }
    return complete;
  }

  /**
   * Works out the targets; empty if the network has an error.
   *
   * @param data the network with the forecast as it stands in period 1; see {@link
   *     #withoutPenalties}
   */
  public static Optional<SafetyStock> of(NetworkBuilder data, ForecastErrors errors) {
    return of(data, errors, node -> 1);
  }

  /** Likewise, where a node's shared trucks come only once in so many periods. */
  public static Optional<SafetyStock> of(
      NetworkBuilder data, ForecastErrors errors, ToIntFunction<NodeBuilder> truckGap) {
    return data.build(new Findings())
        .map(network -> new SafetyStock(network, data, errors, truckGap));
  }

  private SafetyStock(
      Network network,
      NetworkBuilder data,
      ForecastErrors errors,
      ToIntFunction<NodeBuilder> truckGap) {
    sites = new Site[network.nodeCount()];
    // Not the network's own precision, which one decimal anywhere would change for every node.
    double grain =
        data.nodes().stream().allMatch(node -> ForecastErrors.hasWholeForecast(data, node))
            ? 1
            : network.items(1);
    for (int i = 0; i < sites.length; i++)
      sites[i] =
          new Site(
              network,
              i,
              requireNonNull(data.find(network.node(i).id())),
              grain,
              errors,
              truckGap,
              i == 0 ? null : sites[network.node(i).parent()]);
    for (int i = sites.length - 1; i > 0; i--) {
      Site supplier = sites[sites[i].node.parent()];
      if (sites[i].flow > 0)
        supplier.shipsBy =
            supplier.flow == supplier.demand
                ? sites[i].leastOrder
                : Math.min(supplier.shipsBy, sites[i].leastOrder);
      supplier.flow += sites[i].flow;
      supplier.flowError = supplier.flowError.plus(sites[i].flowError);
    }
    penalties = new Penalties(sites);
    PastErrors past = new PastErrors(sites, errors);
    buffers = new Buffers(sites, past.inflation, penalties);
    factor = new double[sites.length];
    fillRate = new double[sites.length];
    double[][] unsent = past.unsent(buffers);
    long count =
        Arrays.stream(sites).filter(site -> site.node.isLeaf() && site.isUncertain()).count();
    int steps =
        (int)
            Math.max(
                LEAST_DRAWN,
                Math.min(
                    (Arrays.stream(sites)
                                .anyMatch(site -> site.leastOrder > 0 || site.orderCost > 0)
                            ? DRAWN_UNDER_LOT_RULES
                            : DRAWN)
                        / Math.max(count, 1),
                    MOST_DRAWN));
    List<StoreTargets.Store> stores = new ArrayList<>();
    for (Site site : sites) {
      int i = site.index;
      fillRate[i] = site.error == null || site.demand == 0 ? Double.NaN : 1;
      if (!site.node.isLeaf()) {
        double sd = site.flowError.over(site.node.leadTime()).plus(site.periodError).sd();
        factor[i] = sd == 0 ? 0 : buffers.buffer(i) / sd;
        if (site.isUncertain()) fillRate[i] = buffers.ownFillRate(i, buffers.buffer(i));
      } else if (site.isUncertain()) {
        stores.add(store(site, errors, unsent[i], steps));
      }
    }
    outOfReach = StoreTargets.choose(stores, factor, fillRate);
  }

  private StoreTargets.Store store(
      Site site, ForecastErrors errors, double[] unsentBefore, int steps) {
    double dipCost = Math.max(penalties.dip[site.index], 0);
    LossFunction unsent = buffers.unsent(site.index);
    History history = errors.history(site.node.id());
    return new StoreTargets.Store(
        site,
        unsent,
        new Sketch(Estimates.inTheory(site, unsent, dipCost, steps)),
        history == null ? null : Estimates.inHistory(site, history, unsentBefore, dipCost),
        history == null ? 0 : history.measured().count(),
        errors.trust(site.node.id()));
  }

  /** By the index of the node in the built network. */
  public List<Advice> advice() {
    return Arrays.stream(sites)
        .map(
            site ->
                new Advice(
                    site.error == null ? Double.NaN : site.periodError.sd(),
                    site.given,
                    site.node.customers() ? fillRate[site.index] : Double.NaN))
        .toList();
  }

  /**
   * Warns where waste makes the advice plan for less than the forecast, or puts a service level out
   * of reach.
   */
  public void warnOfWaste(Findings findings) {
    for (Site site : sites) {
      double cut = -factor[site.index] * site.periodError.over(site.node.leadTime() + 1).sd();
      if (site.lowestFactor() < 0 && cut >= site.grain / 2)
        findings.add(
            Code.DEMAND_LOWERED,
            "nodes",
            site.node.id(),
            null,
            "At node '%s', waste costs more than lost sales, so the advice plans for about %s%% less than the forecast. The plan's demand and fill rate show the lower figure. To plan for all of it, give the node a service_level or a safety_stock."
                .formatted(site.node.id(), Math.round(100 * cut / site.demand)));
    }
    outOfReach.stream()
        .mapToObj(i -> sites[i])
        .forEach(
            site ->
                findings.add(
                    Code.SERVICE_OUT_OF_REACH,
                    "nodes",
                    site.node.id(),
                    null,
                    "Node '%s' asks for a service_level of %s%%, but its goods keep for only %s periods there, so much of its safety stock expires unsold. With that waste it reaches about %s%%. Supply it more often or more surely, or ask for less."
                        .formatted(
                            site.node.id(),
                            Finding.show(Math.rint(site.serviceLevel * 1e4) / 100),
                            site.life,
                            Finding.show(Math.rint(fillRate[site.index] * 1e3) / 10))));
  }

  /** Gives a plan's data, which starts in any period, the targets that its forecast calls for. */
  public NetworkBuilder applyTo(NetworkBuilder window) {
    double[][] targets = new Targets(sites, factor, buffers, window).byNode();
    for (Site site : sites) {
      NodeBuilder node = window.node(site.node.id());
      boolean any = false;
      for (int period = 1; period <= window.periods(); period++) {
        double target =
            Math.rint(targets[site.index][period - 1] / site.grain) / Math.rint(1 / site.grain);
        double given = node.getIn(period, NodeColumn.SAFETY_STOCK);
        // No stock can be below 0, or outlast a life of one period, so the demand that is planned
        // for changes.
        if (target < 0 || (site.life == 1 && site.node.isLeaf())) {
          if (period > site.node.leadTime() && node.demandIn(period) > 0)
            node.demandIn(
                period,
                Math.max(
                    node.demandIn(period) + target,
                    Math.ceil(node.demandIn(period) * (1 - Site.MOST_CUT) / site.grain)
                        / Math.rint(1 / site.grain)));
          target = 0;
        }
        if (target > 0 && !(given >= target)) node.setIn(period, NodeColumn.SAFETY_STOCK, target);
        any |= target > 0 || given > 0;
      }
      if (penalties.backorder[site.index] > 0) node.backorderCost(penalties.backorder[site.index]);
      double cost = site.holdingCost() + penalties.dip[site.index];
      if (!node.losesSales()
          && (node.hasDemand() || site.node.customers() || node.get(NodeColumn.BACKORDER_COST) > 0))
        cost = Math.min(cost, node.get(NodeColumn.BACKORDER_COST));
      if (any && !(node.get(NodeColumn.SAFETY_STOCK_COST) >= cost))
        node.set(NodeColumn.SAFETY_STOCK_COST, Math.min(cost, Limits.COST));
    }
    return window;
  }
}
