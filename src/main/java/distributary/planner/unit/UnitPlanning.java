package distributary.planner.unit;

import static java.util.Objects.requireNonNull;

import distributary.model.Network;
import distributary.planner.PlanOptions;
import distributary.planner.PlanResult;
import distributary.planner.Planning;
import distributary.planner.shared.Allotment;
import distributary.planner.shared.GroupPlanning;
import distributary.planner.shared.Product;
import distributary.planner.shared.Quotas;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/** Decides how a unit is planned from what is known of it. Holds no state. */
public final class UnitPlanning {
  private UnitPlanning() {}

  /** Plans a unit that has at least one member. */
  public static UnitResult plan(Unit unit, PlanOptions options) {
    Unit.Shared shared = unit.shared();
    if (unit.isAsInBase())
      return new UnitResult(
          unit.members().stream()
              .map(member -> requireNonNull(member.base()).result().on(member.network()))
              .toList(),
          shared == null ? null : shared.base(),
          true);
    if (shared != null) return together(unit.products(options), shared, options);
    return new UnitResult(
        unit.members().stream().map(member -> alone(member, options)).toList(), null, false);
  }

  private static PlanResult alone(Unit.Member member, PlanOptions options) {
    Network network = member.network();
    Unit.InBase base = member.base();
    // Without lot rules the plan is optimal from any start, and then equals that of edited tables.
    if (base != null && network.hasLotRules())
      return Planning.whatIf(network, base.plan(), options);
    EarlierResult earlier = member.earlier();
    if (earlier == null) return Planning.plan(network, options);
    return earlier
        .kept(network, options)
        .orElseGet(() -> Planning.replan(network, earlier.plan(), options));
  }

  private static UnitResult together(
      List<Product> products, Unit.Shared shared, PlanOptions options) {
    Quotas quotas = shared.quotas();
    Allotment allotment =
        quotas == null
            ? GroupPlanning.plan(products, options)
            : GroupPlanning.planBatch(products, quotas, shared.batch(), options);
    double[] used = shared.resources().loadOf(allotment.plans());
    // A batch's baseline counts as if every other batch loaded as it does.
    double[] myopicLoad =
        Arrays.stream(shared.resources().loadOf(allotment.baselines()))
            .map(load -> load * (quotas == null ? 1 : quotas.byBatch().size()))
            .toArray();
    double[] others = quotas == null ? new double[0] : quotas.loadBeside(shared.batch());
    return new UnitResult(
        IntStream.range(0, products.size())
            .mapToObj(
                k ->
                    new PlanResult(
                        allotment.plans().get(k),
                        allotment.baselines().get(k).totalCost()
                            + shared
                                .resources()
                                .shareOf(allotment.baselines().get(k), myopicLoad)
                                .total(),
                        OptionalDouble.empty(),
                        List.of(),
                        0))
            .toList(),
        new UnitResult.OfGroup(
            options.bound() ? allotment.lowerBound() : Double.NaN,
            allotment.capacityValues(),
            used,
            IntStream.range(0, used.length)
                .mapToDouble(slot -> used[slot] + (slot < others.length ? others[slot] : 0))
                .toArray()),
        false);
  }
}
