package distributary.planner.shared;

import distributary.planner.flow.PlantFlow;
import distributary.planner.mip.DualSimplex;
import distributary.planner.mip.LinearProgram;
import distributary.planner.mip.Terms;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The restricted master of Dantzig and Wolfe (1960): the cheapest mix of each product's responses.
 *
 * <pre>
 * least   sum of cost x weight + ceiling x overload + what is paid for room
 * where   sum of load x weight - overload - bought + sold &lt;= room    in each slot
 *         each product's weights add up to 1
 * </pre>
 *
 * The price of an overload is thus a ceiling on the dual prices.
 */
final class MasterProgram {
  private record Column(int product, int weight, Subproblem.Response response) {}

  /** A variable that buys room, or with a negative {@code sign} sells it. */
  private record Band(int slot, int variable, int sign) {}

  private final LinearProgram program = new LinearProgram();
  private final DualSimplex simplex = new DualSimplex(program);
  private final List<Column> columns = new ArrayList<>();
  private final List<Band> bands = new ArrayList<>();
  private final int products;
  private final double typical;

  /** By slot; -1 where there is no limit, or no product to take any. */
  private final int[] rows;

  private final int[] overloads;
  private double[] values = {};

  /** No load is above {@code most}, by slot, and a product's is {@code typical}. */
  MasterProgram(double[] room, double[] most, double typical, int products) {
    this.products = products;
    this.typical = typical;
    for (int k = 0; k < products; k++) program.row(new Terms(), 1, 1);
    rows = new int[room.length];
    overloads = new int[room.length];
    for (int slot = 0; slot < room.length; slot++) {
      rows[slot] = -1;
      if (most[slot] == 0 || Double.isInfinite(room[slot])) continue;
      overloads[slot] = program.variable(0, most[slot], 0, typical);
      rows[slot] =
          program.row(
              new Terms().add(overloads[slot], -1), -most[slot], Math.min(room[slot], most[slot]));
    }
  }

  void add(int product, Subproblem.Response response) {
    int weight = program.variable(0, 1, response.cost(), 1);
    program.setEntry(product, weight, 1);
    for (int slot = 0; slot < rows.length; slot++) {
      if (rows[slot] >= 0 && response.load()[slot] > 0)
        program.setEntry(rows[slot], weight, response.load()[slot]);
    }
    columns.add(new Column(product, weight, response));
  }

  /** Lets room be bought and sold, as in {@link PlantFlow#trade}. */
  void open(Market market) {
    for (int slot = 0; slot < rows.length; slot++) {
      for (int band = 0;
          band < 2 * PlantFlow.BANDS && rows[slot] >= 0 && market.most()[slot] > 0;
          band++) {
        double to = Math.scalb(1.0, band / 2 + 1 - PlantFlow.BANDS);
        double from = band < 2 ? 0 : to / 2;
        int sign = band % 2 == 0 ? 1 : -1;
        int variable =
            program.variable(
                0,
                market.most()[slot] * (to - from),
                sign * market.prices()[slot] + market.rise()[slot] * (from + to) / 2,
                typical);
        program.setEntry(rows[slot], variable, -sign);
        bands.add(new Band(slot, variable, sign));
      }
    }
  }

  /** Ends the trade, and returns what was bought less what was sold, by slot. */
  double[] close() {
    double[] bought = new double[rows.length];
    for (Band band : bands) {
      bought[band.slot] += band.sign * values[band.variable];
      program.setBounds(band.variable, 0, 0);
    }
    return bought;
  }

  /** Returns the least cost at this price of an overload. */
  double solve(double ceiling) {
    for (int slot = 0; slot < rows.length; slot++)
      if (rows[slot] >= 0) program.setCost(overloads[slot], ceiling);
    simplex.refresh();
    // Stalling is cut off here, and only leaves a mix that fits less well.
    simplex.solve(
        Double.POSITIVE_INFINITY,
        simplex.work() + 3000L * program.rowCount() * (columns.size() + program.rowCount()));
    values = simplex.values();
    return simplex.cost();
  }

  double[] prices() {
    double[] byRow = simplex.prices();
    return Arrays.stream(rows).mapToDouble(row -> row < 0 ? 0 : Math.max(byRow[row], 0)).toArray();
  }

  boolean isOverloaded() {
    return IntStream.range(0, rows.length)
        .anyMatch(slot -> rows[slot] >= 0 && values[overloads[slot]] > 1e-6 * typical);
  }

  /** By product, its mix of loads. */
  List<double[]> loads() {
    double[][] loads = new double[products][rows.length];
    for (Column column : columns) {
      if (values[column.weight] > 1e-9)
        Loads.add(loads[column.product], column.response.load(), values[column.weight]);
    }
    return List.of(loads);
  }

  /**
   * Holds the product that is nearest to a single response to that, and notes it among the {@code
   * fixed}.
   */
  void fixOne(Subproblem.@Nullable Response[] fixed) {
    Column heaviest =
        columns.stream()
            .filter(column -> fixed[column.product] == null)
            .max(Comparator.comparingDouble(column -> values[column.weight]))
            .orElseThrow();
    program.setBounds(heaviest.weight, 1, 1);
    fixed[heaviest.product] = heaviest.response;
  }
}
