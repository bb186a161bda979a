package distributary.advice.shortage;

import distributary.model.Network;
import distributary.model.Plan;
import distributary.model.Resource;
import distributary.model.Resources;
import distributary.model.Use;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * What a group's plans have left of its resources.
 *
 * @param load of the whole group, by slot
 */
public record SharedRoom(Resources resources, double[] load) {
  /**
   * The most units that could go by the arc in {@code t}, as far as plants or else routes allow,
   * while the other products stay as they are.
   */
  long mostUnits(Plan plan, int arc, int t, boolean ofPlants) {
    long most = Network.UNLIMITED;
    for (Use use : plan.network().uses()) {
      Resource resource = resources.get(use.resource());
      if (use.index() != arc || use.ofStock() || ofPlants != use.resource() < resources.plants())
        continue;
      double room =
          Math.max(resource.capacity(use.measure(), t) - load[resources.slot(use, t)], 0)
              + use.load(plan, t);
      if (waitsForMinimum(use, t)) return 0;
      most = Math.min(most, plan.network().wholeUnitsIn(use.rate().itemsIn(room)));
    }
    return most;
  }

  /** What the network takes of plants, its own first. */
  public List<Use> lines(Network network) {
    return network.uses().stream().filter(use -> use.resource() < resources.plants()).toList();
  }

  public String idOf(Use use) {
    return resources.get(use.resource()).key().id();
  }

  /** The plant from which the network's root orders, or null. */
  public @Nullable String plantOf(Network network) {
    return lines(network).stream()
        .filter(use -> use.index() == 0)
        .map(this::idOf)
        .findAny()
        .orElse(null);
  }

  /** The plants that could make it, as a shortage names them. */
  public String linesOf(Network network) {
    return lines(network).stream().map(this::idOf).collect(Collectors.joining(", "));
  }

  private boolean waitsForMinimum(Use use, int t) {
    return resources.get(use.resource()).limits().get(use.measure()).least()[t] > 0
        && load[resources.slot(use.resource(), 0, t)] == 0
        && resources.get(use.resource()).mostSteps()[t] > 0;
  }

  /** Why the arc's route takes no more in {@code t}. */
  Shortage.Cause causeOnRoute(Network network, int arc, int t) {
    return network.uses().stream().anyMatch(use -> use.index() == arc && waitsForMinimum(use, t))
        ? Shortage.Cause.MINIMUM
        : Shortage.Cause.ROUTE;
  }

  /**
   * The nearest node at or above this one whose warehouse was full while goods for period {@code t}
   * could have waited there; else -1.
   */
  int fullWarehouseAbove(Network network, int node, int t) {
    for (int at = node; at >= 0; at = network.node(at).parent()) {
      int last = t - network.plantLead(node) + network.plantLead(at);
      for (Use use : network.uses()) {
        for (int u = Math.max(last - 1, 0); u <= last && use.ofStock() && use.index() == at; u++) {
          if (load[resources.slot(use, u)]
                  + use.rate().load(network.items(network.arc(at).packSize()))
              > resources.get(use.resource()).capacity(0, u)) return at;
        }
      }
    }
    return -1;
  }
}
