package distributary.planner.shared;

import distributary.model.Plan;
import distributary.model.Resource;
import distributary.model.Resources;
import distributary.planner.lots.Steadiness;
import distributary.planner.window.Drafts;
import distributary.planner.window.FixAndOptimize;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Lets plans overload the plants at a price that rises until they no longer do (the penalty method;
 * Fiacco and McCormick, 1968). On a full plant a run can move only if another makes way at the same
 * time. At a price, each can move by itself.
 */
final class PenaltySearch {
  /** The work is meant for so many stages. Up to as many more follow while the plans do not fit. */
  private static final int STAGES = 25;

  /**
   * Only the periods that are overloaded grow dearer, or an overload would have no reason to move
   * on.
   */
  private static final double GROWTH = 1.5;

  /**
   * The first price, as a share of what the plans cost for each unit that they take of the plants.
   */
  private static final double FIRST_SHARE = 0.1;

  /** An overload must cost a little more than the time is worth, or it would pay. */
  private static final double MARKUP = 1.2;

  private PenaltySearch() {}

  /**
   * Returns plans that fit, or nearly, after so much of {@link FixAndOptimize}'s work at most. The
   * plants' {@code worth} is by slot, and 0 where it is not known.
   */
  static List<Plan> run(
      List<Plan> start,
      List<@Nullable Steadiness> steadiness,
      Resources resources,
      double[] worth,
      long work) {
    List<Plan> plans = start;
    double taken =
        Arrays.stream(resources.loadOf(plans), 0, resources.plants() * resources.periods()).sum();
    double price =
        FIRST_SHARE
            * plans.stream().mapToDouble(plan -> plan.totalCost() - plan.costs().shortage()).sum()
            / taken;
    double[] prices = Resource.every(resources.plants() * resources.periods(), price);
    Loads.add(prices, worth, MARKUP);
    double[] capacity = resources.plantCapacity();
    for (int stage = 0;
        stage < 2 * STAGES && price > 0 && taken > 0 && !resources.allow(resources.loadOf(plans));
        stage++) {
      double[] load = resources.loadOf(plans);
      for (int slot = 0; slot < prices.length; slot++)
        if (load[slot] > capacity[slot] * (1 + 1e-9) + 1e-7) prices[slot] *= GROWTH;
      List<Resource> soft = new ArrayList<>(resources.all());
      for (int r = 0; r < resources.plants(); r++) {
        Resource plant = soft.get(r);
        soft.set(
            r,
            new Resource(
                plant.key(),
                plant.limits(),
                plant.stepCost(),
                plant.mostSteps(),
                Arrays.copyOfRange(
                    prices, resources.slot(r, 0, 0), resources.slot(r, 0, plant.periods()))));
      }
      Drafts drafts = new Drafts(plans, steadiness, new Resources(soft, resources.periods()));
      FixAndOptimize.run(drafts, work / STAGES, false, 0, 0);
      plans = drafts.plans();
    }
    return plans;
  }
}
