package distributary.input;

import distributary.UsageException;
import distributary.model.Finding;
import distributary.model.Findings;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Tells whether two passes over the input saw the same rows. Spark reads the files again when it
 * loses what it kept of them. This is a sum over rows, so their order and packing do not matter.
 *
 * @param stop see {@link Parcel#stop()}
 */
public record Fingerprint(long sum, @Nullable String stop) implements Serializable {
  public static final Fingerprint NONE = new Fingerprint(0, null);

  static Fingerprint of(String networkId, Parcel parcel) {
    long network = mix(0, networkId);
    long sum = 0;
    for (Parcel.NodeRow row : parcel.nodes()) {
      long hash = mix(mix(network, row.id()), Objects.toString(row.parentId(), ""));
      for (double value : row.values()) hash = mix(hash, Double.doubleToLongBits(value));
      sum += hash;
    }
    for (Parcel.Series series : parcel.series()) {
      long table = mix(network, series.table().ordinal());
      long[] nodes = Arrays.stream(series.nodeIds()).mapToLong(id -> mix(table, id)).toArray();
      for (int row = 0; row < series.node().length; row++)
        sum +=
            mix(
                mix(nodes[series.node()[row]], series.when()[row]),
                Double.doubleToLongBits(series.quantity()[row]));
    }
    Findings findings = parcel.findings();
    if (findings != null) {
      for (Finding finding : findings.list()) sum += mix(network, finding.code().label());
    }
    return new Fingerprint(sum, parcel.stop());
  }

  private static long mix(long hash, String text) {
    long mixed = mix(hash, text.length());
    for (int at = 0; at < text.length(); at++) mixed = mix(mixed, text.charAt(at));
    return mixed;
  }

  private static long mix(long hash, long value) {
    long mixed = (hash ^ value ^ (value >>> 32)) * 0x9E3779B97F4A7C15L + 1;
    mixed = (mixed ^ (mixed >>> 29)) * 0xBF58476D1CE4E5B9L;
    return mixed ^ (mixed >>> 32);
  }

  public Fingerprint plus(Fingerprint other) {
    String first =
        stop == null || (other.stop != null && other.stop.compareTo(stop) < 0) ? other.stop : stop;
    return new Fingerprint(sum + other.sum, first);
  }

  /** Ends the job if the pass met a mistake that concerns a whole table. */
  void checkWhole() {
    if (stop != null) throw new UsageException(stop);
  }
}
