package distributary.job.tasks;

import static java.util.Objects.requireNonNull;

import distributary.job.settings.Settings;
import distributary.model.Plan;
import distributary.output.Manifest;
import distributary.output.Tally;
import distributary.output.UnitTally;
import distributary.planner.PlanResult;
import distributary.planner.plant.PlantPlanning;
import distributary.planner.plant.Product;
import distributary.planner.unit.Unit;
import distributary.planner.unit.UnitResult;
import distributary.simulation.Cycle;
import distributary.simulation.Outcome;
import distributary.simulation.Simulation;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Plays a checked unit on its paths. */
final class UnitPlay {
  private final List<Story> stories;
  private final Manifest.Played played;
  private final int periods;
  private final Simulation simulation;

  /** What a unit's paths came to, and what happened on the first. Both are by member. */
  record Result(List<Outcome> first, UnitTally tally) implements Serializable {
    /** The first path, with neither baseline nor bound. */
    UnitResult asPlansOf(Unit unit, double share, boolean reused) {
      List<Plan> plans = first.stream().map(Outcome::played).toList();
      List<PlanResult> results =
          plans.stream()
              .map(plan -> new PlanResult(plan, Double.NaN, OptionalDouble.empty(), List.of(), 0))
              .toList();
      Unit.SharedPlant plant = unit.plant();
      if (plant == null) return new UnitResult(results, null, reused);
      List<Product> products =
          IntStream.range(0, plans.size())
              .mapToObj(k -> new Product(plans.get(k).network(), unit.members().get(k).routing()))
              .toList();
      double[] used = PlantPlanning.load(products, plans, plans.get(0).network().periods());
      double[] spare = new double[used.length];
      Arrays.setAll(spare, t -> part(plant.capacity()[t], share) - used[t]);
      return new UnitResult(
          results,
          new UnitResult.OfPlant(Double.NaN, new double[used.length], used, spare),
          reused);
    }
  }

  /** No share of a plant without a limit is nothing, too. */
  private static double part(double capacity, double share) {
    return share == 0 ? 0 : share * capacity;
  }

  /** {@code share} is the part of its plant that the unit has. */
  UnitPlay(NetworkCheck step, CheckedUnit checked, double share) {
    played = requireNonNull(step.played());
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
    Unit.SharedPlant plant = checked.unit().plant();
    simulation =
        new Simulation(
            IntStream.range(0, stories.size())
                .mapToObj(
                    k ->
                        new Simulation.Member(
                            stories.get(k).outlook(period -> last[period - 1]),
                            checked.unit().members().get(k).routing(),
                            stories.get(k)::finished))
                .toList(),
            plant == null
                ? null
                : Arrays.stream(plant.capacity()).map(room -> part(room, share)).toArray(),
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

  private static UnitTally tallyOf(List<Outcome> outcomes) {
    return UnitTally.of(
        outcomes.stream()
            .map(outcome -> Tally.of(outcome.played(), outcome.forecast(), outcome.promised()))
            .toList());
  }
}
