package distributary.input.gather;

import distributary.input.table.InputSettings;
import distributary.input.table.InputTable;
import distributary.input.table.Purpose;
import distributary.model.Findings;
import distributary.model.Limits;
import distributary.model.PlanCalendar;
import java.io.Serializable;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** All rows of one network, or under {@link Parcel#NO_NETWORK} all that belongs to none. */
public record NetworkRows(String networkId, List<Parcel> parcels, RowSummary summary)
    implements Serializable {

  public static NetworkRows of(String networkId, List<Parcel> parcels) {
    RowSummary summary = RowSummary.NONE;
    for (Parcel parcel : parcels) summary = summary.plus(RowSummary.of(networkId, parcel));
    return new NetworkRows(networkId, parcels, summary);
  }

  /**
   * The same rows with the horizon of the issues in force and of customer orders. Capacity has no
   * say, as it may reach as far as the last issue does. A backtest has the horizon of all issues.
   */
  public NetworkRows asIssued(@Nullable PlanCalendar calendar, Purpose purpose) {
    List<PackedRows> current = new Issues(of(InputTable.DEMAND), calendar).inForce();
    RowSummary span =
        Stream.concat(
                (purpose == Purpose.BACKTEST ? of(InputTable.DEMAND) : current).stream(),
                of(InputTable.CUSTOMER_ORDERS).stream())
            .map(rows -> RowSummary.of(networkId, new Parcel(rows, null, null, null, null)))
            .reduce(RowSummary.NONE, RowSummary::plus);
    boolean onlyInThePast =
        current.isEmpty() && parcels.stream().allMatch(NetworkRows::mayBeHistory);
    return new NetworkRows(networkId, parcels, summary.spanning(span, !onlyInThePast));
  }

  private static boolean mayBeHistory(Parcel parcel) {
    PackedRows rows = parcel.rows();
    return rows != null
        && parcel.findings() == null
        && (rows.table() == InputTable.DEMAND
            || rows.table() == InputTable.SALES
            || rows.table().is(InputTable.Trait.IS_MASTER_DATA)
            || rows.table().is(InputTable.Trait.OF_EARLIER_RUN));
  }

  /** The network's rows of one table, in no particular order. */
  public List<PackedRows> of(InputTable table) {
    return parcels.stream()
        .map(Parcel::rows)
        .filter(rows -> rows != null && rows.table() == table)
        .toList();
  }

  /** The same rows with a horizon of at least so many periods. */
  public NetworkRows reaching(int period) {
    return new NetworkRows(networkId, parcels, summary.reaching(period));
  }

  public Fingerprint fingerprint() {
    return summary.fingerprint();
  }

  /** Nodes times periods; 0 past the limits, where nothing is laid out. */
  public long cells(InputSettings settings, @Nullable PlanCalendar calendar) {
    int periods = Math.max(summary.periods(settings, calendar), 0);
    return Limits.admit(summary.nodes(), periods, new Findings()) ? summary.nodes() * periods : 0;
  }
}
