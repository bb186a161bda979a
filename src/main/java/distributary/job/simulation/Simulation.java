package distributary.job.simulation;

import static java.util.Objects.requireNonNull;

import distributary.advice.shortage.SharedRoom;
import distributary.model.NetworkBuilder;
import distributary.model.Resources;
import distributary.model.Use;
import distributary.planner.EarlierPlan;
import distributary.planner.unit.EarlierResult;
import distributary.planner.unit.Unit;
import distributary.planner.unit.UnitPlanning;
import distributary.planner.unit.UnitResult;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Plays the weekly cycle for one network, or for a group.
 *
 * <p>Each period is planned from the stock as it stands, the forecast as it then stood and the last
 * period's plan. Only that period's orders are released, and only then is its real demand looked
 * at. Holds no state, so threads may share it.
 *
 * @param resources null unless the members share some
 */
public record Simulation(List<Member> members, @Nullable Resources resources, Cycle cycle) {
  /**
   * A network.
   *
   * @param uses what it takes of the resources
   * @param finish gives each plan's data its last touch, such as advised targets
   */
  public record Member(Outlook outlook, List<Use> uses, UnaryOperator<NetworkBuilder> finish) {
    public Member(Outlook outlook, List<Use> uses) {
      this(outlook, uses, UnaryOperator.identity());
    }
  }

  /** Plays a network that has a plant of its own; see {@link #play(List)}. */
  public static Outcome play(Outlook outlook, NetworkBuilder sales, Cycle cycle) {
    return new Simulation(List.of(new Member(outlook, List.of())), null, cycle)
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
    List<Trajectory> trajectories = sales.stream().map(Trajectory::new).toList();
    for (int period = 1; period <= sales.get(0).periods(); period++) {
      Unit unit = unitIn(period, trajectories);
      UnitResult result = UnitPlanning.plan(unit, cycle.optionsFor(unit));
      SharedRoom room =
          unit.shared() == null
              ? null
              : new SharedRoom(unit.shared().resources(), requireNonNull(result.group()).load());
      for (int k = 0; k < trajectories.size(); k++)
        trajectories.get(k).play(result.members().get(k).plan(), room, period);
    }
    return trajectories.stream().map(Trajectory::outcome).toList();
  }

  private Unit unitIn(int period, List<Trajectory> trajectories) {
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
      trajectories.get(k).bringUpToDate(window, period);
      EarlierPlan earlier = trajectories.get(k).earlier();
      if (earlier != null) earlier.freeze(window, cycle.frozen());
      planned.add(
          new Unit.Member(
              window.build().using(members.get(k).uses),
              earlier == null ? null : new EarlierResult(earlier, null, cycle.origin()),
              null));
    }
    return new Unit(
        planned,
        resources == null
            ? null
            : new Unit.Shared(resources.window(period - 1, periods), null, 0, null));
  }
}
