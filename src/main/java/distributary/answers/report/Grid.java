package distributary.answers.report;

import static java.util.Objects.requireNonNull;

import distributary.UsageException;
import distributary.answers.report.text.Figures;
import distributary.answers.report.text.PlannersWords;
import distributary.model.Limits;
import distributary.output.OutputTable;
import distributary.output.read.PublishedRun;
import distributary.output.read.RunScan;
import distributary.output.read.StoredRows;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One network's plan as planners lay it out: for each site some lines, and a column for each
 * period.
 *
 * @param sites each followed by those that it supplies; the nearest to the plant, if not all
 * @param totals by {@link Line}, the {@link Chart#means} over all sites
 */
public record Grid(
    String networkId, int allSites, int allPeriods, List<Site> sites, double[][] totals)
    implements Serializable {
  private static final RunScan.Selection COLUMNS =
      RunScan.Selection.of(
          OutputTable.PLANS,
          """
          network_id node_id parent_id demand in_transit planned_receipt on_hand backlog \
          planned_order safety_stock lost lane_in lane_out expired\
          """);

  /** The lines of a site. */
  public enum Line {
    DEMAND("Demand", "demand"),
    SENT_ON("Sent to other sites", ""),
    LANE_OUT("Sent by other lanes", "lane_out"),
    IN_TRANSIT("Arriving, already shipped", "in_transit"),
    RECEIPT("Arriving, planned", "planned_receipt"),
    LANE_IN("Arriving by other lanes", "lane_in"),
    EXPIRED(PlannersWords.EXPIRED, "expired"),
    STOCK("Stock at end", "on_hand"),
    SAFETY_STOCK("Safety stock", "safety_stock"),
    OWED("Owed to customers", "backlog"),
    LOST(PlannersWords.SALES_LOST, "lost"),
    ORDER("Order to release", "planned_order");

    private final String label;
    private final String column;

    Line(String label, String column) {
      this.label = label;
      this.column = column;
    }

    /** A simulation's lines are what happened. */
    public String label(boolean simulated) {
      if (simulated && this == RECEIPT) return "Arrived";
      if (simulated && this == LANE_IN) return "Arrived by other lanes";
      if (simulated && this == IN_TRANSIT) return "Arrived, shipped before the start";
      return simulated && this == ORDER ? "Order released" : label;
    }
  }

  /** A node's figures, by {@link Line} and period. */
  public record Site(String id, @Nullable String parentId, double[][] lines)
      implements Serializable {
    public double[] line(Line line) {
      return lines[line.ordinal()];
    }

    /** Stock and orders, and whatever else is not all zeros. */
    public List<Line> telling() {
      return Stream.of(Line.values())
          .filter(
              line ->
                  line == Line.STOCK
                      || line == Line.ORDER
                      || Arrays.stream(line(line)).anyMatch(value -> value != 0))
          .toList();
    }
  }

  /** How much of a network a grid may hold. */
  public record Size(int sites, int periods, int cells) implements Serializable {
    public static final Size WHOLE = new Size(Limits.NODES, Limits.PERIODS, Limits.CELLS);
  }

  /** By scenario, the grids of those networks that it has a plan for. */
  public static Map<String, List<Grid>> of(
      RunScan scan, List<String> scenarioIds, Map<String, Size> byNetwork) throws IOException {
    if (byNetwork.isEmpty()) return Map.of();
    Map<String, Size> sizes = new HashMap<>(byNetwork);
    return scan.<List<Grid>>read(
        scenarioIds,
        List.of(COLUMNS.ofNetworks(sizes.keySet())),
        (table, rows) -> readAll(rows, sizes),
        (one, other) -> Stream.concat(one.stream(), other.stream()).toList());
  }

  private static List<Grid> readAll(StoredRows rows, Map<String, Size> sizes) throws IOException {
    List<Grid> grids = new ArrayList<>();
    for (boolean more = rows.next(); more; ) {
      String networkId = rows.text("network_id");
      List<Site> sites = new ArrayList<>();
      while (more && rows.text("network_id").equals(networkId)) {
        String id = rows.text("node_id");
        String parentId = rows.textOrNull("parent_id");
        List<DoubleStream.Builder> lines =
            Stream.generate(DoubleStream::builder).limit(Line.values().length).toList();
        for (;
            more && rows.text("node_id").equals(id) && rows.text("network_id").equals(networkId);
            more = rows.next()) {
          for (Line line : Line.values()) {
            // What is sent on is summed later, and older runs lack some lines.
            lines.get(line.ordinal()).add(rows.numberOr(line.column, 0));
          }
        }
        sites.add(
            new Site(
                id,
                parentId,
                lines.stream().map(line -> line.build().toArray()).toArray(double[][]::new)));
      }
      grids.add(of(networkId, sites, requireNonNull(sizes.get(networkId))));
    }
    return grids;
  }

  private static Grid of(String networkId, List<Site> all, Size size) {
    Map<String, List<Site>> supplied =
        all.stream().collect(Collectors.groupingBy(site -> Objects.toString(site.parentId, "")));
    int allPeriods = all.get(0).lines[0].length;
    double[][] totals = new double[Line.values().length][allPeriods];
    for (Site site : all) {
      for (Site child : supplied.getOrDefault(site.id, List.of()))
        add(site.line(Line.SENT_ON), child.line(Line.ORDER));
      for (int line = 0; line < totals.length; line++) add(totals[line], site.lines[line]);
    }
    int periods = Math.min(allPeriods, size.periods);
    List<Site> nearest = new ArrayList<>(requireNonNull(supplied.get("")));
    for (int at = 0; at < nearest.size(); at++)
      nearest.addAll(supplied.getOrDefault(nearest.get(at).id, List.of()));
    Set<String> shown =
        nearest.stream()
            .limit(Math.min(size.sites, size.cells / periods))
            .map(Site::id)
            .collect(Collectors.toSet());
    List<Site> sites = new ArrayList<>();
    for (Deque<Site> next = new ArrayDeque<>(nearest.subList(0, 1)); !next.isEmpty(); ) {
      Site site = next.pop();
      if (!shown.contains(site.id)) continue;
      sites.add(
          new Site(
              site.id,
              site.parentId,
              Stream.of(site.lines)
                  .map(line -> Arrays.copyOf(line, periods))
                  .toArray(double[][]::new)));
      List<Site> children = supplied.getOrDefault(site.id, List.of());
      for (int k = children.size() - 1; k >= 0; k--) next.push(children.get(k));
    }
    return new Grid(
        networkId,
        all.size(),
        allPeriods,
        sites,
        Stream.of(totals).map(Chart::means).toArray(double[][]::new));
  }

  private static void add(double[] sums, double[] more) {
    Arrays.setAll(sums, t -> Figures.withoutNoise(sums[t] + more[t]));
  }

  public int periods() {
    return sites.get(0).lines[0].length;
  }

  public void mention(NameBook.Wanted names) {
    sites.forEach(site -> names.add(networkId, site.id));
  }

  /** The error for a network that was asked for, and has no grid. */
  public static UsageException lacking(PublishedRun run, String networkId, String scenarioId) {
    return new UsageException(
        run.manifest().hasPlans()
            ? """
            The run '%s' has no plan for the network '%s' under '%s'. Give a network_id, not a \
            name; if it is right, the run's findings say why.\
            """
                .formatted(run.manifest().runId(), networkId, scenarioId)
            : """
            The run '%s' was planned with output.plans = false, so it has no grids. Leave out \
            --network.\
            """
                .formatted(run.manifest().runId()));
  }
}
