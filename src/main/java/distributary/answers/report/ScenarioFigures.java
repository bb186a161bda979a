package distributary.answers.report;

import distributary.advice.shortage.Shortage;
import distributary.answers.report.Listed.ByCost;
import distributary.answers.report.Listed.DueOrder;
import distributary.answers.report.Listed.Note;
import distributary.answers.report.Listed.PlantRow;
import distributary.answers.report.Listed.ProductRow;
import distributary.answers.report.Listed.SiteRow;
import distributary.answers.report.text.Figures;
import distributary.output.OutputTable;
import distributary.output.read.PublishedRun;
import distributary.output.read.RunScan;
import distributary.output.read.StoredRows;
import distributary.output.read.Top;
import java.io.IOException;
import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * All that the report says of one scenario over all networks, in a size that grows only with the
 * sites.
 */
final class ScenarioFigures implements Serializable {
  static final List<String> GAP_BANDS =
      List.of("0 (optimal)", "to 0.1%", "to 1%", "to 5%", "to 20%", "over 20%");
  private static final double[] GAP_LIMITS = {1e-9, 0.001, 0.01, 0.05, 0.2};
  private static final int LISTED = 10;

  /** More than the report has room to show in detail. */
  private static final int CANDIDATES = 200;

  final Top<ProductRow> worstServed = new Top<>(CANDIDATES);
  final Top<ByCost> costliest = new Top<>(LISTED);

  final Top<PlantRow> plants = new Top<>(LISTED);
  final Top<Spell> spells;
  final Top<DueOrder> orders;

  /** How many of the orders due now are unusual. */
  long flagged;

  /** By {@link Why#key}; only in the {@link #wholeLists}. */
  final Map<List<String>, Why> reasons = new HashMap<>();

  final Top<PlantLoad> sharedLoads = new Top<>(LISTED);
  final Top<PlantLoad> ownLoads = new Top<>(LISTED);
  final Top<Note> notes = new Top<>(20);
  final ActionList actions = new ActionList(LISTED);
  final StockValue stockValue = new StockValue();
  final LaneUse lanes = new LaneUse(LISTED);
  final LoadFigures shipping = new LoadFigures();

  /** By severity and code, with a space between. */
  final Map<String, Long> noteCounts = new TreeMap<>();

  /** By node id; only in a simulation. */
  private final Map<String, SiteRow> sites = new HashMap<>();

  private final long[] gaps = new long[GAP_BANDS.size()];
  private final long[] spellCounts =
      new long[Shortage.Cause.values().length * Shortage.Kind.values().length];

  /** Pairs of network and node, by kind. */
  private final long[] sitesShort = new long[Shortage.Kind.values().length];

  /** They are in no other count or list. */
  long smallDips;

  long productionRuns;
  long shipments;
  long limitedPlants;
  long nodes;
  int periods;

  ScenarioFigures() {
    this(LISTED);
  }

  private ScenarioFigures(int listed) {
    spells = new Top<>(listed);
    orders = new Top<>(listed);
  }

  /**
   * By scenario, only the orders and shortages, but all of them for these networks; for every
   * network if there are none.
   */
  static Map<String, ScenarioFigures> wholeLists(
      PublishedRun run, RunScan scan, List<String> scenarioIds, Set<String> networkIds, int most)
      throws IOException {

    List<RunScan.Selection> tables =
        run.manifest().simulation() != null
            ? List.of(Spell.COLUMNS)
            : List.of(Spell.COLUMNS, nodeColumns(run), LaneUse.COLUMNS, Why.COLUMNS);
    return scan.read(
        scenarioIds,
        tables.stream().map(table -> table.ofNetworks(networkIds)).toList(),
        (table, rows) -> read(table, rows, false, most),
        ScenarioFigures::addAll);
  }

  /** By scenario. */
  static Map<String, ScenarioFigures> of(PublishedRun run, RunScan scan, List<String> scenarioIds)
      throws IOException {
    boolean simulated = run.manifest().simulation() != null;
    return scan.read(
        scenarioIds,
        List.of(
            RunScan.Selection.of(
                OutputTable.COST_SUMMARIES,
                "network_id total_cost baseline_cost fill_rate demand gap promised_fill_rate"
                    + " mean_stock total_cost_sd fill_rate_sd"),
            nodeColumns(run),
            RunScan.Selection.of(OutputTable.DIAGNOSTICS, "network_id severity code message"),
            RunScan.Selection.of(OutputTable.PLANT_SUMMARIES, "plant_id networks total_cost gap"),
            Spell.COLUMNS,
            ActionList.COLUMNS,
            LaneUse.COLUMNS,
            Why.COLUMNS,
            LoadFigures.LOADS,
            LoadFigures.WAREHOUSES,
            PlantLoad.OWN,
            PlantLoad.SHARED),
        (table, rows) -> read(table, rows, simulated, LISTED),
        ScenarioFigures::addAll);
  }

  private static RunScan.Selection nodeColumns(PublishedRun run) {
    if (!run.has(OutputTable.NODE_SUMMARIES))
      return RunScan.Selection.of(
          OutputTable.PLANS, "network_id node_id parent_id period planned_order");
    return RunScan.Selection.of(
        OutputTable.NODE_SUMMARIES,
        run.manifest().simulation() == null
            ? "network_id node_id parent_id first_order pack_size"
            : "network_id node_id demand promised_fill_rate fill_rate lost mean_stock"
                + " safety_stock");
  }

  private static ScenarioFigures read(
      OutputTable table, StoredRows rows, boolean simulated, int listed) throws IOException {
    ScenarioFigures figures = new ScenarioFigures(listed);
    switch (table) {
      case COST_SUMMARIES -> figures.addProducts(rows);
      case PLANT_SUMMARIES -> {
        while (rows.next())
          figures.plants.add(
              new PlantRow(
                  rows.text("plant_id"),
                  rows.whole("networks"),
                  rows.number("total_cost"),
                  rows.number("gap")));
      }
      case SHORTAGES -> figures.addSpells(rows);
      case ACTIONS -> figures.actions.read(rows);
      case LANE_ORDERS -> figures.lanes.read(rows, figures::addOrder);
      case RELEASES -> figures.addReasons(rows, listed > LISTED);
      case LOADS -> figures.shipping.readLoads(rows);
      case WAREHOUSE_LOAD -> figures.shipping.readWarehouses(rows);
      case DIAGNOSTICS -> figures.addNotes(rows);
      case PRODUCTION, PLANT_LOAD ->
          PlantLoad.readAll(
              rows, table == OutputTable.PLANT_LOAD, figures::addLoad, figures.stockValue::add);
      default -> {
        if (simulated) {
          figures.addSites(rows);
        } else {
          figures.addOrders(rows, table == OutputTable.PLANS);
        }
      }
    }
    return figures;
  }

  private void addProducts(StoredRows rows) throws IOException {
    while (rows.next()) {
      ProductRow product =
          new ProductRow(
              rows.text("network_id"),
              rows.number("total_cost"),
              rows.number("baseline_cost"),
              rows.number("fill_rate"),
              rows.number("demand"),
              rows.number("promised_fill_rate"),
              rows.number("mean_stock"),
              rows.number("total_cost_sd"),
              rows.number("fill_rate_sd"));
      worstServed.add(product);
      costliest.add(new ByCost(product));
      double gap = rows.number("gap");
      if (!Double.isNaN(gap))
        gaps[(int) Arrays.stream(GAP_LIMITS).filter(limit -> gap > limit).count()]++;
    }
  }

  private void addSites(StoredRows rows) throws IOException {
    while (rows.next()) {
      nodes++;
      double demand = rows.number("demand");
      double missed = Figures.withoutNoise(demand * (1 - rows.number("fill_rate")));
      addSite(
          new SiteRow(
              rows.text("node_id"),
              rows.text("network_id"),
              missed,
              demand,
              demand * rows.number("promised_fill_rate"),
              missed,
              rows.number("lost"),
              rows.number("mean_stock"),
              rows.number("safety_stock")));
    }
  }

  private void addSite(SiteRow site) {
    sites.merge(site.nodeId(), site, SiteRow::plus);
  }

  long sitesThatMissed() {
    return sites.values().stream().filter(site -> site.missed() > 0).count();
  }

  List<SiteRow> sufferers() {
    return sites.values().stream()
        .filter(site -> site.missed() > 0)
        .sorted()
        .limit(LISTED)
        .toList();
  }

  private void addSpells(StoredRows rows) throws IOException {
    Spell last = null;
    while (rows.next()) {
      Spell spell = Spell.of(rows);
      Shortage shortage = spell.shortage();
      if (shortage.minor()) {
        smallDips++;
        continue;
      }
      spells.add(spell);
      spellCounts[at(shortage.cause(), shortage.kind())]++;
      if (last == null
          || last.shortage().kind() != shortage.kind()
          || !last.shortage().nodeId().equals(shortage.nodeId())
          || !last.networkId().equals(spell.networkId())) sitesShort[shortage.kind().ordinal()]++;
      last = spell;
    }
  }

  private void addNotes(StoredRows rows) throws IOException {
    while (rows.next()) {
      Note note =
          new Note(
              rows.text("severity"),
              rows.text("code"),
              Objects.toString(rows.textOrNull("network_id"), ""),
              Figures.clip(rows.text("message"), 400));
      notes.add(note);
      noteCounts.merge(note.severity() + " " + note.code(), 1L, Long::sum);
    }
  }

  private void addLoad(PlantLoad load) {
    periods = Math.max(periods, load.used().length);
    if (!load.isLimited()) return;
    limitedPlants++;
    (load.shared() ? sharedLoads : ownLoads).add(load);
  }

  /** Runs of the first release have their first orders only among the plans. */
  private void addOrders(StoredRows rows, boolean ofPlans) throws IOException {
    while (rows.next()) {
      if (ofPlans && rows.whole("period") > 1) continue;
      nodes++;
      double quantity = rows.number(ofPlans ? "planned_order" : "first_order");
      if (quantity == 0) continue;
      addOrder(
          new DueOrder(
              rows.text("network_id"),
              rows.text("node_id"),
              rows.textOrNull("parent_id"),
              null,
              null,
              quantity,
              rows.number("pack_size")));
    }
  }

  private void addReasons(StoredRows rows, boolean keeps) throws IOException {
    while (rows.next()) {
      if (rows.whole("period") > 1) continue;
      if (rows.value("flag") != null) flagged++;
      if (keeps)
        reasons.put(
            Why.key(rows.text("network_id"), rows.text("to_node_id"), rows.textOrNull("lane_id")),
            Why.of(rows));
    }
  }

  private void addOrder(DueOrder order) {
    orders.add(order);
    if (order.isMade()) {
      productionRuns++;
    } else {
      shipments++;
    }
  }

  private ScenarioFigures addAll(ScenarioFigures other) {
    worstServed.addAll(other.worstServed);
    costliest.addAll(other.costliest);
    other.sites.values().forEach(this::addSite);
    plants.addAll(other.plants);
    spells.addAll(other.spells);
    orders.addAll(other.orders);
    sharedLoads.addAll(other.sharedLoads);
    ownLoads.addAll(other.ownLoads);
    notes.addAll(other.notes);
    actions.addAll(other.actions);
    stockValue.addAll(other.stockValue);
    lanes.addAll(other.lanes);
    shipping.addAll(other.shipping);
    smallDips += other.smallDips;
    flagged += other.flagged;
    reasons.putAll(other.reasons);
    other.noteCounts.forEach((code, count) -> noteCounts.merge(code, count, Long::sum));
    Arrays.setAll(gaps, k -> gaps[k] + other.gaps[k]);
    Arrays.setAll(spellCounts, k -> spellCounts[k] + other.spellCounts[k]);
    Arrays.setAll(sitesShort, k -> sitesShort[k] + other.sitesShort[k]);
    productionRuns += other.productionRuns;
    shipments += other.shipments;
    limitedPlants += other.limitedPlants;
    nodes += other.nodes;
    periods = Math.max(periods, other.periods);
    return this;
  }

  private static int at(Shortage.Cause cause, Shortage.Kind kind) {
    return cause.ordinal() * Shortage.Kind.values().length + kind.ordinal();
  }

  long spells(Shortage.Cause cause, Shortage.Kind kind) {
    return spellCounts[at(cause, kind)];
  }

  long spellCount() {
    return Arrays.stream(spellCounts).sum();
  }

  long sitesShort(Shortage.Kind kind) {
    return sitesShort[kind.ordinal()];
  }

  double[] networksByGap() {
    return Arrays.stream(gaps).asDoubleStream().toArray();
  }

  /** The tightest first. */
  List<PlantLoad> loads() {
    return Stream.concat(sharedLoads.list().stream(), ownLoads.list().stream()).sorted().toList();
  }

  List<ProductRow> leastServed() {
    return worstServed.list().stream()
        .filter(product -> product.fillRate() < 1)
        .limit(LISTED)
        .toList();
  }

  /** Asks for the names of all that the lists show. */
  void mention(NameBook.Wanted names) {
    leastServed().forEach(product -> names.add(product.id()));
    costliest.list().forEach(row -> names.add(row.product().id()));
    spells
        .list()
        .forEach(
            spell ->
                names.add(
                    spell.networkId(), spell.shortage().nodeId(), spell.shortage().limitedAt()));
    orders.list().forEach(order -> names.add(order.networkId(), order.nodeId(), order.from()));
    sufferers().forEach(site -> names.add(site.networkId(), site.nodeId()));
    ownLoads.list().forEach(load -> names.add(load.id()));
    actions.mention(names);
    lanes.mention(names);
  }
}
