package distributary.job.tasks;

import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.spark.scheduler.AccumulableInfo;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerExecutorMetricsUpdate;
import org.apache.spark.scheduler.SparkListenerTaskEnd;
import org.apache.spark.scheduler.SparkListenerTaskStart;
import org.apache.spark.util.LongAccumulator;
import scala.Product;
import scala.collection.Iterable;
import scala.collection.Iterator;

/**
 * What running tasks have counted, as their executors' heartbeats tell. An accumulator itself only
 * learns of it when a task ends.
 */
final class RunningCounts extends SparkListener {
  /** By task, and then by accumulator. */
  private final Map<Long, Map<Long, Long>> counts = new ConcurrentHashMap<>();

  long of(LongAccumulator counter) {
    return counts.values().stream().mapToLong(task -> task.getOrDefault(counter.id(), 0L)).sum();
  }

  @Override
  public void onTaskStart(SparkListenerTaskStart event) {
    counts.put(event.taskInfo().taskId(), Map.of());
  }

  @Override
  public void onTaskEnd(SparkListenerTaskEnd event) {
    counts.remove(event.taskInfo().taskId());
  }

  @Override
  public void onExecutorMetricsUpdate(SparkListenerExecutorMetricsUpdate event) {
    // Each is (task, stage, attempt, accumulators).
    for (Iterator<?> tasks = elements(event, 1); tasks.hasNext(); ) {
      Product task = (Product) tasks.next();
      Map<Long, Long> own = new HashMap<>();
      for (Iterator<?> all = elements(task, 3); all.hasNext(); ) {
        AccumulableInfo counter = (AccumulableInfo) all.next();
        if (counter.update().isDefined() && counter.update().get() instanceof Long count)
          own.put(counter.id(), count);
      }
      // A heartbeat can arrive after its task's end.
      counts.replace((Long) task.productElement(0), own);
    }
  }

  /** By position, since a sequence's accessor has another type in each version of Scala. */
  private static Iterator<?> elements(Product holder, int position) {
    return ((Iterable<?>) holder.productElement(position)).iterator();
  }
}
