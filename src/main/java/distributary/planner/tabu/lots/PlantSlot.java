package distributary.planner.tabu.lots;

import distributary.model.Network;
import java.util.Arrays;

/**
 * What a shared plant leaves one product in each period, and charges it. Neither is in its costs.
 */
final class PlantSlot {
  /** In units. */
  final long[] room;

  final double[] perItem;
  final double[] perRun;

  PlantSlot(int periods) {
    room = new long[periods];
    Arrays.fill(room, Network.UNLIMITED);
    perItem = new double[periods];
    perRun = new double[periods];
  }
}
