package distributary.advice.shortage;

import distributary.model.Network;
import distributary.model.Plan;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Whether more of a product fits its plant in a period, by the test that gives a shortage the cause
 * {@link Shortage.Cause#CAPACITY}. Of several products on one plant, the last in this order speaks
 * for the plant.
 */
public enum Fullness {
  /** Nothing is made, and nothing made could reach a customer within the horizon. */
  TOO_LATE("too_late"),
  FULL("full"),
  OPEN("open"),
  /** Full for a product that runs short because of it, though a smaller run of another may fit. */
  FULL_AND_SHORT("full");

  private final String label;

  Fullness(String label) {
    this.label = label;
  }

  /** The {@code status} in the tables. */
  public String label() {
    return label;
  }

  /** By period, against the network's own capacity. */
  public static Fullness[] ofOwnPlant(Plan plan, List<Shortage> spells) {
    return of(plan, 0, spells, plan.network().node(0).id(), plan.network()::capacity);
  }

  /** By plant id and period, against what the other products leave. */
  public static Map<String, Fullness[]> ofSharedPlants(
      Plan plan, List<Shortage> spells, SharedRoom room) {
    return room.lines(plan.network()).stream()
        .collect(
            Collectors.toMap(
                room::idOf,
                use ->
                    of(
                        plan,
                        use.index(),
                        spells,
                        room.linesOf(plan.network()),
                        t -> room.mostUnits(plan, use.index(), t, true))));
  }

  /** By period, for the products of both. */
  public static Fullness[] together(Fullness[] some, Fullness[] others) {
    Fullness[] both = new Fullness[some.length];
    Arrays.setAll(both, t -> some[t].compareTo(others[t]) > 0 ? some[t] : others[t]);
    return both;
  }

  private static Fullness[] of(
      Plan plan, int arc, List<Shortage> spells, String place, IntToLongFunction mostUnits) {
    Network network = plan.network();
    int sooner = network.plantLead(network.arc(arc).to()) - network.arc(arc).leadTime();
    int inTime =
        network.periods()
            + sooner
            - IntStream.range(0, network.nodeCount())
                .filter(node -> network.node(node).customers())
                .map(network::plantLead)
                .min()
                .orElse(network.plantLead(0));
    int wanted = periodsWanted(network, spells, place);
    Fullness[] periods = new Fullness[network.periods()];
    for (int t = 0; t < periods.length; t++) {
      if (!plan.isPlayed()
          && t >= Math.max(inTime, wanted)
          && plan.order(arc * periods.length + t) == 0) {
        periods[t] = TOO_LATE;
      } else if (Bottlenecks.growth(plan, arc, t, mostUnits.applyAsLong(t)) > 0) {
        periods[t] = OPEN;
      } else {
        periods[t] = t < wanted ? FULL_AND_SHORT : FULL;
      }
    }
    return periods;
  }

  /** So many periods are soon enough to ease a shortage that is laid to this plant. */
  private static int periodsWanted(Network network, List<Shortage> spells, String place) {
    Map<String, Integer> shortUntil = new HashMap<>();
    for (Shortage spell : spells) {
      if (spell.cause() == Shortage.Cause.CAPACITY && place.equals(spell.limitedAt()))
        shortUntil.merge(spell.nodeId(), spell.toPeriod(), Math::max);
    }
    return IntStream.range(0, network.nodeCount())
        .map(node -> shortUntil.getOrDefault(network.node(node).id(), 0) - network.plantLead(node))
        .reduce(0, Math::max);
  }
}
