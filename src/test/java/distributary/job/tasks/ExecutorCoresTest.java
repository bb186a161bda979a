package distributary.job.tasks;

import static org.assertj.core.api.Assertions.assertThat;

import org.apache.spark.SparkConf;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExecutorCoresTest {
  @ParameterizedTest
  @CsvSource({
    "local, 4, 1",
    "local[1], 4, 1",
    "'local[3,2]', 1, 3",
    "local[*], 1, 8",
    "local[99], 1, 8",
    "yarn, 2, 2"
  })
  void aSearchTakesOnlyTheCoresThatSparkWasGiven(String master, String cores, int expected) {
    SparkConf conf = new SparkConf(false).setMaster(master);
    if (!master.equals("local")) conf.set("spark.executor.cores", cores);

    assertThat(ExecutorCores.of(conf, 8)).isEqualTo(expected);
  }
}
