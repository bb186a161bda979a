package distributary.demand;

import distributary.model.Code;
import distributary.model.Finding;
import java.io.Serializable;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * What is worth a warning but common: each kind is counted over the portfolio, and told once, with
 * one example.
 */
public final class Remarks implements Serializable {
  /** Each text takes the count, the number of places and the example. */
  public enum Kind {
    RETURNS(
        Code.UNUSUAL_SALES,
        "sales",
        "row",
        "Negative sales are taken for returns, and left out: %s at %s, as %s. If they correct other"
            + " rows, add them to those. To plan with returned goods, put them in in_transit."),
    BEFORE_LAUNCH(
        Code.UNUSUAL_SALES,
        "sales",
        "period",
        "The time before a first sale is left out of the history: %s at %s, as %s. To say so"
            + " yourself, start its rows with its first sale."),
    GAP(
        Code.UNUSUAL_SALES,
        "sales",
        "period",
        "Periods without sales, where the site otherwise sells too often for that, are taken to be"
            + " out of stock, closed or delisted, and do not count as errors of the forecast: %s at"
            + " %s, as %s. To say so yourself, give such a period a row with an empty quantity."),
    OUTLIER(
        Code.UNUSUAL_SALES,
        "sales",
        "period",
        "Sales far above a site's usual ones and its forecast are left out of the history: %s at"
            + " %s, as %s. Mark promotions and one-off orders in the column event, and put those to"
            + " come in demand or customer_orders."),
    EVENT(
        Code.UNUSUAL_SALES,
        "sales",
        "period",
        "Periods marked in the column event have no past forecast, and are left out of the history:"
            + " %s at %s, as %s. Give them a forecast to measure how well events are foreseen."),
    MONTHLY(
        Code.COARSE_SALES,
        "sales",
        "date",
        "Some products have one date of sales a month. Those rows are taken for totals, and spread"
            + " over their months: %s at %s, as %s. If each is one period's sales, set"
            + " input.sales.covers = period."),
    TOO_HIGH(
        Code.BIASED_FORECAST,
        "demand",
        "period",
        "The forecast has been clearly too high over %s at %s, as %s. The plan brings too much"
            + " there. Correct the forecast, or set forecast = auto. The table forecast_accuracy"
            + " has every site."),
    TOO_LOW(
        Code.BIASED_FORECAST,
        "demand",
        "period",
        "The forecast has been clearly too low over %s at %s, as %s. Advised safety stock makes up"
            + " for that. Correct the forecast, or set forecast = auto. The table forecast_accuracy"
            + " has every site."),
    NO_FORECAST(
        Code.NO_FORECAST,
        "demand",
        "period",
        "Some sites sell but have no forecast, and get no goods: %s with sales at %s, as %s. Give"
            + " them rows of demand, with 0 if they are to run out, or set forecast = auto."),
    ENDED(
        Code.NO_FORECAST,
        "sales",
        "period",
        "Some sites have sold nothing for so long that their products are taken to have ended: %s"
            + " at %s, as %s. If they were only out of stock, give those periods an empty"
            + " quantity."),
    OLD_ISSUE(
        Code.DOUBTFUL_ISSUE,
        "demand",
        "issue",
        "Some sites are missing from the latest issues of demand, and keep an older forecast: %s"
            + " missed at %s, as %s. If a product has ended, give it rows of 0 in the latest issue,"
            + " or take it out of nodes.");

    private final Code code;
    private final String table;
    private final String unit;
    private final String text;

    Kind(Code code, String table, String unit, String text) {
      this.code = code;
      this.table = table;
      this.unit = unit;
      this.text = text;
    }
  }

  /**
   * The example is the weightiest, and of those the first by its text, whatever the order of
   * adding.
   */
  private record Tally(long count, long places, double weight, String example)
      implements Serializable {
    Tally plus(Tally other) {
      Tally shown =
          weight > other.weight || (weight == other.weight && example.compareTo(other.example) <= 0)
              ? this
              : other;
      return new Tally(count + other.count, places + other.places, shown.weight, shown.example);
    }
  }

  private final Map<Kind, Tally> tallies = new EnumMap<>(Kind.class);

  /**
   * Notes one node of one network.
   *
   * @param weight how much it matters, as in items
   * @param what follows the ids in the example
   */
  public void add(
      Kind kind, String networkId, String nodeId, long count, double weight, String what) {
    tallies.merge(
        kind,
        new Tally(count, 1, weight, "for '%s' at '%s', %s".formatted(networkId, nodeId, what)),
        Tally::plus);
  }

  public void addAll(Remarks other) {
    other.tallies.forEach((kind, tally) -> tallies.merge(kind, tally, Tally::plus));
  }

  public List<Finding> findings() {
    List<Finding> findings = new ArrayList<>();
    tallies.forEach(
        (kind, tally) ->
            findings.add(
                new Finding(
                    kind.code,
                    kind.table,
                    null,
                    null,
                    kind.text.formatted(
                        count(tally.count, kind.unit, kind.unit + "s"),
                        count(tally.places, "site", "sites, counting each product apart"),
                        tally.example))));
    return findings;
  }

  private static String count(long count, String one, String several) {
    return String.format(Locale.ROOT, "%,d %s", count, count == 1 ? one : several);
  }

  /** Three digits are enough for a mean. */
  public static String rounded(double value) {
    return Finding.show(new BigDecimal(value, new MathContext(3)).doubleValue());
  }
}
