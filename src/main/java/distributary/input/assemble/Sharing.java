package distributary.input.assemble;

import static java.util.Objects.requireNonNull;

import distributary.input.gather.NetworkRows;
import distributary.model.Line;
import distributary.model.Network;
import distributary.model.NetworkBuilder;
import distributary.model.Resource;
import distributary.model.Resources;
import distributary.model.Use;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Works out what a network shares with others. */
public final class Sharing {
  private Sharing() {}

  /** The resources that its rows name, its own plant first. It needs no valid network. */
  public static List<Resource.Key> keysOf(NetworkRows network, SharedPeriods shared) {
    Set<Resource.Key> keys = new LinkedHashSet<>();
    RoutingRow.of(network).forEach(row -> keys.add(Resource.Key.ofPlant(row.plantId())));
    for (LaneRow lane : shared.lanesOf(network)) {
      String plantId = lane.plantId();
      if (plantId != null) keys.add(Resource.Key.ofPlant(plantId));
    }
    return List.copyOf(keys);
  }

  /** The network as a member of the group that has these resources. */
  public static Network joined(Network network, NetworkBuilder data, Resources resources) {
    List<Use> uses = new ArrayList<>();
    for (int arc = 0; arc < network.arcCount(); arc++) {
      String id = network.arc(arc).id();
      Line line =
          (arc < network.nodeCount()
                  ? requireNonNull(data.find(id))
                  : requireNonNull(data.findLane(id)).rules())
              .line();
      if (line != null)
        uses.add(
            new Use(
                resources.indexOf(Resource.Key.ofPlant(line.plantId())),
                0,
                false,
                arc,
                line.routing()));
    }
    return network.using(uses);
  }
}
