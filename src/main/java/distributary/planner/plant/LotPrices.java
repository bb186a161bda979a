package distributary.planner.plant;

import distributary.model.Plan;
import distributary.planner.flow.Optimum;
import distributary.planner.tabu.lots.LotSearch;
import distributary.planner.tabu.lots.ProductSearch;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Prices and a bound for a small plant under lot rules. Each product keeps one plan, and answers
 * new prices by changing it from the root down; in mending, the root answers alone.
 */
final class LotPrices {
  private final List<Product> products;
  private final double[] capacity;
  private final LotEffort effort;
  private final List<ProductSearch> searches;

  LotPrices(List<Product> products, List<Plan> first, double[] capacity, LotEffort effort) {
    this.products = products;
    this.capacity = capacity;
    this.effort = effort;
    searches =
        IntStream.range(0, first.size())
            .mapToObj(k -> new ProductSearch(first.get(k), products.get(k).routing(), null))
            .toList();
  }

  Negotiation negotiate(boolean bound) {
    Negotiation negotiation =
        Negotiation.held(
            capacity,
            tariff -> respond(tariff.prices()),
            LotEffort.PRICE_TOLERANCE,
            effort.priceRounds());
    double[] prices = negotiation.prices();
    if (bound) {
      List<Response> last = respond(prices);
      negotiation.noteBound(
          IntStream.range(0, last.size())
              .mapToObj(
                  k ->
                      new Response(
                          last.get(k).cost(),
                          bound(products.get(k), searches.get(k).plan(), capacity, prices, effort),
                          last.get(k).load()))
              .toList(),
          prices);
    }
    return negotiation;
  }

  private List<Response> respond(double[] prices) {
    return searches.stream().map(search -> respond(search, prices)).toList();
  }

  private Response respond(ProductSearch search, double[] prices) {
    if (effort.mending()) {
      double rise = search.guessRoot(capacity, prices);
      Response guess =
          new Response(
              Math.max(search.cost() + (Double.isFinite(rise) ? rise : 0), 0),
              Double.NaN,
              load(search));
      search.undo();
      return guess;
    }
    search.answer(capacity, prices);
    return new Response(search.cost(), Double.NaN, load(search));
  }

  private double[] load(ProductSearch search) {
    return IntStream.range(0, capacity.length).mapToDouble(search::load).toArray();
  }

  /** The least that a product can cost if it pays the prices for the plant. */
  static double bound(
      Product product, Plan plan, double[] capacity, double[] prices, LotEffort effort) {
    Plan priced =
        Plan.of(
            product
                .limitedTo(capacity)
                .withFirmOrdersCutTo(plan.orders())
                .withPlantPrices(product.routing(), prices),
            plan.orders());

    double ofFlow = Optimum.relaxing(priced).cost();
    // Only a flow knows of further lanes.
    return plan.network().hasLanes()
        ? ofFlow
        : Math.max(ofFlow, LotSearch.bound(priced, effort.boundSteps()));
  }
}
