package distributary.bench;

import distributary.input.generate.Generator;
import distributary.model.Network;
import distributary.planner.PlanOptions;
import distributary.planner.Planner;
import distributary.planner.Planning;
import java.awt.BasicStroke;
import java.awt.Color;
import java.io.File;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.jfree.chart.ChartUtils;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.plot.CombinedDomainXYPlot;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.data.xy.XYSeries;
import org.jfree.data.xy.XYSeriesCollection;

/**
 * Reruns the experiment of Kwon, Baek and Kim (2005) on its 64 sizes, and plots cost and time
 * against iterations.
 */
public final class PaperExperiment {
  private static final int SEEDS = 3;
  private static final int[] STEPS = {0, 2, 5, 10, 20, 40, 60, 80, 100, 150, 200};

  /**
   * The paper's Table 3: periods, nodes, and tabu cost in percent of myopic cost for four spreads.
   */
  private static final int[][] TABLE_3 = {
    {10, 5, 83, 78, 69, 51},
    {10, 10, 77, 68, 52, 46},
    {10, 20, 68, 57, 45, 37},
    {10, 50, 63, 55, 40, 30},
    {20, 5, 81, 77, 67, 48},
    {20, 10, 76, 66, 49, 41},
    {20, 20, 68, 55, 42, 32},
    {20, 50, 57, 49, 39, 28},
    {50, 10, 79, 73, 63, 46},
    {50, 20, 72, 62, 45, 39},
    {50, 30, 64, 53, 38, 29},
    {50, 50, 51, 42, 34, 24},
    {100, 10, 73, 70, 62, 41},
    {100, 20, 69, 61, 40, 31},
    {100, 30, 58, 50, 32, 23},
    {100, 50, 44, 41, 26, 21}
  };

  private PaperExperiment() {}

  /** Takes the path of the plot. */
  public static void main(String[] args) throws IOException {
    System.out.println(
        "| Periods | Nodes | Spread | Myopic cost | Table 3 | Paper's tabu | Our tabu | Optimum |");
    double[] means = new double[4];
    for (int[] row : TABLE_3) {
      int[] spreads = row[0] <= 20 ? new int[] {5, 10, 20, 50} : new int[] {10, 20, 30, 50};
      for (int k = 0; k < spreads.length; k++) {
        List<Network> networks = draw(row[1], row[0], spreads[k], SEEDS);
        double myopic = cost(networks, blind(Planner.MYOPIC));
        double[] ratios = {
          row[2 + k] / 100.0,
          cost(networks, blind(Planner.PAPER_TABU)) / myopic,
          cost(networks, blind(Planner.TABU)) / myopic,
          cost(networks, blind(Planner.EXACT)) / myopic
        };
        Arrays.setAll(means, at -> means[at] + ratios[at] / 64);
        System.out.printf(
            Locale.ROOT,
            "| %d | %d | %d | %,.0f | %.2f | %.3f | %.3f | %.3f |%n",
            row[0],
            row[1],
            spreads[k],
            myopic / SEEDS,
            ratios[0],
            ratios[1],
            ratios[2],
            ratios[3]);
      }
    }
    System.out.printf(
        Locale.ROOT,
        "| Mean | | | | %.2f | %.3f | %.3f | %.3f |%n",
        means[0],
        means[1],
        means[2],
        means[3]);
    plot(new File(args.length > 0 ? args[0] : "target/iterations.png"));
  }

  private static PlanOptions blind(Planner planner) {
    return PlanOptions.of(planner).withBound(false);
  }

  private static List<Network> draw(int nodes, int periods, int spread, int seeds) {
    return IntStream.rangeClosed(1, seeds)
        .mapToObj(
            seed ->
                new Generator(nodes, periods, spread, 1, Generator.Rules.NONE, seed)
                    .network(1)
                    .build())
        .toList();
  }

  private static double cost(List<Network> networks, PlanOptions options) {
    return networks.stream()
        .mapToDouble(network -> Planning.plan(network, options).plan().totalCost())
        .sum();
  }

  private static void plot(File file) throws IOException {
    List<Network> networks = draw(20, 50, 30, 10);
    double myopic = cost(networks, blind(Planner.MYOPIC));
    XYSeriesCollection costs = new XYSeriesCollection();
    XYSeriesCollection times = new XYSeriesCollection();
    for (Planner planner : List.of(Planner.PAPER_TABU, Planner.TABU, Planner.EXACT)) {
      String name =
          planner == Planner.PAPER_TABU
              ? "paper's tabu"
              : planner == Planner.TABU ? "our tabu" : "exact";
      XYSeries cost = new XYSeries(name);
      XYSeries time = new XYSeries(name);
      for (int steps : STEPS) {
        long start = System.nanoTime();
        cost.add(steps, cost(networks, blind(planner).withIterations(steps)) / myopic);
        time.add(steps, (double) (System.nanoTime() - start) / 1e6 / networks.size());
      }
      costs.addSeries(cost);
      times.addSeries(time);
    }
    CombinedDomainXYPlot both = new CombinedDomainXYPlot(new NumberAxis("Iterations allowed"));
    both.add(panel(costs, "Cost / myopic cost", true));
    both.add(panel(times, "Milliseconds a network", false));
    JFreeChart chart = new JFreeChart("20 nodes, 50 periods, spread 30; 10 networks", both);
    chart.setBackgroundPaint(Color.WHITE);
    ChartUtils.saveChartAsPNG(file, chart, 760, 560);
  }

  private static XYPlot panel(XYSeriesCollection series, String label, boolean legend) {
    XYLineAndShapeRenderer lines = new XYLineAndShapeRenderer();
    lines.setDefaultSeriesVisibleInLegend(legend);
    int[] colours = {0xc8503f, 0x2a6fb0, 0x3b8f6b};
    for (int k = 0; k < colours.length; k++) {
      lines.setSeriesPaint(k, new Color(colours[k]));
      lines.setSeriesStroke(k, new BasicStroke(2));
    }
    lines.setSeriesShapesVisible(2, false);
    NumberAxis axis = new NumberAxis(label);
    axis.setAutoRangeIncludesZero(!legend);
    return new XYPlot(series, null, axis, lines);
  }
}
