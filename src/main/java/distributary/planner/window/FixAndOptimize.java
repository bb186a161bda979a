package distributary.planner.window;

import distributary.model.Network;
import distributary.model.Plan;
import distributary.model.Resource;
import distributary.model.Resources;
import distributary.planner.mip.BranchAndCut;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Fix-and-optimize (Helber and Sahling, 2010): solves one {@linkplain Windows window} of orders
 * after another as a {@link WindowProgram}, with the rest of the plans fixed. Windows grow while
 * they are solved in time, and shrink when not. A small group is first tried as one window, which
 * bounds it.
 */
public final class FixAndOptimize {
  /** Up to so many nodes and lanes, times periods, a group is tried as one window. */
  private static final int WHOLE_CELLS = 6000;

  /** That gets this share of the work. */
  private static final double WHOLE_SHARE = 0.45;

  private static final int WHOLE_CUT_ROUNDS = 30;
  private static final int CUT_ROUNDS = 4;

  /** The first window's orders in lots, and its work. */
  private static final double FIRST_SIZE = 20;

  private static final long FIRST_WORK = 1_000_000;

  /**
   * Saving a truck takes a large window, so with trucks the work goes into no more than so many.
   */
  private static final long LEAST_WINDOWS = 300;

  /** Once all orders have been in so many windows without a gain, windows get more work. */
  private static final double PATIENCE = 3;

  /** In windows. */
  private static final double MEMORY = 25;

  /**
   * A solution must save this share of its window's cost, or rounding would be searched for ever.
   */
  private static final double LEAST_GAIN = 1e-5;

  /**
   * Building a program, for each row, and evaluating a plan, for each cell, in the simplex's work.
   */
  private static final long ROW_WORK = 600;

  private static final long CELL_WORK = 60;

  /**
   * What the group as one window has shown.
   *
   * @param bound no plans cost less
   * @param prices by slot of the plants, what one more would save
   */
  public record Proof(double bound, double[] prices) {}

  private final Drafts drafts;
  private final Windows windows;
  private long spent;

  private FixAndOptimize(Drafts drafts) {
    this.drafts = drafts;
    windows = new Windows(drafts);
  }

  public static boolean canProve(Stream<Network> networks) {
    return networks.mapToLong(Network::orderCells).sum() <= WHOLE_CELLS;
  }

  /**
   * Improves the drafts, with about so much of {@link DualSimplex#work()}.
   *
   * @param whole whether to try them as one window, for which the result is not null
   * @param known a cost that no plans are below
   * @param gap it stops this near a bound, as a share of the cost without shortages
   */
  public static @Nullable Proof run(
      Drafts drafts, long work, boolean whole, double known, double gap) {
    FixAndOptimize search = new FixAndOptimize(drafts);
    Proof proof = whole ? search.prove((long) (WHOLE_SHARE * (double) work), gap) : null;
    search.sweep(work, Math.max(known, proof == null ? 0 : proof.bound), gap);

    return proof;
  }

  private double ordinaryCost() {
    return drafts.cost()
        - Arrays.stream(drafts.plans).mapToDouble(plan -> plan.costs().shortage()).sum();
  }

  private void sweep(long work, double bound, double gap) {
    List<Windows.Kind> kinds = windows.kinds();
    double[] sizes = Resource.every(kinds.size(), FIRST_SIZE);
    long cells = Arrays.stream(drafts.plans).mapToLong(plan -> plan.network().orderCells()).sum();
    boolean steady = Arrays.stream(drafts.steadiness).anyMatch(Objects::nonNull);
    // The kinds share the work by how often they have gained of late.
    double[] turns = new double[sizes.length];
    double[] luck = Resource.every(sizes.length, 1);
    long first = Math.max(FIRST_WORK, drafts.resources.hasTruckCosts() ? work / LEAST_WINDOWS : 0);
    long each = first;

    double idle = 0;

    while (spent < work
        && each < Math.max(64 * FIRST_WORK, work / 4)
        && (drafts.cost() > bound * (1 + 1e-9) + (gap + 2 * LEAST_GAIN) * ordinaryCost()
            || (steady && each == first))) {
      int kind =
          IntStream.range(0, sizes.length)
              .boxed()
              .min(Comparator.comparingDouble(k -> turns[k]))
              .orElseThrow();
      long spentBefore = spent;
      SortedMap<Integer, BitSet> window = windows.draw(kinds.get(kind), sizes[kind]);
      double before = drafts.cost();
      WindowProgram program = new WindowProgram(drafts, window, false);
      solve(program, Math.min(each, work - spent), -1);
      sizes[kind] =
          Math.max(
              Math.min(
                  sizes[kind] * (program.search.isFinished() ? 1.06 : 0.88), 2.0 * (double) cells),
              4);

      luck[kind] += ((drafts.cost() < before ? 1 : 0) - luck[kind]) / MEMORY;
      turns[kind] += (double) (spent - spentBefore) / (luck[kind] + 1 / MEMORY);
      idle =
          drafts.cost() < before - LEAST_GAIN * ordinaryCost()
              ? idle / 2
              : idle + 1 + window.values().stream().mapToInt(BitSet::cardinality).sum();
      if (idle < PATIENCE * (double) cells) continue;
      idle = 0;
      each *= 2;
    }
  }

  /**
   * Returns the program's bound. A negative {@code gap} is for a window, which need not prove one.
   */
  private double solve(WindowProgram program, long work, double gap) {
    CoverCuts covers = new CoverCuts(program);
    spent += ROW_WORK * (10 + program.program.rowCount());
    BranchAndCut.Problem problem =
        new BranchAndCut.Problem() {
          /** What the drafts cost by now, in the program's terms. */
          private double cost = program.startCost;

          @Override
          public void separate(double[] values) {
            covers.separate(values);
          }

          @Override
          public double offer(double[] values) {
            Map<Integer, long[]> orders = new TreeMap<>();
            program.products.forEach((k, product) -> orders.put(k, product.orders(values)));
            spent += CELL_WORK * orders.values().stream().mapToLong(own -> own.length).sum();
            List<Plan> before = drafts.plans();
            double[] rise = drafts.offer(orders);
            if (rise == null) return Double.POSITIVE_INFINITY;
            double offered = cost + rise[0] + (gap < 0 ? rise[1] : 0);
            if (!drafts.plans().equals(before)) cost = offered;
            return offered - slack(gap);
          }
        };
    double bound =
        program.search.solve(
            problem,
            program.startCost - slack(gap),
            gap < 0 ? CUT_ROUNDS : WHOLE_CUT_ROUNDS,
            work,
            gap >= 0);
    spent += program.search.work();
    return bound;
  }

  private double slack(double gap) {
    return ordinaryCost()
        * (gap < 0 ? LEAST_GAIN / drafts.plans.length : Math.max(gap / 2, LEAST_GAIN));
  }

  /**
   * A cost that no plan of this plan's network is below, from cuts and a little branching; 0 for a
   * large one.
   */
  public static double bound(Plan plan) {
    if (!canProve(Stream.of(plan.network()))) return 0;
    Drafts alone =
        new Drafts(
            List.of(Plan.of(plan.network().using(List.of()), plan.orders())),
            Collections.singletonList(null),
            new Resources(List.of(), plan.network().periods()));
    return new FixAndOptimize(alone).prove(ROW_WORK * 20 * plan.network().orderCells(), 0).bound;
  }

  private Proof prove(long work, double gap) {
    double before = drafts.cost();
    WindowProgram program = new WindowProgram(drafts, windows.all(), true);
    return new Proof(before - program.startCost + solve(program, work, gap), program.plantPrices());
  }
}
