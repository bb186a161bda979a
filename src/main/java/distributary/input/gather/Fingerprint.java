package distributary.input.gather;

import distributary.UsageException;
import distributary.model.Finding;
import distributary.model.Findings;
import java.io.Serializable;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Tells whether two passes over the input saw the same rows. Spark reads the files again when it
 * loses what it kept of them. This is a sum over rows, so their order and packing do not matter.
 *
 * @param stop see {@link Parcel#stop()}
 */
public record Fingerprint(long sum, @Nullable String stop) implements Serializable {
  public static final Fingerprint NONE = new Fingerprint(0, null);

  public static Fingerprint of(String networkId, Parcel parcel) {
    long network = mix(0, networkId);
    PackedRows rows = parcel.rows();
    long sum =
        rows == null || networkId.equals(Parcel.NO_NETWORK)
            ? 0
            : sum(mix(network, rows.table().ordinal()), rows);
    Findings findings = parcel.findings();
    if (findings != null) {
      for (Finding finding : findings.list()) sum += mix(network, finding.code().label());
    }
    return new Fingerprint(sum, parcel.stop());
  }

  private static long sum(long seed, PackedRows rows) {
    long[] texts = Arrays.stream(rows.texts()).mapToLong(text -> mix(0, text)).toArray();
    long[] hashes = new long[rows.size()];
    Arrays.fill(hashes, seed);
    for (int column = 0; column < rows.keys().length; column++) {
      boolean isText = rows.table().columns().get(column).isText();
      int[] keys = rows.keys()[column];
      for (int row = 0; row < keys.length; row++)
        hashes[row] = mix(hashes[row], isText && keys[row] >= 0 ? texts[keys[row]] : keys[row]);
      double[] numbers = rows.numbers()[column];
      for (int row = 0; row < numbers.length; row++) {
        if (!Double.isNaN(numbers[row]))
          hashes[row] = mix(hashes[row] + column, Double.doubleToRawLongBits(numbers[row]));
      }
    }
    return Arrays.stream(hashes).sum();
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
  public void checkWhole() {
    if (stop != null) throw new UsageException(stop);
  }
}
