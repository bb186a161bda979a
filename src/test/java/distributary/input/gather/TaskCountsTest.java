package distributary.input.gather;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class TaskCountsTest {
  private static final long CELLS = 10_000L * 40 * 52;

  @Test
  void longSearchesGetManyTasksEvenBeforeAnExecutorHasCome() {
    assertThat(TaskCounts.of(CELLS, 10_000 * 2.5e6, 2, 1, null).first()).isEqualTo(500);
    assertThat(TaskCounts.of(CELLS, CELLS, 2, 1, null).first()).isEqualTo(6);
  }

  @Test
  void aSmallPortfolioOnALargeClusterMakesFewFiles() {
    assertThat(TaskCounts.of(15_000, 17_000, 1000, 1, null).first()).isEqualTo(12);
  }

  @Test
  void aFewPlantsStayApartUnderAnyNumberOfScenarios() {
    assertThat(TaskCounts.of(15_000, 17_000, 8, 20, null)).isEqualTo(new TaskCounts(12, 1, 8));
    assertThat(TaskCounts.of(15_000, 17_000, 8, 5000, null).ofPlants()).isEqualTo(2);
    assertThat(TaskCounts.of(15_000, 17_000, 8, 20, 1).ofPlants()).isEqualTo(1);
  }

  @Test
  void scenariosShareTheTasksUntilFilesOrTasksWouldGrowTooLarge() {
    assertThat(TaskCounts.of(15_000, 17_000, 2, 21, 25)).isEqualTo(new TaskCounts(25, 2, 2));
    assertThat(TaskCounts.of(CELLS, CELLS, 2, 21, 25).perScenario()).isEqualTo(5);
    assertThat(TaskCounts.of(CELLS, 10_000 * 2.5e6, 2, 100, null).perScenario()).isEqualTo(50);
  }
}
