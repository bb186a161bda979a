package distributary.planner.unit;

import static java.util.Objects.requireNonNull;

import distributary.model.Network;
import distributary.model.Plan;
import distributary.model.Resources;
import distributary.planner.EarlierPlan;
import distributary.planner.PlanOptions;
import distributary.planner.PlanResult;
import distributary.planner.shared.Product;
import distributary.planner.shared.Quotas;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The networks that are planned together: one alone, a whole group, or a batch of a large one. */
public record Unit(List<Member> members, @Nullable Shared shared) {
  /**
   * A network, and the plans that it has had.
   *
   * @param earlier what the run that is re-planned from made of it
   * @param base what the base scenario made of it
   */
  public record Member(Network network, @Nullable EarlierResult earlier, @Nullable InBase base) {
    boolean isAsInBase() {
      return base != null && (!base.edited || network.sameAs(base.network.get()));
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
   * What the members share.
   *
   * @param quotas null unless the group is large, and has been divided for this scenario
   * @param batch which of those quotas is the members'
   * @param base null unless the base scenario had these resources, and no other members
   */
  public record Shared(
      Resources resources, @Nullable Quotas quotas, int batch, UnitResult.@Nullable OfGroup base) {}

  /** The same networks, to be mended from these plans of theirs. */
  public Unit from(List<PlanResult> drafts) {
    return new Unit(
        IntStream.range(0, members.size())
            .mapToObj(
                k ->
                    new Member(
                        members.get(k).network,
                        new EarlierResult(EarlierPlan.of(drafts.get(k).plan(), 0), null),
                        null))
            .toList(),
        shared);
  }

  /** Whether the base scenario's plans are this unit's too. */
  public boolean isAsInBase() {
    return (shared == null || (shared.base != null && shared.quotas == null))
        && members.stream().allMatch(Member::isAsInBase);
  }

  /** By member; null where {@link ProblemId#of} is. */
  public List<@Nullable String> problemIds(PlanOptions options) {
    List<Network> networks = members.stream().map(Member::network).toList();
    return shared == null
        ? networks.stream()
            .<@Nullable String>map(network -> ProblemId.of(network, options))
            .toList()
        : new ArrayList<>(ProblemId.ofGroup(networks, shared.resources, options));
  }

  /**
   * The members of a group. A scenario starts from the base, so that its differences are not the
   * search's.
   */
  public List<Product> products(PlanOptions options) {
    Resources resources = requireNonNull(shared).resources;
    List<@Nullable String> ids =
        members.stream()
                .anyMatch(member -> member.earlier != null && member.earlier.stored() != null)
            ? problemIds(options)
            : Collections.nCopies(members.size(), null);
    List<Product> products = new ArrayList<>();
    for (Member member : members) {
      products.add(
          member.base != null
              ? new Product(
                  member.network,
                  resources,
                  EarlierPlan.of(member.base.plan(), 0),
                  Product.Origin.BASE_SCENARIO)
              : member.earlier != null
                  ? new Product(
                      member.network,
                      resources,
                      member.earlier.plan(),
                      member.earlier.originAt(ids.get(products.size())))
                  : new Product(member.network, resources));
    }
    return products;
  }
}
