package distributary.job.tasks;

import distributary.model.Code;
import distributary.model.Findings;
import java.util.Locale;
import java.util.LongSummaryStatistics;
import java.util.concurrent.Semaphore;

/**
 * Shares an executor's heap among its tasks, since running out would end the whole job. Networks
 * that fit only one at a time take turns, so the number of cores never decides which are planned.
 */
final class Heap {
  /** What planning needs for each node and period, with room for the collector. */
  private static final long CELL_BYTES = 800;

  /** What Spark itself keeps back for its own objects. */
  private static final long SPARK_BYTES = 300L << 20;

  static final Heap OF_THIS_JVM = new Heap(Runtime.getRuntime().maxMemory());

  private final long bytes;
  private final int mostCells;
  private final Semaphore freeCells;

  /** A share of the heap, held until it is closed. */
  interface Claim extends AutoCloseable {
    @Override
    void close();
  }

  Heap(long bytes) {
    this.bytes = bytes;
    mostCells =
        (int) Math.min(Math.max(bytes - SPARK_BYTES, bytes / 4) / CELL_BYTES, Integer.MAX_VALUE);
    freeCells = new Semaphore(mostCells, true);
  }

  /** Whether the network fits at all; if not, adds the reason to the findings. */
  boolean admits(long cells, Findings findings) {
    if (cells <= mostCells) return true;
    findings.add(
        Code.TOO_LARGE,
        "nodes",
        String.format(
            Locale.ROOT,
            """
            The network has %,d nodes x periods, which need about %,d MB beside Spark's own %,d \
            MB, but the heap is %,d MB. Raise --executor-memory, or --driver-memory in local \
            mode.\
            """,
            cells,
            (cells * CELL_BYTES) >> 20,
            SPARK_BYTES >> 20,
            bytes >> 20));
    return false;
  }

  /** Waits until the other tasks leave room. A network that will be refused needs none. */
  Claim claim(long cells) {
    return take(cells > mostCells ? 0 : (int) cells);
  }

  /** Likewise for networks that are held together, but planned one at a time. */
  Claim claimTogether(LongSummaryStatistics cells) {
    return take((int) Math.min(cells.getMax() + cells.getSum() / 4, mostCells));
  }

  private Claim take(int share) {
    try {
      freeCells.acquire(share);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException("The task was ended while it waited for memory.", e);
    }
    return () -> freeCells.release(share);
  }
}
