package distributary.input.gather;

import org.jspecify.annotations.Nullable;

/**
 * How many tasks share the networks. A cluster that scales asks for executors only while tasks
 * wait, so the work decides, and the cores of the moment only add to that.
 *
 * @param first the tasks that solve the base scenario
 * @param perScenario the tasks, and so the files of a table, that each of several scenarios gets
 * @param ofPlants the most tasks that each of several scenarios gets for the shared plants
 */
public record TaskCounts(int first, int perScenario, int ofPlants) {
  /** Plan rows per task, which makes files of some tens of megabytes. */
  private static final double TASK_CELLS = 5_000_000;

  /** In {@link Workload}'s measure: about a quarter of a minute. */
  private static final double TASK_WORK = 50_000_000;

  /** Less than this is done before a task has started. */
  private static final double LEAST_WORK = 10_000;

  /** Even the least work may have so many tasks, since a scenario can make it far more. */
  private static final double FEW_TASKS = 12;

  private static final double MOST_BY_WORK = 20_000;

  /**
   * The tasks of all scenarios that keeping a few plants apart is worth, since each writes files.
   */
  private static final double MOST_TO_PART = 1000;

  static TaskCounts of(
      long cells, double work, int cores, int scenarios, @Nullable Integer partitions) {
    double bySize = cells / TASK_CELLS;
    double byWork = Math.min(work / TASK_WORK, MOST_BY_WORK);
    // Several tasks a core even out the estimate's errors.
    double byCores = Math.min(3.0 * cores, Math.max(work / LEAST_WORK, FEW_TASKS));
    int first =
        partitions != null ? partitions : whole(Math.max(Math.max(bySize, byWork), byCores));
    // The scenarios fill the cluster together, but one that changes everything must not take hours.
    double shared = Math.max((double) first / scenarios, Math.max(bySize, byWork / 10));
    int perScenario = Math.min(first, whole(shared));
    // One scenario may be all the work, and its plants must not wait for each other beside idle
    // cores.
    int apart = whole(Math.min(Math.min(cores, FEW_TASKS), Math.max(MOST_TO_PART / scenarios, 2)));
    return new TaskCounts(first, perScenario, Math.max(perScenario, Math.min(first, apart)));
  }

  private static int whole(double tasks) {
    return (int) Math.max(Math.ceil(tasks), 1);
  }
}
