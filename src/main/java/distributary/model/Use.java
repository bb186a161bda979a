package distributary.model;

/**
 * What a network takes of one {@link Resource}, in one of its measures.
 *
 * @param resource its index among the group's {@link Resources}
 * @param index the arc whose orders take it, or with {@code ofStock} the node whose stock does
 */
public record Use(int resource, int measure, boolean ofStock, int index, Routing rate) {
  /** What the plan takes in {@code t}. */
  public double load(Plan plan, int t) {
    int cell = index * plan.network().periods() + t;
    return rate.load(plan.network().items(ofStock ? plan.onHand(cell) : plan.order(cell)));
  }
}
