package distributary.input.gather;

import distributary.input.table.InputSettings;
import distributary.input.table.InputTable;
import distributary.input.table.PeriodKey;
import distributary.input.table.Totals;
import distributary.model.NodeColumn;
import distributary.model.PlanCalendar;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How large some of a network's rows are, or all of them.
 *
 * @param inInput false for a network that only an earlier run, an old forecast or past sales have
 * @param sold whether it has rows of sales
 * @param listed whether it has a row of products
 * @param firstDate the earliest date in demand, orders and capacity, as a {@link PeriodKey};
 *     likewise the last
 */
public record RowSummary(
    boolean inInput,
    boolean sold,
    boolean listed,
    long nodes,
    boolean lotRules,
    int lastNumber,
    int firstDate,
    int lastDate,
    Fingerprint fingerprint,
    @Nullable PeriodSurvey survey,
    List<PackedRows> shared,
    @Nullable String plantId)
    implements Serializable {
  private static final List<NodeColumn> LOT_RULES =
      List.of(NodeColumn.ORDER_COST, NodeColumn.MIN_ORDER, NodeColumn.PACK_SIZE);
  static final RowSummary NONE =
      new RowSummary(
          false,
          false,
          false,
          0,
          false,
          0,
          Integer.MAX_VALUE,
          0,
          Fingerprint.NONE,
          null,
          List.of(),
          null);

  static RowSummary of(String networkId, Parcel parcel) {
    PackedRows rows = parcel.rows();
    int lastNumber = 0;
    int firstDate = Integer.MAX_VALUE;
    int lastDate = 0;
    if (rows != null
        && (rows.table().is(InputTable.Trait.SETS_HORIZON)
            || rows.table().is(InputTable.Trait.EXTENDS_HORIZON))) {
      for (int key : rows.periods()) {
        if (PeriodKey.isDate(key)) {
          firstDate = Math.min(firstDate, key);
          lastDate = Math.max(lastDate, key);
        } else {
          lastNumber = Math.max(lastNumber, key);
        }
      }
    }
    if (rows != null && rows.covers() != null && lastDate > 0)
      lastDate = PeriodKey.endOf(lastDate, rows.covers());
    long nodes = rows != null && rows.table() == InputTable.NODES ? rows.size() : 0;
    return new RowSummary(
        rows == null
            || !(rows.table().is(InputTable.Trait.OF_EARLIER_RUN)
                || rows.table().is(InputTable.Trait.IS_MASTER_DATA)
                || rows.table() == InputTable.SALES),
        rows != null && rows.table() == InputTable.SALES,
        rows != null && rows.table().is(InputTable.Trait.IS_MASTER_DATA),
        nodes,
        rows != null && hasLotRules(rows),
        lastNumber,
        firstDate,
        lastDate,
        Fingerprint.of(networkId, parcel),
        parcel.survey(),
        rows != null && networkId.equals(Parcel.NO_NETWORK) ? List.of(rows) : List.of(),
        rows != null && rows.table() == InputTable.ROUTINGS
            ? Arrays.stream(rows.texts()).min(Comparator.naturalOrder()).orElse(null)
            : null);
  }

  private static boolean hasLotRules(PackedRows rows) {
    return LOT_RULES.stream()
        .map(NodeColumn::label)
        .filter(name -> rows.table().position(name) >= 0)
        .anyMatch(name -> Arrays.stream(rows.numbers(name)).anyMatch(value -> value > 0));
  }

  RowSummary plus(RowSummary other) {

    return new RowSummary(
        inInput || other.inInput,
        sold || other.sold,
        listed || other.listed,
        nodes + other.nodes,
        lotRules || other.lotRules,
        Math.max(lastNumber, other.lastNumber),
        Math.min(firstDate, other.firstDate),
        Math.max(lastDate, other.lastDate),
        fingerprint.plus(other.fingerprint),
        survey == null
            ? other.survey
            : other.survey == null
                ? survey
                : new PeriodSurvey().addAll(survey).addAll(other.survey),
        other.shared.isEmpty()
            ? shared
            : Stream.concat(shared.stream(), other.shared.stream()).toList(),
        first(plantId, other.plantId));
  }

  /** Two plants are an error, but which one hears of it must not depend on the order of rows. */
  private static @Nullable String first(@Nullable String one, @Nullable String other) {
    return one == null || (other != null && other.compareTo(one) < 0) ? other : one;
  }

  /** The same rows with a horizon of at least so many periods. */
  RowSummary reaching(int period) {
    return new RowSummary(
        inInput,
        sold,
        listed,
        nodes,
        lotRules,
        Math.max(lastNumber, period),
        firstDate,
        lastDate,
        fingerprint,
        survey,
        shared,
        plantId);
  }

  /** The same rows with the periods of some of them. */
  RowSummary spanning(RowSummary some, boolean planned) {
    return new RowSummary(
        inInput && planned,
        sold,
        listed,
        nodes,
        lotRules,
        some.lastNumber,
        some.firstDate,
        some.lastDate,
        fingerprint,
        survey,
        shared,
        plantId);
  }

  /**
   * Whether these rows are sums under a label, such as a total of capacities. "Eggs (12)" heads a
   * group only if it has neither nodes nor a row for any period.
   */
  public boolean isTotal(String networkId) {
    return nodes == 0
        && (Totals.isLabel(networkId)
            || (lastNumber == 0 && !hasDates() && Totals.isOfGroup(networkId)));
  }

  public boolean hasDates() {
    return lastDate > 0;
  }

  /** The last period of demand and capacity; 0 or less if there is none. */
  public int lastPeriod(@Nullable PlanCalendar calendar) {
    return PeriodKey.latest(lastNumber, lastDate, calendar);
  }

  public int periods(InputSettings settings, @Nullable PlanCalendar calendar) {
    return Objects.requireNonNullElse(settings.horizon(), lastPeriod(calendar));
  }
}
