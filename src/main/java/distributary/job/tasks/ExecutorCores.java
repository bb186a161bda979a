package distributary.job.tasks;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkEnv;

/** The cores that Spark has been given in this JVM. Its tasks must leave any others alone. */
final class ExecutorCores {
  private static final Pattern LOCAL = Pattern.compile("local\\[(\\d+|\\*).*");

  private ExecutorCores() {}

  static int here() {
    SparkEnv env = SparkEnv.get();
    return env == null ? 1 : of(env.conf(), Runtime.getRuntime().availableProcessors());
  }

  static int of(SparkConf conf, int processors) {
    Matcher local = LOCAL.matcher(conf.get("spark.master", ""));
    return Math.min(
        processors,
        !local.matches()
            ? conf.getInt("spark.executor.cores", 1)
            : local.group(1).equals("*") ? processors : Integer.parseInt(local.group(1)));
  }
}
