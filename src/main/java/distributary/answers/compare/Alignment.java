package distributary.answers.compare;

import distributary.answers.report.text.Figures;
import distributary.model.PlanCalendar;
import distributary.output.Manifest;
import distributary.output.read.PublishedRun;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Two scenarios, of one run or of two, with their periods lined up.
 *
 * @param lag how many periods later the second starts
 */
record Alignment(PublishedRun old, String oldScenario, PublishedRun now, String scenario, int lag) {
  /** Goes by date; failing that by {@code elapsed}, or by what a re-planned run recorded. */
  static Alignment of(
      PublishedRun old,
      String oldScenario,
      PublishedRun now,
      String scenario,
      @Nullable Integer elapsed) {
    PlanCalendar calendar = now.manifest().calendar();
    PlanCalendar oldCalendar = old.manifest().calendar();
    int lag =
        calendar != null && oldCalendar != null
            ? calendar.periodsAfter(oldCalendar)
            : old.layout().equals(now.layout())
                ? 0
                : elapsed != null ? elapsed : recorded(old, now) - recorded(now, old);
    return new Alignment(old, oldScenario, now, scenario, lag);
  }

  private static int recorded(PublishedRun first, PublishedRun second) {
    Manifest.StartedFrom earlier = second.manifest().earlierRun();
    return earlier != null && earlier.runId().equals(first.manifest().runId())
        ? earlier.elapsed()
        : 0;
  }

  /** Why the two cannot be compared period by period, if they cannot. */
  @Nullable String obstacle() {
    if (!old.manifest().hasPlans() || !now.manifest().hasPlans())
      return "a run was planned with output.plans = false";
    if (!Objects.equals(old.manifest().calendarBucket(), now.manifest().calendarBucket()))
      return "the runs do not have the same calendar.bucket";
    return Objects.equals(old.manifest().calendarWorkdays(), now.manifest().calendarWorkdays())
        ? null
        : "the runs do not have the same calendar.workdays";
  }

  boolean anySimulated() {
    return old.manifest().simulation() != null || now.manifest().simulation() != null;
  }

  /** The first period that both plan, as the second counts. */
  int first() {
    return Math.max(1, 1 - lag);
  }

  /** Says so if the sides' totals are for different periods; empty if not. */
  String horizonsNote(Map<Changes.Horizons, Long> networks) {
    long count = 0;
    Changes.Horizons longest = new Changes.Horizons(0, 0);
    for (Map.Entry<Changes.Horizons, Long> some : networks.entrySet()) {
      Changes.Horizons own = some.getKey();
      if (span(old, 0, own.before()).equals(span(now, lag, own.after()))) continue;
      count += some.getValue();
      longest =
          new Changes.Horizons(
              Math.max(longest.before(), own.before()), Math.max(longest.after(), own.after()));
    }
    if (count == 0) return "";
    return """
    The horizons differ for %s: %s before, and %s after.
    Each side's figures are for its own horizon, so the changes are not like for like.\
    """
        .formatted(
            Figures.count(count, "network"),
            span(old, 0, longest.before()),
            span(now, lag, longest.after()));
  }

  /** Periods without dates are as the side that starts first counts them. */
  private String span(PublishedRun run, int later, int periods) {
    PlanCalendar calendar = run.manifest().calendar();
    int start = first() + later;
    return calendar == null
        ? "periods %s to %s".formatted(start, start + periods - 1)
        : "%s to %s".formatted(calendar.dateOf(1), calendar.lastDayOf(periods));
  }

  /** Names the periods whose orders are compared. */
  String ordersNote(int last) {
    int first = first();
    if (last < first) return "Orders that changed (no network has a period in both)";
    PlanCalendar calendar = now.manifest().calendar();
    if (calendar == null) {
      String note = "Orders that changed in periods %s to %s".formatted(first, last);
      return lag == 0
          ? note
          : "%s (%s to %s of the earlier side)".formatted(note, first + lag, last + lag);
    }
    String note =
        "Orders that changed in the periods that start %s to %s"
            .formatted(calendar.dateOf(first), calendar.dateOf(last));
    PlanCalendar oldCalendar = old.manifest().calendar();
    boolean askew = oldCalendar != null && !oldCalendar.dateOf(1 + lag).equals(calendar.dateOf(1));
    return askew
        ? note
            + " (the runs' weeks start on different days; each is set beside the one it"
            + " overlaps most)"
        : note;
  }
}
