package distributary.planner.unit;

import distributary.model.Network;
import distributary.model.Plan;
import distributary.model.Routing;
import distributary.planner.EarlierPlan;
import distributary.planner.plant.PlantQuotas;
import distributary.planner.plant.Product;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The networks that are planned together: one alone, or those that share a plant. */
public record Unit(List<Member> members, @Nullable SharedPlant plant) {
  /**
   * A network, and the plans that it has had.
   *
   * @param routing counts only on a shared plant
   * @param earlier what the run that is re-planned from made of it
   * @param base what the base scenario made of it
   */
  public record Member(
      Network network, Routing routing, @Nullable EarlierResult earlier, @Nullable InBase base) {
    boolean isAsInBase() {
      return base != null && (!base.edited || network.sameAs(base.network.get()));
    }

    /**
     * Under lot rules a scenario starts from the base, so that its differences are not the
     * search's.
     */
    Product product() {
      Product product =
          earlier == null
              ? new Product(network, routing)
              : new Product(network, routing, earlier.plan(), earlier.origin());
      return base == null || !product.hasLotRules()
          ? product
          : new Product(
              network, routing, EarlierPlan.of(base.plan(), 0), Product.Origin.BASE_SCENARIO);
    }
  }

  /**
   * A member in the base scenario.
   *
   * @param network builds it as it was there
   * @param edited whether the scenario may have changed it
   */
  public record InBase(PackedResult result, Supplier<Network> network, boolean edited) {
    Plan plan() {
      return result.on(network.get()).plan();
    }
  }

  /**
   * The plant of the members.
   *
   * @param quotas null unless the plant is large, and has negotiated for this scenario
   * @param group which of its groups the members are
   * @param base null unless the base scenario had this capacity, and no other members
   */
  public record SharedPlant(
      double[] capacity,
      @Nullable PlantQuotas quotas,
      int group,
      UnitResult.@Nullable OfPlant base) {}

  /** Whether the base scenario's plans are this unit's too. */
  public boolean isAsInBase() {
    return (plant == null || (plant.base != null && plant.quotas == null))
        && members.stream().allMatch(Member::isAsInBase);
  }

  public List<Product> products() {
    return members.stream().map(Member::product).toList();
  }
}
