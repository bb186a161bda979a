package distributary.input.assemble;

import distributary.input.table.InputTable;
import distributary.input.table.PeriodKey;
import distributary.model.Code;
import distributary.model.Finding;
import distributary.model.Findings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** Adds up the capacity rows of one network or one plant. */
final class CapacityRows {
  private final InputTable table;
  private final int periods;
  private final Timeline timeline;
  private final PartPeriods parts;
  private final Findings findings;
  private final PeriodSums sums;
  private final List<Double> standing = new ArrayList<>();
  private final Set<Integer> seen = new HashSet<>();
  private int firstDayOff = Integer.MAX_VALUE;

  CapacityRows(
      InputTable table, int periods, Timeline timeline, PartPeriods parts, Findings findings) {
    this.table = table;
    this.periods = periods;
    this.timeline = timeline;
    this.parts = parts;
    this.findings = findings;
    sums = new PeriodSums(periods);
  }

  /** Takes a row with this {@link PeriodKey}. */
  void add(int key, double quantity) {
    if (key == PeriodKey.EMPTY) {
      standing.add(quantity);
      return;
    }
    if (timeline.isDayOff(key)) {
      if (quantity != 0) firstDayOff = Math.min(firstDayOff, key);
      return;
    }
    int period = timeline.place(table, key, "");
    if (period == Timeline.NONE) return;
    sums.add(period, quantity);
    if (!seen.add(key))
      findings.add(
          Code.REPEATED_ROW,
          table.label(),
          null,
          period,
          """
          Capacity has more than one row for %s, and they add up. Remove any that is a copy.\
          """
              .formatted(PeriodKey.show(key)));
  }

  /** Call this once, after the last row. A period that no row covers gets {@code otherwise}. */
  double[] byPeriod(double otherwise) {
    if (firstDayOff != Integer.MAX_VALUE)
      findings.add(
          Code.DAY_OFF,
          table.label(),
          """
          Capacity on %s is left out, as on any day that is not in calendar.workdays. Add it to a \
          workday's, or make that day one.\
          """
              .formatted(PeriodKey.show(firstDayOff)));
    if (standing.size() > 1) {
      String some =
          standing.stream().sorted().limit(5).map(Finding::show).collect(Collectors.joining(", "));
      findings.add(
          Code.DUPLICATE_CAPACITY,
          table.label(),
          "%s capacity rows have an empty period (%s). Keep one.".formatted(standing.size(), some));
    }
    // Where rows give every period, a day without one is a day without capacity.
    if (!standing.isEmpty() || (!Double.isNaN(otherwise) && sums.periods().count() < periods))
      parts.checkCapacity(table, seen.stream().mapToInt(key -> key), periods, findings);
    double[] capacity = new double[periods];
    Arrays.fill(capacity, standing.stream().max(Double::compare).orElse(otherwise));
    sums.periods().forEach(period -> capacity[period - 1] = sums.get(period));
    return capacity;
  }
}
