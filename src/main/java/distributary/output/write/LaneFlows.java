package distributary.output.write;

import distributary.model.Lane;
import distributary.model.Network;
import distributary.model.Plan;

/**
 * What a plan's lanes bring to each cell and take from it, in units. Both are empty without lanes.
 */
record LaneFlows(long[] arriving, long[] leaving) {
  static LaneFlows of(Plan plan) {
    Network network = plan.network();
    int periods = network.periods();
    int cells = network.hasLanes() ? network.cells() : 0;
    LaneFlows flows = new LaneFlows(new long[cells], new long[cells]);
    for (int k = 0; k < network.laneCount(); k++) {
      Lane lane = network.lane(k);
      for (int t = 0; t < periods; t++) {
        if (t + lane.leadTime() < periods)
          flows.arriving[lane.to() * periods + t + lane.leadTime()] += plan.sent(k, t);
        if (lane.from() != Lane.OUTSIDE)
          flows.leaving[lane.from() * periods + t] += plan.sent(k, t);
      }
    }
    return flows;
  }

  long in(int cell) {
    return arriving.length == 0 ? 0 : arriving[cell];
  }

  long out(int cell) {
    return leaving.length == 0 ? 0 : leaving[cell];
  }
}
