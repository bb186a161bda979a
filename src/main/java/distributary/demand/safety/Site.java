package distributary.demand.safety;

import distributary.demand.uncertainty.Chance;
import distributary.demand.uncertainty.ForecastErrors;
import distributary.demand.uncertainty.NodeError;
import distributary.model.Network;
import distributary.model.Node;
import distributary.model.NodeBuilder;
import distributary.model.NodeColumn;
import java.util.Arrays;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What safety stock has to know of one node, in items and for a usual period. */
final class Site {
  /** Lots and gaps between deliveries count for at most so many periods. */
  static final int LONGEST_CYCLE = 26;

  /** Goods that keep for longer are sold in time, whatever the safety stock. */
  private static final int LONGEST_LIFE = 2 * LONGEST_CYCLE;

  /** A store plans for at most so many standard deviations less than its forecast. */
  private static final double LOWEST_SCORE = -1.5;

  /** And for at most this share less. */
  static final double MOST_CUT = 0.5;

  /** Whatever a shortage costs, suppliers count on no store covering more standard deviations. */
  private static final double HIGHEST_SCORE = 4;

  final int index;
  final Node node;
  final @Nullable NodeError error;
  final boolean whole;

  /** NaN if none is asked for. */
  final double serviceLevel;

  /** What it sells for each item that is forecast. */
  final double ratio;

  /**
   * The forecast times that, up to its last period with demand; the usual demand if that is none.
   */
  final double[] forecast;

  /** By period, whether it can order. */
  final boolean[] open;

  /** Shared trucks come once in so many periods, on days that the planner has yet to choose. */
  final int truckGap;

  /** Its own customers' demand, and that demand's error. */
  final double demand;

  final LossFunction periodError;

  final double pack;
  final double leastOrder;
  final double orderCost;

  /** The safety stock that it was given. */
  final double given;

  /** What bringing an item here from the plant costs. */
  final double shipping;

  /** For how many periods its freshest goods can be sold; 0 if nothing expires. */
  final int life;

  /** Of an item that is brought here and expires. */
  final double wasteCost;

  /** The smallest step of a target. */
  final double grain;

  /** Of it and all below it. */
  double flow;

  LossFunction flowError;

  /** The smallest order of any child: it gives out no less at a time. */
  double shipsBy;

  Site(
      Network network,
      int index,
      NodeBuilder data,
      double grain,
      ForecastErrors errors,
      ToIntFunction<NodeBuilder> truckGaps,
      @Nullable Site supplier) {
    truckGap = truckGaps.applyAsInt(data);
    this.index = index;
    node = network.node(index);
    error = errors.of(node.id());
    whole = errors.isWhole(node.id());
    ratio = errors.ratio(node.id());
    serviceLevel =
        data.get(NodeColumn.SERVICE_LEVEL) > 0 ? data.get(NodeColumn.SERVICE_LEVEL) : Double.NaN;
    int periods = network.periods();
    int end = periods;
    while (end > 0 && network.demand(index * periods + end - 1) == 0) end--;
    forecast = new double[Math.max(end, 1)];
    Arrays.setAll(
        forecast,
        t -> ratio * Math.rint(network.items(network.demand(index * periods + t)) / grain) * grain);
    if (end == 0 && error instanceof NodeError.Measured measured) forecast[0] = measured.level();
    open = new boolean[periods];
    double target = 0;
    double freight = 0;
    for (int t = 0; t < periods; t++) {
      open[t] = t % truckGap == 0 && network.maxOrder(index, t) >= node.roundUp(1);
      target += network.items(network.safetyStock(index, t));
      freight += network.shippingCost(index, t);
    }
    given = target / periods;
    shipping = freight / periods + (supplier == null ? 0 : supplier.shipping);
    this.grain = grain;
    life =
        network.perishes() && network.shelfLife().lifeAt(index) <= LONGEST_LIFE
            ? network.shelfLife().lifeAt(index)
            : 0;
    wasteCost = life == 0 ? 0 : network.shelfLife().wasteCost(index) + shipping;
    pack = network.items(node.packSize()) > grain ? network.items(node.packSize()) : 0;
    leastOrder = network.items(node.roundUp(1)) > grain ? network.items(node.roundUp(1)) : 0;
    // The median, since a prohibitive cost in a few periods only closes them.
    orderCost =
        !network.hasLotRule(index)
            ? 0
            : IntStream.range(0, periods)
                .mapToDouble(t -> network.orderCost(index, t))
                .sorted()
                .toArray()[periods / 2];
    double sum = 0;
    double spread = 0;
    for (double quantity : forecast) {
      sum += quantity;
      spread += sd(quantity);
    }
    demand = sum / forecast.length;
    double sd = spread / forecast.length;
    periodError = new LossFunction(0, sd * sd, Chance.thirdMoment(demand, sd, whole));
    flow = demand;
    flowError = node.losesSales() && node.isLeaf() && isUncertain() ? soldError() : periodError;
  }

  /**
   * Its supplier sees only what it sells, which is less than forecast and has its peaks cut off.
   */
  private LossFunction soldError() {
    LossFunction all = periodError.over(node.leadTime() + 1);
    double z = score(all);
    double served = 1 - LossFunction.tail(z);
    return new LossFunction(-all.beyond(z * all.sd()), periodError.variance() * served * served, 0);
  }

  /**
   * How many standard deviations of such an error it would cover, if its supplier never failed it.
   */
  double score(LossFunction error) {
    if (serviceLevel > 0)
      return Search.least(
          z -> error.beyond(z * error.sd()) <= (1 - serviceLevel) * demand, 0, HIGHEST_SCORE);
    double chance = holdingCost() == 0 ? 0 : holdingCost() / (holdingCost() + shortageCost());
    return chance >= 0.5
        ? 0
        : chance == 0 ? HIGHEST_SCORE : Math.min(LossFunction.score(chance), HIGHEST_SCORE);
  }

  double sd(double expected) {
    return error == null ? 0 : error.sd(expected);
  }

  boolean isUncertain() {
    return periodError.variance() > 0;
  }

  double holdingCost() {
    return node.holdingCost();
  }

  /** Of a missing item. A sale that is lost need not be shipped. */
  double shortageCost() {
    return Math.max(node.backorderCost() - (node.losesSales() ? shipping : 0), 0);
  }

  /** The mean of the periods from one in which it can order to the next. */
  double deliveryGap() {
    int count = 0;
    for (boolean can : open) count += can ? 1 : 0;
    return Math.min((double) open.length / Math.max(count, 1), LONGEST_CYCLE);
  }

  /** The periods that an order is worth placing for: the economic order quantity's. */
  int economicCycle() {
    int cycle = 1;
    while (cycle < LONGEST_CYCLE
        && cycle != life
        && holdingCost() * flow * cycle * (cycle + 1) / 2 < orderCost) cycle++;
    return cycle;
  }

  /** How far above its target an order can leave it. */
  double lot() {
    return Math.max(leastOrder - shipsBy, flow * (Math.max(economicCycle(), deliveryGap()) - 1));
  }

  /** A supplier's stock is of use only in whole shipments. */
  double inShipments(double stock) {
    return shipsBy == 0 || demand > 0 ? stock : Math.rint(stock / shipsBy) * shipsBy;
  }

  /**
   * To the nearest step, and no less than was given, or than a forecast that is too high brings
   * anyway.
   */
  double allowed(double target) {
    if (lowestFactor() < 0) return Math.rint(target / grain) * grain;
    double surplus = ratio > 0 ? (1 / ratio - 1) * demand * (node.leadTime() + 1) : 0;
    return Math.max(Math.rint(target / grain) * grain, Math.max(given + surplus, 0));
  }

  /**
   * In standard deviations. Only a store that loses sales can plan for less than its forecast, to
   * save waste. Where goods come in lots, the planner weighs each lot's waste itself.
   */
  double lowestFactor() {
    if (life == 0
        || !node.isLeaf()
        || !node.losesSales()
        || given > 0
        || leastOrder > 0
        || orderCost > 0
        || truckGap > 1
        || !isUncertain()) return 0;
    return Math.max(LOWEST_SCORE, -MOST_CUT * demand / periodError.over(node.leadTime() + 1).sd());
  }
}
