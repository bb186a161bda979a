package distributary.input.gather;

import distributary.model.Findings;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * Some rows of one network, packed for the shuffle. A network's rows may come in any number of
 * parcels, in any order.
 *
 * @param labels what the rows hold in unused columns, if they have any
 * @param findings what was wrong with the rows, if anything
 * @param survey the periods of a whole file
 * @param stop a mistake that ends the whole job; it travels as data, so that Spark neither retries
 *     nor logs it
 */
public record Parcel(
    @Nullable PackedRows rows,
    @Nullable RowLabels labels,
    @Nullable Findings findings,
    @Nullable PeriodSurvey survey,
    @Nullable String stop)
    implements Serializable {
  /** The key of rows that are for every network or for none, and of findings about whole files. */
  public static final String NO_NETWORK = "";

  public static Parcel ofFile(@Nullable Findings findings, @Nullable PeriodSurvey survey) {
    return new Parcel(null, null, findings, survey, null);
  }

  /** The parcel without what the first pass has taken to the driver. */
  public Parcel withoutPortfolioFacts(String networkId) {
    return new Parcel(networkId.equals(NO_NETWORK) ? null : rows, null, findings, null, stop);
  }

  static Parcel stopping(String message) {
    return new Parcel(null, null, null, null, message);
  }
}
