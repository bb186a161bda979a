package distributary.planner.tabu.lots;

/** The periods from one up to, but not including, another. */
record Span(int from, int to) {
  static final Span NONE = new Span(0, 0);

  boolean isEmpty() {
    return from >= to;
  }

  Span plus(Span other) {
    return isEmpty()
        ? other
        : other.isEmpty() ? this : new Span(Math.min(from, other.from), Math.max(to, other.to));
  }

  Span moved(int periods) {
    return new Span(from + periods, to + periods);
  }
}
