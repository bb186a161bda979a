package distributary.planner.tabu.lots;

import java.util.SplittableRandom;

/**
 * How a move imagines that the rest of the tree will answer. No one guess suits every network, so
 * each move draws its own, and the true cost decides.
 */
final class Guesses {
  /**
   * How far a full order's price goes from its own to that of the stock carried in, from 0 to 1.
   */
  double scarcity;

  /** The share of its holding cost that a node loses where children order later than they like. */
  double stiffness;

  /** How far a deep cut's cost goes from the cheapest backorder to the mean one, from 0 to 1. */
  double pessimism;

  /** Whether a supplier passes a shortage up the tree, rather than down. */
  boolean insistent;

  /** Whether children that order less than they need would take more, if there were more. */
  boolean eager;

  /** The periods to either side of a change that are planned again too. */
  int margin;

  /** The middle of each range, for answers that must not differ by chance. */
  void centre() {
    scarcity = 0.5;
    stiffness = 0.25;
    pessimism = 0.5;
    insistent = false;
    eager = false;
    margin = 2;
  }

  void draw(SplittableRandom random) {
    scarcity = random.nextDouble();
    stiffness = random.nextDouble() / 2;
    pessimism = random.nextDouble();
    insistent = random.nextBoolean();
    eager = false;
    margin = random.nextInt(1, 4);
  }
}
