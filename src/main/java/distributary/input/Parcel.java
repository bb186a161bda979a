package distributary.input;

import distributary.model.Findings;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Some rows of one network, packed for the shuffle. A network's rows may come in any number of
 * parcels, in any order.
 *
 * @param findings what was wrong with the rows, if anything
 * @param survey the periods of a whole file
 * @param stop a mistake that ends the whole job; it travels as data, so that Spark neither retries
 *     nor logs it
 */
public record Parcel(
    List<NodeRow> nodes,
    List<Series> series,
    @Nullable Findings findings,
    @Nullable PeriodSurvey survey,
    @Nullable String stop)
    implements Serializable {
  /** The key of rows that name no network, and of findings about whole files. */
  public static final String NO_NETWORK = "";

  static Parcel ofFile(@Nullable Findings findings, @Nullable PeriodSurvey survey) {
    return new Parcel(List.of(), List.of(), findings, survey, null);
  }

  Parcel withoutSurvey() {
    return survey == null ? this : new Parcel(nodes, series, findings, null, stop);
  }

  static Parcel stopping(String message) {
    return new Parcel(List.of(), List.of(), null, null, message);
  }

  /** A row of {@code nodes}; its values are by {@link NodeColumn}, NaN where empty. */
  public record NodeRow(String id, @Nullable String parentId, double[] values)
      implements Serializable {}

  /**
   * Rows of {@code demand}, {@code capacity} or {@code in_transit}; {@code node} indexes {@code
   * nodeIds}.
   *
   * @param part see {@link FileSplit#part}
   */
  public record Series(
      InputTable table, String part, String[] nodeIds, int[] node, int[] when, double[] quantity)
      implements Serializable {}
}
