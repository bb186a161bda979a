package distributary.output.write;

import distributary.advice.shortage.Fullness;
import distributary.model.Arc;
import distributary.model.Lane;
import distributary.model.Measure;
import distributary.model.Network;
import distributary.model.Plan;
import distributary.model.PlanCalendar;
import distributary.model.Resource;
import distributary.model.Resources;
import distributary.model.Use;
import distributary.output.OutputTable;
import java.io.IOException;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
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
    for (int r = group.resources().plants(); r < group.resources().all().size(); r++) {
      for (int t = 0; t < group.resources().periods(); t++) {
        if (group.resources().get(r).key().kind().isRoute()) writeLoad(group, r, t);
        else writeWarehouse(group, r, t);
      }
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

  private void writeLoad(GroupTotals group, int r, int t) throws IOException {
    Resource route = group.resources().get(r);
    IntToDoubleFunction load = group.resources().part(group.used(), r, t);
    if (load.applyAsDouble(0) == 0) return;
    boolean lane = route.key().kind() == Resource.Kind.LANE_ROUTE;
    int tightest = route.tightest(load, t);
    double room = route.steps(load, t) * route.limits().get(tightest).most()[t];
    files
        .of(OutputTable.LOADS)
        .write(
            fields -> {
              fields
                  .text(route.key().detail().isEmpty() ? null : route.key().detail())
                  .text(lane ? null : route.key().id())
                  .text(lane ? route.key().id() : null)
                  .whole(t + 1)
                  .number(route.steps(load, t))
                  .number(route.cost(load, t));
              for (Measure measure : Measure.values())
                fields.number(
                    group.unknown().get(group.resources().slot(r, measure.onRoute(), 0))
                        ? Double.NaN
                        : load.applyAsDouble(measure.onRoute()));
              fields
                  .number(Double.isFinite(room) ? load.applyAsDouble(tightest) / room : Double.NaN)
                  .whole((int) load.applyAsDouble(0));
              addDate(fields, t);
            });
  }

  private void writeWarehouse(GroupTotals group, int r, int t) throws IOException {
    Resource site = group.resources().get(r);
    IntToDoubleFunction load = group.resources().part(group.used(), r, t);
    files
        .of(OutputTable.WAREHOUSE_LOAD)
        .write(
            fields -> {
              fields
                  .text(site.key().id())
                  .whole(t + 1)
                  .text(site.key().detail())
                  .number(site.capacity(0, t))
                  .number(load.applyAsDouble(0))
                  .number(Math.max(load.applyAsDouble(0) - site.capacity(0, t), 0))
                  .number(site.cost(load, t));
              addDate(fields, t);
            });
  }

  /**
   * Writes the network's orders that go by a route, each with the part that could have waited a
   * period.
   */
  void writeLines(Plan plan, Resources resources) throws IOException {
    Network network = plan.network();
    for (Use use : network.uses()) {
      Resource.Key key = resources.get(use.resource()).key();
      Arc arc = network.arc(use.index());
      for (int period = 0;
          period < network.periods() && use.measure() == 0 && key.kind().isRoute();
          period++) {
        int t = period;
        long order = plan.order(use.index() * network.periods() + t);
        int due = Math.min(t + arc.leadTime(), network.periods() - 1);
        long spare =
            Math.max(
                plan.onHand(arc.to() * network.periods() + due)
                    - network.safetyStock(arc.to(), due),
                0);
        long needed =
            network.firmOrder(use.index(), t) != Network.FREE
                ? order
                : Math.min(arc.roundUp(order - spare), order);
        if (order > 0)
          files
              .of(OutputTable.LOAD_LINES)
              .write(
                  fields -> {
                    fields
                        .text(network.id())
                        .text(
                            arc.from() != Lane.OUTSIDE
                                ? network.node(arc.from()).id()
                                : key.detail().isEmpty() ? null : key.detail())
                        .text(network.node(arc.to()).id())
                        .text(use.index() < network.nodeCount() ? null : arc.id())
                        .whole(t + 1)
                        .number(network.items(order))
                        .number(network.items(needed))
                        .number(network.items(order - needed));
                    addDate(fields, t);
                  });
      }
    }
  }

  private void addDate(ParquetFile.Fields fields, int t) {
    if (calendar != null) fields.whole((int) calendar.dateOf(t + 1).toEpochDay());
  }
}
