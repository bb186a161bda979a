package distributary.planner.shared;

import distributary.model.Resources;
import distributary.planner.flow.PlantFlow;
import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Some products of a large group, which answer the questions of a {@link SharingAdmm}. */
public record Batch(List<Product> products) {
  public Batch {
    double[] freight = products.get(0).resources().leastPrices();
    products = products.stream().map(product -> product.payingForTrucks(freight)).toList();
  }

  // The rounds of column generation that find first prices, and that answer an offer.
  private static final int FIRST_ROUNDS = 20;
  private static final int TRADE_ROUNDS = 3;

  /**
   * What a batch tells before any round. The first three arrays are by slot of the plants.
   *
   * @param free its load if the plants cost nothing
   * @param earlier that of its earlier plans, and the free one where those do not say
   * @param firm what its firm orders take, which its room never falls below
   * @param sizes by plant, about how much of it the batch could use in all
   * @param outline empty on one plant
   * @param cost its least on the whole plants, as far as it has found
   * @param proven whether that is sure
   * @param origin that of its products' earlier plans, or the first if they differ; null if one has
   *     none
   */
  public record Opening(
      double[] free,
      double[] earlier,
      double[] firm,
      double[] sizes,
      Outline outline,
      double cost,
      boolean proven,
      Product.@Nullable Origin origin)
      implements Serializable {}

  private double[] capacity() {
    return products.get(0).resources().plantCapacity();
  }

  private List<Subproblem> subproblems() {
    double[] capacity = capacity();
    return products.stream().map(product -> new Subproblem(product, capacity, null)).toList();
  }

  public Opening open() {
    Resources resources = products.get(0).resources();
    double[] none = new double[capacity().length];
    List<Subproblem> subproblems = subproblems();
    List<Subproblem.Response> responses =
        subproblems.stream().map(one -> one.respond(none)).toList();
    List<double[]> free = responses.stream().map(Subproblem.Response::load).toList();
    double bound = subproblems.stream().mapToDouble(Subproblem::proven).sum();

    double[] firm = none.clone();
    new Repair(products, capacity()).firm.forEach(plan -> resources.add(firm, plan, 1));

    return new Opening(
        Loads.sum(free, none.length),
        Loads.sum(
            IntStream.range(0, free.size())
                .mapToObj(k -> products.get(k).earlierLoad(free.get(k)))
                .toList(),
            none.length),
        firm,
        GroupPlanning.demandOn(products, resources.plants()),
        Outline.sum(
            IntStream.range(0, resources.plants() > 1 ? free.size() : 0)
                .mapToObj(k -> Outline.of(products.get(k), free.get(k)))
                .toList()),
        Double.isNaN(bound)
            ? responses.stream().mapToDouble(Subproblem.Response::cost).sum()
            : bound,
        !Double.isNaN(bound),
        products.stream().anyMatch(product -> product.earlier() == null)
            ? null
            : products.stream().map(Product::origin).sorted().findFirst().orElse(null));
  }

  /**
   * Its best use of the room, and then what it would trade of that; without a market, only the
   * prices that it finds.
   */
  public SharingAdmm.Answer answer(double[] room, @Nullable Market market) {
    double[] none = new double[room.length];
    PlantFlow flow = Relaxation.flowOf(products, room, true).orElse(null);
    if (flow == null) {
      ColumnGeneration columns =
          new ColumnGeneration(
              products, subproblems(), room, market == null ? none : market.prices());
      if (market != null) return columns.trade(market, TRADE_ROUNDS);
      columns.run(FIRST_ROUNDS, GroupEffort.MOST_GAP);
      return new SharingAdmm.Answer(0, none, none, columns.result().prices(), 0, 0);
    }
    double cost = flow.cost();
    double[] load =
        Loads.sum(IntStream.range(0, products.size()).mapToObj(flow::load).toList(), room.length);
    double[] bought =
        market == null ? none : flow.trade(market.prices(), market.most(), market.rise());
    double bound = market == null ? 0 : bound(market.prices());
    return new SharingAdmm.Answer(cost, load, bought, flow.prices(), bound, bound);
  }

  /** The least that its products can cost on the whole plants, if they pay these prices. */
  public double bound(double[] prices) {
    return subproblems().stream()
        .mapToDouble(one -> one.bound(prices, GroupEffort.BOUND_STEPS))
        .sum();
  }
}
