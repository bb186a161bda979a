package distributary.job.tasks;

import static java.util.Objects.requireNonNull;

import distributary.input.assemble.Plant;
import distributary.input.gather.NetworkRows;
import distributary.input.gather.Parcel;
import distributary.model.Finding;
import distributary.output.UnitTally;
import distributary.planner.unit.PackedResult;
import distributary.planner.unit.UnitResult;
import distributary.spark.Wire;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.apache.spark.Partitioner;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;
import scala.Tuple2;

/**
 * The rows of a {@link Unit}: one network, all of a small plant, or one group of a large one.
 *
 * @param networks by id
 * @param base null until the base scenario is planned
 */
record UnitRows(
    @Nullable Plant plant, int group, List<NetworkRows> networks, @Nullable Base base, Ahead ahead)
    implements Serializable {
  /**
   * What the base scenario made of the unit, kept for the other scenarios. The lists are by
   * network.
   *
   * @param millis the time of solving, for each network
   * @param play null unless it was simulated
   */
  record Base(
      List<List<Finding>> findings,
      List<@Nullable PackedResult> results,
      UnitResult.@Nullable OfPlant plant,
      double millis,
      UnitPlay.@Nullable Result play)
      implements Serializable {}

  /**
   * What a simulation has settled for the unit beforehand.
   *
   * @param share of its plant
   * @param laterPaths by scenario, the figures of all paths but the first, if they have been played
   */
  record Ahead(double share, Map<String, UnitTally> laterPaths) implements Serializable {
    static final Ahead NOTHING = new Ahead(1, Map.of());
  }

  private static final long SMALL_NETWORKS = 400;
  private static final long SMALL_CELLS = 400_000;
  private static final long GROUP_NETWORKS = 50;
  private static final long GROUP_CELLS = 100_000;
  private static final long MOST_GROUP_CELLS = 1_000_000;

  /** Each group is a row of the driver's linear program. */
  private static final long USUAL_MOST_GROUPS = 200;

  /** Only the plant's size decides, so that plans do not depend on the cluster. */
  static int groupsOf(Plant plant) {
    long networks = plant.size().networks();
    long cells = plant.size().rows().nodes() * plant.periods();
    if (networks <= SMALL_NETWORKS && cells <= SMALL_CELLS) return 1;
    long groups =
        Math.min(Math.max(networks / GROUP_NETWORKS, cells / GROUP_CELLS), USUAL_MOST_GROUPS);
    return (int) Math.min(Math.max(groups, cells / MOST_GROUP_CELLS), networks);
  }

  static UnitRows alone(NetworkRows rows) {
    return new UnitRows(null, 0, List.of(rows), null, Ahead.NOTHING);
  }

  /** Rows of no network, and lines of totals, pass through the tasks too. */
  long networkCount() {
    return networks.stream()
        .filter(rows -> !rows.networkId().equals(Parcel.NO_NETWORK))
        .filter(rows -> !rows.summary().isTotal(rows.networkId()))
        .count();
  }

  boolean isGroup() {
    return plant != null && groupsOf(plant) > 1;
  }

  UnitRows with(Base planned) {
    return new UnitRows(plant, group, networks, planned, ahead);
  }

  UnitRows with(Ahead settled) {
    return new UnitRows(plant, group, networks, base, settled);
  }

  /** No two units have the same. */
  String key() {
    return networks.get(0).networkId();
  }

  /** Brings routed networks into their batches, in the order of the plants and their groups. */
  static JavaRDD<UnitRows> gather(JavaRDD<NetworkRows> routed, List<Plant> plants, int partitions) {
    List<UnitRows> empty = new ArrayList<>();
    Map<String, Integer> firstOf = new HashMap<>();
    for (Plant plant : plants) {
      firstOf.put(plant.id(), empty.size());
      for (int group = 0; group < groupsOf(plant); group++)
        empty.add(new UnitRows(plant, group, List.of(), null, Ahead.NOTHING));
    }
    JavaSparkContext spark = JavaSparkContext.fromSparkContext(routed.context());
    Wire.Shared<List<UnitRows>> batches = Wire.share(spark, empty);
    Wire.Shared<Map<String, Integer>> firsts = Wire.share(spark, firstOf);
    JavaPairRDD<Integer, NetworkRows> numbered =
        routed.mapToPair(
            rows -> {
              int first = requireNonNull(firsts.value().get(rows.summary().plantId()));
              Plant plant = requireNonNull(batches.value().get(first).plant());
              return new Tuple2<>(
                  first
                      + new SplittableRandom(rows.networkId().hashCode()).nextInt(groupsOf(plant)),
                  rows.reaching(plant.periods()));
            });
    return Wire.group(numbered, new EvenWork(empty, partitions))
        .map(batch -> batches.value().get(batch._1()).with(batch._2()));
  }

  private UnitRows with(List<NetworkRows> members) {
    return new UnitRows(
        plant,
        group,
        members.stream().sorted(Comparator.comparing(NetworkRows::networkId)).toList(),
        null,
        ahead);
  }

  /** Cuts the batches, by number, into runs of about equal work, unless each can have a task. */
  private static final class EvenWork extends Partitioner {
    private final int[] partitionOf;

    EvenWork(List<UnitRows> batches, int partitions) {
      double[] work =
          batches.stream()
              .map(batch -> requireNonNull(batch.plant))
              .mapToDouble(plant -> plant.size().work() / groupsOf(plant))
              .toArray();
      double share = Arrays.stream(work).sum() / partitions;
      partitionOf = new int[work.length];
      double load = work[0];
      for (int k = 1; k < work.length; k++) {
        boolean full = work.length <= partitions || load + work[k] / 2 > share;
        partitionOf[k] = partitionOf[k - 1] + (full ? 1 : 0);
        load = work[k] + (full ? 0 : load);
      }
    }

    @Override
    public int numPartitions() {
      return partitionOf[partitionOf.length - 1] + 1;
    }

    @Override
    public int getPartition(Object key) {
      return partitionOf[(Integer) key];
    }
  }
}
