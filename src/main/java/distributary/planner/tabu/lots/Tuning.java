package distributary.planner.tabu.lots;

/**
 * The constants of the moves under lot rules; {@link Effort} has those of time. Many are the ends
 * of a range that each move draws from, since no one value suits every network. A node's <em>order
 * price</em> is what one of its orders costs the plan: the fee, and a period's holding of its
 * smallest size.
 */
final class Tuning {
  // What a move may lose, in order prices, at the start and the end of a round. More only wanders.
  static final double FIRST_THRESHOLD = 0.2;
  static final double LAST_THRESHOLD = 0.01;

  /** A step gives up after so many moves, so that the tabu list ages where little is accepted. */
  static final int MOVES_PER_STEP = 16;

  /**
   * A move is followed while it looks less than an order price too dear, give or take so many
   * doublings.
   */
  static final double PATIENCE_DOUBLINGS = 3;

  /** A thorough search is so many times as patient, since a flow may still save the move. */
  static final double THOROUGH_PATIENCE = 3;

  /** A move's own bookkeeping, in the measure of {@link NodeProgram#work()}. */
  static final int BOOKKEEPING = 20;

  /** A flow's work for each cell, likewise. */
  static final int FLOW_WORK_PER_CELL = 8;

  /**
   * Quantities are found anew while that saves this share, since rounding them opens other periods.
   */
  static final double RESIZING_GAIN = 0.02;

  /** Rounds whose costs are this near, as a share, have found the same plan or its equal. */
  static final double AGREEMENT = 0.0005;

  /** A what-if that moves the cost by more than this share needs a whole search. */
  static final double FAR_WHAT_IF = 0.02;

  /** Nobody acts on a what-if's orders yet, so a change need save only this share of the usual. */
  static final double WHAT_IF_HURDLE = 0.2;

  /** The bound's own orders are tried as a start so often: half way, and at the end. */
  static final int STARTS_FROM_BOUND = 2;

  /** Steps of the bound past so many gain next to nothing. */
  static final int MOST_BOUND_STEPS = 300;

  /** A new rhythm reaches half a year to either side, which holds several orders of any node. */
  static final int RHYTHM_REACH = 26;

  /**
   * It counts the order cost up to so many doublings more or less, which moves a cycle by a period
   * or two.
   */
  static final double RHYTHM_DOUBLINGS = 1.5;

  /** How many levels below a move may change their periods. Deeper ones seldom do. */
  static final int DEEPEST_ANSWER = 2;

  /** Below this many levels a new start leaves the periods of suppliers to the moves. */
  static final int DEEPEST_START = 50;

  /**
   * A supplier may have hundreds of children, so only so many are asked to use what a move leaves.
   */
  static final int CHILDREN_POLISHED = 4;

  // The charge for what a supplier lacks is multiplied so, and so often, before it forbids.
  static final double CHARGE_RISE = 3;
  static final int CHARGE_RISES = 3;

  // What taking more than the supplier has may cost the others, in doublings of the holding cost.
  static final double LEAST_OVERDRAW = -2;
  static final double MOST_OVERDRAW = 3;

  /**
   * A node's program would serve late what may better be lost, so this share of closings do not ask
   * it.
   */
  static final double GIVING_UP_SHARE = 0.3;

  /** How often a root with a new slot on its plant makes more for children who have gone short. */
  static final double EAGER_SHARE = 0.3;

  /** How often its children then answer its new prices, and do not only give way. */
  static final double ANSWERING_SHARE = 0.3;

  /** A move's result counts for this much less with each later try of its sort. */
  static final double FADING = 0.97;

  /**
   * A node's share of the moves grows as this power of its subtree, whose moves also take longer.
   */
  static final double SUBTREE_WEIGHT = 0.7;

  private Tuning() {}
}
