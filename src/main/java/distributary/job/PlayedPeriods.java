package distributary.job;

import distributary.UsageException;
import distributary.input.Portfolio;
import distributary.job.settings.Settings;
import distributary.job.settings.SimulationSettings;
import distributary.output.Manifest;
import java.util.Objects;

/** Settles what a simulation plays, once the input is read. */
final class PlayedPeriods {
  private PlayedPeriods() {}

  /** Throws a {@link UsageException} if the input does not have the periods. */
  static Manifest.Played of(Settings settings, Portfolio portfolio) {
    SimulationSettings wanted = settings.simulation();
    boolean drawn = wanted.paths() != null;
    int horizon =
        Math.max(Objects.requireNonNullElse(settings.input().horizon(), portfolio.horizon()), 1);
    int sales = drawn ? horizon : portfolio.lastSales();
    if (sales < 1)
      throw new UsageException(
          "There are no sales to play: no row of a sales table is in period 1%s or later. Give some, with the columns network_id, node_id, period and quantity, or draw futures with --paths."
              .formatted(
                  portfolio.calendar() == null
                      ? ""
                      : ", which starts on %s by calendar.start,"
                          .formatted(portfolio.calendar().dateOf(1))));
    int most = Math.min(sales, horizon);
    int periods = Objects.requireNonNullElse(wanted.periods(), drawn ? (horizon + 1) / 2 : sales);
    if (wanted.periods() != null && periods > most)
      throw new UsageException(
          "The periods to play are %s, but the %s with period %s. Play fewer."
              .formatted(periods, most < horizon ? "sales end" : "forecast ends", most));
    return new Manifest.Played(periods, wanted.pathCount(), drawn);
  }
}
