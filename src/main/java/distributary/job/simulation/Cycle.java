package distributary.job.simulation;

import distributary.model.Limits;
import distributary.model.Network;
import distributary.planner.PlanOptions;
import distributary.planner.Planner;
import distributary.planner.shared.Product;
import distributary.planner.unit.Unit;

/**
 * How each period is planned.
 *
 * @param lookAhead the most periods in a plan
 * @param frozen so many periods keep the orders of the plan before
 * @param fullSearch whether each period is searched for as long as a single plan would be
 */
public record Cycle(PlanOptions planning, int lookAhead, int frozen, boolean fullSearch) {
  /** With one more for every other cell. Each week mends the last week's plan, so they add up. */
  private static final int LOT_ITERATIONS = 1000;

  public Cycle {
    if (lookAhead < 1 || frozen < 0)
      throw new IllegalArgumentException(
          "The look-ahead is %s and %s periods are frozen; give 1 or more, and 0 or more."
              .formatted(lookAhead, frozen));
  }

  /** With a shorter search, unless the options set its length. */
  public Cycle(PlanOptions planning, int lookAhead, int frozen) {
    this(planning, lookAhead, frozen, planning.iterations() != PlanOptions.AUTO);
  }

  /** The default planner, as far as the forecast goes. */
  public Cycle() {
    this(PlanOptions.of(Planner.TABU), Limits.PERIODS, 0);
  }

  /** What the last period's plan counts as. */
  Product.Origin origin() {
    return fullSearch ? Product.Origin.EARLIER_RUN : Product.Origin.LAST_PERIOD;
  }

  /** Nobody reads a period's bound, so there is none. */
  PlanOptions optionsFor(Unit unit) {
    PlanOptions options = planning.withBound(false);
    if (fullSearch
        || options.iterations() != PlanOptions.AUTO
        || options.planner() == Planner.PAPER_TABU) return options;
    Unit.Shared shared = unit.shared();
    if (shared != null)
      return shared.resources().all().size() > 1
              || shared.resources().plants() == 0
              || unit.products(options).stream().anyMatch(Product::hasLotRules)
          ? options
          : options.withIterations(0);
    Network network = unit.members().get(0).network();
    if (network.hasLotRules())
      return options.withIterations(
          network.arcCount() == 1 ? 0 : LOT_ITERATIONS + network.cells() / 2);
    return network.hasOperatingRules() ? options.withIterations(0) : options;
  }
}
