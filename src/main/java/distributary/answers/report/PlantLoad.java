package distributary.answers.report;

import distributary.advice.shortage.Fullness;
import distributary.answers.report.text.Figures;
import distributary.answers.report.text.PlannersWords;
import distributary.model.PlanCalendar;
import distributary.output.OutputTable;
import distributary.output.read.RunScan;
import distributary.output.read.StoredRows;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.function.ObjIntConsumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * How full a plant is. Those come first whose limit costs most, and then the fullest.
 *
 * @param id the plant's if it is shared, and else its one network's
 * @param value by period like the rest, what one more unit would save; NaN if that is not known
 * @param full by period
 * @param counted by period, whether its output can arrive in time; the load is that of these
 * @param estimated whether the run is too old to say which periods are full or too late
 */
record PlantLoad(
    String id,
    boolean shared,
    double[] capacity,
    double[] used,
    double[] value,
    BitSet full,
    BitSet counted,
    boolean estimated)
    implements Comparable<PlantLoad>, Serializable {
  static final RunScan.Selection SHARED =
      RunScan.Selection.of(OutputTable.PLANT_LOAD, "plant_id capacity used capacity_value status");
  static final RunScan.Selection OWN =
      RunScan.Selection.of(
          OutputTable.PRODUCTION,
          "network_id capacity produced capacity_value status stock_value transit_value");

  /** For runs without a status. Whole packs seldom fill a plant to the last unit. */
  private static final double FULL = 0.98;

  private static final Comparator<PlantLoad> ORDER =
      Comparator.comparingDouble((PlantLoad load) -> -load.worth())
          .thenComparingDouble(load -> -load.peak())
          .thenComparingInt(load -> -load.full.cardinality())
          .thenComparingDouble(load -> -load.share())
          .thenComparing(PlantLoad::id);

  /** {@code eachRow} sees every row as well, with its period from 0. */
  static void readAll(
      StoredRows rows, boolean shared, Consumer<PlantLoad> use, ObjIntConsumer<StoredRows> eachRow)
      throws IOException {
    String key = shared ? "plant_id" : "network_id";
    for (boolean more = rows.next(); more; ) {
      String id = rows.text(key);
      DoubleStream.Builder capacity = DoubleStream.builder();
      DoubleStream.Builder used = DoubleStream.builder();
      DoubleStream.Builder value = DoubleStream.builder();
      BitSet full = new BitSet();
      BitSet counted = new BitSet();
      boolean estimated = rows.textOrNull("status") == null;
      for (int t = 0; more && rows.text(key).equals(id); more = rows.next(), t++) {
        double room = rows.number("capacity");
        double taken = rows.number(shared ? "used" : "produced");
        String status = rows.textOrNull("status");
        full.set(t, estimated ? taken >= FULL * room : Fullness.FULL.label().equals(status));
        counted.set(t, !Fullness.TOO_LATE.label().equals(status));
        eachRow.accept(rows, t);
        capacity.add(room);
        used.add(taken);
        value.add(rows.number("capacity_value"));
      }
      use.accept(
          new PlantLoad(
              id,
              shared,
              capacity.build().toArray(),
              used.build().toArray(),
              value.build().toArray(),
              full,
              counted,
              estimated));
    }
  }

  boolean isLimited() {
    return counted.stream().anyMatch(t -> Double.isFinite(capacity[t]));
  }

  /** The highest share that is used in any period. A plant without any room is full. */
  double peak() {
    return counted.stream()
        .filter(t -> capacity[t] > 0 && Double.isFinite(capacity[t]))
        .mapToDouble(t -> used[t] / capacity[t])
        .max()
        .orElse(1);
  }

  /** The share that is used, of the periods that have a limit. A plant without any room is full. */
  double share() {
    double room = 0;
    double taken = 0;
    for (int t = 0; t < used.length; t++) {
      if (!counted.get(t) || !Double.isFinite(capacity[t])) continue;
      room += capacity[t];
      taken += used[t];
    }
    return room == 0 ? 1 : taken / room;
  }

  /**
   * What the plan would save on each unit of more capacity, times the capacity that there is.
   * Shortages count by their penalties.
   */
  double worth() {
    return full.stream()
        .filter(t -> value[t] > 0)
        .mapToDouble(t -> value[t] * (capacity[t] > 0 ? capacity[t] : mostUsed()))
        .sum();
  }

  double mostUsed() {
    return Arrays.stream(used).max().orElse(0);
  }

  /** The spells in which it is full, such as "3 to 5, 9". */
  String fullSpells(@Nullable PlanCalendar calendar) {
    List<String> spells = new ArrayList<>();
    for (int from = full.nextSetBit(0);
        from >= 0;
        from = full.nextSetBit(full.nextClearBit(from))) {
      String first = PlannersWords.start(calendar, from + 1);
      String last = PlannersWords.end(calendar, full.nextClearBit(from));
      spells.add(first.equals(last) ? first : first + " to " + last);
    }
    return spells.isEmpty() ? "Never" : Figures.clip(String.join(", ", spells), 600);
  }

  String fullPeriods() {
    return "%s of %s".formatted(full.cardinality(), counted.cardinality());
  }

  /**
   * The full period in which more capacity would save most, counted from 0; empty if it would save
   * nothing.
   */
  OptionalInt dearestPeriod() {
    return IntStream.range(0, value.length)
        .filter(t -> full.get(t) && value[t] > 0)
        .reduce((best, t) -> value[t] > value[best] ? t : best);
  }

  @Override
  public int compareTo(PlantLoad other) {
    return ORDER.compare(this, other);
  }
}
