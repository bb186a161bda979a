package distributary.planner.plant;

import java.io.Serializable;
import java.util.List;

/**
 * How a large plant is shared among its groups.
 *
 * @param weight the sum of all its products' {@link Product#weight}
 */
public record PlantQuotas(List<Quota> byGroup, double lowerBound, double weight)
    implements Serializable {
  /** By period, the group's quota and what the others expect to leave of theirs. */
  public double[] roomOf(int group) {
    double[] room = byGroup.get(group).room().clone();
    for (int other = 0; other < byGroup.size(); other++) {
      if (other == group) continue;
      double[] quota = byGroup.get(other).room();
      double[] load = byGroup.get(other).load();
      for (int t = 0; t < room.length; t++) room[t] += Math.max(quota[t] - load[t], 0);
    }
    return room;
  }
}
