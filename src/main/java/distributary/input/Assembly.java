package distributary.input;

import static java.util.Objects.requireNonNull;

import distributary.model.Code;
import distributary.model.Finding;
import distributary.model.Findings;
import distributary.model.Limits;
import distributary.model.Network;
import distributary.model.NetworkBuilder;
import distributary.model.NodeBuilder;
import distributary.model.NodeColumn;
import distributary.model.PlanCalendar;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Lays one network's rows out by node and period. Values are checked later, after any scenario. */
final class Assembly {
  private final NetworkBuilder network;
  private final @Nullable PlanCalendar calendar;
  private final Findings findings;
  private final Map<NodeBuilder, PeriodSums> demand = new HashMap<>();
  private final Map<NodeBuilder, PeriodSums> inTransit = new HashMap<>();
  private final PeriodSums capacity;

  /** One sink for the rows of all unknown nodes, however many there are. */
  private final PeriodSums unknown;

  private final BitSet hasCapacity = new BitSet();
  private final BitSet dated = new BitSet();
  private final Set<Integer> capacityRows = new HashSet<>();
  private final List<Double> standingCapacity = new ArrayList<>();
  private final Map<InputTable, Integer> early = new EnumMap<>(InputTable.class);
  private final Map<InputTable, Integer> late = new EnumMap<>(InputTable.class);
  private final Set<InputTable> unlikeTheRest = EnumSet.noneOf(InputTable.class);

  private Assembly(NetworkBuilder network, @Nullable PlanCalendar calendar, Findings findings) {
    this.network = network;
    this.calendar = calendar;
    this.findings = findings;
    capacity = new PeriodSums(network.periods());
    unknown = new PeriodSums(network.periods());
  }

  static Optional<NetworkBuilder> of(
      NetworkRows rows,
      InputSettings settings,
      @Nullable PlanCalendar calendar,
      Findings findings) {
    RowSummary summary = rows.summary();
    int periods = summary.periods(settings, calendar);
    if (!Limits.admit(summary.nodes(), periods, findings)) return Optional.empty();
    NetworkBuilder network = Network.builder(rows.networkId(), Math.max(periods, 1));
    Assembly assembly = new Assembly(network, calendar, findings);
    assembly.addNodes(rows.parcels().stream().flatMap(parcel -> parcel.nodes().stream()).toList());
    if (periods < 1 && summary.nodes() > 0) {
      findings.add(
          Code.NO_PERIODS,
          "demand",
          null,
          null,
          """
          No row of demand or capacity gives the network a period to plan. Add some, correct \
          their\
          """
              + " network_id, or set horizon.");
    }
    if (periods < 1 || summary.nodes() == 0) return Optional.of(network.capacity(0));
    List<Parcel.Series> series =
        rows.parcels().stream().flatMap(parcel -> parcel.series().stream()).toList();
    series.forEach(assembly::addSeries);
    Overlaps.check(series, findings);
    assembly.finish(settings);
    return Optional.of(network);
  }

  private void addNodes(List<Parcel.NodeRow> rows) {
    Map<String, Parcel.NodeRow> kept = new HashMap<>();
    for (Parcel.NodeRow row : rows) {
      Parcel.NodeRow other = kept.putIfAbsent(row.id(), row);
      if (other == null) {
        network.node(row.id());
      } else if (describe(other).equals(describe(row))) {
        findings.add(
            Code.REPEATED_ROW,
            "nodes",
            row.id(),
            null,
            """
            Node '%s' has the same row twice, and counts once. Check that the other tables are \
            not doubled too.\
            """
                .formatted(row.id()));
      } else {
        List<String> both = Stream.of(row, other).map(Assembly::describe).sorted().toList();
        if (both.get(0).equals(describe(row))) kept.put(row.id(), row);
        findings.add(
            Code.DUPLICATE_NODE,
            "nodes",
            row.id(),
            null,
            """
            Node '%s' has rows that differ: (%s) and (%s). Keep one; a node has one supplier.\
            """
                .formatted(row.id(), both.get(0), both.get(1)));
      }
    }
    kept.forEach(
        (id, row) -> {
          NodeBuilder node = network.node(id).parent(parentOf(row));
          NodeColumn.ALL.forEach(column -> node.set(column, row.values()[column.ordinal()]));
        });
  }

  private static String describe(Parcel.NodeRow row) {
    return NodeColumn.ALL.stream()
        .filter(column -> !Double.isNaN(row.values()[column.ordinal()]))
        .map(column -> ", " + column.label() + " " + Finding.show(row.values()[column.ordinal()]))
        .collect(
            Collectors.joining("", "parent_id '" + Objects.toString(row.parentId(), "") + "'", ""));
  }

  private @Nullable String parentOf(Parcel.NodeRow row) {
    String id = row.parentId();
    if (id == null) return null;
    NodeBuilder parent = find(id);
    // NA is an empty cell, unless it is North America.
    if (parent == null || parent.id().equals(row.id()))
      return NumberText.meansNothing(id) ? null : id;
    return parent.id();
  }

  /**
   * The node with the id; failing that, the one whose id is the same number with or without ".0".
   */
  private @Nullable NodeBuilder find(String id) {
    NodeBuilder node = network.find(id);
    if (node != null || !id.matches("\\d+(\\.0)?")) return node;
    return network.find(id.endsWith(".0") ? id.substring(0, id.length() - 2) : id + ".0");
  }

  private void addSeries(Parcel.Series series) {
    InputTable table = series.table();
    PeriodSums[] totals =
        Arrays.stream(series.nodeIds()).map(id -> totalsOf(table, id)).toArray(PeriodSums[]::new);
    for (int row = 0; row < series.node().length; row++) {
      int when = series.when()[row];
      double quantity = series.quantity()[row];
      if (when == PeriodKey.EMPTY) {
        standingCapacity.add(quantity);
        continue;
      }
      if (PeriodKey.isDate(when) == (calendar == null)) unlikeTheRest.add(table);
      if (PeriodKey.isDate(when) && calendar == null) continue;
      int period = PeriodKey.period(when, calendar);
      if (period > network.periods()) {
        late.merge(table, 1, Integer::sum);
      } else if (period < 1) {
        leaveOutEarly(table, series.nodeIds()[series.node()[row]], when);
      } else {
        totals[series.node()[row]].add(period, quantity);
        if (table == InputTable.CAPACITY) noteCapacity(when, period);
        if (PeriodKey.isDate(when)) dated.set(period);
      }
    }
  }

  private PeriodSums totalsOf(InputTable table, String nodeId) {
    if (table == InputTable.CAPACITY) return capacity;
    NodeBuilder node = find(nodeId);
    if (node != null)
      return (table == InputTable.DEMAND ? demand : inTransit)
          .computeIfAbsent(node, key -> new PeriodSums(network.periods()));
    findings.add(
        Code.UNKNOWN_NODE,
        table.label(),
        nodeId,
        null,
        """
        The %s table names node '%s', which is not a node of this network. Add it to nodes or \
        correct the id; ids are text, so 007 is not 7.\
        """
            .formatted(table.label(), nodeId));
    return unknown;
  }

  private void leaveOutEarly(InputTable table, String nodeId, int when) {
    if (table != InputTable.IN_TRANSIT) {
      early.merge(table, 1, Integer::sum);
      return;
    }
    findings.add(
        Code.BAD_PERIOD,
        table.label(),
        nodeId,
        null,
        """
        A shipment to node '%s' is due on %s, before the plan starts on %s. If it has come, add \
        it to initial_stock; if not, give its new date.\
        """
            .formatted(nodeId, PeriodKey.show(when), requireNonNull(calendar).dateOf(1)));
  }

  private void noteCapacity(int when, int period) {
    hasCapacity.set(period);
    if (!capacityRows.add(when)) {
      findings.add(
          Code.REPEATED_ROW,
          "capacity",
          null,
          period,
          """
          Capacity has more than one row for %s, and they add up. Remove any that is a copy.\
          """
              .formatted(PeriodKey.show(when)));
    }
  }

  /** A mistyped year stretches the horizon, and an early one does so for every network. */
  private void warnOfGap(PlanCalendar dates) {
    int from = 1;
    for (int to = dated.nextSetBit(0); to >= 0; from = to, to = dated.nextSetBit(to + 1)) {
      if (dates.dateOf(from).plusYears(2).isBefore(dates.dateOf(to))) {
        findings.add(
            Code.DATE_GAP,
            "demand",
            null,
            to,
            """
            The plan runs from %s to %s without a row between. Look for a wrong year, in any \
            network, or set calendar.start and horizon.\
            """
                .formatted(dates.dateOf(from), dates.dateOf(to)));
        return;
      }
    }
  }

  private void finish(InputSettings settings) {
    if (standingCapacity.size() > 1) {
      findings.add(
          Code.DUPLICATE_CAPACITY,
          "capacity",
          null,
          null,
          "%s capacity rows have an empty period (%s). Keep one."
              .formatted(
                  standingCapacity.size(),
                  standingCapacity.stream()
                      .sorted()
                      .limit(5)
                      .map(Finding::show)
                      .collect(Collectors.joining(", "))));
    }
    standingCapacity.stream().max(Double::compare).ifPresent(network::capacity);
    hasCapacity.stream().forEach(period -> network.capacityIn(period, capacity.get(period)));
    demand.forEach(
        (node, totals) -> {
          for (int period = 1; period <= network.periods(); period++)
            node.demandIn(period, totals.get(period));
        });
    inTransit.forEach(
        (node, totals) -> {
          for (int period = 1; period <= network.periods(); period++)
            node.inTransit(period, totals.get(period));
        });
    late.forEach(
        (table, rows) ->
            findings.add(
                Code.AFTER_HORIZON,
                table.label(),
                null,
                null,
                """
                Rows of %s after the last period, %s, are left out: %s. Set a longer horizon to \
                plan with them.\
                """
                    .formatted(table.label(), network.periods(), rows)));
    early.forEach(
        (table, rows) ->
            findings.add(
                Code.BEFORE_START,
                table.label(),
                null,
                null,
                """
                Rows of %s before calendar.start, %s, are left out: %s. Give demand that is still \
                open as a negative initial_stock.\
                """
                    .formatted(table.label(), settings.start(), rows)));
    if (calendar != null) warnOfGap(calendar);
    if (settings.start() != null) return;
    for (InputTable table : unlikeTheRest) {
      findings.add(
          Code.MIXED_PERIODS,
          table.label(),
          null,
          null,
          """
          The %s table has %s, unlike other rows. Use dates throughout, or set calendar.start to \
          say when period 1 begins.\
          """
              .formatted(table.label(), calendar == null ? "dates" : "period numbers"));
    }
  }
}
