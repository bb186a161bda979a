package distributary.planner.mip;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Solves B x = b and y B = c for a simplex basis B. It is kept as sparse LU factors, found by
 * taking singletons first (Suhl and Suhl, 1990), and one eta for each pivot since. Most of a
 * network's basis is triangular, so little is left to eliminate.
 */
final class Basis {
  /** Smaller entries are rounding. */
  private static final double ZERO = 1e-13;

  /** A pivot is at least this share of the largest entry that could be one. */
  private static final double STEADY = 0.05;

  /**
   * Divides entry {@code row} by the pivot, and takes that many times the terms from the others.
   */
  private record Eta(int row, double pivot, Terms terms) {}

  // The etas in the order in which they apply, end to end: the solves spend all their time here.
  private int count;
  private int[] rows = new int[64];
  private double[] pivots = new double[64];
  private int[] starts = new int[65];
  private final Terms entries = new Terms();

  /** The entries of all etas, which is about the work of one solve. */
  int size;

  /**
   * Factors the variables' columns, and tells each row's pivot variable; -1 if they are dependent.
   */
  int[] factor(int[] variables, Terms[] columns, List<Terms> byRow) {
    count = 0;
    entries.size = 0;
    size = 0;
    int[] head = new int[byRow.size()];
    Arrays.fill(head, -1);
    int[] inRow = new int[head.length];
    int[] inColumn = new int[columns.length];
    for (int j : variables) {
      inColumn[j] = columns[j].size;
      for (int k = 0; k < columns[j].size; k++) inRow[columns[j].index[k]]++;
    }
    List<Eta> upper = new ArrayList<>();
    int[] stack = new int[2 * head.length + 1];
    int waiting = 0;
    for (int j : variables) if (inColumn[j] == 1) stack[waiting++] = j;
    while (waiting > 0) {
      int j = stack[--waiting];
      if (inColumn[j] != 1) continue;
      int k = 0;
      while (head[columns[j].index[k]] >= 0) k++;
      Terms row = byRow.get(columns[j].index[k]);
      pivot(j, columns[j], columns[j].index[k], head, upper);
      for (k = 0; k < row.size; k++)
        if (--inColumn[row.index[k]] == 1) stack[waiting++] = row.index[k];
    }
    for (int i = 0; i < head.length; i++) if (head[i] < 0 && inRow[i] == 1) stack[waiting++] = i;
    while (waiting > 0) {
      int i = stack[--waiting];
      if (inRow[i] != 1) continue;
      int k = 0;
      while (inColumn[byRow.get(i).index[k]] <= 0) k++;
      int j = byRow.get(i).index[k];
      pivot(j, columns[j], i, head, upper);
      inColumn[j] = 0;
      for (k = 0; k < columns[j].size; k++) {
        int other = columns[j].index[k];
        if (--inRow[other] == 1 && head[other] < 0) stack[waiting++] = other;
      }
    }
    eliminate(
        Arrays.stream(variables)
            .filter(j -> inColumn[j] > 0)
            .mapToLong(j -> (long) inColumn[j] << 32 | j)
            .sorted()
            .toArray(),
        columns,
        inRow,
        head,
        upper);
    for (int k = upper.size() - 1; k >= 0; k--) add(upper.get(k));
    return head;
  }

  /** Gaussian elimination of the remaining columns, the shortest first, each on a short row. */
  private void eliminate(long[] order, Terms[] columns, int[] inRow, int[] head, List<Eta> upper) {
    int first = count;
    double[] dense = new double[head.length];
    for (long entry : order) {
      Terms given = columns[(int) entry];
      given.addTo(dense, 1);
      Terms reached = new Terms().add(given, 1);
      for (int e = first; e < count; e++) {
        double value = dense[rows[e]];
        for (int k = starts[e]; value != 0 && k < starts[e + 1]; k++) {
          if (dense[entries.index[k]] == 0) reached.add(entries.index[k], 1);
          dense[entries.index[k]] -= value * entries.value[k];
        }
      }
      Terms column = new Terms();
      double largest = 0;
      for (int k = 0; k < reached.size; k++) {
        int i = reached.index[k];
        if (Math.abs(dense[i]) > ZERO) column.add(i, dense[i]);
        if (head[i] < 0) largest = Math.max(largest, Math.abs(dense[i]));
        dense[i] = 0;
      }
      int row = -1;
      for (int k = 0; k < column.size && largest > 1e3 * ZERO; k++) {
        int i = column.index[k];
        if (head[i] < 0
            && Math.abs(column.value[k]) >= STEADY * largest
            && (row < 0 || inRow[i] < inRow[row])) row = i;
      }
      if (row >= 0) pivot((int) entry, column, row, head, upper);
      for (int k = 0; k < given.size; k++) inRow[given.index[k]]--;
    }
  }

  /** Entries in rows that have their pivot go to U, and the others to L. */
  private void pivot(int variable, Terms column, int row, int[] head, List<Eta> upper) {
    head[row] = variable;
    if (column.size == 1 && column.value[0] == 1) return;
    int at = 0;
    while (column.index[at] != row) at++;
    Terms above = new Terms();
    Terms below = new Terms();
    for (int k = 0; k < column.size; k++) {
      if (head[column.index[k]] < 0) below.add(column.index[k], column.value[k] / column.value[at]);
      else if (k != at) above.add(column.index[k], column.value[k]);
    }
    add(new Eta(row, 1, below));
    upper.add(new Eta(row, column.value[at], above));
  }

  private void add(Eta eta) {
    entries.add(eta.terms, 1);
    close(eta.row, eta.pivot);
  }

  /** Ends an eta whose entries have been added. */
  private void close(int row, double pivot) {
    if (entries.size == starts[count] && pivot == 1) return;
    if (count == rows.length) {
      rows = Arrays.copyOf(rows, 2 * count);
      pivots = Arrays.copyOf(pivots, 2 * count);
      starts = Arrays.copyOf(starts, 2 * count + 1);
    }
    rows[count] = row;
    pivots[count] = pivot;
    starts[++count] = entries.size;
    size = count + entries.size;
  }

  /** Puts a column in the row's place, given its {@link #solve solution}. */
  void replace(int row, double[] solved) {
    for (int i = 0; i < solved.length; i++)
      if (Math.abs(solved[i]) > ZERO && i != row) entries.add(i, solved[i]);
    close(row, solved[row]);
  }

  /** Turns b into x. */
  void solve(double[] vector) {
    int[] index = entries.index;
    double[] value = entries.value;
    for (int e = 0; e < count; e++) {
      double own = vector[rows[e]];
      if (Math.abs(own) <= ZERO) continue;
      own /= pivots[e];
      vector[rows[e]] = own;
      for (int k = starts[e]; k < starts[e + 1]; k++) vector[index[k]] -= own * value[k];
    }
  }

  /** Turns c into y. */
  void solveTransposed(double[] vector) {
    int[] index = entries.index;
    double[] value = entries.value;
    for (int e = count - 1; e >= 0; e--) {
      double rest = vector[rows[e]];
      for (int k = starts[e]; k < starts[e + 1]; k++) rest -= value[k] * vector[index[k]];
      vector[rows[e]] = Math.abs(rest) <= ZERO ? 0 : rest / pivots[e];
    }
  }
}
