package distributary.planner.tabu.lots;

import distributary.planner.tabu.lots.Trials.Kind;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Picks the next node and kind of move. A small network gets a fixed mix. On a large one, half of
 * all work goes instead to whichever kind, at whichever size of subtree, has lately saved most for
 * its work.
 */
final class MovePicker {
  private static final Kind[] KINDS = Kind.values();

  private final boolean learns;
  private final SplittableRandom random;

  /** The nodes that can order, by the powers of four in the size of their subtrees. */
  private final int[][] bySize;

  // By sort: a size and a kind.
  private final double[] odds;
  private final double[] saving;
  private final double[] work;
  private final double[] payoff;

  private double mixedWork;
  private double chosenWork;
  private boolean chosen;
  private int sort;

  MovePicker(WorkingPlan plan, boolean learns, SplittableRandom random) {
    this.learns = learns;
    this.random = random;
    int[] below = new int[plan.network.nodeCount()];
    for (int i = below.length - 1; i > 0; i--) below[plan.network.node(i).parent()] += below[i] + 1;
    bySize =
        IntStream.range(0, below.length)
            .filter(i -> plan.window(i) > 0)
            .boxed()
            .collect(
                Collectors.groupingBy(
                    i -> (33 - Integer.numberOfLeadingZeros(below[i])) / 2,
                    TreeMap::new,
                    Collectors.toList()))
            .values()
            .stream()
            .map(nodes -> nodes.stream().mapToInt(i -> i).toArray())
            .toArray(int[][]::new);
    odds = new double[bySize.length * KINDS.length];
    saving = new double[odds.length];
    work = new double[odds.length];
    payoff = new double[odds.length];

    Arrays.setAll(
        odds,
        k ->
            KINDS[k % KINDS.length].share
                * Arrays.stream(bySize[k / KINDS.length])
                    .mapToDouble(i -> 1 + StrictMath.pow(below[i], Tuning.SUBTREE_WEIGHT))
                    .sum());
  }

  boolean hasMoves() {
    return odds.length > 0;
  }

  /** Picks the next move, and returns its node. */
  int pick() {
    chosen = learns && chosenWork < mixedWork && Arrays.stream(payoff).anyMatch(rate -> rate > 0);
    double[] weights = chosen ? payoff : odds;
    double left = random.nextDouble() * Arrays.stream(weights).sum();
    for (sort = 0; sort < weights.length - 1 && left >= weights[sort]; sort++)
      left -= weights[sort];
    int[] nodes = bySize[sort / KINDS.length];
    return nodes[random.nextInt(nodes.length)];
  }

  Kind kind() {
    return KINDS[sort % KINDS.length];
  }

  void note(double saved, long spent) {
    if (chosen) chosenWork += (double) spent;
    else mixedWork += (double) spent;
    saving[sort] = Tuning.FADING * saving[sort] + saved;
    work[sort] = Tuning.FADING * work[sort] + (double) spent;
    payoff[sort] = Math.max(saving[sort], 0) / work[sort];
  }
}
