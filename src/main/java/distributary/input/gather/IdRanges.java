package distributary.input.gather;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.Partitioner;

/**
 * Gives each task a range of network ids, so that each output file covers a range too. The heaviest
 * ranges get the first partitions, which Spark starts first.
 */
final class IdRanges extends Partitioner {
  private final String[] starts;
  private final int[] partition;

  IdRanges(List<String> starts, List<Double> loads) {
    this.starts = starts.toArray(String[]::new);
    partition = new int[starts.size()];
    List<Integer> heaviestFirst =
        IntStream.range(0, partition.length)
            .boxed()
            .sorted(Comparator.comparing(range -> -loads.get(range)))
            .toList();
    for (int k = 0; k < partition.length; k++) partition[heaviestFirst.get(k)] = k;
  }

  @Override
  public int numPartitions() {
    return starts.length;
  }

  @Override
  public int getPartition(Object networkId) {
    int at = Arrays.binarySearch(starts, networkId);
    return partition[at >= 0 ? at : -at - 2];
  }
}
