package distributary.planner.plant;


import distributary.model.Plan;
import distributary.planner.flow.Optimum;
import distributary.planner.tabu.lots.LotSearch;
import distributary.planner.tabu.lots.ProductSearch;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Prices and a bound for a small plant under lot rules. Each product keeps one plan, and answers
 * new prices by changing it from the root down.
 */
final class LotPrices {
  private final List<Product> products;
  private final double[] capacity;
  private final List<ProductSearch> searches;

  private LotPrices(List<Product> products, double[] capacity) {
    this.products = products;
    this.capacity = capacity;
    searches =
        products.stream()
            .map(product -> new ProductSearch(product.sketch(capacity), product.routing(), null))
            .toList();
  }

  static Negotiation negotiate(
      List<Product> products, double[] capacity, LotEffort effort, boolean bound) {
    LotPrices plant = new LotPrices(products, capacity);
    double[] free = new double[capacity.length];
    Negotiation negotiation =
        new Negotiation(
            capacity, plant.respond(free), LotEffort.PRICE_TOLERANCE, effort.priceRounds());
    while (!negotiation.isOver())
      negotiation.hear(plant.respond(negotiation.tariffFor(0).prices()));
    double[] prices = negotiation.prices();
    if (bound) {
      List<Response> last = plant.respond(prices);
      negotiation.noteBound(
          IntStream.range(0, last.size())
              .mapToObj(
                  k ->
                      new Response(
                          last.get(k).cost(), plant.bound(k, prices, effort), last.get(k).load()))
              .toList(),
          prices);
    }
    return negotiation;
  }

  private List<Response> respond(double[] prices) {

    return searches.stream().map(search -> respond(search, prices)).toList();
  }

  private Response respond(ProductSearch search, double[] prices) {
    search.answer(capacity, prices);
    return new Response(search.cost(), Double.NaN, load(search));
  }

  private double[] load(ProductSearch search) {
    return IntStream.range(0, capacity.length).mapToDouble(search::load).toArray();
  }

  private double bound(int k, double[] prices, LotEffort effort) {
    Plan plan = searches.get(k).plan();
    Plan priced =
        Plan.of(
            products
                .get(k)
                .limitedTo(capacity)
                .withFirmOrdersCutTo(plan.orders())
                .withPlantPrices(products.get(k).routing(), prices),
            plan.orders());

    return Math.max(Optimum.relaxing(priced).cost(), LotSearch.bound(priced, effort.boundSteps()));
  }
}
