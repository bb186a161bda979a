package distributary.planner.tabu;

import java.util.Arrays;

/** Short-term memory: which attributes of a plan recent moves forbid. */
public final class TabuList {
  private final int tenure;
  private long[] freeFrom = new long[0];
  private long step;

  public TabuList(int tenure) {
    this.tenure = tenure;
  }

  /** Forbids the attribute, a small number from 0, for the next {@code tenure} steps. */
  public void forbid(int attribute) {
    if (attribute >= freeFrom.length)
      freeFrom = Arrays.copyOf(freeFrom, Math.max(attribute + 1, 2 * freeFrom.length));
    freeFrom[attribute] = step + tenure + 1;
  }

  public boolean forbids(int attribute) {
    return attribute < freeFrom.length && freeFrom[attribute] > step;
  }

  void nextStep() {
    step++;
  }
}
