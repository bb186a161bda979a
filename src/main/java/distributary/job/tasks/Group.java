package distributary.job.tasks;

import distributary.input.assemble.Plant;
import distributary.input.scenario.RowEffects;
import distributary.input.scenario.Scenario;
import distributary.model.Findings;
import distributary.model.Resource;
import distributary.model.Resources;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * Networks that are joined by what they share, directly or through others.
 *
 * @param id the first of their ids
 * @param periods those of its resources: the {@code horizon}, or 0 if no network can have that
 * @param keys of its resources, in order
 * @param batches a large group is planned in several, across the cluster
 * @param work an estimate, as in {@link Workload}
 */
record Group(
    String id,
    int periods,
    List<Plant> plants,
    List<Resource.Key> keys,
    int batches,
    double work,
    int horizon)
    implements Serializable {
  /**
   * Its resources under the scenario. One with an error has no room, and the error goes to {@code
   * faults}.
   */
  Resources resources(Scenario scenario, RowEffects effects, Map<Resource.Key, Findings> faults) {
    List<Resource> all = new ArrayList<>();
    for (Plant plant : plants) {
      Findings findings = new Findings();
      double[] capacity = scenario.applyToPlant(plant.id(), plant.capacity(), effects, findings);
      plant.check(capacity, findings);
      if (findings.hasError()) faults.put(Resource.Key.ofPlant(plant.id()), findings);
      all.add(Resource.plant(plant.id(), findings.hasError() ? new double[periods] : capacity));
    }
    return new Resources(all, periods);
  }

  /** As a message names it. */
  String subject() {
    return keys.size() == 1 && plants.size() == 1
        ? "Plant '%s'".formatted(plants.get(0).id())
        : "The group of '%s'".formatted(id);
  }
}
