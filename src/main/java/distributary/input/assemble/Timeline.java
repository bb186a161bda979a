package distributary.input.assemble;

import static java.util.Objects.requireNonNull;

import distributary.input.gather.DemandForm;
import distributary.input.table.InputSettings;
import distributary.input.table.InputTable;
import distributary.input.table.PeriodKey;
import distributary.model.Code;
import distributary.model.Finding;
import distributary.model.Findings;
import distributary.model.PlanCalendar;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Places one network's rows in its periods, and reports those that have no place. */
final class Timeline {
  /** In place of a period: the row is left out. */
  static final int NONE = 0;

  /** In place of a period: the customer order was due before the first. */
  static final int OVERDUE = -1;

  private final int periods;
  private final InputSettings settings;
  private final @Nullable PlanCalendar calendar;
  private final DemandForm form;
  private final Findings findings;
  private final BitSet dated = new BitSet();
  private final Map<InputTable, Integer> early = new EnumMap<>(InputTable.class);
  private final Map<InputTable, Integer> late = new EnumMap<>(InputTable.class);
  private final Set<InputTable> unlikeTheRest = EnumSet.noneOf(InputTable.class);

  Timeline(
      int periods,
      InputSettings settings,
      @Nullable PlanCalendar calendar,
      DemandForm form,
      Findings findings) {
    this.form = form;
    this.periods = periods;
    this.settings = settings;
    this.calendar = calendar;
    this.findings = findings;
  }

  /** There is one wherever demand has dates. */
  PlanCalendar calendar() {
    return requireNonNull(calendar);
  }

  /** The period of a row with this {@link PeriodKey}, or {@link #NONE}. */
  int place(InputTable table, int key, String nodeId) {
    if (PeriodKey.isDate(key) == (calendar == null)) unlikeTheRest.add(table);
    if (PeriodKey.isDate(key) && calendar == null) return NONE;
    // A closed lane on Saturday says nothing of Friday or Monday.
    if (table == InputTable.NODE_PERIODS && PeriodKey.isDayOff(key, calendar)) return NONE;
    int period = periodOf(table, key);
    if (period > periods) {
      if (!servesLaterIssues(table)) late.merge(table, 1, Integer::sum);
    } else if (period < 1) {
      return placeEarly(table, nodeId, key);
    } else {
      if (PeriodKey.isDate(key)) dated.set(period);
      return period;
    }
    return NONE;
  }

  /** Goods move on the workday after a day off, and must be there for demand on the one before. */
  private int periodOf(InputTable table, int key) {
    return table == InputTable.IN_TRANSIT || table == InputTable.FIRM_ORDERS
        ? PeriodKey.periodFrom(key, calendar)
        : PeriodKey.period(key, calendar);
  }

  boolean isDayOff(int key) {
    return PeriodKey.isDayOff(key, calendar);
  }

  private boolean servesLaterIssues(InputTable table) {
    return form.issues() && (table == InputTable.CAPACITY || table == InputTable.PLANT_CAPACITY);
  }

  /**
   * Likewise for a row that is for every network, and so may well reach past this one's horizon.
   */
  int placeShared(InputTable table, int key) {
    boolean placeable = !PeriodKey.isDate(key) || calendar != null;
    if (placeable
        && (PeriodKey.period(key, calendar) < 1 || PeriodKey.period(key, calendar) > periods))
      return NONE;
    return place(table, key, "");
  }

  /**
   * Likewise for a row with a quantity. An overdue firm order is still to leave, unless it is 0.
   */
  int place(InputTable table, int key, String nodeId, double quantity) {
    if (table == InputTable.FIRM_ORDERS && quantity == 0 && isDayOff(key)) return NONE;
    if (table != InputTable.FIRM_ORDERS
        || quantity <= 0
        || calendar == null
        || periodOf(table, key) >= 1) return place(table, key, nodeId);
    findings.add(
        Code.OVERDUE_FIRM_ORDER,
        table.label(),
        nodeId,
        1,
        """
        A firm order of %s for node '%s' was to leave on %s, before the plan starts on %s, and is \
        taken to leave in period 1, where the node then orders only what is firm. If it has \
        shipped, move it to in_transit or initial_stock; if not, give its new date or delete it.\
        """
            .formatted(Finding.show(quantity), nodeId, PeriodKey.show(key), calendar.dateOf(1)));
    return 1;
  }

  private int placeEarly(InputTable table, String nodeId, int key) {
    if (table == InputTable.IN_TRANSIT) {
      findings.add(
          Code.OVERDUE_SHIPMENT,
          table.label(),
          nodeId,
          1,
          """
          A shipment to node '%s' was due on %s, before the plan starts on %s, and is taken to \
          arrive in period 1. If it has come and is in initial_stock, delete its row; if it will \
          be later, give its new date.\
          """
              .formatted(nodeId, PeriodKey.show(key), requireNonNull(calendar).dateOf(1)));
      return 1;
    }
    if (table == InputTable.CUSTOMER_ORDERS) return OVERDUE;
    if (table == InputTable.DEMAND) {
      // Only a row with an as_of can have such a number.
      if (form.issues() || !PeriodKey.isDate(key)) return NONE;
      if (settings.conventions().carriesOverdueDemand() && !form.orders()) return 1;
    }
    early.merge(table, 1, Integer::sum);
    return NONE;
  }

  /** Call this once every row is placed. */
  void report() {
    late.forEach(
        (table, rows) ->
            findings.add(
                Code.AFTER_HORIZON,
                table.label(),
                """
                Rows of %s after the last period, %s, are left out: %s. Set a longer horizon to \
                plan with them.\
                """
                    .formatted(table.label(), periods, rows)));
    early.forEach(
        (table, rows) ->
            findings.add(
                Code.BEFORE_START,
                table.label(),
                "Rows of %s before calendar.start, %s, are left out: %s. %s"
                    .formatted(
                        table.label(),
                        calendar == null ? settings.start() : calendar.start(),
                        rows,
                        adviceOnEarly(table))));
    if (calendar != null) warnOfGap(calendar);
    if (settings.start() != null) return;
    for (InputTable table : unlikeTheRest) {
      findings.add(
          Code.MIXED_PERIODS,
          table.label(),
          """
          The %s table has %s, unlike other rows. Use dates throughout, or set calendar.start to \
          say when period 1 begins.\
          """
              .formatted(table.label(), calendar == null ? "dates" : "period numbers"));
    }
  }

  /** A mistyped year stretches the horizon, and an early one does so for every network. */
  private void warnOfGap(PlanCalendar dates) {
    int from = 1;
    for (int to = dated.nextSetBit(0); to >= 0; from = to, to = dated.nextSetBit(to + 1)) {
      if (dates.dateOf(from).plusYears(2).isBefore(dates.dateOf(to))) {
        findings.add(
            Code.DATE_GAP,
            "demand",
            null,
            to,
            """
            The plan runs from %s to %s without a row between. Look for a wrong year, in any \
            network, or set calendar.start and horizon.\
            """
                .formatted(dates.dateOf(from), dates.dateOf(to)));
        return;
      }
    }
  }

  private String adviceOnEarly(InputTable table) {
    return switch (table) {
      case FIRM_ORDERS ->
          "They order nothing. Correct their dates if they are still to hold a period at 0.";
      case NODE_PERIODS -> "Correct their dates if they are still to apply.";
      case DEMAND ->
          form.orders()
              ? "They are past forecast. What is still owed belongs in customer_orders."
              : "If that demand is still owed, set calendar.overdue-demand = carry.";
      default -> "Correct their dates, or calendar.start, if they are needed.";
    };
  }
}
