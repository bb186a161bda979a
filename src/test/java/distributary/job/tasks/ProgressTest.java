package distributary.job.tasks;

import static org.assertj.core.api.Assertions.assertThat;

import distributary.Workspace;
import distributary.spark.Sessions;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.apache.spark.SparkContext;
import org.apache.spark.scheduler.AccumulableInfo;
import org.apache.spark.scheduler.SparkListenerExecutorMetricsUpdate;
import org.apache.spark.scheduler.SparkListenerTaskEnd;
import org.apache.spark.scheduler.SparkListenerTaskStart;
import org.apache.spark.scheduler.TaskInfo;
import org.apache.spark.util.LongAccumulator;
import org.junit.jupiter.api.Test;
import scala.Option;
import scala.Tuple4;
import scala.collection.JavaConverters;
import scala.collection.Seq;

class ProgressTest {
  private final SparkContext spark = Workspace.spark().sparkContext();

  private static void count(LongAccumulator counter, int times) {
    Sessions.context(Workspace.spark())
        .parallelize(Collections.nCopies(times, 1), 1)
        .foreach(one -> counter.add(1));
  }

  @Test
  void theStepUnderWayIsToldAndAShortRunSaysNothing() {
    List<String> lines = new ArrayList<>();
    try (Progress progress = new Progress(spark, lines::add, Duration.ofHours(1))) {
      LongAccumulator base = progress.begin(3, "in the base");
      count(base, 2);
      progress.interject(8, "groups");
      assertThat(progress.state()).isEqualTo("0 of 8 groups");
      LongAccumulator all = progress.begin(6, "in all");
      assertThat(progress.state()).endsWith("of 3 in the base");
      count(base, 1);
      assertThat(progress.state()).isEqualTo("0 of 6 in all");
      count(all, 7);
      assertThat(progress.state()).isEqualTo("6 of 6 in all");
    }
    assertThat(lines).isEmpty();
  }

  @Test
  void aLongRunGetsLines() throws InterruptedException {
    BlockingQueue<String> lines = new LinkedBlockingQueue<>();
    try (Progress progress = new Progress(spark, lines::add, Duration.ofMillis(5))) {
      progress.begin(2000, "networks planned");
      assertThat(lines.poll(1, TimeUnit.MINUTES))
          .matches("After \\d+ s: 0 of 2,000 networks planned");
    }
  }

  @Test
  void aTasksLatestHeartbeatCountsUntilItEnds() {
    LongAccumulator counter = spark.longAccumulator();
    RunningCounts running = new RunningCounts();
    TaskInfo task = new TaskInfo(7, 0, 0, 0, 0, "executor", "host", null, false);
    running.onTaskStart(new SparkListenerTaskStart(0, 0, task));
    running.onExecutorMetricsUpdate(heartbeat(task, counter, 2));
    running.onExecutorMetricsUpdate(heartbeat(task, counter, 5));
    assertThat(running.of(counter)).isEqualTo(5);
    assertThat(running.of(spark.longAccumulator())).isZero();
    running.onTaskEnd(new SparkListenerTaskEnd(0, 0, "result", null, task, null, null));
    running.onExecutorMetricsUpdate(heartbeat(task, counter, 6));
    assertThat(running.of(counter)).isZero();
  }

  private static SparkListenerExecutorMetricsUpdate heartbeat(
      TaskInfo task, LongAccumulator counter, long count) {
    Seq<AccumulableInfo> counters = one(counter.toInfo(Option.apply(count), Option.empty()));
    return new SparkListenerExecutorMetricsUpdate(
        "executor", one(new Tuple4<>(task.taskId(), 0, 0, counters)), null);
  }

  private static <T> Seq<T> one(T element) {
    return JavaConverters.asScalaBuffer(List.of(element));
  }
}
