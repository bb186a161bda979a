package distributary.input.assemble;

import distributary.demand.CustomerOrders;
import distributary.demand.Forecast;
import distributary.demand.Remarks;
import distributary.demand.Sold;
import distributary.input.gather.DemandForm;
import distributary.input.gather.Issues;
import distributary.input.gather.NetworkRows;
import distributary.input.gather.PackedRows;
import distributary.input.gather.Parcel;
import distributary.input.table.InputColumn;
import distributary.input.table.InputSettings;
import distributary.input.table.InputTable;
import distributary.input.table.PeriodKey;
import distributary.input.table.Totals;
import distributary.model.Code;
import distributary.model.Findings;
import distributary.model.Limits;
import distributary.model.Network;
import distributary.model.NetworkBuilder;
import distributary.model.NodeBuilder;
import distributary.model.PlanCalendar;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Lays one network's rows out by node and period. Values are checked later, after any scenario. */
public final class Assembly {
  private final NetworkRows rows;
  private final NetworkBuilder network;
  private final NodeRows nodes;
  private final Timeline timeline;
  private final Findings findings;
  private final DemandForm form;
  private final Remarks remarks = new Remarks();
  private final Map<String, Integer> lastForecast = new HashMap<>();
  private final @Nullable PlanCalendar calendar;
  private CustomerOrders orders = new CustomerOrders(Map.of());

  private interface NodeQuantity {
    void set(NodeBuilder node, int period, double quantity);
  }

  private Assembly(
      NetworkRows rows,
      NetworkBuilder network,
      Timeline timeline,
      DemandForm form,
      @Nullable PlanCalendar calendar,
      Findings findings) {
    this.form = form;
    this.calendar = calendar;
    this.rows = rows;
    this.network = network;
    this.timeline = timeline;
    this.findings = findings;
    nodes = new NodeRows(network, findings);
  }

  /**
   * The network's data; empty if it is too large to lay out. Adds all that is wrong with the rows.
   */
  public static Optional<Assembly> of(
      NetworkRows rows,
      SharedPeriods shared,
      InputSettings settings,
      @Nullable PlanCalendar calendar,
      Findings findings) {
    boolean total = rows.summary().isTotal(rows.networkId());
    // The row that heads a group has been faulted for the ids that it lacks.
    if (!total || Totals.isLabel(rows.networkId()))
      rows.parcels().stream()
          .map(Parcel::findings)
          .filter(Objects::nonNull)
          .forEach(findings::addAll);
    DemandForm form = shared.form();
    // Then the column holds something else, of which one warning tells.
    if (!form.issues()) findings.remove(Code.BAD_ISSUE);
    if (rows.networkId().equals(Parcel.NO_NETWORK)) return Optional.empty();
    if (total) {
      findings.add(
          Totals.warning(
              null,
              "Each row with the network_id '%s', which has no nodes,"
                  .formatted(rows.networkId())));
      return Optional.empty();
    }
    if (findings.list().stream().anyMatch(finding -> finding.code() == Code.NO_NODES))
      return Optional.empty();
    int periods = rows.summary().periods(settings, calendar);
    long nodeCount = rows.summary().nodes();
    if (!Limits.admit(nodeCount, periods, findings)) return Optional.empty();

    NetworkBuilder network = Network.builder(rows.networkId(), Math.max(periods, 1));
    Assembly assembly =
        new Assembly(
            rows,
            network,
            new Timeline(periods, settings, calendar, form, findings),
            form,
            calendar,
            findings);
    assembly.nodes.add(rows.of(InputTable.NODES));
    ProductRow.addTo(network, rows, findings);
    if (periods < 1 && nodeCount > 0)
      findings.add(
          Code.NO_PERIODS,
          "demand",
          """
          No row of demand or capacity, in any network, gives a period to plan. Add some, or set \
          horizon.\
          """);
    if (periods < 1 || nodeCount == 0) {
      network.capacity(0);
      return Optional.of(assembly);
    }

    List<PackedRows> demand = assembly.demandInForce();
    assembly.addUp(InputTable.DEMAND, InputColumn.NODE_ID, demand, NodeBuilder::demandIn);
    assembly.orders =
        OrderRows.of(
            rows.of(InputTable.CUSTOMER_ORDERS),
            demand,
            assembly.nodes,
            assembly.timeline,
            settings.conventions().consumption(),
            findings);
    assembly.addUp(
        InputTable.IN_TRANSIT,
        InputColumn.NODE_ID,
        rows.of(InputTable.IN_TRANSIT),
        NodeBuilder::inTransit);
    DatedRows.addTo(network, rows, assembly.nodes, calendar, findings);
    LaneRow.addAll(
        LaneRow.of(rows.of(InputTable.LANES)), shared.lanes(), network, assembly.nodes, findings);
    RoutingRow.addAll(RoutingRow.of(rows), network, findings);
    for (String column : List.of(InputColumn.NODE_ID, InputColumn.LANE_ID)) {
      assembly.addFirmOrders(column, shared.parts());
      assembly.addPeriodRules(column, shared.parts());
    }
    shared.fillIn(network, assembly.timeline, findings);
    RoutingRow.finish(network, findings);
    assembly.addCapacity(settings.conventions().capacity(), shared.parts());
    assembly.timeline.report();
    return Optional.of(assembly);
  }

  /** The network as the tables give it. Its demand is the forecast, without {@link #orders()}. */
  public NetworkBuilder network() {
    return network;
  }

  /** A product that has ended is still played, and needs no rows of capacity for that time. */
  public void stopPlantAfterDemand() {
    for (int period = network.periods();
        period > 0 && Double.isNaN(network.capacityIn(period));
        period--) {
      for (NodeBuilder node : network.nodes()) if (node.demandIn(period) > 0) return;
      network.capacityIn(period, 0);
    }
  }

  /** The node's last period with a row of demand, or 0. */
  public int lastForecastPeriod(NodeBuilder node) {
    return lastForecast.getOrDefault(node.id(), 0);
  }

  public CustomerOrders orders() {
    return orders;
  }

  /**
   * Every issue of the forecast, past periods and those after the horizon too, for the nodes that
   * have rows of demand. It is worked out on each call, and only for a network without errors.
   */
  public Map<String, Forecast> forecasts() {
    return ForecastRows.byNode(rows.of(InputTable.DEMAND), nodes, form.issues(), calendar);
  }

  /** The nodes that have rows of sales. It adds what is wrong with those, so ask once. */
  public Map<String, Sold> sales() {
    return SalesRows.byNode(rows, nodes, form.sales(), calendar, findings, remarks);
  }

  /** What is to be counted over the whole portfolio. */
  public Remarks remarks() {
    return remarks;
  }

  /** Whether the forecast has several issues. */
  public boolean hasIssues() {
    return form.issues();
  }

  private List<PackedRows> demandInForce() {
    if (!form.issues()) return rows.of(InputTable.DEMAND);
    Issues issues = new Issues(rows.of(InputTable.DEMAND), calendar);
    issues.check(findings);
    issues.forEachOld(
        form.issuedIn(),
        (node, missed, issue) ->
            remarks.add(
                Remarks.Kind.OLD_ISSUE,
                rows.networkId(),
                node,
                missed,
                missed,
                "whose last is as_of " + PeriodKey.show(issue)));
    return issues.inForce();
  }

  /** Adds up quantities by period and by the id in the column, and hands over each total. */
  private void addUp(InputTable table, String column, List<PackedRows> all, NodeQuantity target) {
    Map<NodeBuilder, PeriodSums> byNode = new HashMap<>();
    PeriodSums ofUnknownNodes = new PeriodSums(network.periods());
    for (PackedRows some : all) {
      PeriodSums[] sums =
          Arrays.stream(some.texts())
              .map(id -> nodes.namedBy(table, column, id))
              .map(
                  node ->
                      node == null
                          ? ofUnknownNodes
                          : byNode.computeIfAbsent(
                              node, unseen -> new PeriodSums(network.periods())))
              .toArray(PeriodSums[]::new);
      int[] node = some.textIndexes(column);
      int[] keys = some.periods();
      double[] quantities = some.numbers(InputColumn.QUANTITY);
      for (int row = 0; row < keys.length; row++) {
        String nodeId = some.texts()[node[row]];
        PeriodSums own = sums[node[row]];
        if (some.covers() == null) {
          add(table, nodeId, own, keys[row], quantities[row]);
        } else {
          Spread.over(
              keys[row],
              some.covers(),
              quantities[row],
              timeline.calendar(),
              (key, share) -> add(table, nodeId, own, key, share));
        }
      }
    }
    byNode.forEach(
        (node, sums) ->
            sums.periods().forEach(period -> target.set(node, period, sums.get(period))));
    if (table == InputTable.DEMAND)
      byNode.forEach((node, sums) -> lastForecast.put(node.id(), sums.last()));
    Overlaps.check(table, column, all, findings);
  }

  private void add(InputTable table, String nodeId, PeriodSums sums, int key, double quantity) {
    int period = timeline.place(table, key, nodeId, quantity);
    if (period != Timeline.NONE) sums.add(period, quantity);
  }

  /** A firm order of 0 on one day closes the lane for its period, as a holiday does. */
  private void addFirmOrders(String column, PartPeriods parts) {
    InputTable table = InputTable.FIRM_ORDERS;
    List<PackedRows> all = PackedRows.naming(column, rows.of(table));
    addUp(table, column, all, NodeBuilder::firmOrder);
    if (!parts.arePossible()) return;
    Map<NodeBuilder, IntStream.Builder> closed = new HashMap<>();
    for (PackedRows some : all) {
      int[] ids = some.textIndexes(column);
      int[] keys = some.periods();
      double[] quantities = some.numbers(InputColumn.QUANTITY);
      for (int row = 0; row < keys.length; row++) {
        int period = PeriodKey.period(keys[row], timeline.calendar());
        if (quantities[row] != 0 || period < 1 || period > network.periods()) continue;
        NodeBuilder node = nodes.namedBy(table, column, some.texts()[ids[row]]);
        if (node != null && node.firmOrder(period) == 0)
          closed.computeIfAbsent(node, unseen -> IntStream.builder()).add(keys[row]);
      }
    }
    closed.forEach(
        (node, keys) ->
            parts.checkRule(
                table,
                node.receiverId(),
                "an order of 0",
                keys.build(),
                network.periods(),
                findings));
  }

  /** The network's own rows go in first, and so win over those for every network. */
  private void addPeriodRules(String column, PartPeriods parts) {
    InputTable table = InputTable.NODE_PERIODS;
    PeriodValues.by(column, rows.of(table))
        .forEach(
            (id, values) -> {
              NodeBuilder node = nodes.namedBy(table, column, id);
              if (node == null) return;
              values.fillIn(node, key -> timeline.place(table, key, id), findings);
              values.checkDates(node.receiverId(), parts, network.periods(), findings);
            });
  }

  private void addCapacity(double otherwise, PartPeriods parts) {
    CapacityRows sums =
        new CapacityRows(InputTable.CAPACITY, network.periods(), timeline, parts, findings);
    for (PackedRows some : rows.of(InputTable.CAPACITY)) {
      int[] keys = some.periods();
      double[] quantities = some.numbers(InputColumn.QUANTITY);
      for (int row = 0; row < keys.length; row++) sums.add(keys[row], quantities[row]);
    }
    double[] capacity =
        sums.byPeriod(rows.summary().plantId() == null ? otherwise : Double.POSITIVE_INFINITY);
    for (int t = 0; t < capacity.length; t++) network.capacityIn(t + 1, capacity[t]);
  }
}
