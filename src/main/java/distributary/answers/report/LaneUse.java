package distributary.answers.report;

import distributary.answers.report.text.Figures;
import distributary.answers.report.text.TextTable;
import distributary.output.OutputTable;
import distributary.output.read.RunScan;
import distributary.output.read.StoredRows;
import distributary.output.read.Top;
import java.io.IOException;
import java.io.Serializable;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What one scenario's further lanes carry and cost: in all, and for the costliest. */
final class LaneUse implements Serializable {
  static final RunScan.Selection COLUMNS =
      RunScan.Selection.of(
          OutputTable.LANE_ORDERS,
          "network_id lane_id from_node_id to_node_id period quantity cost pack_size plant_id");
  static final String OUTSIDE = "Outside";

  private final Top<Carried> costliest;
  private long lanes;
  private long shipments;
  private double units;
  private double cost;

  /** One product's use of one lane. */
  private record Carried(
      String networkId,
      String laneId,
      @Nullable String plantId,
      @Nullable String from,
      String to,
      int shipments,
      double units,
      double cost)
      implements Comparable<Carried>, Serializable {
    private static final Comparator<Carried> ORDER =
        Comparator.comparingDouble((Carried lane) -> -lane.cost)
            .thenComparing(Carried::networkId)
            .thenComparing(Carried::laneId);

    @Override
    public int compareTo(Carried other) {
      return ORDER.compare(this, other);
    }

    Carried plus(Carried more) {
      return new Carried(
          networkId,
          laneId,
          plantId,
          from,
          to,
          shipments + more.shipments,
          units + more.units,
          cost + more.cost);
    }
  }

  LaneUse(int listed) {
    costliest = new Top<>(listed);
  }

  /** A lane's rows are together. Those of period 1 also go to {@code due}. */
  void read(StoredRows rows, Consumer<Listed.DueOrder> due) throws IOException {
    Carried sum = null;
    while (rows.next()) {
      Carried row =
          new Carried(
              rows.text("network_id"),
              rows.text("lane_id"),
              rows.textOrNull("plant_id"),
              rows.textOrNull("from_node_id"),
              rows.text("to_node_id"),
              1,
              rows.number("quantity"),
              rows.number("cost"));
      if (rows.whole("period") == 1)
        due.accept(
            new Listed.DueOrder(
                row.networkId,
                row.to,
                row.from,
                row.laneId,
                row.plantId,
                row.units,
                rows.number("pack_size")));
      if (sum != null && sum.networkId.equals(row.networkId) && sum.laneId.equals(row.laneId)) {
        sum = sum.plus(row);
      } else {
        if (sum != null) add(sum);
        sum = row;
      }
    }
    if (sum != null) add(sum);
  }

  private void add(Carried lane) {
    costliest.add(lane);
    lanes++;
    shipments += lane.shipments;
    units += lane.units;
    cost += lane.cost;
  }

  void addAll(LaneUse other) {
    costliest.addAll(other.costliest);
    lanes += other.lanes;
    shipments += other.shipments;
    units += other.units;
    cost += other.cost;
  }

  void mention(NameBook.Wanted names) {
    costliest.list().forEach(lane -> names.add(lane.networkId, lane.from, lane.to));
  }

  Map<String, Object> view(NameBook names) {
    if (lanes == 0)
      return Map.of("summary", "No such lane is used.", "list", List.of(), "part", "");
    TextTable table =
        TextTable.of(4, "Product", "Lane", "From", "To", "Shipments", "Units", "Cost");
    for (Carried lane : costliest.list())
      table.add(
          names.product(lane.networkId),
          Figures.clip(lane.laneId, 80),
          lane.from == null
              ? Figures.clip(Objects.toString(lane.plantId, OUTSIDE), 80)
              : names.site(lane.networkId, lane.from),
          names.site(lane.networkId, lane.to),
          Figures.number((double) lane.shipments),
          Figures.number(lane.units),
          Figures.number(lane.cost));
    return Map.of(
        "summary",
        "They carry %s units in %s, and cost %s with the holding on the way."
            .formatted(
                Figures.number(units), Figures.count(shipments, "shipment"), Figures.number(cost)),
        "list",
        List.of(Views.table(table)),
        "part",
        Views.part(costliest.list().size(), lanes, "costliest"));
  }
}
