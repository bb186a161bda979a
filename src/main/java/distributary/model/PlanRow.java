package distributary.model;

/**
 * One node in one period, counted from 1, in the input's measure: a row of the {@code plans} table.
 */
public record PlanRow(
    String nodeId,
    int period,
    double demand,
    double inTransit,
    double plannedOrder,
    double plannedReceipt,
    double served,
    double onHand,
    double backlog,
    double lost,
    double expired) {
  /** A row without waste. */
  public PlanRow(
      String nodeId,
      int period,
      double demand,
      double inTransit,
      double plannedOrder,
      double plannedReceipt,
      double served,
      double onHand,
      double backlog,
      double lost) {
    this(
        nodeId,
        period,
        demand,
        inTransit,
        plannedOrder,
        plannedReceipt,
        served,
        onHand,
        backlog,
        lost,
        0);
  }

  /** A row without lost sales. */
  public PlanRow(
      String nodeId,
      int period,
      double demand,
      double inTransit,
      double plannedOrder,
      double plannedReceipt,
      double served,
      double onHand,
      double backlog) {
    this(
        nodeId,
        period,
        demand,
        inTransit,
        plannedOrder,
        plannedReceipt,
        served,
        onHand,
        backlog,
        0);
  }
}
