package distributary.planner.tabu;

/**
 * When a search ends. It counts steps, never seconds, so that results repeat.
 *
 * @param patience the most steps in a row without a new best plan
 */
public record Termination(int iterations, int patience, double target) {
  boolean reached(int steps, int stepsSinceBest, double bestCost) {
    return steps >= iterations || stepsSinceBest >= patience || bestCost <= target;
  }
}
