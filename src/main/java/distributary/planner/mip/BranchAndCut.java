package distributary.planner.mip;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/**
 * The least cost of a {@link LinearProgram} in which some variables must be whole numbers.
 *
 * <p>Cuts tighten the program first. Branch and bound then plunges from the open node with the
 * lowest bound: it solves both children, and follows the cheaper. It branches by pseudocosts
 * (Achterberg, 2007), among the variables of the first priority that has any at a fraction.
 */
public final class BranchAndCut {
  /** What the caller knows of the problem behind the program. */
  public interface Problem {
    /** Adds rows that these values break, and that no whole solution does. */
    void separate(double[] values);

    /** Takes a whole solution, and returns the cost that any further one must be below. */
    double offer(double[] values);
  }

  /**
   * From this priority on, solutions keep variables whole, but the bound holds for fractions too.
   */
  public static final int ROUNDED = 99;

  /** Such variables are only rounded, unless they are so few and the result is to be proven. */
  private static final int FEW = 120;

  private static final int PATIENT_STEPS = 40;

  /** As a share of what may still be gained. */
  private static final double CHEAP_STEP = 0.003;

  /** Cuts stop once a round closes less than this share of what they have closed so far. */
  private static final double TAILING_OFF = 0.03;

  private static final double WHOLE = 1e-6;

  /** A variable that must be whole, with what branching on it has cost so far, down and up. */
  private static final class Whole {
    final int variable;
    final int priority;
    final double[] rise = new double[2];
    final int[] tries = new int[2];

    Whole(int variable, int priority) {
      this.variable = variable;
      this.priority = priority;
    }
  }

  /**
   * Its parent's bounds, and new ones for one variable. Above a {@code rounded} node, rounding has
   * been tried.
   */
  private record Node(
      @Nullable Node parent,
      int variable,
      double lower,
      double upper,
      double cost,
      boolean rounded) {}

  private final LinearProgram program;
  private final DualSimplex simplex;
  private final List<Whole> wholes = new ArrayList<>();
  private final PriorityQueue<Node> open =
      new PriorityQueue<>(Comparator.comparingDouble(Node::cost));
  private double[] rootLower = {};
  private double[] rootUpper = {};
  private double[] prices = {};
  private double cutoff;
  private long workLimit;
  private boolean proves;

  /** The least cost of the nodes that were closed by an offer, or left unfinished. */
  private double closed = Double.POSITIVE_INFINITY;

  private boolean finished = true;

  public BranchAndCut(LinearProgram program) {
    this.program = program;
    simplex = new DualSimplex(program);
  }

  /** Those of priority 0 are branched on first. */
  public void requireWhole(int variable, int priority) {
    wholes.add(new Whole(variable, priority));
  }

  /**
   * Offers the problem ever better solutions, and returns a cost that none is below.
   *
   * @param below the cost that the first must be below
   * @param proven whether the result must be true despite rounding, and not only nearly
   */
  public double solve(Problem problem, double below, int cutRounds, long work, boolean proven) {
    cutoff = below;
    workLimit = Math.min(work, Long.MAX_VALUE / 2);
    proves = proven;
    wholes.sort(Comparator.comparingInt(whole -> whole.priority));
    double root = cut(problem, cutRounds);
    rootLower = program.lower.clone();
    rootUpper = program.upper.clone();
    open.add(new Node(null, 0, 0, 0, root, false));
    while (!open.isEmpty() && open.element().cost < cutoff && simplex.work() <= workLimit)
      plunge(open.remove(), problem);
    double left = open.isEmpty() ? cutoff : open.element().cost;
    finished &= left >= cutoff;
    return Math.min(Math.min(left, closed), cutoff);
  }

  private double cut(Problem problem, int rounds) {
    int given = program.rows.size();
    BitSet inOnes = new BitSet();
    wholes.forEach(
        whole ->
            inOnes.set(
                whole.variable, whole.priority < ROUNDED && program.scale[whole.variable] == 1));
    double first = relax();
    double cost = first;
    prices = simplex.prices();
    for (int round = 0, idle = 0;
        round < rounds && idle < 2 && cost < cutoff && 2 * simplex.work() < workLimit;
        round++) {
      int rows = program.rows.size();
      double[] values = simplex.values();
      if (idle > 0 || round % 3 == 2) GomoryCuts.add(program, simplex, inOnes);
      problem.separate(values);
      double before = cost;
      if (program.rows.size() > rows) cost = Math.max(cost, relax());
      idle = cost - before > TAILING_OFF * (cost - first) ? 0 : idle + 1;
      prices = simplex.prices();
      program.dropRows(given, slack -> simplex.basic[slack]);
      if (program.rows.size() < simplex.head.length) simplex.refresh();
    }
    return cost;
  }

  /** Solves within the bounds as they stand, and returns a cost that no solution there is below. */
  private double relax() {
    DualSimplex.Status status = simplex.solve(cutoff, workLimit);
    if (status == DualSimplex.Status.CUT_OFF) return Double.POSITIVE_INFINITY;
    return proves || status == DualSimplex.Status.OUT_OF_WORK ? simplex.bound() : simplex.cost();
  }

  private double relaxWithin(int variable, double lower, double upper) {
    program.lower[variable] = lower;
    program.upper[variable] = upper;
    return relax();
  }

  private void plunge(Node from, Problem problem) {
    System.arraycopy(rootLower, 0, program.lower, 0, rootLower.length);
    System.arraycopy(rootUpper, 0, program.upper, 0, rootUpper.length);
    for (Node node = from; node.parent != null; node = node.parent) {
      program.lower[node.variable] = Math.max(program.lower[node.variable], node.lower);
      program.upper[node.variable] = Math.min(program.upper[node.variable], node.upper);
    }
    Node node = from;
    for (double cost = relax(); cost < cutoff; cost = node.cost) {
      Whole chosen = simplex.work() > workLimit ? null : choose(from.parent == null);
      if (chosen == null) {
        closed = Math.min(closed, Math.max(cost, node.cost));
        if (simplex.work() > workLimit) finished = false;
        else cutoff = Math.min(cutoff, problem.offer(simplex.values()));
        return;
      }
      if (chosen.priority >= ROUNDED && !node.rounded) {
        closed = Math.min(closed, Math.max(cost, node.cost));
        if (proves && wholes.stream().filter(whole -> whole.priority >= ROUNDED).count() <= FEW)
          open.add(new Node(node, 0, rootLower[0], rootUpper[0], cost, true));
        round(problem);
        return;
      }
      node = branch(node, chosen, cost, from.parent == null);
    }
  }

  /**
   * Fixes each variable at the cheaper of its two whole neighbours, priority by priority, and lets
   * the others make up for it. That can move the fraction on and on, so in the end a priority that
   * is done is fixed as a whole.
   */
  private void round(Problem problem) {
    int settled = 0;
    int steps = 0;
    for (Whole next = choose(true); next != null; next = choose(true)) {
      int done = steps++ < PATIENT_STEPS ? ROUNDED : next.priority;
      for (; wholes.get(settled).priority < done; settled++) {
        int j = wholes.get(settled).variable;
        fix(j, Math.rint(simplex.x[j] * program.scale[j]));
      }
      double value = simplex.x[next.variable] * program.scale[next.variable];
      double nearer = Math.rint(value);
      double farther = nearer < value ? nearer + 1 : nearer - 1;
      double other = costAt(next.variable, farther);
      double cost = costAt(next.variable, nearer);
      if (other < cost) cost = costAt(next.variable, farther);
      // A solution is near by now, and worth some more work.
      if (cost >= cutoff || simplex.work() > 2 * workLimit) return;
    }
    cutoff = Math.min(cutoff, problem.offer(simplex.values()));
  }

  private void fix(int variable, double value) {
    program.setBounds(variable, value, value);
  }

  private double costAt(int variable, double value) {
    fix(variable, value);
    return simplex.solve(cutoff, 2 * workLimit) == DualSimplex.Status.OPTIMAL
        ? simplex.cost()
        : Double.POSITIVE_INFINITY;
  }

  /** Solves both children, keeps the dearer for later, and returns the other as solved. */
  private Node branch(Node node, Whole whole, double cost, boolean diving) {
    int j = whole.variable;
    double value = simplex.x[j] * program.scale[j];
    double[] bounds = {
      program.lower[j],
      Math.floor(value) / program.scale[j],
      Math.ceil(value) / program.scale[j],
      program.upper[j]
    };
    int likely = value - Math.floor(value) < 0.5 ? 0 : 1;
    Node[] children = new Node[2];
    // On the way to a first solution, a child that costs next to nothing more will do.
    if (diving) {
      double tried = relaxWithin(j, bounds[2 * likely], bounds[2 * likely + 1]);
      if (tried < cutoff && tried - cost <= CHEAP_STEP * Math.min(cutoff - cost, Math.abs(cost))) {
        open.add(
            new Node(node, j, bounds[2 - 2 * likely], bounds[3 - 2 * likely], cost, node.rounded));
        return new Node(
            node, j, program.lower[j], program.upper[j], Math.max(tried, cost), node.rounded);
      }
    }
    for (int side : new int[] {1 - likely, likely}) {
      children[side] =
          new Node(
              node,
              j,
              bounds[2 * side],
              bounds[2 * side + 1],
              Math.max(relaxWithin(j, bounds[2 * side], bounds[2 * side + 1]), cost),
              node.rounded);
      whole.rise[side] +=
          (Math.min(children[side].cost, cutoff) - cost)
              / Math.abs(Math.floor(value) + side - value);
      whole.tries[side]++;
    }
    int better = children[likely].cost <= children[1 - likely].cost ? likely : 1 - likely;
    if (children[1 - better].cost < cutoff) open.add(children[1 - better]);
    if (better != likely && children[better].cost < cutoff)
      relaxWithin(j, children[better].lower, children[better].upper);
    return children[better];
  }

  /**
   * Null if all are whole. The first plunge is for a solution, so it settles what is nearly
   * decided.
   */
  private @Nullable Whole choose(boolean firstPlunge) {
    Whole best = null;
    double bestScore = -1;
    for (Whole whole : wholes) {
      if (best != null && whole.priority > best.priority) break;
      double scale = program.scale[whole.variable];
      double value = simplex.x[whole.variable] * scale;
      double fraction = value - Math.floor(value);
      if (Math.min(fraction, 1 - fraction) < Math.max(WHOLE, 4e-9 * scale)) continue;
      double score =
          firstPlunge ? fraction : estimate(whole, 0, fraction) * estimate(whole, 1, 1 - fraction);
      if (score > bestScore) {
        bestScore = score;
        best = whole;
      }
    }
    return best;
  }

  /** One that has not been tried looks promising, so that each is soon. */
  private double estimate(Whole whole, int side, double distance) {
    return distance * (whole.tries[side] == 0 ? 1e30 : whole.rise[side] / whole.tries[side]) + 1e-9;
  }

  /** Whether the search has ended before its work did. */
  public boolean isFinished() {
    return finished;
  }

  /** Those of {@link DualSimplex#prices()}, before any branching. */
  public double price(int row) {
    return prices[row];
  }

  public long work() {
    return simplex.work();
  }
}
