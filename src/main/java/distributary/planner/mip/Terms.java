package distributary.planner.mip;

import java.util.Arrays;

/** A sparse vector that grows: the terms of a row or of a column. No index may be added twice. */
public final class Terms {
  int[] index = new int[6];
  double[] value = new double[6];
  int size;

  /** Passes over a negative index, which stands for a variable that does not exist. */
  public Terms add(int at, double coefficient) {
    if (at < 0 || coefficient == 0) return this;
    if (size == index.length) {
      index = Arrays.copyOf(index, 2 * size);
      value = Arrays.copyOf(value, 2 * size);
    }
    index[size] = at;
    value[size++] = coefficient;
    return this;
  }

  public Terms add(Terms other, double factor) {
    for (int k = 0; k < other.size; k++) add(other.index[k], factor * other.value[k]);
    return this;
  }

  /** Their sum at these values. */
  public double at(double[] values) {
    double sum = 0;
    for (int k = 0; k < size; k++) sum += value[k] * values[index[k]];
    return sum;
  }

  void addTo(double[] dense, double factor) {
    for (int k = 0; k < size; k++) dense[index[k]] += factor * value[k];
  }
}
