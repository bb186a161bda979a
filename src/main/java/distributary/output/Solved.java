package distributary.output;

import distributary.planner.PlanResult;
import distributary.planner.Planner;
import distributary.shortage.PlantRoom;
import org.jspecify.annotations.Nullable;

/**
 * A network's plan, with the rest of its row in {@code cost_summaries}.
 *
 * @param changedOrders null without an earlier plan
 * @param problemId null without lot rules
 * @param plant null unless the network shares a plant
 */
public record Solved(
    PlanResult result,
    Planner planner,
    double millis,
    @Nullable Integer changedOrders,
    @Nullable String problemId,
    @Nullable PlantRoom plant) {}
