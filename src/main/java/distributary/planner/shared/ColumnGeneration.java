package distributary.planner.shared;

import distributary.model.Use;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Finds a price for each period of each plant at which the products, each planning for itself, take
 * about the room that there is. In each round every {@link Subproblem} responds to some prices, and
 * the {@link MasterProgram} of all responses so far sets the next ones.
 *
 * <pre>
 * L(prices) = sum over products of least (cost + prices x load) - prices x room
 * </pre>
 *
 * is a lower bound at any prices. New ones lie halfway to those with the best L (Wentges, 1997),
 * and may at most triple, since the master's own swing widely.
 */
final class ColumnGeneration {
  private static final double STAY = 0.5;
  private static final double GROWTH = 3;

  /** An overload that is left within this gap means that the ceiling on prices is too low. */
  private static final double CRAMPED_GAP = 0.2;

  /** Keeps the ceiling finite where firm orders overload a plant at any price. */
  private static final double HIGHEST_PRICE = 1e15;

  // A dive has so many steps at most, and so many rounds after each. An overload costs it only so
  // many times the highest price, since splitting a run may mend that later.
  private static final int DIVE_STEPS = 50;
  private static final int DIVE_ROUNDS = 3;
  private static final double DIVE_CEILING = 2;

  private final List<Subproblem> subproblems;
  private final double[] room;
  private final MasterProgram master;
  private double ceiling;
  private double[] best;
  private double bestValue = Double.NEGATIVE_INFINITY;
  private double bound;
  private boolean proved;
  private double cost = Double.POSITIVE_INFINITY;

  /** Takes the first responses, to these prices. */
  ColumnGeneration(
      List<Product> products, List<Subproblem> subproblems, double[] room, double[] prices) {
    this.subproblems = subproblems;
    this.room = room;
    best = prices;
    List<Subproblem.Response> first = responsesTo(prices);
    double load =
        first.stream().flatMapToDouble(response -> Arrays.stream(response.load())).sum()
            + products.stream()
                .mapToDouble(
                    product ->
                        product.lines().stream()
                            .mapToDouble(use -> product.weight(use.rate()))
                            .max()
                            .orElse(0))
                .sum();
    double[] most = new double[room.length];
    for (Product product : products) {
      for (Use use : product.lines())
        Arrays.fill(
            most,
            product.resources().slot(use, 0),
            product.resources().slot(use, product.network().periods()),
            100 * load);
    }
    master =
        new MasterProgram(
            room,
            most,
            load / products.size() / products.get(0).network().periods(),
            products.size());
    double all = first.stream().mapToDouble(Subproblem.Response::cost).sum();
    ceiling =
        Math.max(
            all > 0 && load > 0 ? 2 * all / load : 1,
            GROWTH * Arrays.stream(prices).max().orElse(0));
    hear(first, prices);
  }

  private List<Subproblem.Response> responsesTo(double[] prices) {
    return SpareCores.map(subproblems.size(), k -> subproblems.get(k).respond(prices));
  }

  private void hear(List<Subproblem.Response> responses, double[] prices) {
    double value = -Loads.value(room, prices);
    double proven = value + subproblems.stream().mapToDouble(Subproblem::proven).sum();
    if (proven > bound) bound = proven;
    for (int k = 0; k < responses.size(); k++) {
      master.add(k, responses.get(k));
      value += responses.get(k).cost() + Loads.value(responses.get(k).load(), prices);
    }
    if (value > bestValue) {
      bestValue = value;
      best = prices;
    }
  }

  /** Holds rounds until the mix is within this share of the best value. */
  void run(int rounds, double tolerance) {
    for (int round = 0; ; round++) {
      double before = cost;
      cost = master.solve(ceiling);
      boolean overloaded = master.isOverloaded();
      if (round >= rounds || (!overloaded && cost - bestValue <= tolerance * cost)) return;
      // Where the last round brought nothing, the halfway prices have nothing more to tell.
      double stay = cost >= before * (1 - 1e-9) && !overloaded ? 0 : STAY;
      double[] next = Loads.times(best, stay);
      Loads.add(next, master.prices(), 1 - stay);
      boolean cramped = overloaded && cost - bestValue <= CRAMPED_GAP * cost;
      ceiling =
          Math.min(
              Math.max(
                  cramped ? GROWTH * ceiling : ceiling,
                  GROWTH * Arrays.stream(best).max().orElse(0)),
              HIGHEST_PRICE);
      hear(responsesTo(next), next);
    }
  }

  /**
   * Holds so many rounds in which room can be traded. It must have started from the market's
   * prices.
   */
  SharingAdmm.Answer trade(Market market, int rounds) {
    double value = bestValue + Loads.value(room, best);
    double proven = subproblems.stream().mapToDouble(Subproblem::proven).sum();
    ceiling = Math.max(ceiling, GROWTH * Arrays.stream(market.rise()).max().orElse(0));
    master.open(market);
    for (int round = 0; round < rounds; round++) {
      master.solve(ceiling);
      double[] next = Loads.times(market.prices(), round == 0 ? STAY : 0);
      Loads.add(next, master.prices(), round == 0 ? 1 - STAY : 1);
      hear(responsesTo(next), next);
    }
    master.solve(ceiling);
    double[] prices = master.prices();
    double[] bought = master.close();
    return new SharingAdmm.Answer(
        master.solve(ceiling),
        Loads.sum(master.loads(), room.length),
        bought,
        prices,
        value,
        proven);
  }

  /**
   * One response for each product, such that they nearly fit together. One product after another is
   * held to its heaviest, and the others answer the prices that then arise (a dive; Sadykov and
   * others, 2019).
   */
  List<Subproblem.Response> dive() {
    Subproblem.@Nullable Response[] fixed = new Subproblem.Response[subproblems.size()];
    double top = DIVE_CEILING * Arrays.stream(best).max().orElse(0);
    int each = (fixed.length + DIVE_STEPS - 1) / DIVE_STEPS;
    for (int count = 0; count < fixed.length; count += each) {
      double before = master.solve(top);
      for (int more = 0; more < each && count + more < fixed.length; more++) master.fixOne(fixed);
      for (int round = 0; round < DIVE_ROUNDS && master.solve(top) > before * (1 + 1e-9); round++) {
        double[] prices = master.prices();
        for (int k = 0; k < fixed.length; k++)
          if (fixed[k] == null) master.add(k, subproblems.get(k).respond(prices));
      }
    }
    return Arrays.stream(fixed).map(Objects::requireNonNull).toList();
  }

  /** Under lot rules its cost is only what {@link #prove} has shown so far. */
  Relaxation result() {
    return new Relaxation(bound, best, master.loads());
  }

  /** The bound. Under lot rules the first call takes so many steps for each product; 0 for none. */
  double prove(int steps) {
    if (steps > 0 && !proved && subproblems.stream().anyMatch(one -> Double.isNaN(one.proven())))
      bound =
          Math.max(
              bound,
              SpareCores.map(subproblems.size(), k -> subproblems.get(k).bound(best, steps))
                      .stream()
                      .mapToDouble(one -> one)
                      .sum()
                  - Loads.value(room, best));
    proved = true;
    return bound;
  }
}
