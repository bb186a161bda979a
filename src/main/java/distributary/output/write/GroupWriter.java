package distributary.output.write;

import distributary.advice.shortage.Fullness;
import distributary.model.PlanCalendar;
import distributary.model.Resources;
import distributary.output.OutputTable;
import java.io.IOException;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Writes the rows that belong to a group as a whole, and to what it shares. */
public final class GroupWriter {
  private final PartFiles files;
  private final @Nullable PlanCalendar calendar;

  GroupWriter(PartFiles files, @Nullable PlanCalendar calendar) {
    this.files = files;
    this.calendar = calendar;
  }

  /** A group without plans has no rows. {@code fullness} is by plant id. */
  public void write(GroupTotals group, Map<String, Fullness[]> fullness) throws IOException {
    ParquetFile summaries = files.of(OutputTable.GROUP_SUMMARIES);
    if (group.resources().plants() > 0) {
      files.of(OutputTable.PLANT_SUMMARIES);
      files.of(OutputTable.PLANT_LOAD);
    }
    if (group.sum().networks() == 0) return;
    summaries.write(
        fields ->
            fields
                .text(group.groupId())
                .whole(group.sum().networks())
                .number(group.sum().totalCost())
                .number(group.bound())
                .number(group.gap()));
    for (int r = 0; r < group.resources().plants(); r++) {
      Fullness[] status = fullness.get(group.resources().get(r).key().id());
      if (status != null) writePlant(group, r, status);
    }
  }

  private void writePlant(GroupTotals group, int r, Fullness[] status) throws IOException {
    Resources resources = group.resources();
    String id = resources.get(r).key().id();
    GroupTotals.Sum own = group.byPlant().getOrDefault(id, GroupTotals.Sum.NONE);
    boolean alone = resources.all().size() == 1;
    GroupTotals.Sum sum = alone ? group.sum() : own;
    files
        .of(OutputTable.PLANT_SUMMARIES)
        .write(
            fields ->
                fields
                    .text(id)
                    .whole(sum.networks())
                    .number(sum.totalCost())
                    .number(sum.baselineCost())
                    .number(alone ? group.bound() : Double.NaN)
                    .number(alone ? group.gap() : Double.NaN)
                    .text(group.groupId()));
    for (int period = 1; period <= resources.periods(); period++) {
      int t = period - 1;
      int slot = resources.slot(r, 0, t);
      files
          .of(OutputTable.PLANT_LOAD)
          .write(
              fields -> {
                fields
                    .text(id)
                    .whole(t + 1)
                    .number(resources.get(r).capacity(0, t))
                    .number(group.used()[slot])
                    .number(
                        Double.isNaN(group.bound()) ? Double.NaN : group.capacityValues()[slot]);
                addDate(fields, t);
                fields.text(status[t].label());
              });
    }
  }

  private void addDate(ParquetFile.Fields fields, int t) {
    if (calendar != null) fields.whole((int) calendar.dateOf(t + 1).toEpochDay());
  }
}
