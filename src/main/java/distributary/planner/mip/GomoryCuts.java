package distributary.planner.mip;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Gomory's mixed-integer cuts (Balas, Ceria, Cornuéjols and Natraj, 1996). A row of the tableau
 * whose whole variable is at a fraction gives an inequality that all whole solutions keep, and this
 * one does not. Cuts that are long or badly scaled are left out, as rounding could make them false.
 */
final class GomoryCuts {
  private static final double LEAST_FRACTION = 0.02;
  private static final double WIDEST_RANGE = 1e5;
  private static final int MOST_TERMS = 80;
  private static final int MOST_TRIES = 150;

  private GomoryCuts() {}

  /** Adds cuts to a solved program, for those {@code whole} variables that count in ones. */
  static void add(LinearProgram program, DualSimplex simplex, BitSet whole) {
    int[] rowOfSlack = new int[simplex.x.length];
    Arrays.fill(rowOfSlack, -1);
    for (int i = 0; i < simplex.head.length; i++) rowOfSlack[program.slack(i)] = i;
    IntToDoubleFunction offCentre =
        i -> Math.abs(simplex.x[simplex.head[i]] - Math.floor(simplex.x[simplex.head[i]]) - 0.5);
    IntStream.range(0, simplex.head.length)
        .filter(
            i -> whole.get(simplex.head[i]) && offCentre.applyAsDouble(i) < 0.5 - LEAST_FRACTION)
        .boxed()
        .sorted(Comparator.comparingDouble(offCentre::applyAsDouble))
        .limit(MOST_TRIES)
        .toList()
        .forEach(row -> addCut(program, simplex, whole, row, rowOfSlack));
  }

  private static void addCut(
      LinearProgram program, DualSimplex simplex, BitSet whole, int row, int[] rowOfSlack) {
    double value = simplex.x[simplex.head[row]];
    double fraction = value - Math.floor(value);
    simplex.loadRow(row);
    if (simplex.listed.size > 4 * MOST_TERMS) return;
    double[] cut = new double[simplex.x.length];
    double least = 1;
    for (int k = 0; k < simplex.listed.size; k++) {
      int j = simplex.listed.index[k];
      if (program.lower[j] == program.upper[j]) continue;
      double sign = simplex.atUpper[j] ? -1 : 1;
      double entry = sign * simplex.entries[j];
      if (whole.get(j))
        entry -= entry - Math.floor(entry) > fraction ? Math.ceil(entry) : Math.floor(entry);
      double coefficient = sign * (entry > 0 ? entry / fraction : -entry / (1 - fraction));
      least += coefficient * simplex.x[j];
      cut[j] += coefficient;
      if (rowOfSlack[j] >= 0) program.rows.get(rowOfSlack[j]).addTo(cut, -coefficient);
    }
    double largest = 0;
    for (double coefficient : cut) largest = Math.max(largest, Math.abs(coefficient));
    Terms terms = new Terms();
    for (int j = 0; j < cut.length; j++) {
      if (Math.abs(cut[j]) * WIDEST_RANGE > largest) terms.add(j, cut[j] / program.scale[j]);
      else least -= cut[j] * (cut[j] > 0 ? program.upper[j] : program.lower[j]);
    }
    if (terms.size > 0 && terms.size <= MOST_TERMS && largest < WIDEST_RANGE / 100)
      program.row(terms, least - 1e-8 * (largest + Math.abs(least)), Double.POSITIVE_INFINITY);
  }
}
