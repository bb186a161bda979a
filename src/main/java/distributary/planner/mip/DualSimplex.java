package distributary.planner.mip;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Solves a {@link LinearProgram} by the dual simplex method, with steepest edges and a ratio test
 * that flips bounds (Koberstein, 2005). As every variable is bounded, any basis is dual feasible,
 * so each solve goes on from the last, and {@link #bound()} is true whenever it stops.
 */
public final class DualSimplex {
  /** How a solve has ended. */
  public enum Status {
    OPTIMAL,
    /** No solution costs less than the cutoff, if there is any. */
    CUT_OFF,
    OUT_OF_WORK
  }

  private static final double FEASIBLE = 1e-9;
  private static final double LEAST_PIVOT = 1e-8;

  /**
   * Costs are shifted by about this share of a typical one, which breaks ties and stops stalling.
   */
  private static final double NUDGE = 2e-7;

  private static final int PIVOTS_PER_FACTORING = 60;

  private final LinearProgram program;
  private final Basis basis = new Basis();
  // The seed is fixed: the same program always gets the same solution.
  private final SplittableRandom random = new SplittableRandom(1954);

  // By variable.
  double[] x = {};
  double[] reduced = {};
  boolean[] basic = {};
  boolean[] atUpper = {};
  private double[] nudge = {};
  private double[] weight = {};

  /** The basic variable of each row. */
  int[] head = {};

  /** A row of the tableau: by variable, and as a list of those that it has. */
  double[] entries = {};

  final Terms listed = new Terms();

  private double[] inverseRow = {};
  private double[] column = {};
  private final Terms flips = new Terms();
  private int[] candidates = {};
  private double typicalCost;
  private int pivots;
  private long work;

  public DualSimplex(LinearProgram program) {
    this.program = program;
  }

  /**
   * All work so far, of which a million takes about four milliseconds. It never depends on the
   * clock.
   */
  public long work() {
    return work;
  }

  /**
   * Solves until the cost is known to reach the cutoff, or until {@link #work()} passes its limit.
   */
  public Status solve(double cutoff, long workLimit) {
    if (x.length < program.variables || head.length != program.rows.size()) refresh();
    else placeVariables();
    for (int step = 1; ; step++) {
      int row = leavingRow();
      if (row < 0) return Status.OPTIMAL;
      if (work > workLimit) return Status.OUT_OF_WORK;
      if (step % 8 == 0 && cost() > cutoff && bound() >= cutoff) return Status.CUT_OFF;
      int leaving = head[row];
      double target =
          Math.max(program.lower[leaving], Math.min(x[leaving], program.upper[leaving]));
      loadRow(row);
      int entering = enteringVariable(x[leaving] - target);
      // A row that seems hopeless is believed only if it has little rounding in it.
      if (entering < 0 && (pivots == 0 || Math.abs(x[leaving] - target) > 1e-4))
        return Status.CUT_OFF;
      if (entering < 0 || !pivot(row, entering, target) || pivots >= PIVOTS_PER_FACTORING)
        refresh();
    }
  }

  /** Takes in new rows, columns and costs, and clears the rounding that pivots have left. */
  public void refresh() {
    grow();
    int[] variables =
        IntStream.range(0, x.length).filter(j -> basic[j] && program.columns[j].size > 0).toArray();
    head = basis.factor(variables, program.columns, program.rows);
    Arrays.fill(basic, false);
    for (int i = 0; i < head.length; i++) basic[head[i] < 0 ? program.slack(i) : head[i]] = true;
    if (Arrays.stream(head).anyMatch(j -> j < 0)) {
      refresh();
      return;
    }
    inverseRow = new double[head.length];
    column = new double[head.length];
    pivots = 0;
    reduced = reducedCosts(1);
    work += 12L * (basis.size + head.length);
    placeVariables();
  }

  private void grow() {
    int known = x.length;
    int count = program.variables;
    if (count == known) return;
    if (known == 0)
      typicalCost =
          StrictMath.exp(
              Arrays.stream(program.cost, 0, count)
                  .filter(price -> price != 0)
                  .map(price -> StrictMath.log(Math.abs(price)))
                  .average()
                  .orElse(0));
    x = Arrays.copyOf(x, count);
    basic = Arrays.copyOf(basic, count);
    atUpper = Arrays.copyOf(atUpper, count);
    nudge = Arrays.copyOf(nudge, count);
    weight = Arrays.copyOf(weight, count);
    entries = new double[count];
    candidates = new int[count];
    for (int j = known; j < count; j++)
      nudge[j] = NUDGE * typicalCost * (program.rank[j] + random.nextDouble(0.05, 0.15));
    Arrays.fill(weight, known, count, 1);
    for (int i = 0; i < program.rows.size(); i++) {
      if (program.slack(i) < known) continue;
      basic[program.slack(i)] = true;
      nudge[program.slack(i)] = 0;
    }
  }

  private double[] reducedCosts(double nudged) {
    double[] duals = new double[head.length];
    Arrays.setAll(duals, i -> program.cost[head[i]] + nudged * nudge[head[i]]);
    basis.solveTransposed(duals);
    double[] costs = new double[x.length];
    for (int j = 0; j < costs.length; j++)
      costs[j] = program.cost[j] + nudged * nudge[j] - program.columns[j].at(duals);
    work += basis.size + 4L * costs.length;
    return costs;
  }

  /**
   * Puts the others on the bound that their reduced cost asks for, and works out the basic ones.
   */
  private void placeVariables() {
    Arrays.fill(column, 0);
    double tolerance = FEASIBLE * typicalCost;
    for (int j = 0; j < x.length; j++) {
      if (basic[j]) continue;
      if (Math.abs(reduced[j]) > 4 * tolerance) atUpper[j] = reduced[j] < 0;
      x[j] = atUpper[j] ? program.upper[j] : program.lower[j];
      if (x[j] != 0) program.columns[j].addTo(column, -x[j]);
    }
    basis.solve(column);
    for (int i = 0; i < head.length; i++) x[head[i]] = column[i];
    work += basis.size + 3L * x.length;
  }

  private int leavingRow() {
    int row = -1;
    double best = 0;
    for (int i = 0; i < head.length; i++) {
      int j = head[i];
      double beyond = x[j] < program.lower[j] ? program.lower[j] - x[j] : x[j] - program.upper[j];
      if (beyond <= FEASIBLE || beyond * beyond <= best * weight[j]) continue;
      best = beyond * beyond / weight[j];
      row = i;
    }
    return row;
  }

  /** Fills in {@link #entries}: the row's basic variable is minus their sum. */
  void loadRow(int row) {
    for (int k = 0; k < listed.size; k++) entries[listed.index[k]] = 0;
    listed.size = 0;
    Arrays.fill(inverseRow, 0);
    inverseRow[row] = 1;
    basis.solveTransposed(inverseRow);
    for (int i = 0; i < head.length; i++) {
      if (inverseRow[i] == 0) continue;
      Terms terms = program.rows.get(i);
      for (int k = 0; k < terms.size; k++) {
        int j = terms.index[k];
        if (basic[j]) continue;
        if (entries[j] == 0) listed.add(j, 1);
        double sum = entries[j] + inverseRow[i] * terms.value[k];
        entries[j] = sum == 0 ? Double.MIN_NORMAL : sum;
      }
      work += 2L * terms.size;
    }
    work += basis.size + head.length;
  }

  /** The ratio test. Variables that it passes on the way are listed in {@link #flips}. */
  private int enteringVariable(double beyond) {
    int count = 0;
    for (int k = 0; k < listed.size; k++) {
      int j = listed.index[k];
      if ((beyond > 0 == atUpper[j] ? -entries[j] : entries[j]) > LEAST_PIVOT
          && program.lower[j] < program.upper[j]) candidates[count++] = j;
    }
    flips.size = 0;
    double left = Math.abs(beyond);
    while (count > 0) {
      double reach = Double.POSITIVE_INFINITY;
      for (int k = 0; k < count; k++)
        reach =
            Math.min(
                reach,
                (gapOf(candidates[k]) + FEASIBLE * typicalCost) / Math.abs(entries[candidates[k]]));
      int flipped = flips.size;
      int steadiest = -1;
      int rest = 0;
      for (int k = 0; k < count; k++) {
        int j = candidates[k];
        if (gapOf(j) / Math.abs(entries[j]) > reach) {
          candidates[rest++] = j;
          continue;
        }
        left -= Math.abs(entries[j]) * (program.upper[j] - program.lower[j]);
        flips.add(j, 1);
        if (steadiest < 0 || Math.abs(entries[j]) > Math.abs(entries[steadiest])) steadiest = j;
      }
      if (left <= FEASIBLE) {
        flips.size = flipped;
        return steadiest;
      }
      count = rest;
    }
    return -1;
  }

  private double gapOf(int variable) {
    return Math.max(atUpper[variable] ? -reduced[variable] : reduced[variable], 0);
  }

  /** False if rounding has made the row and the column disagree. */
  private boolean pivot(int row, int entering, double target) {
    if (flips.size > 0) flip();
    Arrays.fill(column, 0);
    program.columns[entering].addTo(column, 1);
    basis.solve(column);
    double pivot = column[row];
    if (pivots > 0 && Math.abs(pivot - entries[entering]) > 1e-6 * Math.abs(pivot)) return false;
    int leaving = head[row];
    double dualStep = gapOf(entering) == 0 ? 0 : reduced[entering] / entries[entering];
    for (int k = 0; k < listed.size; k++)
      reduced[listed.index[k]] -= dualStep * entries[listed.index[k]];
    reduced[leaving] = -dualStep;
    double norm = 0;
    for (double entry : inverseRow) norm += entry * entry;
    basis.solve(inverseRow);
    double step = (x[leaving] - target) / pivot;
    atUpper[leaving] = x[leaving] > target;
    for (int i = 0; i < head.length; i++) {
      if (column[i] == 0) continue;
      double ratio = column[i] / pivot;
      x[head[i]] -= step * column[i];
      weight[head[i]] =
          Math.max(weight[head[i]] + ratio * (ratio * norm - 2 * inverseRow[i]), 1e-4);
    }
    x[leaving] = target;
    x[entering] += step;
    weight[entering] = Math.max(norm / (pivot * pivot), 1e-4);
    basic[leaving] = false;
    basic[entering] = true;
    head[row] = entering;
    basis.replace(row, column);
    pivots++;
    work += basis.size + 3L * head.length;
    return true;
  }

  private void flip() {
    Arrays.fill(column, 0);
    for (int k = 0; k < flips.size; k++) {
      int j = flips.index[k];
      atUpper[j] = !atUpper[j];
      double to = atUpper[j] ? program.upper[j] : program.lower[j];
      program.columns[j].addTo(column, x[j] - to);
      x[j] = to;
    }
    basis.solve(column);
    for (int i = 0; i < head.length; i++) x[head[i]] += column[i];
  }

  /** The cost at the last solve's end. */
  public double cost() {
    double sum = 0;
    for (int j = 0; j < x.length; j++) sum += program.cost[j] * x[j];
    return sum;
  }

  /** No solution costs less, whatever the rounding so far (Neumaier and Shcherbina, 2004). */
  public double bound() {
    double[] costs = reducedCosts(0);
    double sum = 0;
    for (int j = 0; j < costs.length; j++)
      sum += costs[j] * (costs[j] > 0 ? program.lower[j] : program.upper[j]);
    return sum;
  }

  /** The solution, by variable and in the caller's units. */
  public double[] values() {
    double[] values = new double[x.length];
    Arrays.setAll(values, j -> x[j] * program.scale[j]);
    return values;
  }

  /** By row, what raising its bounds by one would save. */
  public double[] prices() {
    double[] costs = reducedCosts(0);
    return IntStream.range(0, head.length)
        .map(program::slack)
        .mapToDouble(slack -> costs[slack] / program.scale[slack])
        .toArray();
  }
}
