package distributary.planner.unit;

import distributary.model.Lane;
import distributary.model.Network;
import distributary.model.Node;
import distributary.model.Resources;
import distributary.planner.PlanOptions;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** A digest of a network's problem, which is the same on every machine and in every release. */
public final class ProblemId {
  private ProblemId() {}

  /**
   * Null without lot rules or a shelf life, since solving such a network again costs no more than
   * asking.
   */
  public static @Nullable String of(Network network, PlanOptions options) {
    return network.hasLotRules() || network.perishes()
        ? HexFormat.of().toHexDigits(digest(network) + digest(options))
        : null;
  }

  /**
   * By network. The first half is about the network and the resources, and the second about all the
   * networks.
   */
  static List<String> ofGroup(List<Network> networks, Resources resources, PlanOptions options) {
    long shared = resources.digest() + digest(options);
    long[] own =
        networks.stream()
            .mapToLong(
                network -> digest(network) + shared + 31L * network.uses().toString().hashCode())
            .toArray();
    String all = HexFormat.of().toHexDigits(Arrays.stream(own).sum());
    return Arrays.stream(own).mapToObj(digest -> HexFormat.of().toHexDigits(digest) + all).toList();
  }

  /** Another planner, or a longer search, is asked for in the hope of another plan. */
  private static int digest(PlanOptions options) {
    return Objects.hash(
        options.planner().ordinal(),
        options.iterations(),
        options.tenure(),
        options.gap(),
        options.fairShare());
  }

  private static long digest(Network network) {
    LongStream.Builder values =
        LongStream.builder().add(network.periods()).add(network.unitsPerItem());
    IntStream.range(0, network.periods()).mapToLong(network::capacity).forEach(values);
    for (int i = 0; i < network.nodeCount(); i++) {
      Node node = network.node(i);
      LongStream.of(
              node.id().hashCode(),
              node.parent(),
              node.leadTime(),
              node.initialStock(),
              node.minOrder(),
              node.packSize())
          .forEach(values);
      DoubleStream.of(
              node.holdingCost(),
              node.backorderCost(),
              node.safetyStockCost(),
              node.overflowCost(),
              network.unmetCost(i))
          .mapToLong(Double::doubleToLongBits)
          .forEach(values);
      if (node.losesSales()) values.add(1);
      for (int t = 0; t < network.periods(); t++) {
        int cell = i * network.periods() + t;
        values
            .add(network.demand(cell))
            .add(network.inTransit(cell))
            .add(network.maxOrder(i, t))
            .add(network.safetyStock(i, t))
            .add(network.storageLimit(i, t))
            .add(network.firmOrder(i, t));
        values
            .add(Double.doubleToLongBits(network.shippingCost(i, t)))
            .add(Double.doubleToLongBits(network.orderCost(i, t)));
      }
    }
    for (int k = 0; k < network.laneCount(); k++) {
      Lane lane = network.lane(k);
      LongStream.of(lane.id().hashCode(), lane.from(), lane.to(), lane.leadTime(), lane.packSize())
          .forEach(values);
      for (int t = 0; t < network.periods(); t++)
        values
            .add(network.laneLimit(k, t))
            .add(Double.doubleToLongBits(network.laneShippingCost(k, t)));
      // Only a rule that is there counts, so that a lane without any has the id that it always had.
      int arc = network.nodeCount() + k;
      for (int t = 0; t < network.periods(); t++) {
        long fee = Double.doubleToLongBits(network.orderCost(arc, t));
        if (fee != 0
            || network.arc(arc).minOrder() > 0
            || network.firmOrder(arc, t) != Network.FREE)
          values.add(t).add(fee).add(network.arc(arc).minOrder()).add(network.firmOrder(arc, t));
      }
    }
    if (network.perishes()) network.shelfLife().digest().forEach(values);
    return values
        .build()
        .reduce(
            0,
            (digest, value) -> {
              long mixed = (digest ^ value ^ (value >>> 32)) * 0x9E3779B97F4A7C15L + 1;
              return mixed ^ (mixed >>> 29);
            });
  }
}
