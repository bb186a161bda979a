package distributary.planner.plant;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The master program of Dantzig and Wolfe (1960): the cheapest mix of each group's responses that
 * fits the plant. The plant may be overloaded at a price, which caps its dual prices.
 *
 * <p>A revised simplex with a dense inverse, which goes on from its last basis. There is a row for
 * each period and each group, so a pivot costs their number squared, and one pass over the
 * responses.
 */
final class Mixture {
  /** A smaller relative gain is rounding. */
  private static final double TINY = 1e-9;

  /** Gains are relative to at least this cost, so that a free column cannot enter for rounding. */
  private static final double LEAST_COST = 1e-3;

  /** A smaller entry counts as 0: dividing by it would spoil the inverse. */
  private static final double LEAST_ENTRY = 1e-7;

  /** Stalling on a degenerate basis is cut off here, and only leaves a mix that is a bit dearer. */
  private static final int PIVOTS_PER_ROW = 30;

  /** A capacity of so many times the whole horizon's load stands in for any larger one. */
  private static final double AMPLE = 100;

  private final int periods;
  private final int rows;
  private final double[] limits;

  /** Loads are counted in this much, to keep the numbers near 1. */
  private final double loadUnit;

  // By column: first each period's slack, then its overload, then the responses.
  private final List<double[]> columns = new ArrayList<>();
  private final List<Integer> groups = new ArrayList<>();
  private double[] costs;

  private final int[] basis;
  private final double[][] inverse;
  private final double[] values;
  private final double[] duals;

  /** Starts from one response of each group. */
  Mixture(double[] capacity, List<Response> first) {
    periods = capacity.length;
    rows = periods + first.size();
    double[] total = new double[periods];
    first.forEach(response -> Loads.add(total, response.load(), 1));
    double all = Arrays.stream(total).sum();
    loadUnit = all > 0 ? all / periods / first.size() : 1;
    limits = new double[rows];
    Arrays.setAll(
        limits, row -> row < periods ? Math.min(capacity[row], AMPLE * all + 1) / loadUnit : 1);
    costs = new double[4 * rows];
    for (int k = 0; k < 2 * periods; k++) {
      double[] unit = new double[periods];
      unit[k % periods] = k < periods ? 1 : -1;
      columns.add(unit);
      groups.add(-1);
    }
    for (int group = 0; group < first.size(); group++) add(group, first.get(group));
    basis = new int[rows];
    Arrays.setAll(
        basis,
        row ->
            row >= periods
                ? periods + row
                : total[row] / loadUnit > limits[row] ? periods + row : row);
    inverse = new double[rows][rows];
    values = new double[rows];
    duals = new double[rows];
    // With the responses in the basis, each period's slack or overload takes up what they leave.
    for (int row = 0; row < rows; row++) {
      double sign = row < periods && basis[row] >= periods ? -1 : 1;
      inverse[row][row] = sign;
      for (int group = 0; row < periods && group < first.size(); group++)
        inverse[row][periods + group] = -sign * columns.get(2 * periods + group)[row];
      values[row] = row < periods ? sign * (limits[row] - total[row] / loadUnit) : 1;
    }
  }

  void add(int group, Response response) {
    if (columns.size() == costs.length) costs = Arrays.copyOf(costs, 2 * costs.length);
    costs[columns.size()] = response.cost();
    columns.add(Loads.times(response.load(), 1 / loadUnit));
    groups.add(group);
  }

  /** Returns the least cost, overloads included. */
  double solve(double[] overloadPrices) {
    for (int t = 0; t < periods; t++) costs[periods + t] = overloadPrices[t] * loadUnit;
    for (int pivots = 0; pivots < PIVOTS_PER_ROW * rows; pivots++) {
      int entering = mostPromising();
      if (entering < 0 || !pivot(entering)) break;
    }
    return IntStream.range(0, rows).mapToDouble(row -> costs[basis[row]] * values[row]).sum();
  }

  private int mostPromising() {
    Arrays.fill(duals, 0);
    for (int row = 0; row < rows; row++) {
      if (costs[basis[row]] != 0) Loads.add(duals, inverse[row], costs[basis[row]]);
    }
    int best = -1;
    double gain = 0;
    for (int column = 0; column < columns.size(); column++) {
      double[] load = columns.get(column);
      double worth = groups.get(column) < 0 ? 0 : duals[periods + groups.get(column)];
      double size = Math.abs(worth) + costs[column];
      for (int t = 0; t < periods; t++) worth += duals[t] * load[t];
      if (worth - costs[column] > Math.max(gain, TINY * (size + LEAST_COST))) {
        gain = worth - costs[column];
        best = column;
      }
    }
    return best;
  }

  private boolean pivot(int entering) {
    double[] load = columns.get(entering);
    double[] direction = new double[rows];
    int leaving = -1;
    double least = Double.POSITIVE_INFINITY;
    for (int row = 0; row < rows; row++) {
      direction[row] = groups.get(entering) < 0 ? 0 : inverse[row][periods + groups.get(entering)];
      for (int t = 0; t < periods; t++) direction[row] += inverse[row][t] * load[t];
      // The small addition breaks ties toward the largest pivot, which is the steadiest.
      if (direction[row] > LEAST_ENTRY && (values[row] + TINY) / direction[row] < least) {
        least = (values[row] + TINY) / direction[row];
        leaving = row;
      }
    }
    if (leaving < 0) return false;
    inverse[leaving] = Loads.times(inverse[leaving], 1 / direction[leaving]);
    values[leaving] /= direction[leaving];
    for (int row = 0; row < rows; row++) {
      if (row == leaving || direction[row] == 0) continue;
      Loads.add(inverse[row], inverse[leaving], -direction[row]);
      values[row] = Math.max(values[row] - direction[row] * values[leaving], 0);
    }
    basis[leaving] = entering;
    return true;
  }

  /** What one more of the plant's measure would save in each period. */
  double[] prices() {
    return IntStream.range(0, periods)
        .mapToDouble(t -> Math.max(-duals[t], 0) / loadUnit)
        .toArray();
  }

  boolean overloads(int t) {
    return IntStream.range(0, rows)
        .anyMatch(row -> basis[row] == periods + t && values[row] > LEAST_ENTRY);
  }

  /** Each response's share of its group, in the order in which they were added. */
  double[] weights() {
    double[] weights = new double[columns.size() - 2 * periods];
    for (int row = 0; row < rows; row++) {
      if (basis[row] >= 2 * periods) weights[basis[row] - 2 * periods] = values[row];
    }
    return weights;
  }
}
