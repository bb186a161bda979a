package distributary.job.tasks;

import distributary.answers.report.text.Figures;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import org.apache.spark.SparkContext;
import org.apache.spark.util.LongAccumulator;
import org.jspecify.annotations.Nullable;

/** Tells how far the tasks are: not at all in a short run, and ever more rarely in a long one. */
public final class Progress implements AutoCloseable {
  public static final Duration FIRST_WAIT = Duration.ofSeconds(5);
  private static final Duration LONGEST_WAIT = Duration.ofMinutes(10);

  private final SparkContext spark;
  private final RunningCounts running = new RunningCounts();
  private final List<Step> steps = new CopyOnWriteArrayList<>();
  private final Thread teller;
  private volatile @Nullable Step round;

  /** Some work that the tasks count off. */
  private record Step(LongAccumulator counter, long total, String what) {}

  /** Each wait for a line is twice the one before. */
  public Progress(SparkContext spark, Consumer<String> lines, Duration firstWait) {
    this.spark = spark;
    spark.addSparkListener(running);
    teller = new Thread(() -> tell(lines, firstWait), "distributary-progress");
    teller.setDaemon(true);
    teller.start();
  }

  /** Gives a counter for the tasks to add to. {@code what} follows "3 of 20". */
  LongAccumulator begin(long total, String what) {
    Step step = new Step(spark.longAccumulator(), total, what);
    steps.add(step);
    round = null;
    return step.counter;
  }

  /** Likewise, for work that the steps so far wait for. It is shown until other work begins. */
  LongAccumulator interject(long total, String what) {
    Step step = new Step(spark.longAccumulator(), total, what);
    round = step;
    return step.counter;
  }

  private void tell(Consumer<String> lines, Duration firstWait) {
    long started = System.nanoTime();
    try {
      for (long wait = firstWait.toMillis(); ; wait = Math.min(2 * wait, LONGEST_WAIT.toMillis())) {
        Thread.sleep(wait);
        String state = state();
        long seconds = Duration.ofNanos(System.nanoTime() - started).toSeconds();
        if (!state.isEmpty())
          lines.accept(
              "After %s: %s"
                  .formatted(seconds < 120 ? seconds + " s" : seconds / 60 + " min", state));
      }
    } catch (InterruptedException closed) {
      Thread.currentThread().interrupt();
    }
  }

  /** Steps can share a Spark job, so only their counts tell which is under way. */
  String state() {
    Step shown = round;
    if (shown == null) {
      for (Step step : steps) {
        shown = step;
        if (done(step) < step.total) break;
      }
    }
    return shown == null
        ? ""
        : "%s of %s %s"
            .formatted(
                Figures.number((double) done(shown)),
                Figures.number((double) shown.total),
                shown.what);
  }

  /** Work that is done again after an executor was lost counts twice. */
  private long done(Step step) {
    return Math.min(step.counter.sum() + running.of(step.counter), step.total);
  }

  /** No line comes after this. */
  @Override
  public void close() {
    spark.removeSparkListener(running);
    teller.interrupt();
    try {
      teller.join();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
