package distributary.simulation;

import distributary.model.NetworkBuilder;
import distributary.model.Routing;
import distributary.planner.EarlierPlan;
import distributary.planner.unit.EarlierResult;
import distributary.planner.unit.Unit;
import distributary.planner.unit.UnitPlanning;
import distributary.planner.unit.UnitResult;
import distributary.shortage.PlantRoom;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Plays the weekly cycle for one network, or for those that share a plant.
 *
 * <p>Each period is planned from the stock as it stands, the forecast as it then stood and the last
 * period's plan. Only that period's orders are released, and only then is its real demand looked
 * at. Holds no state, so threads may share it.
 *
 * @param plantCapacity by period; null unless the members share a plant
 */
public record Simulation(List<Member> members, double @Nullable [] plantCapacity, Cycle cycle) {
  /**
   * A network.
   *
   * @param routing counts only on a shared plant
   * @param finish gives each plan's data its last touch, such as advised targets
   */
  public record Member(Outlook outlook, Routing routing, UnaryOperator<NetworkBuilder> finish) {
    public Member(Outlook outlook, Routing routing) {
      this(outlook, routing, UnaryOperator.identity());
    }
  }

  /** Plays a network that has a plant of its own; see {@link #play(List)}. */
  public static Outcome play(Outlook outlook, NetworkBuilder sales, Cycle cycle) {
    return new Simulation(List.of(new Member(outlook, new Routing(1, 0))), null, cycle)
        .play(List.of(sales))
        .get(0);
  }

  /**
   * Plays one path.
   *
   * @param sales by member, its network over the periods to be played, with the real demand
   * @throws InvalidNetworkException if a period cannot be planned
   */
  public List<Outcome> play(List<NetworkBuilder> sales) {
    List<Course> courses = sales.stream().map(Course::new).toList();
    for (int period = 1; period <= sales.get(0).periods(); period++) {
      Unit unit = unitIn(period, courses);
      UnitResult result = UnitPlanning.plan(unit, cycle.optionsFor(unit));
      UnitResult.OfPlant plant = result.plant();
      for (int k = 0; k < courses.size(); k++)
        courses
            .get(k)
            .play(
                result.members().get(k).plan(),
                plant == null ? null : new PlantRoom("", members.get(k).routing, plant.spare()),
                period);
    }
    return courses.stream().map(Course::outcome).toList();
  }

  private Unit unitIn(int period, List<Course> courses) {
    List<NetworkBuilder> known =
        members.stream().map(member -> member.outlook.asKnownIn(period)).toList();
    int last = known.stream().mapToInt(NetworkBuilder::periods).min().orElseThrow();
    if (last < period)
      throw new IllegalArgumentException(
          "In period %s the forecast goes only to period %s. Play fewer periods."
              .formatted(period, last));
    int periods = Math.min(last - period + 1, cycle.lookAhead());
    List<Unit.Member> planned = new ArrayList<>();
    for (int k = 0; k < known.size(); k++) {
      NetworkBuilder window = members.get(k).finish.apply(known.get(k).window(period, periods));
      courses.get(k).bringUpToDate(window, period);
      EarlierPlan earlier = courses.get(k).earlier();
      if (earlier != null) earlier.freeze(window, cycle.frozen());
      planned.add(
          new Unit.Member(
              window.build(),
              members.get(k).routing,
              earlier == null ? null : new EarlierResult(earlier, null, cycle.origin()),
              null));
    }
    return new Unit(
        planned,
        plantCapacity == null
            ? null
            : new Unit.SharedPlant(
                Arrays.copyOfRange(plantCapacity, period - 1, period - 1 + periods),
                null,
                0,
                null));
  }
}
