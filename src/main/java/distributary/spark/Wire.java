package distributary.spark;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.stream.StreamSupport;
import org.apache.commons.lang3.SerializationUtils;
import org.apache.spark.Partitioner;
import org.apache.spark.SparkEnv;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.rdd.RDD;
import org.apache.spark.serializer.JavaSerializer;
import org.apache.spark.serializer.SerializerInstance;
import org.apache.spark.storage.StorageLevel;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import scala.Tuple2;
import scala.reflect.ClassTag;
import scala.reflect.ClassTag$;

/**
 * The one way by which the job's values cross the cluster or go to disk. They are records, which
 * Kryo cannot write, and a running session cannot change its serializer. So they travel as bytes,
 * unless Spark's serializer is Java's and can read them.
 */
public final class Wire {
  private Wire() {}

  /** A value that every executor has a copy of. */
  public static final class Shared<T> implements Serializable {
    private final Broadcast<Object> packed;
    private transient @Nullable T value;

    private Shared(Broadcast<Object> packed) {
      this.packed = packed;
    }

    public T value() {
      if (value == null) value = Wire.<T>unpack(packed.value());
      return value;
    }
  }

  /** Values that are worked out once and stay on the executors' disks until this is closed. */
  public static final class Kept<T> implements AutoCloseable {
    private final JavaRDD<Object> packed;

    private Kept(JavaRDD<Object> packed) {
      this.packed = packed;
    }

    public JavaRDD<T> values() {
      return packed.map(Wire::<T>unpack);
    }

    public RDD<?> blocks() {
      return packed.rdd();
    }

    /** Works them out now, so that tasks which share a partition do not each begin to. */
    public void fill() {
      packed.count();
    }

    /** Never throws: by now a run may be published. */
    @Override
    public void close() {
      try {
        packed.unpersist(false);
      } catch (Exception e) {
        LoggerFactory.getLogger(Wire.class).debug("The values stay until Spark stops", e);
      }
    }
  }

  /** A function of two values that can go to the executors. */
  public interface Merge<T> extends Serializable {
    T of(T one, T other);
  }

  public static <T> Shared<T> share(JavaSparkContext spark, T value) {
    return new Shared<>(spark.broadcast(pack(value)));
  }

  public static <T> Kept<T> keep(JavaRDD<T> values) {
    return new Kept<>(values.map(Wire::pack).persist(StorageLevel.DISK_ONLY()));
  }

  /** A partition for each value. */
  public static <T> JavaRDD<T> deal(JavaSparkContext spark, List<T> values) {
    return spark
        .parallelize(
            values.stream().<Object>map(Wire::toBytes).toList(), Math.max(values.size(), 1))
        .map(Wire::<T>unpack);
  }

  public static <T> List<T> collect(JavaRDD<T> values) {
    return values.map(Wire::pack).collect().stream().map(Wire::<T>unpack).toList();
  }

  public static <T> List<T> take(JavaRDD<T> values, int most) {
    return values.map(Wire::pack).take(most).stream().map(Wire::<T>unpack).toList();
  }

  /** There must be a value. */
  public static <T> T reduce(JavaRDD<T> values, Merge<T> merge) {
    return unpack(
        values
            .map(Wire::pack)
            .treeReduce((one, other) -> pack(merge.of(unpack(one), unpack(other)))));
  }

  public static <T> JavaPairRDD<String, T> reduceByKey(
      JavaPairRDD<String, T> values, int partitions, Merge<T> merge) {
    return values
        .mapValues(Wire::pack)
        .reduceByKey((one, other) -> pack(merge.of(unpack(one), unpack(other))), partitions)
        .mapValues(Wire::<T>unpack);
  }

  /** Shuffles, and hands over each key with all its values, in the order of the keys. */
  public static <K extends Comparable<K>, T> JavaRDD<Tuple2<K, List<T>>> group(
      JavaPairRDD<K, T> values, Partitioner partitioner) {
    return values
        .mapValues(Wire::pack)
        .repartitionAndSortWithinPartitions(partitioner)
        .mapPartitions(Wire::<K, T>neighbours);
  }

  /** Sorts by key, and brings the values to the driver a partition at a time. */
  public static <T> Iterator<T> inOrder(JavaPairRDD<String, T> values) {
    Iterator<Object> packed = values.mapValues(Wire::pack).sortByKey().values().toLocalIterator();
    return StreamSupport.stream(
            Spliterators.spliteratorUnknownSize(packed, Spliterator.ORDERED), false)
        .map(Wire::<T>unpack)
        .iterator();
  }

  private static <K, T> Iterator<Tuple2<K, List<T>>> neighbours(
      Iterator<Tuple2<K, Object>> sorted) {
    Tuple2<K, Object> first = sorted.hasNext() ? sorted.next() : null;
    return new Iterator<>() {
      private @Nullable Tuple2<K, Object> ahead = first;

      @Override
      public boolean hasNext() {
        return ahead != null;
      }

      @Override
      public Tuple2<K, List<T>> next() {
        if (ahead == null) throw new NoSuchElementException();
        K key = ahead._1();
        List<T> values = new ArrayList<>();
        while (ahead != null && ahead._1().equals(key)) {
          values.add(unpack(ahead._2()));
          ahead = sorted.hasNext() ? sorted.next() : null;
        }
        return new Tuple2<>(key, values);
      }
    };
  }

  private static Object pack(Object value) {
    return TaskContext.get() != null
            && SparkEnv.get().serializer() instanceof JavaSerializer
            && Probe.ARRIVES
        ? value
        : toBytes(value);
  }

  /** An executor's serializer cannot see a jar that a Connect client has sent. */
  private record Probe() implements Serializable {
    static final boolean ARRIVES = arrives();

    private static boolean arrives() {
      SerializerInstance serializer = SparkEnv.get().serializer().newInstance();
      ClassTag<Object> any = ClassTag$.MODULE$.Object();
      try {
        return serializer.deserialize(serializer.serialize(new Probe(), any), any) instanceof Probe;
      } catch (Exception unseen) {
        return false;
      }
    }
  }

  private static byte[] toBytes(Object value) {
    return SerializationUtils.serialize((Serializable) value);
  }

  @SuppressWarnings({
    "unchecked",
    "TypeParameterUnusedInFormals"
  }) // Only what pack made of a T comes here.
  private static <T> T unpack(Object packed) {
    if (!(packed instanceof byte[] bytes)) return (T) packed;
    // The stream finds classes as its caller does, and Spark's own libraries cannot see this jar.
    try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(bytes))) {
      return (T) in.readObject();
    } catch (IOException | ClassNotFoundException e) {
      throw new IllegalStateException("A value was damaged on its way through Spark.", e);
    }
  }
}
