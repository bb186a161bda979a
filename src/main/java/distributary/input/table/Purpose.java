package distributary.input.table;

import distributary.model.NodeColumn;

/** What the input is read for, which decides how much of it counts. */
public enum Purpose {
  /** A plan that takes the forecast as true. */
  PLAN,
  /** Such a plan on the job's own forecast. */
  FORECAST,
  /** Work from today's forecast that must know how wrong it may be. */
  UNCERTAIN,
  /** Playing the periods that have sales, each with the issue of the forecast that it had. */
  BACKTEST;

  public boolean reads(InputTable table) {
    return this != PLAN || table != InputTable.SALES;
  }

  /** A plan does not fail on a column that it has no use for. */
  public boolean reads(InputTable table, String column) {
    return (this != PLAN && this != FORECAST)
        || table != InputTable.NODES
        || NodeColumn.ALL.stream()
            .noneMatch(
                known -> known.kind() == NodeColumn.Kind.ESTIMATE && known.label().equals(column));
  }
}
