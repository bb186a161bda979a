package distributary.report;

import distributary.output.OutputTable;
import distributary.output.RunScan;
import distributary.output.StoredRows;
import java.io.IOException;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * How full a plant is. The fullest come first.
 *
 * @param id the plant's if it is shared, and else its one network's
 * @param value by period like the rest, what one more unit would save; NaN if that is not known
 */
record PlantLoad(String id, boolean shared, double[] capacity, double[] used, double[] value)
    implements Comparable<PlantLoad>, Serializable {
  static final RunScan.Selection SHARED =
      RunScan.Selection.of(OutputTable.PLANT_LOAD, "plant_id capacity used capacity_value");
  static final RunScan.Selection OWN =
      RunScan.Selection.of(OutputTable.PRODUCTION, "network_id capacity produced capacity_value");

  /** Whole packs seldom fill a plant to the last unit. */
  private static final double FULL = 0.98;

  private static final Comparator<PlantLoad> ORDER =
      Comparator.comparingDouble((PlantLoad load) -> -load.share()).thenComparing(PlantLoad::id);

  static void readAll(StoredRows rows, boolean shared, Consumer<PlantLoad> use) throws IOException {
    String key = shared ? "plant_id" : "network_id";
    for (boolean more = rows.next(); more; ) {
      String id = rows.text(key);
      DoubleStream.Builder capacity = DoubleStream.builder();
      DoubleStream.Builder used = DoubleStream.builder();
      DoubleStream.Builder value = DoubleStream.builder();
      for (; more && rows.text(key).equals(id); more = rows.next()) {
        capacity.add(rows.number("capacity"));
        used.add(rows.number(shared ? "used" : "produced"));
        value.add(rows.number("capacity_value"));
      }
      use.accept(
          new PlantLoad(
              id,
              shared,
              capacity.build().toArray(),
              used.build().toArray(),
              value.build().toArray()));
    }
  }

  boolean isLimited() {
    return Arrays.stream(capacity).anyMatch(Double::isFinite);
  }

  /** The share that is used, of the periods that have a limit. A plant without any room is full. */
  double share() {
    double room = 0;
    double taken = 0;
    for (int t = 0; t < used.length; t++) {
      if (!Double.isFinite(capacity[t])) continue;
      room += capacity[t];
      taken += used[t];
    }
    return room == 0 ? 1 : taken / room;
  }

  long fullPeriods() {
    return IntStream.range(0, used.length).filter(t -> used[t] >= FULL * capacity[t]).count();
  }

  /** Where more capacity would save most, counted from 0; empty if it would save nothing. */
  OptionalInt dearestPeriod() {
    return IntStream.range(0, value.length)
        .filter(t -> value[t] > 0)
        .reduce((best, t) -> value[t] > value[best] ? t : best);
  }

  @Override
  public int compareTo(PlantLoad other) {
    return ORDER.compare(this, other);
  }
}
