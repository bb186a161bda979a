package distributary.spark;

import org.apache.spark.SparkContext;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.rdd.RDD;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerEvent;
import org.apache.spark.scheduler.SparkListenerUnpersistRDD;
import org.jspecify.annotations.Nullable;

/**
 * Frees what the executors hold for a client that has no object to close. The blocks are found by
 * name, since a jar that a client sends may be loaded anew for each request, and so can keep
 * nothing in a field.
 */
public final class HeldBlocks extends SparkListener {
  private final RDD<?> blocks;
  private final String connectId;

  private HeldBlocks(RDD<?> blocks, String connectId) {
    this.blocks = blocks;
    this.connectId = connectId;
  }

  /** Names them, and frees them at the latest when the Connect session with this id ends. */
  public static void name(RDD<?> blocks, String name, @Nullable String connectId) {
    blocks.setName(name);
    if (connectId != null) blocks.context().addSparkListener(new HeldBlocks(blocks, connectId));
  }

  public static void free(SparkContext spark, String name) {
    JavaSparkContext.fromSparkContext(spark).getPersistentRDDs().values().stream()
        .filter(blocks -> name.equals(blocks.name()))
        .forEach(blocks -> blocks.unpersist(false));
  }

  /** Only a Connect server has the event's class. */
  @Override
  public void onOtherEvent(SparkListenerEvent event) {
    if (event.getClass().getName().endsWith(".SparkListenerConnectSessionClosed")
        && event.toString().contains(connectId)) blocks.unpersist(false);
  }

  @Override
  public void onUnpersistRDD(SparkListenerUnpersistRDD event) {
    if (event.rddId() == blocks.id()) blocks.context().removeSparkListener(this);
  }
}
