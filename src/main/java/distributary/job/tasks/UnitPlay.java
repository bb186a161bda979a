package distributary.job.tasks;

import static java.util.Objects.requireNonNull;

import distributary.job.settings.Settings;
import distributary.job.simulation.Cycle;
import distributary.job.simulation.Outcome;
import distributary.job.simulation.Simulation;
import distributary.model.Costs;
import distributary.model.Plan;
import distributary.model.Resources;
import distributary.output.Manifest;
import distributary.output.Tally;
import distributary.output.UnitTally;
import distributary.planner.PlanResult;
import distributary.planner.shared.BatchShares;
import distributary.planner.unit.Unit;
import distributary.planner.unit.UnitResult;
import java.io.Serializable;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Plays a checked unit on its paths. */
final class UnitPlay {
  private final List<NetworkOverTime> stories;
  private final Manifest.Played played;
  private final int periods;
  private final Simulation simulation;
  private final Unit unit;

  /** What a unit's paths came to, and what happened on the first. Both are by member. */
  record Result(List<Outcome> first, UnitTally tally) implements Serializable {
    /** The first path, with neither baseline nor bound. */
    UnitResult asPlansOf(Unit unit, BatchShares shares, boolean reused) {
      List<Plan> plans = plansOf(first, unit);
      List<PlanResult> results =
          plans.stream()
              .map(plan -> new PlanResult(plan, Double.NaN, OptionalDouble.empty(), List.of(), 0))
              .toList();
      Unit.Shared shared = unit.shared();
      if (shared == null) return new UnitResult(results, null, reused);
      Resources whole = shared.resources().window(0, plans.get(0).network().periods());
      double[] used = whole.loadOf(plans);
      // The other batches' shares are as good as taken.
      double[] load = used.clone();
      double[] all = whole.plantCapacity();
      double[] own = shares.partOf(whole).plantCapacity();
      for (int slot = 0; slot < own.length; slot++)
        load[slot] += Double.isFinite(all[slot]) ? all[slot] - own[slot] : 0;
      return new UnitResult(
          results, new UnitResult.OfGroup(Double.NaN, new double[used.length], used, load), reused);
    }
  }

  private static List<Plan> plansOf(List<Outcome> outcomes, Unit unit) {
    return IntStream.range(0, outcomes.size())
        .mapToObj(k -> outcomes.get(k).played(unit.members().get(k).network().uses()))
        .toList();
  }

  UnitPlay(NetworkCheck step, CheckedUnit checked, BatchShares shares) {
    played = requireNonNull(step.played());
    unit = checked.unit();
    stories =
        checked.accepted().stream()
            .map(member -> requireNonNull(member.checked().story()))
            .toList();
    periods = Math.min(played.periods(), stories.get(0).periods());
    Settings settings = step.settings();
    // Products on one plant have one horizon.
    int[] last =
        IntStream.rangeClosed(1, periods)
            .map(
                period ->
                    stories.stream().mapToInt(story -> story.reach(period)).max().orElseThrow())
            .toArray();
    Unit.Shared shared = checked.unit().shared();
    simulation =
        new Simulation(
            IntStream.range(0, stories.size())
                .mapToObj(
                    k ->
                        new Simulation.Member(
                            stories.get(k).outlook(period -> last[period - 1]),
                            checked.unit().members().get(k).network().uses(),
                            stories.get(k)::finished))
                .toList(),
            shared == null ? null : shares.partOf(shared.resources()),
            new Cycle(settings.planning(), settings.simulation().lookAhead(), settings.frozen()));
  }

  /** Plays every path, but for those after the first if their figures are given. */
  Result all(@Nullable UnitTally later) {
    List<Outcome> first = play(0);
    UnitTally tally = tallyOf(first);
    return new Result(
        first,
        played.paths() == 1 ? tally : tally.plus(later == null ? some(1, played.paths()) : later));
  }

  /** The paths from one up to another, of which there is at least one. */
  UnitTally some(int from, int to) {
    UnitTally sum = tallyOf(play(from));
    for (int path = from + 1; path < to; path++) sum = sum.plus(tallyOf(play(path)));
    return sum;
  }

  private List<Outcome> play(int path) {
    return simulation.play(
        stories.stream()
            .map(
                story ->
                    played.drawn() ? story.drawnDemand(path, periods) : story.realDemand(periods))
            .toList());
  }

  private UnitTally tallyOf(List<Outcome> outcomes) {
    List<Plan> plans = plansOf(outcomes, unit);
    Resources resources =
        simulation.resources() == null ? null : simulation.resources().window(0, periods);
    double[] load = resources == null ? new double[0] : resources.loadOf(plans);
    return UnitTally.of(
        IntStream.range(0, plans.size())
            .mapToObj(
                k ->
                    Tally.of(
                        plans.get(k),
                        resources == null ? Costs.ZERO : resources.shareOf(plans.get(k), load),
                        outcomes.get(k).forecast(),
                        outcomes.get(k).promised()))
            .toList());
  }
}
