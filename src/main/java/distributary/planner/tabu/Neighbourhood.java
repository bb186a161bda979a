package distributary.planner.tabu;

/** A current plan, the moves that lead away from it, and the best plan so far. */
public interface Neighbourhood {
  enum Step {
    NEW_BEST,
    NO_GAIN,
    NO_MOVE
  }

  /**
   * Makes the best move that it finds among those not tabu or leading to a new best plan, even if
   * the move costs more, and forbids its reverse.
   */
  Step move(TabuList tabu);

  double bestCost();

  /** The best plan's orders, in units by cell. */
  long[] bestOrders();
}
