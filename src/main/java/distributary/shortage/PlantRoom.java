package distributary.shortage;

import distributary.model.Network;
import distributary.model.Plan;
import distributary.model.Routing;

/**
 * What the plans of a shared plant have left of it.
 *
 * @param spare by period, in the plant's own measure
 */
public record PlantRoom(String plantId, Routing routing, double[] spare) {
  /**
   * The most units that the plan could make in {@code t} while the other products stay as they are.
   */
  long mostUnits(Plan plan, int t) {
    Network network = plan.network();
    double room = Math.max(spare[t], 0) + routing.load(network.items(plan.order(t)));
    return Math.min(network.wholeUnitsIn(routing.itemsIn(room)), Network.UNLIMITED);
  }
}
