package distributary.planner.shared;

import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;

/**
 * How a large group's plants are divided among its batches.
 *
 * @param weights by plant, the sum of {@link GroupPlanning#demandOn}
 */
public record Quotas(List<Quota> byBatch, double lowerBound, double[] weights)
    implements Serializable {
  /**
   * What a batch may take. The arrays are by slot of the plants.
   *
   * @param prices what the plants' time is worth
   * @param load what the batch expects to take
   * @param asBefore whether the room is that of the earlier plans, and a part of what those left
   */
  public record Quota(double[] room, double[] prices, double[] load, boolean asBefore)
      implements Serializable {}

  /** What the other batches expect to take. */
  public double[] loadBeside(int batch) {
    return Loads.sum(
        IntStream.range(0, byBatch.size())
            .filter(other -> other != batch)
            .mapToObj(other -> byBatch.get(other).load)
            .toList(),
        byBatch.get(batch).load.length);
  }
}
