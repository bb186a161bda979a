package distributary.job.simulation;

import distributary.model.NetworkBuilder;
import distributary.model.Plan;
import distributary.model.Use;
import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * What became of one network on one path. It can travel, since it holds the data and not the plan.
 *
 * @param actual the network with the real demand, and the targets and limits that were in force
 * @param orders in units by cell, as is {@code served}, and {@code expired} unless the goods keep
 * @param forecast the demand that the plans had expected, in items by the index of a node
 * @param promised what of that they were to serve in its own period
 * @param foreseen the cells in which most of a shortage was their own choice
 */
public record Outcome(
    NetworkBuilder actual,
    long[] orders,
    long[] served,
    double[] forecast,
    double[] promised,
    BitSet foreseen,
    long[] expired)
    implements Serializable {
  /** What happened, at what it really cost. It is worked out on each call. */
  public Plan played() {
    return played(List.of());
  }

  /** Likewise as a member of a group. */
  public Plan played(List<Use> uses) {
    return Plan.played(actual.build().using(uses), orders, served, expired);
  }

  public double promisedFillRate() {
    double all = Arrays.stream(forecast).sum();
    return all == 0 ? 1 : Arrays.stream(promised).sum() / all;
  }
}
