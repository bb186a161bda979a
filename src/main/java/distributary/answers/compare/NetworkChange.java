package distributary.answers.compare;

import static java.util.Objects.requireNonNullElse;

import distributary.output.read.SortKey;
import java.io.Serializable;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A network before and after, the largest change in cost first. Its figures are null on a side that
 * has no plan for it.
 *
 * @param inputs those that changed; null if they cannot be compared
 */
record NetworkChange(
    String id,
    @Nullable String name,
    @Nullable Double costBefore,
    @Nullable Double costAfter,
    @Nullable Double fillBefore,
    @Nullable Double fillAfter,
    int horizonBefore,
    int horizonAfter,
    @Nullable List<String> inputs)
    implements Comparable<NetworkChange>, Serializable {
  private static final Comparator<NetworkChange> ORDER =
      Comparator.comparingDouble(
              (NetworkChange network) ->
                  -Math.abs(
                      requireNonNullElse(network.costAfter, 0.0)
                          - requireNonNullElse(network.costBefore, 0.0)))
          .thenComparing(network -> SortKey.of(network.id));

  String status() {
    return costBefore == null ? "added" : costAfter == null ? "gone" : "both";
  }

  /** Null unless both sides have it. */
  @Nullable Double costChange() {
    return costBefore == null || costAfter == null ? null : costAfter - costBefore;
  }

  @Nullable String inputsChanged() {
    return inputs == null ? null : String.join(", ", inputs);
  }

  @Override
  public int compareTo(NetworkChange other) {
    return ORDER.compare(this, other);
  }
}
