package distributary.job;

import distributary.planner.plant.Terms;
import java.io.Serializable;
import java.util.List;

/**
 * What the groups of a large plant have agreed.
 *
 * @param terms by group
 * @param weight the sum of all its products' {@link Product#weight}
 */
record Deal(List<Terms> terms, double lowerBound, double weight) implements Serializable {
  /** By period, the group's quota and what the others expect to leave of theirs. */
  double[] roomOf(int group) {
    double[] room = terms.get(group).quota().clone();
    for (int other = 0; other < terms.size(); other++) {
      if (other == group) continue;
      double[] quota = terms.get(other).quota();
      double[] load = terms.get(other).load();
      for (int t = 0; t < room.length; t++) room[t] += Math.max(quota[t] - load[t], 0);
    }
    return room;
  }
}
