package distributary.job;

import distributary.model.Finding;
import distributary.output.PlantTotals;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A batch, and what the base scenario made of it.
 *
 * @param cases by network; empty while the base is not planned
 * @param spare by period, what is left of the plant, as far as the batch can tell
 */
record BatchBase(Batch batch, List<BaseCase> cases, @Nullable PlantTotals totals, double[] spare)
    implements Serializable {
  static BatchBase unplanned(Batch batch) {
    return new BatchBase(batch, List.of(), null, new double[0]);
  }

  BaseCase.@Nullable Solution solution(int network) {
    return cases.isEmpty() ? null : cases.get(network).solution();
  }

  List<Finding> findings(int network) {
    return cases.isEmpty() ? List.of() : cases.get(network).findings();
  }
}
