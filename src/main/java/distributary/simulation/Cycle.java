package distributary.simulation;

import distributary.model.Limits;
import distributary.model.Network;
import distributary.planner.PlanOptions;
import distributary.planner.Planner;
import distributary.planner.plant.Product;
import distributary.planner.unit.Unit;

/**
 * How each period is planned.
 *
 * @param lookAhead the most periods in a plan
 * @param frozen so many periods keep the orders of the plan before
 */
public record Cycle(PlanOptions planning, int lookAhead, int frozen) {
  /** With one more for every other cell. Each week mends the last week's plan, so they add up. */
  private static final int LOT_ITERATIONS = 300;

  public Cycle {
    if (lookAhead < 1 || frozen < 0)
      throw new IllegalArgumentException(
          "The look-ahead is %s and %s periods are frozen; give 1 or more, and 0 or more."
              .formatted(lookAhead, frozen));
  }

  /** The default planner, as far as the forecast goes. */
  public Cycle() {
    this(PlanOptions.of(Planner.TABU), Limits.PERIODS, 0);
  }

  /** No bound, and unless the user has set its length, a shorter search than a single plan's. */
  PlanOptions optionsFor(Unit unit) {
    PlanOptions options = planning.withBound(false);
    if (options.iterations() != PlanOptions.AUTO || options.planner() == Planner.PAPER_TABU)
      return options;
    boolean lots = unit.products().stream().anyMatch(Product::hasLotRules);
    if (unit.plant() != null) return lots ? options : options.withIterations(0);
    Network network = unit.members().get(0).network();
    if (lots)
      return options.withIterations(
          network.nodeCount() == 1 ? 0 : LOT_ITERATIONS + network.cells() / 2);
    return network.hasOperatingRules() ? options.withIterations(0) : options;
  }
}
