package distributary.answers.report;

import java.io.Serializable;
import java.util.Comparator;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The rows of the report's lists, each in the order of its list. */
final class Listed {
  private Listed() {}

  /**
   * A network's summary, worst served first and then costliest. What only a plan, a simulation or
   * several paths have is otherwise NaN.
   */
  record ProductRow(
      String id,
      double cost,
      double baseline,
      double fillRate,
      double demand,
      double promised,
      double meanStock,
      double costSd,
      double fillRateSd)
      implements Comparable<ProductRow>, Serializable {
    private static final Comparator<ProductRow> ORDER =
        Comparator.comparingDouble(ProductRow::fillRate)
            .thenComparingDouble(row -> -row.cost)
            .thenComparing(ProductRow::id);

    @Override
    public int compareTo(ProductRow other) {
      return ORDER.compare(this, other);
    }
  }

  /** The same, costliest first. */
  record ByCost(ProductRow product) implements Comparable<ByCost>, Serializable {
    @Override
    public int compareTo(ByCost other) {
      return product.cost != other.product.cost
          ? Double.compare(other.product.cost, product.cost)
          : product.id.compareTo(other.product.id);
    }
  }

  /**
   * A site in a simulation, over some or all of its products. The one that missed the most units
   * comes first.
   *
   * @param networkId the product that missed most there, which is {@code mostMissed} units
   * @param promised the units that were to be served on time
   */
  record SiteRow(
      String nodeId,
      String networkId,
      double mostMissed,
      double demand,
      double promised,
      double missed,
      double lost,
      double meanStock,
      double safetyStock)
      implements Comparable<SiteRow>, Serializable {
    private static final Comparator<SiteRow> ORDER =
        Comparator.comparingDouble((SiteRow site) -> -site.missed).thenComparing(SiteRow::nodeId);

    SiteRow plus(SiteRow other) {
      SiteRow worse =
          mostMissed > other.mostMissed
                  || (mostMissed == other.mostMissed && networkId.compareTo(other.networkId) < 0)
              ? this
              : other;
      return new SiteRow(
          nodeId,
          worse.networkId,
          worse.mostMissed,
          demand + other.demand,
          promised + other.promised,
          missed + other.missed,
          lost + other.lost,
          meanStock + other.meanStock,
          safetyStock + other.safetyStock);
    }

    @Override
    public int compareTo(SiteRow other) {
      return ORDER.compare(this, other);
    }
  }

  /** A shared plant's summary, costliest first. Its gap is NaN without a bound. */
  record PlantRow(String id, int networks, double cost, double gap)
      implements Comparable<PlantRow>, Serializable {
    @Override
    public int compareTo(PlantRow other) {
      return cost != other.cost ? Double.compare(other.cost, cost) : id.compareTo(other.id);
    }
  }

  /**
   * An order of period 1, largest first.
   *
   * @param laneId null for an order from the parent or the plant
   * @param plantId null unless that lane is made on a plant
   * @param pack NaN if it has none
   */
  record DueOrder(
      String networkId,
      String nodeId,
      @Nullable String from,
      @Nullable String laneId,
      @Nullable String plantId,
      double quantity,
      double pack)
      implements Comparable<DueOrder>, Serializable {
    private static final Comparator<DueOrder> ORDER =
        Comparator.comparingDouble((DueOrder order) -> -order.quantity)
            .thenComparing(DueOrder::networkId)
            .thenComparing(DueOrder::nodeId)
            .thenComparing(order -> Objects.toString(order.laneId, ""));

    boolean isMade() {
      return from == null && (laneId == null || plantId != null);
    }

    @Override
    public int compareTo(DueOrder other) {
      return ORDER.compare(this, other);
    }
  }

  /** A finding, errors first. */
  record Note(String severity, String code, String networkId, String message)
      implements Comparable<Note>, Serializable {
    private static final Comparator<Note> ORDER =
        Comparator.comparing(Note::severity)
            .thenComparing(Note::networkId)
            .thenComparing(Note::code)
            .thenComparing(Note::message);

    @Override
    public int compareTo(Note other) {
      return ORDER.compare(this, other);
    }
  }
}
