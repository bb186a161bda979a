package distributary.planner.unit;

import static java.util.Objects.requireNonNull;

import distributary.model.Network;
import distributary.planner.PlanOptions;
import distributary.planner.PlanResult;
import distributary.planner.Planning;
import distributary.planner.plant.Allotment;
import distributary.planner.plant.PlantPlanning;
import distributary.planner.plant.PlantQuotas;
import distributary.planner.plant.Product;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/** Decides how a unit is planned from what is known of it. Holds no state. */
public final class UnitPlanning {
  private UnitPlanning() {}

  /** Plans a unit that has at least one member. */
  public static UnitResult plan(Unit unit, PlanOptions options) {
    Unit.SharedPlant plant = unit.plant();
    if (unit.isAsInBase())
      return new UnitResult(
          unit.members().stream()
              .map(member -> requireNonNull(member.base()).result().on(member.network()))
              .toList(),
          plant == null ? null : plant.base(),
          true);
    if (plant != null) return together(unit.products(), plant, options);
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
      List<Product> products, Unit.SharedPlant plant, PlanOptions options) {
    PlantQuotas quotas = plant.quotas();
    Allotment allotment =
        quotas == null
            ? PlantPlanning.plan(products, plant.capacity(), options)
            : PlantPlanning.planGroup(products, plant.capacity(), quotas, plant.group(), options);
    double[] used = PlantPlanning.load(products, allotment.plans(), plant.capacity().length);
    double[] room = quotas == null ? plant.capacity() : quotas.roomOf(plant.group());
    return new UnitResult(
        IntStream.range(0, products.size())
            .mapToObj(
                k ->
                    new PlanResult(
                        allotment.plans().get(k),
                        allotment.baselineCosts()[k],
                        OptionalDouble.empty(),
                        List.of(),
                        0))
            .toList(),
        new UnitResult.OfPlant(
            options.bound() ? allotment.lowerBound() : Double.NaN,
            allotment.capacityValues(),
            used,
            IntStream.range(0, used.length).mapToDouble(t -> room[t] - used[t]).toArray()),
        false);
  }
}
