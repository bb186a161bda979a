package distributary.model;

import java.util.List;

/** Checks a network's shelf life and its dated stock. */
final class LifeCheck {
  private static final String PRODUCTS = "products";
  private static final String BATCHES = "batches";

  private LifeCheck() {}

  /** What can be told before the network is built. */
  static void checkValues(NetworkBuilder network, Findings findings) {
    for (ProductColumn column : List.of(ProductColumn.SHELF_LIFE, ProductColumn.WASTE_COST)) {
      double value = network.get(column);
      if (value < 0 || (value > Limits.COST && column == ProductColumn.WASTE_COST))
        findings.add(
            value < 0 ? Code.NEGATIVE_VALUE : Code.VALUE_TOO_LARGE,
            PRODUCTS,
            "The product has %s %s. Give 0 to %s."
                .formatted(column.label(), show(value), show(Limits.COST)));
    }
    if (network.get(ProductColumn.SHELF_LIFE) > 0 && network.get(ProductColumn.SHELF_LIFE) < 1)
      findings.add(
          Code.SHORT_LIFE,
          PRODUCTS,
          "The product keeps for less than one period, and is planned as if it kept for a whole"
              + " one. Use shorter periods to see its true waste.");
    if (network.get(ProductColumn.SHELF_LIFE_DAYS) > 0)
      findings.add(
          Code.BAD_SHELF_LIFE,
          PRODUCTS,
          "The product has shelf_life_days %s, but the periods have no length. Set calendar.bucket, or give shelf_life in periods."
              .formatted(show(network.get(ProductColumn.SHELF_LIFE_DAYS))));
    if (!network.ages()) return;
    for (NodeBuilder node : network.nodes()) {
      if (node.get(NodeColumn.MIN_LIFE_DAYS) > 0)
        findings.add(
            Code.BAD_SHELF_LIFE,
            "nodes",
            node.id(),
            null,
            "%s has min_life_days %s, but the periods have no length. Set calendar.bucket, or give min_life in periods."
                .formatted(node.subject(), show(node.get(NodeColumn.MIN_LIFE_DAYS))));
      checkBatches(node, findings);
    }
  }

  private static void checkBatches(NodeBuilder node, Findings findings) {
    double sum = node.batchTotal();
    double stock = node.get(NodeColumn.INITIAL_STOCK) > 0 ? node.get(NodeColumn.INITIAL_STOCK) : 0;
    double rounding = 1e-6 * node.datedStock().size() + 1e-12 * sum;
    if (sum > stock + rounding)
      findings.add(
          Code.BAD_BATCHES,
          BATCHES,
          node.id(),
          null,
          "The batches of node '%s' add up to %s, which is more than its initial_stock of %s. Correct one of them, or leave initial_stock empty."
              .formatted(node.id(), show(sum), show(stock)));
    else if (sum > 0 && sum < stock - rounding)
      findings.add(
          Code.UNDATED_STOCK,
          BATCHES,
          node.id(),
          null,
          "The batches of node '%s' add up to %s of its initial_stock of %s. The rest counts as if it had just arrived. Add its batches if it is older."
              .formatted(node.id(), show(sum), show(stock)));
    for (DatedStock goods : node.datedStock()) {
      String table = goods.isOpening() ? BATCHES : "in_transit";
      int first = Math.max(goods.arrives(), 1);
      if (!(goods.quantity() >= 0))
        findings.add(
            Code.NEGATIVE_VALUE,
            table,
            node.id(),
            null,
            "%s has a quantity of %s in %s. Give 0 or more."
                .formatted(node.subject(), show(goods.quantity()), table));
      else if (goods.quantity() > 0 && goods.expires() < first)
        findings.add(
            Code.EXPIRED_STOCK,
            table,
            node.id(),
            first,
            "%s has %s in %s that cannot be sold for the whole of period %s any more, and they count as waste there. If they have been written off, take them out of the stock."
                .formatted(node.subject(), show(goods.quantity()), table, first));
    }
  }

  /** Finds customers whom no new goods can reach in time, and waste that would cost nothing. */
  static void checkWays(Network network, ShelfLife life, NetworkBuilder source, Findings findings) {
    boolean[] needed = new boolean[network.nodeCount()];
    for (int i = needed.length - 1; i >= 0; i--) {
      Node node = network.node(i);
      if (life.lifeAt(i) > 0 || !(needed[i] || node.customers())) continue;
      if (i > 0 && life.lifeAt(node.parent()) == 0) {
        needed[node.parent()] = true;
        continue;
      }
      int left = i == 0 ? life.life() : life.lifeAt(node.parent()) - node.leadTime();
      findings.add(
          Code.BAD_SHELF_LIFE,
          left < 1 ? PRODUCTS : "nodes",
          node.id(),
          null,
          left < 1
              ? "The product's shelf life is %s periods, and its way from the root to node '%s' takes %s, so it expires before it arrives. Correct the life or the lead times."
                  .formatted(life.life(), node.id(), life.life() - left)
              : "Node '%s' has a min_life of %s periods, but the freshest goods have only %s left when they arrive. Lower it, or correct the product's shelf life of %s."
                  .formatted(node.id(), life.minLife(i), left, life.life()));
    }
    if (life.binds()
        && Double.isNaN(source.get(ProductColumn.WASTE_COST))
        && source.nodes().stream().allMatch(node -> Double.isNaN(node.get(NodeColumn.UNIT_COST))))
      findings.add(
          Code.FREE_WASTE,
          PRODUCTS,
          "The product can expire, but has neither a waste_cost nor a unit_cost, so the plan takes"
              + " waste to be free. Give one of them in products.");
  }

  private static String show(double value) {
    return Finding.show(value);
  }
}
