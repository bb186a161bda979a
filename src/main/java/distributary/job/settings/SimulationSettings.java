package distributary.job.settings;

import distributary.UsageException;
import distributary.model.Limits;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * What a simulation plays.
 *
 * @param periods null for all that have sales, or with paths, half the horizon
 * @param paths null to play the real sales
 * @param lookAhead the most periods in a plan
 */
public record SimulationSettings(
    @Nullable Integer periods, @Nullable Integer paths, int lookAhead, long seed)
    implements Serializable {
  private static final int MOST_PATHS = 1_000_000;

  public SimulationSettings {
    if (periods != null && (periods < 1 || periods > Limits.PERIODS))
      throw new UsageException(
          "The periods to play are %s. Give 1 to %s.".formatted(periods, Limits.PERIODS));
    if (paths != null && (paths < 1 || paths > MOST_PATHS))
      throw new UsageException(
          "The paths to draw are %s. Give 1 to %s, or leave them out to play the real sales."
              .formatted(paths, MOST_PATHS));
  }

  public int pathCount() {
    return paths == null ? 1 : paths;
  }
}
