package distributary.planner.tabu;

import static org.assertj.core.api.Assertions.assertThat;

import distributary.model.Network;
import distributary.model.Plan;

/** Recomputes the cost from scratch after every move of a neighbourhood. */
public final class MoveCheck {
  private MoveCheck() {}

  public static void run(Network network, Neighbourhood moves, boolean exactly) {
    TabuList tabu = new TabuList(7);
    for (int step = 0; step < 40; step++, tabu.nextStep()) {
      double before = moves.bestCost();
      if (moves.move(tabu) == Neighbourhood.Step.NO_MOVE) break;
      double cost = Plan.of(network, moves.bestOrders()).totalCost();
      double slack = 1e-7 * (1 + cost);
      assertThat(moves.bestCost()).isBetween(cost - slack, exactly ? cost + slack : before + slack);
    }
  }
}
