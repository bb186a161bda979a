package distributary.planner.mip;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;

/**
 * The least c x, where each row of A x and each x lies between two bounds. Those of x are finite.
 *
 * <p>It is stored as A x + s = 0, with a <em>slack</em> variable s for each row, and scaled so that
 * its numbers are near 1. Rows, columns and bounds may change between two solves.
 */
public final class LinearProgram {
  final List<Terms> rows = new ArrayList<>();
  Terms[] columns = new Terms[64];
  double[] lower = new double[64];
  double[] upper = new double[64];
  double[] cost = new double[64];

  /** One of a variable's own units is so many of the caller's. */
  double[] scale = new double[64];

  /** Among solutions of equal cost, variables of a higher rank stay lower. */
  double[] rank = new double[64];

  int variables;

  /**
   * Adds a variable, whose {@code typical} size need only be right within a factor of a hundred.
   */
  public int variable(double least, double most, double price, double typical) {
    if (variables == lower.length) {
      columns = Arrays.copyOf(columns, 2 * variables);
      lower = Arrays.copyOf(lower, 2 * variables);
      upper = Arrays.copyOf(upper, 2 * variables);
      cost = Arrays.copyOf(cost, 2 * variables);
      scale = Arrays.copyOf(scale, 2 * variables);
      rank = Arrays.copyOf(rank, 2 * variables);
    }
    columns[variables] = new Terms();
    scale[variables] = typical > 0 ? Math.scalb(1.0, Math.getExponent(typical)) : 1;
    setBounds(variables, least, most);
    setCost(variables, price);
    return variables++;
  }

  public void setBounds(int variable, double least, double most) {
    lower[variable] = least / scale[variable];
    upper[variable] = most / scale[variable];
  }

  public void setCost(int variable, double price) {
    cost[variable] = price * scale[variable];
  }

  public void setRank(int variable, double tieBreak) {
    rank[variable] = tieBreak;
  }

  /** Adds a row, whose bounds may be infinite, and returns its number. */
  public int row(Terms terms, double least, double most) {
    double largest = Double.MIN_NORMAL;
    for (int k = 0; k < terms.size; k++)
      largest = Math.max(largest, Math.abs(terms.value[k] * scale[terms.index[k]]));
    double from =
        Double.isFinite(least) ? least : Math.min(-highest(new Terms().add(terms, -1)), most);
    int slack =
        variable(
            -(Double.isFinite(most) ? most : Math.max(highest(terms), from)),
            -from,
            0,
            terms.size == 0 ? 1 : largest);
    rows.add(new Terms().add(slack, 1));
    columns[slack].add(rows.size() - 1, 1);
    for (int k = 0; k < terms.size; k++) setEntry(rows.size() - 1, terms.index[k], terms.value[k]);
    return rows.size() - 1;
  }

  /** The most that the terms can add up to. */
  public double highest(Terms terms) {
    double sum = 0;
    for (int k = 0; k < terms.size; k++) {
      int j = terms.index[k];
      sum += terms.value[k] * scale[j] * (terms.value[k] > 0 ? upper[j] : lower[j]);
    }
    return sum;
  }

  /** Gives a new variable an entry in a row that has finite bounds. */
  public void setEntry(int row, int variable, double coefficient) {
    double entry = coefficient * scale[variable] / scale[slack(row)];
    rows.get(row).add(variable, entry);
    columns[variable].add(row, entry);
  }

  int slack(int row) {
    return rows.get(row).index[0];
  }

  public int rowCount() {
    return rows.size();
  }

  /** Drops the rows from {@code first} on whose slack passes the test. Later rows move up. */
  void dropRows(int first, IntPredicate bySlack) {
    rows.subList(first, rows.size()).removeIf(row -> bySlack.test(row.index[0]));
    for (int j = 0; j < variables; j++) columns[j].size = 0;
    for (int i = 0; i < rows.size(); i++) {
      Terms row = rows.get(i);
      for (int k = 0; k < row.size; k++) columns[row.index[k]].add(i, row.value[k]);
    }
  }
}
