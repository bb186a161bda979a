package distributary.input.assemble;

import static java.util.Objects.requireNonNull;

import distributary.input.gather.DemandForm;
import distributary.input.gather.PackedRows;
import distributary.input.table.InputColumn;
import distributary.input.table.InputSettings;
import distributary.input.table.InputTable;
import distributary.input.table.PeriodKey;
import distributary.model.Code;
import distributary.model.Finding;
import distributary.model.Findings;
import distributary.model.Lookalikes;
import distributary.model.PlanCalendar;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The rows of {@code plant_capacity}, on the driver. */
public final class PlantTable {
  private static final InputTable TABLE = InputTable.PLANT_CAPACITY;

  private record Row(int key, double quantity) {}

  private final Map<String, List<Row>> rows = new TreeMap<>();
  private final InputSettings settings;
  private final @Nullable PlanCalendar calendar;
  private final PartPeriods parts;
  private final DemandForm form;

  public PlantTable(
      List<PackedRows> shared,
      InputSettings settings,
      @Nullable PlanCalendar calendar,
      PartPeriods parts,
      DemandForm form) {
    this.settings = settings;
    this.calendar = calendar;
    this.parts = parts;
    this.form = form;
    for (PackedRows some : shared) {
      if (some.table() != TABLE) continue;
      double[] quantities = some.numbers(InputColumn.QUANTITY);
      for (int row = 0; row < some.size(); row++)
        rows.computeIfAbsent(
                requireNonNull(some.text(InputColumn.PLANT_ID, row)), id -> new ArrayList<>())
            .add(new Row(some.periods()[row], quantities[row]));
    }
  }

  /** Warns of rows for any plant but these. */
  public void checkUsed(Set<String> used, Findings notes) {
    Lookalikes routed = new Lookalikes(used);
    for (String id : rows.keySet()) {
      if (!used.contains(id))
        notes.add(
            Code.UNUSED_ROWS,
            TABLE.label(),
            "The plant_capacity table has rows for plant '%s', but routings sends no network there.%s Correct the id."
                .formatted(id, routed.hint(id)));
    }
  }

  /** The horizon that the plant's rows ask for; 0 for none. */
  public int lastPeriod(String id) {
    return form.issues()
        ? 0
        : rows.getOrDefault(id, List.of()).stream()
            .mapToInt(Row::key)
            .filter(key -> key != PeriodKey.EMPTY && (calendar != null || !PeriodKey.isDate(key)))
            .map(key -> PeriodKey.period(key, calendar))
            .max()
            .orElse(0);
  }

  /**
   * The plant over so many periods. Warnings on its rows go to {@code notes}.
   *
   * @param idleFrom from this period on, counted from 0, it stands still where it has no row
   */
  public Plant plant(String id, int periods, int idleFrom, Findings notes) {
    List<Row> own = rows.getOrDefault(id, List.of());
    Findings findings = new Findings();
    double[] capacity = new double[periods];
    if (own.stream().anyMatch(row -> Double.isNaN(row.quantity))) {
      findings.add(
          Code.BAD_ROW,
          TABLE.label(),
          "A row of plant_capacity cannot be read. Correct it; another finding says where it is.");
    } else if (periods > 0) {
      Timeline timeline = new Timeline(periods, settings, calendar, form, findings);
      CapacityRows sums = new CapacityRows(TABLE, periods, timeline, parts, findings);
      own.forEach(row -> sums.add(row.key, row.quantity));
      capacity = sums.byPeriod(Double.NaN);
      for (int t = idleFrom; t < periods; t++) if (Double.isNaN(capacity[t])) capacity[t] = 0;
      timeline.report();
    }
    List<Finding> errors = new ArrayList<>();
    for (Finding finding : findings.list()) {
      Finding named =
          new Finding(
              finding.code(),
              TABLE.label(),
              null,
              finding.period(),
              "Plant '%s': %s".formatted(id, finding.message()));
      if (named.code().isError()) errors.add(named);
      else notes.add(named);
    }
    return new Plant(id, capacity, errors);
  }
}
