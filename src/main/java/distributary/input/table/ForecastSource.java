package distributary.input.table;

/** Where demand comes from. */
public enum ForecastSource {
  /** The setting is not given, and the tables have not been looked at. */
  OPEN,
  GIVEN,
  /** The job's own forecast and the given one together. */
  COMBINED,
  /** The job's own, as there is no table of demand. */
  SALES;

  public boolean isOwn() {
    return this == COMBINED || this == SALES;
  }
}
