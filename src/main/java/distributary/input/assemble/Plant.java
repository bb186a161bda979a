package distributary.input.assemble;

import static java.util.Objects.requireNonNull;

import distributary.input.gather.DemandForm;
import distributary.input.gather.PackedRows;
import distributary.input.gather.PlantSize;
import distributary.input.gather.Workload;
import distributary.input.table.InputColumn;
import distributary.input.table.InputSettings;
import distributary.input.table.InputTable;
import distributary.input.table.PeriodKey;
import distributary.model.Code;
import distributary.model.Finding;
import distributary.model.Findings;
import distributary.model.Limits;
import distributary.model.Lookalikes;
import distributary.model.PlanCalendar;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A plant that networks share.
 *
 * @param capacity by period, as the tables give it; NaN where they give none
 * @param errors what is wrong with its rows, which keeps all of its networks from being planned
 */
public record Plant(String id, double[] capacity, List<Finding> errors, PlantSize size)
    implements Serializable {
  private static final InputTable TABLE = InputTable.PLANT_CAPACITY;

  private record Row(int key, double quantity) {}

  /**
   * The plants that have networks, by id. Warnings on their rows go to {@code notes}.
   *
   * @param leastPeriods a plant whose rows and products end sooner stands still until then
   */
  public static List<Plant> all(
      Workload workload,
      int leastPeriods,
      InputSettings settings,
      @Nullable PlanCalendar calendar,
      PartPeriods parts,
      DemandForm form,
      Findings notes) {
    Map<String, List<Row>> rows = new HashMap<>();
    for (PackedRows some : workload.summary().shared()) {
      if (some.table() != TABLE) continue;
      double[] quantities = some.numbers(InputColumn.QUANTITY);
      for (int row = 0; row < some.size(); row++)
        rows.computeIfAbsent(
                requireNonNull(some.text(InputColumn.PLANT_ID, row)), id -> new ArrayList<>())
            .add(new Row(some.periods()[row], quantities[row]));
    }
    Lookalikes routed = new Lookalikes(workload.plants().keySet());
    for (String id : rows.keySet()) {
      if (!workload.plants().containsKey(id))
        notes.add(
            Code.UNUSED_ROWS,
            TABLE.label(),
            """
            The plant_capacity table has rows for plant '%s', but routings sends no network \
            there.%s Correct the id.\
            """
                .formatted(id, routed.hint(id)));
    }
    List<Plant> plants = new ArrayList<>();
    new TreeMap<>(workload.plants())
        .forEach(
            (id, size) ->
                plants.add(
                    of(
                        id,
                        size,
                        workload.horizon(calendar),
                        leastPeriods,
                        rows.getOrDefault(id, List.of()),
                        settings,
                        calendar,
                        parts,
                        form,
                        notes)));
    return plants;
  }

  private static Plant of(
      String id,
      PlantSize size,
      int portfolioHorizon,
      int leastPeriods,
      List<Row> rows,
      InputSettings settings,
      @Nullable PlanCalendar calendar,
      PartPeriods parts,
      DemandForm form,
      Findings notes) {
    int last =
        rows.stream()
            .mapToInt(Row::key)
            .filter(key -> key != PeriodKey.EMPTY && (calendar != null || !PeriodKey.isDate(key)))
            .map(key -> PeriodKey.period(key, calendar))
            .max()
            .orElse(0);
    int own = Math.max(form.issues() ? 0 : last, size.rows().lastPeriod(calendar));
    int periods =
        Objects.requireNonNullElse(
            settings.horizon(), own < 1 ? portfolioHorizon : Math.max(own, leastPeriods));
    Findings findings = new Findings();
    double[] capacity = new double[0];
    if (rows.stream().anyMatch(row -> Double.isNaN(row.quantity))) {
      findings.add(
          Code.BAD_ROW,
          TABLE.label(),
          """
          A row of plant_capacity cannot be read. Correct it; another finding says where it is.\
          """);
    } else if (periods > 0 && Limits.admit(1, periods, findings)) {
      Timeline timeline = new Timeline(periods, settings, calendar, form, findings);
      CapacityRows sums = new CapacityRows(TABLE, periods, timeline, parts, findings);
      rows.forEach(row -> sums.add(row.key, row.quantity));
      capacity = sums.byPeriod(Double.NaN);
      for (int t = own; own > 0 && t < Math.min(leastPeriods, periods); t++)
        if (Double.isNaN(capacity[t])) capacity[t] = 0;
      timeline.report();
    }
    List<Finding> named =
        findings.list().stream()
            .map(
                finding ->
                    new Finding(
                        finding.code(),
                        TABLE.label(),
                        null,
                        finding.period(),
                        "Plant '%s': %s".formatted(id, finding.message())))
            .toList();
    named.stream().filter(finding -> !finding.code().isError()).forEach(notes::add);
    return new Plant(
        id, capacity, named.stream().filter(finding -> finding.code().isError()).toList(), size);
  }

  public int periods() {
    return capacity.length;
  }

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
