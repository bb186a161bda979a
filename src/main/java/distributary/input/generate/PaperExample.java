package distributary.input.generate;

import distributary.model.Network;
import distributary.model.NetworkBuilder;

/** The worked example of Kwon, Baek and Kim (2005), Table 1. */
public final class PaperExample {
  private PaperExample() {}

  public static NetworkBuilder network() {
    NetworkBuilder network = Network.builder("paper-example", 5).capacity(30);
    network.node("1").leadTime(1).holdingCost(1).inTransit(1, 30);
    network
        .node("2")
        .parent("1")
        .leadTime(1)
        .holdingCost(2)
        .backorderCost(10)
        .inTransit(1, 15)
        .demand(15, 15, 10, 20, 35);
    network
        .node("3")
        .parent("1")
        .leadTime(1)
        .holdingCost(2)
        .backorderCost(5)
        .inTransit(1, 15)
        .demand(15, 15, 10, 20, 5);
    return network;
  }
}
