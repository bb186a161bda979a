package distributary.bench;

import distributary.OnePlant;
import distributary.demand.uncertainty.ForecastErrors;
import distributary.input.generate.Generator;
import distributary.job.simulation.Cycle;
import distributary.job.simulation.Simulation;
import distributary.model.Limits;
import distributary.model.NetworkBuilder;
import distributary.model.NodeBuilder;
import distributary.model.NodeColumn;
import distributary.model.Resources;
import distributary.model.Routing;
import distributary.planner.PlanOptions;
import distributary.planner.Planner;
import distributary.planner.Planning;
import distributary.planner.shared.Product;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Under lot rules, a simulation's shorter search beside the full one, and its time beside one
 * plan's: processor time on one thread, with advised safety stock.
 */
public final class SimulationBenchmark {
  private static final PlanOptions OPTIONS = PlanOptions.of(Planner.TABU).withMinSaving(0.05);
  private static final int WEEKS = 8;
  private static final int HORIZON = 12;

  /**
   * The products that are planned together.
   *
   * @param capacity by period; null for a network with a plant of its own
   */
  record Line(List<Backtest> products, double @Nullable [] capacity, int lookAhead) {
    /** The shared plants of a folder; see {@link Backtest#of(CaseTables)}. */
    static List<Line> in(Path folder) throws SQLException {
      return CaseFolder.plants(folder).stream()
          .map(plant -> new Line(Backtest.of(plant), plant.plantCapacity(), Limits.PERIODS))
          .toList();
    }

    Line with(Function<Backtest, Backtest> change) {
      return new Line(products.stream().map(change).toList(), capacity, lookAhead);
    }

    List<Line> apart() {
      return products.stream().map(one -> new Line(List.of(one), null, lookAhead)).toList();
    }

    /** Returns the real cost. */
    double play(Function<Backtest, Simulation.Member> policy, boolean fullSearch) {
      return new Simulation(
              products.stream()
                  .map(policy)
                  .map(
                      member ->
                          capacity == null
                              ? new Simulation.Member(member.outlook(), List.of(), member.finish())
                              : member)
                  .toList(),
              capacity == null ? null : Resources.ofPlant("line", capacity),
              new Cycle(OPTIONS, lookAhead, 0, fullSearch))
          .play(products.stream().map(Backtest::sales).toList()).stream()
              .mapToDouble(outcome -> outcome.played().totalCost())
              .sum();
    }

    /** Makes the first period's plan, as {@code plan} would. */
    void plan(Function<Backtest, Simulation.Member> policy) {
      List<Product> first = products.stream().map(policy).map(this::first).toList();
      if (capacity == null) {
        Planning.plan(first.get(0).network().using(List.of()), OPTIONS);
      } else {
        OnePlant.plan(first, Arrays.copyOf(capacity, first.get(0).network().periods()), OPTIONS);
      }
    }

    private Product first(Simulation.Member member) {
      NetworkBuilder known = member.outlook().asKnownIn(1);
      NetworkBuilder window = known.window(1, Math.min(known.periods(), lookAhead));
      return OnePlant.product(member.finish().apply(window).build(), member.uses().get(0).rate());
    }
  }

  private SimulationBenchmark() {}

  /** Takes folders of shared plants with their sales, if there are any. */
  public static void main(String[] args) throws SQLException {
    System.out.println(
        "| Set | One plan, s | Simulation, s | Ratio | With the full search, s | Real cost, against"
            + " it | Worst line |");
    for (String folder : args) {
      List<Line> lines = Line.in(Path.of(folder));
      // Only a single plan has a bound, whose code must be warm too.
      lines.forEach(line -> line.plan(Backtest::advised));
      measure(folder, lines);
      measure(
          "Drawn sales",
          IntStream.range(0, 2)
              .boxed()
              .flatMap(path -> lines.stream().map(line -> line.with(one -> one.drawn(path))))
              .toList());
      measure("A plant each", apart(lines));
    }
    List<Line> losing = generated(true);
    List<Line> waiting = generated(false);
    measure("Generated, lost sales", losing);
    measure("Generated, backlog", waiting);
    measure("A plant each, lost sales", apart(losing.subList(0, 2)));
    measure("A plant each, backlog", apart(waiting.subList(0, 2)));
  }

  private static List<Line> apart(List<Line> lines) {
    return lines.stream().flatMap(line -> line.apart().stream()).toList();
  }

  /** Three plants, from tight to easy, of five products with 10 nodes each. */
  private static List<Line> generated(boolean losesSales) {
    return IntStream.range(0, 3).mapToObj(seed -> generated(seed, losesSales)).toList();
  }

  private static Line generated(int seed, boolean losesSales) {
    Generator generator = new Generator(10, WEEKS + HORIZON, 20, 1, Generator.Rules.LOTS, seed);
    List<Backtest> products = new ArrayList<>();
    double demand = 0;
    for (int number = 0; number < 5; number++) {
      NetworkBuilder network = generator.network(number);
      double flow = network.capacityIn(1);
      network.capacity(Double.POSITIVE_INFINITY);
      for (NodeBuilder node : network.nodes()) {
        if (!node.hasDemand()) continue;
        node.set(NodeColumn.DEMAND_CV, 0.3);
        if (losesSales)
          node.lostSaleCost(3 * node.get(NodeColumn.BACKORDER_COST)).backorderCost(Double.NaN);
      }
      ForecastErrors errors = new ForecastErrors(network, Map.of());
      products.add(Backtest.drawn(network, errors, new Routing(1, 0.4 * flow), seed, WEEKS));
      demand += flow;
    }
    double[] capacity = new double[WEEKS + HORIZON];
    Arrays.fill(capacity, demand * (1.2 + 0.15 * seed));
    return new Line(products, capacity, HORIZON);
  }

  private static void measure(String name, List<Line> lines) {
    // The full search goes first, and so warms up the rest; its own time is the roughest.
    double start = LotTimer.seconds();
    double[] full = costs(lines, true);
    double searched = LotTimer.seconds();
    double[] brief = costs(lines, false);
    double played = LotTimer.seconds();
    lines.forEach(line -> line.plan(Backtest::advised));
    double plan = LotTimer.seconds() - played;
    System.out.printf(
        Locale.ROOT,
        "| %s | %.1f | %.1f | %.1f | %.1f | %+.1f%% | %+.1f%% |%n",
        name,
        plan,
        played - searched,
        (played - searched) / plan,
        searched - start,
        100 * (Arrays.stream(brief).sum() / Arrays.stream(full).sum() - 1),
        IntStream.range(0, full.length)
            .mapToDouble(k -> 100 * (brief[k] / full[k] - 1))
            .max()
            .orElseThrow());
  }

  private static double[] costs(List<Line> lines, boolean fullSearch) {
    return lines.stream().mapToDouble(line -> line.play(Backtest::advised, fullSearch)).toArray();
  }
}
