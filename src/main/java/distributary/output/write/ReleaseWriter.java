package distributary.output.write;

import distributary.advice.release.Explanation;
import distributary.advice.release.Releases;
import distributary.advice.release.StockCover;
import distributary.model.Arc;
import distributary.model.Lane;
import distributary.model.Network;
import distributary.model.Plan;
import distributary.model.PlanCalendar;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Writes a network's next orders, each with what explains it. */
final class ReleaseWriter {
  /**
   * Stock for longer than this is worth a second look; without a calendar, the periods are taken
   * for weeks.
   */
  private static final double LONG_COVER_DAYS = 56;

  private ReleaseWriter() {}

  static void write(
      ParquetFile file, NetworkOutput solved, StockCover cover, @Nullable PlanCalendar calendar)
      throws IOException {
    Plan plan = solved.result().plan();
    Network network = plan.network();
    double longCover = LONG_COVER_DAYS / (calendar == null ? 7 : calendar.meanDays());
    for (Explanation release :
        Releases.of(plan, cover, solved.room(), solved.frozen(), longCover)) {
      Arc arc = network.arc(release.arc());
      file.write(
          fields -> {
            fields
                .text(network.id())
                .text(arc.from() == Lane.OUTSIDE ? null : network.node(arc.from()).id())
                .text(network.node(arc.to()).id())
                .text(release.arc() < network.nodeCount() ? null : arc.id())
                .whole(release.period())
                .number(release.quantity())
                .number(release.stockBefore())
                .number(release.needed())
                .number(release.safetyStock())
                .number(rounded(release.coverBefore()))
                .number(rounded(release.coverAfter()))
                .text(release.reason().label())
                .text(release.flag() == null ? null : release.flag().label());
            if (calendar != null)
              fields.whole((int) calendar.dateOf(release.period()).toEpochDay());
          });
    }
  }

  private static double rounded(double periods) {
    return Double.isFinite(periods) ? Math.rint(periods * 100) / 100 : Double.NaN;
  }
}
