package distributary.planner.lots;

import java.util.Arrays;

/**
 * A cost for each whole number in some ranges: linear in pieces, with jumps and gaps allowed. Each
 * piece holds its cost at its cheaper end, so that a prohibitive slope blurs no cost that matters.
 */
final class CostCurve {
  private static final int HULL_LINES = 2;
  private static final double NONE = Double.POSITIVE_INFINITY;

  /** Reused, never shared. One bounds check reaches all five figures, unlike an array for each. */
  private static final class Piece {
    long first;
    long last;
    long cheap;
    double least;
    double slope;

    double at(long x) {
      return least + slope * (double) (x - cheap);
    }

    boolean isBelow(double cost, long x) {
      return least < cost && first <= x && at(x) < cost;
    }

    /** The first x in a range at which it is not above the cost, if it falls below by the end. */
    long firstBelow(double cost, long from, long to) {
      long x = Math.max(first, from);
      return at(x) <= cost ? x : Math.min(to, Math.max(x, last - (long) ((least - cost) / slope)));
    }

    /** Likewise the last x, if it starts below and does not fall. */
    long lastBelow(double cost, long from, long to) {
      long x = Math.min(last, to);
      return at(x) <= cost
          ? x
          : Math.max(from, Math.min(x, first + (long) ((cost - least) / slope)));
    }

    void set(long from, long to, double cheapest, double rate) {
      first = from;
      last = to;
      cheap = rate < 0 ? to : from;
      least = cheapest;
      slope = rate;
    }

    void set(Piece other) {
      first = other.first;
      last = other.last;
      cheap = other.cheap;
      least = other.least;
      slope = other.slope;
    }
  }

  private Piece[] pieces = {};
  int size;

  CostCurve() {
    grow();
  }

  long first(int piece) {
    return pieces[piece].first;
  }

  long last(int piece) {
    return pieces[piece].last;
  }

  double at(int piece, long x) {
    return pieces[piece].at(x);
  }

  /** Adds a piece to the right of all others. */
  void append(long from, long to, double cheapest, double rate) {
    next().set(from, to, cheapest, rate);
  }

  private Piece next() {
    if (size == pieces.length) grow();
    return pieces[size++];
  }

  private void grow() {
    pieces = Arrays.copyOf(pieces, Math.max(2 * size, 8));
    for (int k = size; k < pieces.length; k++) pieces[k] = new Piece();
  }

  /** Appends part of another curve's piece. */
  private void copy(Piece piece, long from, long to) {
    join(from, to, piece.at(piece.slope < 0 ? to : from), piece.slope);
  }

  /** Appends a piece, or lengthens the last one if it goes on from that. */
  private void join(long from, long to, double cheapest, double rate) {
    if (size > 0) {
      Piece before = pieces[size - 1];
      if (before.slope == rate && before.last + 1 == from) {
        // They are compared at the dearer one's cheap end, where nothing large cancels.
        double known = rate < 0 ? before.least : cheapest;
        double line = rate < 0 ? cheapest - rate * (double) (to - before.last) : before.at(from);
        if (Math.abs(line - known) <= 1e-13 * Math.abs(known)) {
          before.set(before.first, to, rate < 0 ? cheapest : before.least, rate);
          return;
        }
      }
    }
    append(from, to, cheapest, rate);
  }

  /** Becomes the lower of two curves wherever either has a value; in a tie, the first. */
  void lowerOf(CostCurve one, CostCurve other) {
    size = 0;
    int a = 0;
    int b = 0;
    long x = Long.MIN_VALUE;
    while (a < one.size && b < other.size) {
      Piece p = one.pieces[a];
      Piece q = other.pieces[b];
      long to = Math.min(p.last, q.last);
      if (p.first <= x && q.first <= x) {
        double left = p.at(x) - q.at(x);
        double right = p.at(to) - q.at(to);
        Piece lower = left <= 0 && right <= 0 ? p : q;
        if ((left < 0 && right > 0) || (left > 0 && right < 0)) {
          to = crossing(x, to, left, right);
          copy(left < 0 ? p : q, x, to);
          x = to + 1;
          to = Math.min(p.last, q.last);
          lower = left < 0 ? q : p;
        }
        copy(lower, x, to);
      } else if (p.first == q.first) {
        x = p.first;
        continue;
      } else {
        Piece sooner = p.first < q.first ? p : q;
        to = Math.min(sooner.last, Math.max(p.first, q.first) - 1);
        copy(sooner, Math.max(sooner.first, x), to);
      }
      x = to + 1;
      a += p.last == to ? 1 : 0;
      b += q.last == to ? 1 : 0;
    }
    CostCurve longer = a < one.size ? one : other;
    for (int k = a < one.size ? a : b; k < longer.size; k++) {
      Piece piece = longer.pieces[k];
      copy(piece, Math.max(piece.first, x), piece.last);
    }
  }

  /** The last x before two lines cross, which are so far apart at either end. */
  private static long crossing(long from, long to, double left, double right) {
    // Measured from the nearer end, where the difference is exact enough.
    double span = (double) (to - from);
    long cross =
        Math.abs(left) <= Math.abs(right)
            ? from + (long) (span * (left / (left - right)))
            : to - 1 - (long) (span * (right / (right - left)));
    return Math.max(from, Math.min(cross, to - 1));
  }

  /** Becomes the other curve moved right and up, as far as {@code end}. */
  void shifted(CostCurve other, long right, double up, long end) {
    size = 0;
    for (int k = 0; k < other.size; k++) {
      Piece piece = other.pieces[k];
      if (piece.first + right > end) break;
      long to = Math.min(piece.last, end - right);
      append(
          piece.first + right,
          to + right,
          (piece.slope < 0 ? piece.at(to) : piece.least) + up,
          piece.slope);
    }
  }

  /**
   * Becomes, at each x up to {@code end}, {@code up} plus the other's least cost at or below x -
   * {@code right}.
   */
  void runningLeast(CostCurve other, long right, double up, long end) {
    size = 0;
    long reach = end - right;
    double best = NONE;
    long flatFrom = 0;
    for (int k = 0; k < other.size; k++) {
      Piece piece = other.pieces[k];
      if (piece.first > reach) break;
      long to = Math.min(piece.cheap, reach);
      double cheapest = piece.at(to);
      if (cheapest >= best) continue;
      double rate = piece.slope;
      long from = rate < 0 ? piece.firstBelow(best, piece.first, to) : to;
      if (best < NONE && flatFrom < from) append(flatFrom + right, from - 1 + right, best + up, 0);
      if (from < to) append(from + right, to - 1 + right, cheapest - rate + up, rate);
      best = cheapest;
      flatFrom = to;
    }
    if (best < NONE) append(flatFrom + right, end, best + up, 0);
  }

  /**
   * Becomes, at each x up to {@code end}, {@code up} plus the other's least cost from x - {@code
   * most} to x - {@code fewest}.
   *
   * <p>That is the least of three: the cheap ends within the window, which wait in the queue; a
   * falling piece that is coming into it; and a rising piece that is going out.
   */
  void windowLeast(CostCurve other, long fewest, long most, double up, long end, int[] queue) {
    size = 0;
    Piece[] all = other.pieces;
    Piece going = null;
    int head = 0;
    int tail = 0;
    long x = other.size == 0 ? end + 1 : all[0].first + fewest;
    for (int k = 0; x <= end; k++) {
      Piece coming = k < other.size ? all[k] : null;
      long enters = coming == null ? end + 1 : Math.min(coming.cheap + fewest, end + 1);
      while (x < enters) {
        long to = enters - 1;
        double flat = NONE;
        if (head < tail) {
          Piece cheapest = all[queue[head]];
          if (cheapest.cheap + most < x) {
            going = cheapest;
            head++;
            continue;
          }
          flat = cheapest.least;
          to = Math.min(to, cheapest.cheap + most);
        }
        if (going != null && (going.last < x - most || going.at(x - most) >= flat)) going = null;
        Piece falling = coming != null && coming.isBelow(flat, to - fewest) ? coming : null;
        // From x on, the least is the rising piece, then the flat, then the falling piece.
        long flatFrom = going == null ? x : going.lastBelow(flat, x - most, to - most) + most + 1;
        long fallsFrom =
            falling == null ? to + 1 : falling.firstBelow(flat, x - fewest, to - fewest) + fewest;
        if (going != null && falling != null && fallsFrom < flatFrom) {
          long last = flatFrom - 1;
          double left = going.at(fallsFrom - most) - falling.at(fallsFrom - fewest);
          double right = going.at(last - most) - falling.at(last - fewest);
          if (left < 0)
            fallsFrom = (right <= 0 ? last : crossing(fallsFrom, last, left, right)) + 1;
          flatFrom = fallsFrom;
        }
        if (going != null && x < flatFrom)
          join(x, flatFrom - 1, going.at(x - most) + up, going.slope);
        if (flat < NONE && flatFrom < fallsFrom) join(flatFrom, fallsFrom - 1, flat + up, 0);
        if (falling != null && fallsFrom <= to)
          join(fallsFrom, to, falling.at(to - fewest) + up, falling.slope);
        x = to + 1;
      }
      if (coming == null) break;
      while (head < tail && all[queue[tail - 1]].least >= coming.least) tail--;
      queue[tail++] = k;
    }
  }

  /** Becomes the sum of two curves, where both have a value. The second has no gaps. */
  void sumOf(CostCurve one, CostCurve other) {
    size = 0;
    for (int a = 0, b = 0; a < one.size && b < other.size; ) {
      Piece p = one.pieces[a];
      Piece q = other.pieces[b];
      long from = Math.max(p.first, q.first);
      long to = Math.min(p.last, q.last);
      if (from <= to) {
        double rate = p.slope + q.slope;
        long end = rate < 0 ? to : from;
        append(from, to, p.at(end) + q.at(end), rate);
      }
      a += p.last == to ? 1 : 0;
      b += q.last == to ? 1 : 0;
    }
  }

  /**
   * Becomes the other curve from one x to another. Beyond those it has no value, or if {@code
   * relax}, a few lines that are nowhere above the other curve.
   */
  void narrowed(CostCurve other, long from, long to, boolean relax) {
    int start = 0;
    int end = other.size;
    while (start < end - 1 && other.last(start) < from) start++;
    while (start < end - 1 && other.first(end - 1) > to) end--;
    size = 0;
    if (relax && start > 0) appendUnder(other, start - 1, -1, -1);
    for (int k = start; k < end; k++) next().set(other.pieces[k]);
    if (relax && end < other.size) appendUnder(other, end, other.size, 1);
  }

  /**
   * Appends the lower hull of some pieces, wrapped from the near one outward. The last of its few
   * lines runs on to the far end.
   */
  private void appendUnder(CostCurve other, int near, int beyond, int step) {
    int mark = size;
    long x = step > 0 ? other.first(near) : other.last(near);
    long far = step > 0 ? other.last(beyond - 1) : other.first(0);
    double cost = other.at(near, x);
    for (int lines = 1, piece = near; ; lines++) {
      double gentlest = NONE;
      long corner = far;
      double cornerCost = cost;
      for (int k = piece; k != beyond; k += step) {
        for (int side = 0; side < 2; side++) {
          long end = side == 0 ? other.first(k) : other.last(k);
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
    for (int a = mark, b = size - 1; step < 0 && a < b; a++, b--) {
      Piece piece = pieces[a];
      pieces[a] = pieces[b];
      pieces[b] = piece;
    }
  }

  /** Joins neighbouring pieces into lines that are below them by no more than the tolerance. */
  void smooth(double tolerance) {
    int count = 1;
    Piece kept = pieces[0];
    double error = 0;
    for (int k = 1; k < size; k++) {
      Piece piece = pieces[k];
      // A bend is at least half the shorter piece times the change of slope away from any line.
      double shorter = (double) Math.min(kept.last - kept.first, piece.last - piece.first);
      if (kept.last + 1 == piece.first
          && Math.abs(kept.slope - piece.slope) * shorter <= 2 * tolerance) {
        double start = kept.at(kept.first);
        double end = piece.at(piece.last);
        double rate = (end - start) / (double) (piece.last - kept.first);
        double line = start + rate * (double) (kept.last - kept.first);
        double before = line - kept.at(kept.last);
        double after = line + rate - piece.at(piece.first);
        double above = Math.max(Math.max(before, after), 0);
        double more = above - Math.min(Math.min(before, after), 0) + 1e-12 * Math.abs(start - end);
        if (error + more <= tolerance) {
          error += more;
          kept.set(kept.first, piece.last, Math.min(start, end) - above, rate);
          continue;
        }
      }
      error = 0;
      kept = pieces[count++];
      kept.set(piece);
    }
    size = count;
  }

  /**
   * Where the cost is least from one x to another; in a tie, the lowest. -1 if there is no value.
   */
  long cheapestWithin(long from, long to, double[] cost) {
    long best = -1;
    double least = NONE;
    for (int k = 0; k < size; k++) {
      Piece piece = pieces[k];
      if (piece.last < from) continue;
      if (piece.first > to) break;
      long x = Math.max(from, Math.min(piece.cheap, to));
      double value = piece.at(x);
      if (value < least - 1e-13 * Math.abs(value)) {
        least = value;
        best = x;
      }
    }
    cost[0] = least;
    return from > to ? -1 : best;
  }
}
