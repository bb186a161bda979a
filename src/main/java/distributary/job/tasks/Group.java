package distributary.job.tasks;

import distributary.input.assemble.Plant;
import distributary.input.assemble.SharedRow;
import distributary.input.assemble.SharedRules;
import distributary.input.scenario.Change;
import distributary.input.scenario.RowEffects;
import distributary.input.scenario.Scenario;
import distributary.model.Findings;
import distributary.model.Resource;
import distributary.model.Resources;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;

/**
 * Networks that are joined by what they share, directly or through others.
 *
 * @param id the first of their ids
 * @param periods those of its resources: the {@code horizon}, or 0 if no network can have that
 * @param others its routes and warehouses, with their rows
 * @param batches a large group is planned in several, across the cluster
 * @param work an estimate, as in {@link Workload}
 */
record Group(
    String id,
    int periods,
    List<Plant> plants,
    SortedMap<Resource.Key, List<SharedRow>> others,
    int batches,
    double work,
    int horizon)
    implements Serializable {
  /**
   * Its resources under the scenario. Their errors go to {@code faults}, and no network may then
   * take them.
   */
  Resources resources(
      SharedRules rules,
      Scenario scenario,
      RowEffects effects,
      Map<Resource.Key, Findings> faults) {
    List<Resource> all = new ArrayList<>();
    for (Plant plant : plants) {
      Findings findings = new Findings();
      double[] capacity =
          scenario.applyTo(
              Resource.Key.ofPlant(plant.id()),
              Change.PLANT_CAPACITY,
              plant.capacity(),
              effects,
              findings);
      plant.check(capacity, findings);
      if (findings.hasError()) faults.put(Resource.Key.ofPlant(plant.id()), findings);
      all.add(Resource.plant(plant.id(), findings.hasError() ? new double[periods] : capacity));
    }
    others.forEach(
        (key, rows) -> {
          Findings findings = new Findings();
          String table = rows.get(0).table().label();
          all.add(
              rules.resource(
                  key,
                  rows,
                  periods,
                  (column, values) ->
                      scenario.applyTo(key, table + "." + column, values, effects, findings),
                  findings));
          if (findings.hasError()) faults.put(key, findings);
        });
    return new Resources(all, periods);
  }

  /** As a message names it. */
  String subject() {
    return others.isEmpty() && plants.size() == 1
        ? "Plant '%s'".formatted(plants.get(0).id())
        : "The group of '%s'".formatted(id);
  }
}
