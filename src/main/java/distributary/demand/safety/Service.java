package distributary.demand.safety;

/**
 * What a safety stock brings a node in a period, on average.
 *
 * @param cost of its stock, its shortages and its orders
 */
record Service(double cost, double fillRate) {
  /** A way to find it for a target of so many standard deviations. */
  @FunctionalInterface
  interface Estimate {
    Service at(double factor);
  }
}
