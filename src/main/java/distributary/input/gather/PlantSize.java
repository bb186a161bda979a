package distributary.input.gather;

import java.io.Serializable;

/**
 * How much is routed to a plant.
 *
 * @param work the estimate that {@link Workload} makes for its networks
 */
public record PlantSize(long networks, double work, RowSummary rows) implements Serializable {
  PlantSize plus(PlantSize other) {
    return new PlantSize(networks + other.networks, work + other.work, rows.plus(other.rows));
  }
}
