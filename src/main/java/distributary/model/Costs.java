package distributary.model;

import java.io.Serializable;

/**
 * A plan's cost, by cause.
 *
 * @param truck its share of what its group pays for trucks, and likewise {@code warehouse} for
 *     overflow. A {@link Plan} knows neither.
 */
public record Costs(
    double holding,
    double backorder,
    double safetyStock,
    double overflow,
    double shipping,
    double order,
    double lostSale,
    double truck,
    double warehouse,
    double waste)
    implements Serializable {
  public static final Costs ZERO = new Costs(0, 0, 0, 0, 0, 0);

  /** The costs of goods that keep. */
  public Costs(
      double holding,
      double backorder,
      double safetyStock,
      double overflow,
      double shipping,
      double order,
      double lostSale,
      double truck,
      double warehouse) {
    this(holding, backorder, safetyStock, overflow, shipping, order, lostSale, truck, warehouse, 0);
  }

  /** The costs of a plan that shares nothing. */
  public Costs(
      double holding,
      double backorder,
      double safetyStock,
      double overflow,
      double shipping,
      double order,
      double lostSale) {
    this(holding, backorder, safetyStock, overflow, shipping, order, lostSale, 0, 0);
  }

  /** The costs of a plan that loses no sales. */
  public Costs(
      double holding,
      double backorder,
      double safetyStock,
      double overflow,
      double shipping,
      double order) {
    this(holding, backorder, safetyStock, overflow, shipping, order, 0);
  }

  public double total() {
    return holding
        + backorder
        + safetyStock
        + overflow
        + shipping
        + order
        + lostSale
        + truck
        + warehouse
        + waste;
  }

  /** The cost of customers who wait or leave. */
  public double shortage() {
    return backorder + lostSale;
  }

  public Costs times(double factor) {
    return new Costs(
        factor * holding,
        factor * backorder,
        factor * safetyStock,
        factor * overflow,
        factor * shipping,
        factor * order,
        factor * lostSale,
        factor * truck,
        factor * warehouse,
        factor * waste);
  }

  public Costs plus(Costs other) {
    return new Costs(
        holding + other.holding,
        backorder + other.backorder,
        safetyStock + other.safetyStock,
        overflow + other.overflow,
        shipping + other.shipping,
        order + other.order,
        lostSale + other.lostSale,
        truck + other.truck,
        warehouse + other.warehouse,
        waste + other.waste);
  }
}
