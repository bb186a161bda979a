package distributary.planner.shared;

import java.io.Serializable;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * How a large group's plants are divided among its batches.
 *
 * @param weights by plant, the sum of {@link GroupPlanning#demandOn}
 */
public record Quotas(List<Quota> byBatch, double lowerBound, double[] weights, Booking booking)
    implements Serializable {
  /**
   * What a batch may take. The arrays are by slot of the plants.
   *
   * @param prices what the plants' time is worth
   * @param load what the batch expects to take
   * @param asBefore whether the room is that of the earlier plans, and a part of what those left
   * @param drafted by slot of all resources, what its plans took while routes and warehouses were
   *     free; empty until then
   */
  public record Quota(
      double[] room, double[] prices, double[] load, boolean asBefore, double[] drafted)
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

  /** With routes and warehouses booked for these drafts, by batch. */
  public Quotas with(Booking booked, IntFunction<double[]> drafted) {
    return new Quotas(
        IntStream.range(0, byBatch.size())
            .mapToObj(
                batch -> {
                  Quota own = byBatch.get(batch);
                  return new Quota(
                      own.room, own.prices, own.load, own.asBefore, drafted.apply(batch));
                })
            .toList(),
        lowerBound,
        weights,
        booked);
  }
}
