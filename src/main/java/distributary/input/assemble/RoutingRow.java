package distributary.input.assemble;

import distributary.input.gather.NetworkRows;
import distributary.input.gather.PackedRows;
import distributary.input.table.InputTable;
import distributary.model.Code;
import distributary.model.Finding;
import distributary.model.Findings;
import distributary.model.Limits;
import distributary.model.Routing;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads a network's row of {@code routings}. */
public final class RoutingRow {
  private static final String TABLE = InputTable.ROUTINGS.label();

  private RoutingRow() {}

  /** The routing of a network that has one. After an error it is a harmless one. */
  public static Routing of(NetworkRows network, Findings findings) {
    List<PackedRows> parcels =
        network.of(InputTable.ROUTINGS).stream().filter(rows -> rows.size() > 0).toList();
    int count = parcels.stream().mapToInt(PackedRows::size).sum();
    if (count == 1)
      return new Routing(
          value(parcels.get(0), "usage", 1, Limits.COST, findings),
          value(parcels.get(0), "setup_time", 0, Limits.QUANTITY, findings));
    if (count > 1)
      findings.add(
          Code.DUPLICATE_ROUTING,
          TABLE,
          """
          The network has %s rows in routings (plant_id %s). Keep one: a product is made on one \
          plant.\
          """
              .formatted(
                  count,
                  parcels.stream()
                      .flatMap(rows -> Stream.of(rows.texts()))
                      .distinct()
                      .sorted()
                      .limit(5)
                      .collect(Collectors.joining(", "))));
    return new Routing(1, 0);
  }

  private static double value(
      PackedRows row, String column, double otherwise, double most, Findings findings) {
    double value = row.numbers(column)[0];
    if (value < 0 || value > most)
      findings.add(
          value < 0 ? Code.NEGATIVE_VALUE : Code.VALUE_TOO_LARGE,
          TABLE,
          "The network's %s is %s. Give 0 to %s, in the measure of plant_capacity."
              .formatted(column, Finding.show(value), Finding.show(most)));
    return value >= 0 && value <= most ? value : otherwise;
  }
}
