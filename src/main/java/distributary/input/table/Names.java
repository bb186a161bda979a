package distributary.input.table;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** Compares names of tables, columns and settings as people type them. */
public final class Names {
  private static final Pattern ORNAMENT = Pattern.compile("[^\\p{L}\\p{N}]");

  /** What planning systems call our optional columns and tables, as plain names. */
  private static final Map<String, Set<String>> TRADE_NAMES =
      Map.of(
          "initial_stock",
          Set.of(
              "stock",
              "openingstock",
              "onhand",
              "stockonhand",
              "inventory",
              "openinginventory",
              "initialinventory"),
          "min_order",
          Set.of("moq", "minimumorder", "minimumorderquantity"),
          "max_order",
          Set.of("maximumorder", "maximumorderquantity"),
          "pack_size",
          Set.of("pack", "casepack", "casesize", "ordermultiple"),
          "order_cost",
          Set.of("setupcost", "orderingcost"),
          "in_transit",
          Set.of("transit", "openorders", "onorder", "scheduledreceipts"),
          "firm_orders",
          Set.of("firm", "firmplannedorders", "confirmedorders", "fixedorders"),
          "customer_orders",
          Set.of("salesorders", "opensalesorders"),
          "node_periods",
          Set.of("deliverydays", "closures"));

  private static final Pattern OF_EVENT =
      Pattern.compile(
          ".*(promo|campaign|holiday|aktion).*|(is|has|on|special)?(event|offer|deal)(flag|name|type|id)?");
  private static final Pattern OF_DELIVERED =
      Pattern.compile(
          "(qty|quantity|units)?(delivered|shipped|dispatched|despatched|fulfilled|invoiced|geliefert)(qty|quantity|units|menge)?");

  private Names() {}

  /** The name without case, spaces or punctuation: {@code Network Id} is {@code network_id}. */
  public static String plain(String name) {
    return ORNAMENT.matcher(name).replaceAll("").toLowerCase(Locale.ROOT);
  }

  /**
   * Whether the name is probably meant as the known one: a slip or two, a word added, or its name
   * in the trade.
   */
  public static boolean resembles(String name, String known) {
    // Many item tables have one, and it is two slips from unmet_cost.
    if (plain(name).equals("unitcost")) return false;
    if (known.equals(InputColumn.EVENT)) return OF_EVENT.matcher(plain(name)).matches();
    if (known.equals(InputColumn.DELIVERED)) return OF_DELIVERED.matcher(plain(name)).matches();
    return distance(name, known) <= (known.length() < 8 ? 1 : 2)
        || (known.length() >= 8 && plain(name).contains(plain(known)))
        || TRADE_NAMES.getOrDefault(known, Set.of()).contains(plain(name));
  }

  /** Whether a column of this name probably says when. */
  static boolean isOfTime(String name) {
    return plain(name)
        .matches(
            "(cal|calendar|fiscal|iso|plan|start|valid)?(period|bucket|date|day|week|wk|month|from)(no|number|id|of|start|starting|ending|date)*");
  }

  /** Whether a column of this name probably numbers orders, shipments or their lines. */
  public static boolean isOfDocument(String name) {
    return plain(name)
        .matches(
            "(sales|purchase|purchasing|customer|transfer|work|production)?"
                + "(order|po|so|doc|document|delivery|shipment|invoice|asn|container|auftrags?|beleg"
                + "|line|ref|reference)(line|item)?(no|nr|num|number|nummer|id|ref|reference)?");
  }

  public static String nearest(String name, Collection<String> known) {
    return known.stream()
        .min(
            Comparator.comparingInt((String candidate) -> distance(name, candidate))
                .thenComparing(candidate -> candidate))
        .orElseThrow();
  }

  private static int distance(String one, String other) {
    return LevenshteinDistance.getDefaultInstance().apply(plain(one), plain(other));
  }
}
