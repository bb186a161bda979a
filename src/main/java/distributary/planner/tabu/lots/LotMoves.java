package distributary.planner.tabu.lots;

import distributary.model.Network;
import distributary.model.Plan;
import distributary.planner.tabu.Neighbourhood;
import distributary.planner.tabu.TabuList;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;

/**
 * The search under lot rules: tabu thresholding by a few {@link LotWalker}s in turn.
 *
 * <p>The threshold falls over the run, from about half the cost of a typical move to a small part
 * of it. Good order patterns lie far apart, so a small network gets several walkers, and after each
 * round the worst quarter go on from the plans of the best. The last round polishes the best plan
 * of all.
 */
final class LotMoves implements Neighbourhood {
  private static final double FIRST_TOLERANCE = 0.6;
  private static final double LAST_TOLERANCE = 0.01;
  private static final int ROUNDS = 20;

  /** With fewer candidates than this for each cell, a walker does not settle. */
  private static final int CANDIDATES_PER_CELL = 800;

  private static final int MOST_WALKERS = 24;

  private final Network network;
  // The seed is fixed: the same network always gets the same plan.
  private final SplittableRandom random = new SplittableRandom(2005);
  private final List<LotWalker> walkers = new ArrayList<>();
  private final int stepsPerTurn;
  private final double typicalRise;
  private LotWalker leader;
  private double tolerance;
  private int round;
  private int turn;
  private int stepsInTurn;

  LotMoves(Plan start, int iterations) {
    network = start.network();
    long affordable =
        (long) iterations * LotWalker.CANDIDATES_PER_STEP / CANDIDATES_PER_CELL / network.cells();
    while (walkers.size() < Math.max(1, Math.min(affordable, MOST_WALKERS)))
      walkers.add(new LotWalker(start, random));
    stepsPerTurn = Math.max(1, iterations / (ROUNDS + 1) / walkers.size());
    leader = walkers.get(0);
    typicalRise = leader.typicalRise();
    tolerance = typicalRise * FIRST_TOLERANCE;
  }

  /**
   * The default number of steps. It grows more slowly than the network, to bound the time that a
   * large one takes.
   */
  static int iterationsFor(Network network) {
    return (int) (6_000 * StrictMath.pow(network.cells(), 0.42));
  }

  @Override
  public Step move(TabuList tabu) {
    if (!leader.canMove()) return Step.NO_MOVE;
    if (stepsInTurn++ == stepsPerTurn) nextTurn(tabu);
    LotWalker walker = walkers.get(turn);
    double before = bestCost();
    walker.step(tabu, tolerance);
    if (walker.bestCost() >= before) return Step.NO_GAIN;
    leader = walker;
    return Step.NEW_BEST;
  }

  private void nextTurn(TabuList tabu) {
    stepsInTurn = 1;
    tabu.clear();
    turn = (turn + 1) % walkers.size();
    if (turn > 0) return;
    round++;
    if (round < ROUNDS) {
      tolerance =
          typicalRise
              * FIRST_TOLERANCE
              * StrictMath.pow(LAST_TOLERANCE / FIRST_TOLERANCE, round / (ROUNDS - 1.0));
      walkers.sort(Comparator.comparingDouble(LotWalker::cost));
      for (int k = 0; k < walkers.size() / 4; k++)
        walkers.set(walkers.size() - 1 - k, new LotWalker(walkers.get(k).current(), random));
    } else if (round == ROUNDS) {
      tolerance /= 5;
      walkers.clear();
      walkers.add(new LotWalker(Plan.of(network, bestOrders()), random));
    }
  }

  @Override
  public double bestCost() {
    return leader.bestCost();
  }

  @Override
  public long[] bestOrders() {
    return leader.bestOrders();
  }
}
