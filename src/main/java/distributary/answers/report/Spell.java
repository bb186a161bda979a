package distributary.answers.report;

import distributary.advice.shortage.Shortage;
import distributary.output.OutputTable;
import distributary.output.read.RunScan;
import distributary.output.read.StoredRows;
import java.io.Serializable;
import java.util.Comparator;

/** A shortage of some network. Those that customers feel come first, and then the largest. */
record Spell(String networkId, Shortage shortage) implements Comparable<Spell>, Serializable {
  static final RunScan.Selection COLUMNS =
      RunScan.Selection.of(
          OutputTable.SHORTAGES,
          "network_id node_id kind from_period to_period peak cause limited_at target severity"
              + " lost");

  private static final Comparator<Spell> ORDER =
      Comparator.comparing((Spell spell) -> !spell.shortage.kind().isOutOfStock())
          .thenComparingDouble(spell -> -Math.max(spell.shortage.peak(), spell.shortage.lost()))
          .thenComparing(Spell::networkId)
          .thenComparing(spell -> spell.shortage.nodeId())
          .thenComparingInt(spell -> spell.shortage.fromPeriod());

  static Spell of(StoredRows row) {
    return new Spell(
        row.text("network_id"),
        new Shortage(
            row.text("node_id"),
            Shortage.Kind.of(row.text("kind")),
            row.whole("from_period"),
            row.whole("to_period"),
            row.number("peak"),
            Shortage.Cause.of(row.text("cause")),
            row.textOrNull("limited_at"),
            row.number("target"),
            Shortage.MINOR.equals(row.textOrNull("severity")),
            row.numberOr("lost", 0)));
  }

  @Override
  public int compareTo(Spell other) {
    return ORDER.compare(this, other);
  }
}
