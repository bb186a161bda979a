package distributary.planner.lots;

import java.util.Arrays;

/**
 * A cost for each whole number in some ranges: linear in pieces, with jumps and gaps allowed. Each
 * piece holds its cost at its cheaper end, so that a prohibitive slope blurs no cost that matters.
 */
final class CostCurve {
  private static final int HULL_LINES = 2;

  long[] first = new long[8];
  long[] last = new long[8];
  private long[] cheap = new long[8];
  double[] least = new double[8];
  double[] slope = new double[8];
  int size;

  double at(int piece, long x) {
    return least[piece] + slope[piece] * (double) (x - cheap[piece]);
  }

  /** Adds a piece to the right of all others. */
  void append(long from, long to, double cheapest, double rate) {
    if (size == first.length) grow();
    first[size] = from;
    last[size] = to;
    cheap[size] = rate < 0 ? to : from;
    least[size] = cheapest;
    slope[size++] = rate;
  }

  private void grow() {
    first = Arrays.copyOf(first, 2 * size);
    last = Arrays.copyOf(last, 2 * size);
    cheap = Arrays.copyOf(cheap, 2 * size);
    least = Arrays.copyOf(least, 2 * size);
    slope = Arrays.copyOf(slope, 2 * size);
  }

  /**
   * Appends part of another curve's piece, and joins it to the last one if it goes on from that.
   */
  private void copy(CostCurve other, int piece, long from, long to) {
    double rate = other.slope[piece];
    int before = size - 1;
    if (before >= 0 && slope[before] == rate && last[before] + 1 == from) {
      double start = other.at(piece, from);
      if (Math.abs(at(before, from) - start) <= 1e-13 * Math.abs(start)) {
        if (rate < 0) {
          least[before] = other.at(piece, to);
          cheap[before] = to;
        }
        last[before] = to;
        return;
      }
    }
    append(from, to, other.at(piece, rate < 0 ? to : from), rate);
  }

  /** Becomes the lower of two curves wherever either has a value; in a tie, the first. */
  void lowerOf(CostCurve one, CostCurve other) {
    size = 0;
    int a = 0;
    int b = 0;
    long x = Long.MIN_VALUE;
    while (a < one.size || b < other.size) {
      long fromA = a < one.size ? Math.max(one.first[a], x) : Long.MAX_VALUE;
      long fromB = b < other.size ? Math.max(other.first[b], x) : Long.MAX_VALUE;
      long to;
      if (fromA < fromB) {
        to = Math.min(one.last[a], fromB - 1);
        copy(one, a, fromA, to);
      } else if (fromB < fromA) {
        to = Math.min(other.last[b], fromA - 1);
        copy(other, b, fromB, to);
      } else {
        to = Math.min(one.last[a], other.last[b]);
        copyLower(one, a, other, b, fromA, to);
      }
      x = to + 1;
      if (a < one.size && one.last[a] < x) a++;
      if (b < other.size && other.last[b] < x) b++;
    }
  }

  private void copyLower(CostCurve one, int a, CostCurve other, int b, long from, long to) {
    double left = one.at(a, from) - other.at(b, from);
    double right = one.at(a, to) - other.at(b, to);
    if (left <= 0 && right <= 0) {
      copy(one, a, from, to);
    } else if (left >= 0 && right >= 0) {
      copy(other, b, from, to);
    } else {
      // Measured from the nearer end, where the difference is exact enough.
      double span = (double) (to - from);
      long cross =
          Math.abs(left) <= Math.abs(right)
              ? from + (long) (span * (left / (left - right)))
              : to - 1 - (long) (span * (right / (right - left)));
      cross = Math.max(from, Math.min(cross, to - 1));
      copy(left < 0 ? one : other, left < 0 ? a : b, from, cross);
      copy(left < 0 ? other : one, left < 0 ? b : a, cross + 1, to);
    }
  }

  /** Becomes the other curve moved right and up, as far as {@code end}. */
  void shifted(CostCurve other, long right, double up, long end) {
    size = 0;
    for (int piece = 0; piece < other.size && other.first[piece] + right <= end; piece++) {
      long to = Math.min(other.last[piece], end - right);
      double rate = other.slope[piece];
      append(
          other.first[piece] + right,
          to + right,
          (rate < 0 ? other.at(piece, to) : other.least[piece]) + up,
          rate);
    }
  }

  /**
   * Becomes, at each x up to {@code end}, {@code up} plus the other's least cost at or below x -
   * {@code right}.
   */
  void runningLeast(CostCurve other, long right, double up, long end) {
    size = 0;
    long reach = end - right;
    double best = Double.POSITIVE_INFINITY;
    long flatFrom = 0;
    for (int piece = 0; piece < other.size && other.first[piece] <= reach; piece++) {
      double rate = other.slope[piece];
      long to = rate < 0 ? Math.min(other.last[piece], reach) : other.first[piece];
      double cheapest = other.at(piece, to);
      if (cheapest >= best) continue;
      long from = other.first[piece];
      if (rate < 0 && other.at(piece, from) > best)
        from = Math.max(from, to - (long) ((cheapest - best) / rate));
      if (best < Double.POSITIVE_INFINITY && flatFrom < from)
        append(flatFrom + right, from - 1 + right, best + up, 0);
      if (from < to) append(from + right, to - 1 + right, cheapest - rate + up, rate);
      best = cheapest;
      flatFrom = to;
    }
    if (best < Double.POSITIVE_INFINITY) append(flatFrom + right, end, best + up, 0);
  }

  /**
   * Becomes, at each x up to {@code end}, {@code up} plus the other's least cost from x - {@code
   * most} to x - {@code fewest}.
   *
   * <p>Seen through that window, a piece is flat for the window's width on the side of its cheaper
   * end. Falling pieces and the flats are gathered in one curve and rising pieces in another, since
   * within each kind the pieces keep their order.
   */
  void windowLeast(
      CostCurve other,
      long fewest,
      long most,
      double up,
      long end,
      CostCurve[] spare,
      int[] queue) {
    CostCurve falling = spare[0];
    CostCurve rising = spare[1];
    CostCurve flats = spare[2];
    falling.size = 0;
    rising.size = 0;
    flats.size = 0;
    int head = 0;
    int tail = 0;
    long x = 0;
    for (int piece = 0; piece <= other.size; piece++) {
      long enters = piece < other.size ? Math.min(other.cheap[piece] + fewest, end + 1) : end + 1;
      while (head < tail && x < enters) {
        long to = Math.min(other.cheap[queue[head]] + most, enters - 1);
        if (to >= x) flats.append(x, to, other.least[queue[head]] + up, 0);
        x = Math.max(x, to + 1);
        if (other.cheap[queue[head]] + most < x) head++;
      }
      x = enters;
      if (piece == other.size) break;
      while (head < tail && other.least[queue[tail - 1]] >= other.least[piece]) tail--;
      queue[tail++] = piece;
      if (other.first[piece] == other.last[piece]) continue;
      double rate = other.slope[piece];
      long right = rate < 0 ? fewest : most;
      long from = other.first[piece] + (rate < 0 ? 0 : 1);
      long to = Math.min(other.last[piece] - (rate < 0 ? 1 : 0), end - right);
      if (from <= to)
        (rate < 0 ? falling : rising)
            .append(from + right, to + right, other.at(piece, rate < 0 ? to : from) + up, rate);
    }
    if (rising.size == 0) {
      lowerOf(flats, falling);
    } else {
      spare[3].lowerOf(flats, falling);
      lowerOf(spare[3], rising);
    }
  }

  /** Becomes the sum of two curves, where both have a value. The second has no gaps. */
  void sumOf(CostCurve one, CostCurve other) {
    size = 0;
    int b = 0;
    for (int a = 0; a < one.size; a++) {
      while (b < other.size && other.last[b] < one.first[a]) b++;
      for (; b < other.size && other.first[b] <= one.last[a]; b++) {
        long from = Math.max(one.first[a], other.first[b]);
        long to = Math.min(one.last[a], other.last[b]);
        double rate = one.slope[a] + other.slope[b];
        long end = rate < 0 ? to : from;
        append(from, to, one.at(a, end) + other.at(b, end), rate);
        if (other.last[b] > one.last[a]) break;
      }
    }
  }

  /**
   * Becomes the other curve from one x to another. Beyond those it has no value, or if {@code
   * relax}, a few lines that are nowhere above the other curve.
   */
  void narrowed(CostCurve other, long from, long to, boolean relax) {
    int start = 0;
    int end = other.size;
    while (start < end - 1 && other.last[start] < from) start++;
    while (start < end - 1 && other.first[end - 1] > to) end--;
    size = 0;
    if (relax && start > 0) appendUnder(other, start - 1, -1, -1);
    for (int piece = start; piece < end; piece++)
      append(other.first[piece], other.last[piece], other.least[piece], other.slope[piece]);
    if (relax && end < other.size) appendUnder(other, end, other.size, 1);
  }

  /**
   * Appends the lower hull of some pieces, wrapped from the near one outward. The last of its few
   * lines runs on to the far end.
   */
  private void appendUnder(CostCurve other, int near, int beyond, int step) {
    int mark = size;
    long x = step > 0 ? other.first[near] : other.last[near];
    long far = step > 0 ? other.last[beyond - 1] : other.first[0];
    double cost = other.at(near, x);
    for (int lines = 1, piece = near; ; lines++) {
      double gentlest = Double.POSITIVE_INFINITY;
      long corner = far;
      double cornerCost = cost;
      for (int k = piece; k != beyond; k += step) {
        for (int side = 0; side < 2; side++) {
          long end = side == 0 ? other.first[k] : other.last[k];
          if ((end - x) * step <= 0) continue;
          double value = other.at(k, end);
          double rise = (value - cost) / (double) Math.abs(end - x);
          if (rise > gentlest) continue;
          gentlest = rise;
          corner = end;
          cornerCost = value;
          piece = k;
        }
      }
      if (x == far) gentlest = 0;
      boolean done = corner == far || (lines >= HULL_LINES && gentlest >= 0);
      long end = done ? far : corner - step;
      append(
          Math.min(x, end),
          Math.max(x, end),
          gentlest >= 0 ? cost : cornerCost - (done ? 0 : gentlest),
          gentlest * step);
      if (done) break;
      x = corner;
      cost = cornerCost;
    }
    for (int a = mark, b = size - 1; step < 0 && a < b; a++, b--) swap(a, b);
  }

  /** Joins neighbouring pieces into lines that are below them by no more than the tolerance. */
  void smooth(double tolerance) {
    int kept = 0;
    double error = 0;
    for (int piece = 1; piece < size; piece++) {
      // A bend is at least half the shorter piece times the change of slope away from any line.
      double shorter = (double) Math.min(last[kept] - first[kept], last[piece] - first[piece]);
      if (last[kept] + 1 == first[piece]
          && Math.abs(slope[kept] - slope[piece]) * shorter <= 2 * tolerance) {
        double start = at(kept, first[kept]);
        double end = at(piece, last[piece]);
        double rate = (end - start) / (double) (last[piece] - first[kept]);
        double line = start + rate * (double) (last[kept] - first[kept]);
        double before = line - at(kept, last[kept]);
        double after = line + rate - at(piece, first[piece]);
        double above = Math.max(Math.max(before, after), 0);
        double more = above - Math.min(Math.min(before, after), 0) + 1e-12 * Math.abs(start - end);
        if (error + more <= tolerance) {
          error += more;
          last[kept] = last[piece];
          least[kept] = Math.min(start, end) - above;
          slope[kept] = rate;
          cheap[kept] = rate < 0 ? last[kept] : first[kept];
          continue;
        }
      }
      error = 0;
      move(piece, ++kept);
    }
    size = kept + 1;
  }

  private void swap(int a, int b) {
    append(first[a], last[a], least[a], slope[a]);
    move(b, a);
    move(--size, b);
  }

  private void move(int from, int to) {
    first[to] = first[from];
    last[to] = last[from];
    cheap[to] = cheap[from];
    least[to] = least[from];
    slope[to] = slope[from];
  }

  /**
   * Where the cost is least from one x to another; in a tie, the lowest. -1 if there is no value.
   */
  long cheapestWithin(long from, long to, double[] cost) {
    long best = -1;
    cost[0] = Double.POSITIVE_INFINITY;
    for (int piece = 0; piece < size && first[piece] <= to; piece++) {
      if (last[piece] < from) continue;
      long x = slope[piece] < 0 ? Math.min(last[piece], to) : Math.max(first[piece], from);
      double value = at(piece, x);
      if (value < cost[0] - 1e-13 * Math.abs(value)) {
        cost[0] = value;
        best = x;
      }
    }
    return from > to ? -1 : best;
  }
}
