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
   * The most units that could go by the arc in {@code t}, as far as resources of the kind allow,
   * while the other products stay as they are.
   */
  long mostUnits(Plan plan, int arc, int t, Resource.Kind kind) {
    long most = Network.UNLIMITED;
    for (Use use : plan.network().uses()) {
      Resource resource = resources.get(use.resource());
      if (use.index() != arc || resource.key().kind() != kind) continue;
      double room =
          Math.max(resource.capacity(use.measure(), t) - load[resources.slot(use, t)], 0)
              + use.load(plan, t);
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
}
