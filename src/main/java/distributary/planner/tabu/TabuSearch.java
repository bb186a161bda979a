package distributary.planner.tabu;

import distributary.model.Plan;

/** The loop that every search shares. */
public final class TabuSearch {

  private TabuSearch() {}

  /** Returns the steps taken. */
  public static int run(Neighbourhood moves, Termination end, int tenure) {
    TabuList tabu = new TabuList(tenure);
    int steps = 0;
    int sinceBest = 0;
    while (!end.reached(steps, sinceBest, moves.bestCost())) {
      Neighbourhood.Step step = moves.move(tabu);
      if (step == Neighbourhood.Step.NO_MOVE) break;
      steps++;
      sinceBest = step == Neighbourhood.Step.NEW_BEST ? 0 : sinceBest + 1;
      tabu.nextStep();
    }
    return steps;
  }

  /** The searches add up rounded changes in cost, so the evaluator has the last word. */
  public static SearchResult noWorseThan(Plan start, Plan best, int steps) {
    return new SearchResult(
        best.totalCost() <= start.totalCost() * (1 + 1e-13) ? best : start, steps);
  }
}
