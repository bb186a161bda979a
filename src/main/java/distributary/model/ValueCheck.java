package distributary.model;

import static distributary.model.Finding.show;

import java.math.BigDecimal;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Checks a network's numbers, each alone and against each other. */
final class ValueCheck {
  /** Only demand in one period of 25 varies so much. */
  private static final double LIKELY_PERCENT = 5;

  private final NetworkBuilder network;
  private final Findings findings;
  private long unitsPerItem;
  private double total;

  ValueCheck(NetworkBuilder network, Findings findings) {
    this.network = network;
    this.findings = findings;
    unitsPerItem = network.leastUnitsPerItem();
  }

  /** Runs every check, and returns the units per item that make all quantities whole. */
  long run() {
    checkCapacity();
    for (NodeBuilder node : network.nodes()) {
      NodeColumn.ALL.forEach(column -> checkColumn(node, column));
      checkSeries(node);
      checkPeriodRules(node);
      checkFirmOrders(node);
      checkCosts(node);
      checkOrderRules(node);
    }
    for (LaneBuilder lane : network.lanes()) {
      checkEnds(lane);
      LaneBuilder.COLUMNS.forEach(column -> checkColumn(lane.rules(), column));
      checkPeriodRules(lane.rules());
      checkFirmOrders(lane.rules());
      checkOrderRules(lane.rules());
    }
    double most = Math.min(Limits.QUANTITY, Limits.UNITS / (double) unitsPerItem);
    if (total > most) {
      findings.add(
          Code.VALUE_TOO_LARGE,
          "demand",
          """
          The network's quantities add up to %s, and at their number of decimals the limit is %s. \
          Round them, or use a larger unit.\
          """
              .formatted(show(Math.rint(total)), show(most)));
    }
    return unitsPerItem;
  }

  private void checkCapacity() {
    for (int period = 1; period <= network.periods(); period++) {
      double capacity = network.capacityIn(period);
      if (Double.isNaN(capacity)) {
        int first = period;
        while (period < network.periods() && Double.isNaN(network.capacityIn(period + 1))) period++;
        findings.add(
            Code.MISSING_CAPACITY,
            "capacity",
            null,
            first,
            """
            No capacity is given for %s. Add a row for each (0 if the plant stands still), or one \
            row with an empty period to cover the rest.\
            """
                .formatted(
                    first == period ? "period " + first : "periods " + first + " to " + period));
      } else if (capacity < 0) {
        findings.add(
            Code.NEGATIVE_VALUE,
            "capacity",
            null,
            period,
            "Capacity in period " + period + " is " + show(capacity) + ". Give 0 or more.");
      } else {
        unitsPerItem = Units.refine(unitsPerItem, capacity);
      }
    }
  }

  private void checkEnds(LaneBuilder lane) {
    for (String id :
        Stream.of(lane.fromId(), lane.toId()).filter(Objects::nonNull).distinct().toList()) {
      if (network.find(id) == null)
        findings.add(
            Code.UNKNOWN_NODE,
            "lanes",
            lane.toId(),
            null,
            "Lane '%s' names node '%s', which is not a node of this network.%s Add it to nodes or correct the id; goods from outside have an empty from_node_id."
                .formatted(
                    lane.id(),
                    id,
                    new Lookalikes(network.nodes().stream().map(NodeBuilder::id).toList())
                        .hint(id)));
    }
    if (lane.toId().equals(lane.fromId()))
      findings.add(
          Code.BAD_LANE,
          "lanes",
          lane.toId(),
          null,
          "Lane '%s' goes from node '%s' to itself. Correct one of the ids; for overtime or a vendor, leave from_node_id empty."
              .formatted(lane.id(), lane.toId()));
  }

  private void checkColumn(NodeBuilder node, NodeColumn column) {
    double value = node.get(column);
    if (Double.isNaN(value)) {
      if (column.isRequired()) {
        report(
            Code.MISSING_VALUE,
            node,
            "no %s. Fill it in, or set input.%s.defaults.%s."
                .formatted(column.label(), tableOf(node), column.label()));
      }
      return;
    }
    NodeColumn.Kind kind = column.kind();
    double most =
        kind == NodeColumn.Kind.COST
            ? Limits.COST
            : kind == NodeColumn.Kind.PERIODS ? Limits.PERIODS : Limits.QUANTITY;
    if (kind == NodeColumn.Kind.PERIODS && (value < 0 || value != Math.rint(value))) {
      report(
          Code.BAD_LEAD_TIME,
          node,
          cell(node, column) + ". Give a whole number of periods, 0 or more.");
    } else if (value < 0 && column != NodeColumn.INITIAL_STOCK) {
      report(Code.NEGATIVE_VALUE, node, cell(node, column) + ". Give 0 or more.");
    } else if (column.isCover()) {
      checkCover(node, column);
    } else if (column == NodeColumn.SERVICE_LEVEL && value >= 1) {
      report(
          Code.VALUE_TOO_LARGE,
          node,
          cell(node, column) + ", which no stock can promise. Give less than 1, as 0.98 or 98%.");
    } else if (column == NodeColumn.DEMAND_CV && value >= LIKELY_PERCENT && value <= most) {
      report(
          Code.DOUBTFUL_VALUE,
          node,
          "%s, which is read as %s%% of its forecast. If it means %s%%, write %s or %3$s%%."
              .formatted(
                  cell(node, column),
                  show(Math.rint(100 * value)),
                  show(value),
                  show(BigDecimal.valueOf(value).movePointLeft(2).doubleValue())));
    } else if (kind == NodeColumn.Kind.LIMIT) {
      unitsPerItem = Units.refine(unitsPerItem, value);
    } else if (Math.abs(value) > most) {
      report(
          Code.VALUE_TOO_LARGE,
          node,
          "%s, and the limit is %s. Correct it, or use a larger unit."
              .formatted(cell(node, column), show(most)));
    } else if (kind == NodeColumn.Kind.QUANTITY) {
      count(value);
    }
  }

  /** Days of cover that are still here could not be turned into quantities. */
  private void checkCover(NodeBuilder node, NodeColumn column) {
    boolean limit = column.kind() == NodeColumn.Kind.LIMIT;
    NodeColumn cost = limit ? NodeColumn.OVERFLOW_COST : NodeColumn.SAFETY_STOCK_COST;
    double days = node.get(column);
    // Each is a way to write that there is no rule.
    if (limit ? days > Limits.PERIODS : days == 0) return;
    if (days > Limits.PERIODS) {
      report(
          Code.VALUE_TOO_LARGE,
          node,
          "%s, and the limit is %s. Correct it.".formatted(cell(node, column), Limits.PERIODS));
    } else if (Double.isNaN(node.get(cost))) {
      report(
          Code.IGNORED_COVER,
          node,
          "%s but no %s, so the days are ignored. Give the cost per unit and period."
              .formatted(cell(node, column), cost.label()));
    } else {
      report(
          Code.IGNORED_COVER,
          node,
          """
          %s, but the periods have no dates, so the days are ignored. Set calendar.bucket and \
          calendar.start.\
          """
              .formatted(cell(node, column)));
    }
  }

  private void checkSeries(NodeBuilder node) {
    for (int period = 1; period <= network.periods(); period++) {
      checkQuantity("demand", node, period, node.demandIn(period));
      checkQuantity("in_transit", node, period, node.inTransit(period));
    }
    for (DatedStock stock : node.datedStock())
      unitsPerItem = Units.refine(unitsPerItem, Math.max(stock.quantity(), 0));
  }

  private void checkPeriodRules(NodeBuilder node) {
    for (NodeColumn column : NodeColumn.BY_PERIOD) {
      if (!node.varies(column)) continue;
      if (node.isLane() && !LaneBuilder.COLUMNS.contains(column))
        findings.add(
            Code.BAD_LANE,
            "node_periods",
            node.receiverId(),
            null,
            "%s has a %s in some periods, but a lane holds no stock. Give that to a node."
                .formatted(node.subject(), column.label()));
      double most =
          column.kind() == NodeColumn.Kind.COST
              ? Limits.COST
              : column.kind() == NodeColumn.Kind.LIMIT ? Double.POSITIVE_INFINITY : Limits.QUANTITY;
      for (int period = 1; period <= network.periods(); period++) {
        double value = node.ownIn(period, column);
        if (value < 0) {
          findings.add(
              Code.NEGATIVE_VALUE,
              "node_periods",
              node.receiverId(),
              period,
              "%s has %s %s in period %s. Give 0 or more."
                  .formatted(node.subject(), column.label(), show(value), period));
        } else if (value > most) {
          findings.add(
              Code.VALUE_TOO_LARGE,
              "node_periods",
              node.receiverId(),
              period,
              """
              %s has %s %s in period %s, and the limit is %s. Correct it, or use a larger \
              unit.\
              """
                  .formatted(node.subject(), column.label(), show(value), period, show(most)));
        } else if (value > 0 && column.kind() != NodeColumn.Kind.COST) {
          unitsPerItem = Units.refine(unitsPerItem, value);
        }
      }
      if (column.kind() == NodeColumn.Kind.QUANTITY)
        total += inForce(node, column).filter(value -> value <= most).max().orElse(0);
    }
  }

  private DoubleStream inForce(NodeBuilder node, NodeColumn column) {
    return IntStream.rangeClosed(1, node.varies(column) ? network.periods() : 1)
        .mapToDouble(period -> node.getIn(period, column));
  }

  private void checkFirmOrders(NodeBuilder node) {
    for (int period = 1; node.hasFirmOrders() && period <= network.periods(); period++) {
      double quantity = node.firmOrder(period);
      if (Double.isNaN(quantity)) continue;
      checkQuantity("firm_orders", node, period, quantity);
      if (quantity > 0 && period + node.get(NodeColumn.LEAD_TIME) > network.periods())
        findings.add(
            Code.AFTER_HORIZON,
            "firm_orders",
            node.receiverId(),
            period,
            """
            The firm order of %s for %s '%s' in period %s would arrive after the last period, \
            %s, and is left out. Set a longer horizon to plan with it.\
            """
                .formatted(
                    show(quantity),
                    node.isLane() ? "lane" : "node",
                    node.id(),
                    period,
                    network.periods()));
    }
  }

  private void checkQuantity(String table, NodeBuilder node, int period, double quantity) {
    if (quantity == 0) return;
    if (quantity > 0 && quantity <= Limits.QUANTITY) {
      count(quantity);
      return;
    }
    String what = node.subject() + " has " + table + " " + show(quantity) + " in period " + period;
    if (Double.isNaN(quantity)) {
      findings.add(Code.BAD_NUMBER, table, node.receiverId(), period, what + ". Give a number.");
    } else if (Math.abs(quantity) > Limits.QUANTITY) {
      findings.add(
          Code.VALUE_TOO_LARGE,
          table,
          node.receiverId(),
          period,
          "%s, and the limit is %s. Correct it, or use a larger unit."
              .formatted(what, show(Limits.QUANTITY)));
    } else if (table.equals("demand")) {
      findings.add(
          Code.NEGATIVE_DEMAND,
          table,
          node.receiverId(),
          period,
          what + ", which counts as 0. To plan with returned goods, add them to in_transit.");
    } else {
      findings.add(
          Code.NEGATIVE_VALUE, table, node.receiverId(), period, what + ". Give 0 or more.");
    }
  }

  private void checkCosts(NodeBuilder node) {
    boolean customersWait =
        !node.losesSales() && (node.hasDemand() || node.get(NodeColumn.INITIAL_STOCK) < 0);
    double backorder = node.get(NodeColumn.BACKORDER_COST);
    if (customersWait && Double.isNaN(backorder)) {
      report(
          Code.MISSING_BACKORDER_COST,
          node,
          """
          demand or an opening backlog, but no backorder_cost. Give the cost of one unit waiting \
          one period, or set input.nodes.defaults.backorder_cost. If its customers do not wait, \
          give a lost_sale_cost above 0. With safety-stock = auto, a service_level will do.\
          """);
    }
    boolean hasTarget = applies(node, NodeColumn.SAFETY_STOCK);
    if (customersWait && hasTarget && node.get(NodeColumn.SAFETY_STOCK_COST) > backorder) {
      report(
          Code.CONFLICTING_RULES,
          node,
          """
          %s above its %s, so it would keep customers waiting to guard its stock. Lower the first \
          or raise the second.\
          """
              .formatted(
                  cell(node, NodeColumn.SAFETY_STOCK_COST), cell(node, NodeColumn.BACKORDER_COST)));
    }
    checkPair(
        node, NodeColumn.SAFETY_STOCK, NodeColumn.SAFETY_STOCK_DAYS, NodeColumn.SAFETY_STOCK_COST);
    checkPair(
        node, NodeColumn.STORAGE_LIMIT, NodeColumn.STORAGE_LIMIT_DAYS, NodeColumn.OVERFLOW_COST);
  }

  /** Whether the target or limit binds in any period. */
  private boolean applies(NodeBuilder node, NodeColumn rule) {
    return node.varies(rule)
        ? inForce(node, rule).anyMatch(value -> binds(rule, value))
        : binds(rule, node.get(rule));
  }

  private static boolean binds(NodeColumn rule, double value) {
    return rule.kind() == NodeColumn.Kind.LIMIT ? Double.isFinite(value) : value > 0;
  }

  private void checkPair(NodeBuilder node, NodeColumn rule, NodeColumn days, NodeColumn cost) {
    if (Double.isNaN(node.get(cost)) && applies(node, rule)) {
      String given =
          binds(rule, node.get(rule)) ? cell(node, rule) : rule.label() + " in some periods";
      report(
          Code.RULE_WITHOUT_COST,
          node,
          """
          %s but no %s, so nothing would enforce it. Give the cost per unit and period, or leave \
          both empty.\
          """
              .formatted(given, cost.label()));
    } else if (Double.isNaN(node.get(rule))
        && Double.isNaN(node.get(days))
        && !node.varies(rule)
        && node.get(cost) > 0) {
      report(
          Code.COST_WITHOUT_RULE,
          node,
          "%s but no %s, so the cost never applies. Give both or neither."
              .formatted(cell(node, cost), rule.label()));
    }
  }

  private void checkOrderRules(NodeBuilder node) {
    double most = node.get(NodeColumn.MAX_ORDER);
    double least = node.get(NodeColumn.MIN_ORDER);
    double pack = node.get(NodeColumn.PACK_SIZE);
    // A lane of 0 is closed on purpose, whatever its other rules.
    if (!(most > 0)) return;
    if (least > most) {
      report(
          Code.CONFLICTING_RULES,
          node,
          "%s above its %s, so it could never order. Lower the first or raise the second."
              .formatted(cell(node, NodeColumn.MIN_ORDER), cell(node, NodeColumn.MAX_ORDER)));
    } else if (pack > 0
        && Math.max(1, least > 0 ? Math.ceil(least / pack - 1e-9) : 1) * pack > most + 1e-7) {
      report(
          Code.CONFLICTING_RULES,
          node,
          """
          %s, and no multiple of it lies between %s and %s, so it could never order. Widen that \
          range.\
          """
              .formatted(
                  cell(node, NodeColumn.PACK_SIZE),
                  least > 0 ? cell(node, NodeColumn.MIN_ORDER) : "0",
                  cell(node, NodeColumn.MAX_ORDER)));
    }
  }

  private void count(double quantity) {
    total += Math.abs(quantity);
    unitsPerItem = Units.refine(unitsPerItem, quantity);
  }

  private static String cell(NodeBuilder node, NodeColumn column) {
    return column.label() + " " + show(node.get(column));
  }

  private void report(Code code, NodeBuilder node, String what) {
    findings.add(code, tableOf(node), node.receiverId(), null, node.subject() + " has " + what);
  }

  private static String tableOf(NodeBuilder node) {
    return node.isLane() ? "lanes" : "nodes";
  }
}
