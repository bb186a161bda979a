package distributary.input.assemble;

import distributary.input.table.InputTable;
import distributary.model.Code;
import distributary.model.Finding;
import distributary.model.Findings;
import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A plant that networks share.
 *
 * @param capacity by period, as the tables give it; NaN where they give none
 * @param errors what is wrong with its rows, which keeps all of its networks from being planned
 */
public record Plant(String id, double[] capacity, List<Finding> errors) implements Serializable {
  private static final InputTable TABLE = InputTable.PLANT_CAPACITY;

  /**
   * Adds what keeps the plant from being planned with this capacity, which a scenario may have
   * changed.
   */
  public void check(double[] changed, Findings findings) {
    errors.forEach(findings::add);
    IntStream.range(0, changed.length)
        .filter(t -> Double.isNaN(changed[t]))
        .findFirst()
        .ifPresent(
            t ->
                findings.add(
                    Code.MISSING_CAPACITY,
                    TABLE.label(),
                    null,
                    t + 1,
                    """
                    Plant '%s' has no capacity for period %s of %s. Add a row to plant_capacity, \
                    with an empty period if it holds for all, or correct the plant_id.\
                    """
                        .formatted(id, t + 1, changed.length)));
    IntStream.range(0, changed.length)
        .filter(t -> changed[t] < 0)
        .findFirst()
        .ifPresent(
            t ->
                findings.add(
                    Code.NEGATIVE_VALUE,
                    TABLE.label(),
                    null,
                    t + 1,
                    "Plant '%s' has the capacity %s in period %s. Give 0 or more."
                        .formatted(id, Finding.show(changed[t]), t + 1)));
  }
}
