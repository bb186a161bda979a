package distributary.api;

import com.typesafe.config.ConfigException;
import com.typesafe.config.ConfigFactory;
import distributary.UsageException;
import distributary.input.table.InputTable;
import distributary.input.table.Names;
import distributary.job.PlanJob;
import distributary.job.settings.Settings;
import distributary.output.RunId;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Plans a portfolio in the caller's Spark session. Every argument is text, a flag or a DataFrame,
 * so that Scala and py4j can call it as Java does.
 */
public final class Distributary {
  private final SparkSession spark;
  private final Map<InputTable, Dataset<Row>> frames = new EnumMap<>(InputTable.class);
  private final Map<String, String> settings = new LinkedHashMap<>();
  private @Nullable RunId runId;
  private boolean overwrite;

  private Distributary(SparkSession spark) {
    this.spark = spark;
  }

  public static Distributary on(SparkSession spark) {
    return new Distributary(spark);
  }

  /**
   * Gives an input table, such as {@code demand}. A table that is not given may be named in a
   * setting.
   */
  public Distributary input(String table, Dataset<Row> rows) {
    frames.put(named(table, "input", InputTable.ofUsers(), InputTable::label), rows);
    return this;
  }

  /** One setting, as {@code --set} takes it. */
  public Distributary set(String key, String value) {
    settings.put(key, value);
    return this;
  }

  /**
   * The run's name in {@code output.database}. Without one it is the time in UTC and some random
   * letters.
   */
  public Distributary runId(String id) {
    runId = new RunId(id);
    return this;
  }

  /** Whether a run of the same name in {@code output.database} is replaced. */
  public Distributary overwrite(boolean replace) {
    overwrite = replace;
    return this;
  }

  /**
   * Reads the input and plans every network under every scenario, now.
   *
   * @throws UsageException for a wrong setting, or a table that cannot be read
   */
  public PlannedRun plan() {
    return run((checked, progress) -> new PlanJob(spark, checked, progress));
  }

  /**
   * Plays the weekly cycle on every period of {@code sales}, now. The tables hold what happened.
   *
   * @throws UsageException as {@link #plan} does, or if there are no sales to play
   */
  public PlannedRun simulate() {
    return simulate(0, 0);
  }

  /**
   * Likewise, as {@code --periods} and {@code --paths} would have it.
   *
   * @param periods 0 for all that have sales, or with paths, half the horizon
   * @param paths how many futures to draw; 0 for the real sales
   */
  public PlannedRun simulate(int periods, int paths) {
    return run(
        (checked, progress) ->
            PlanJob.simulating(
                spark,
                checked,
                periods == 0 ? null : periods,
                paths == 0 ? null : paths,
                progress));
  }

  private PlannedRun run(BiFunction<Settings, Consumer<String>, PlanJob> job) {
    Settings checked;
    try {
      checked = Settings.of(ConfigFactory.parseMap(settings, "set"), null);
    } catch (ConfigException e) {
      throw new UsageException("The settings cannot be read: " + e.getMessage(), e);
    }
    Logger log = LoggerFactory.getLogger(Distributary.class);
    try {
      PlannedRun run =
          new PlannedRun(
              spark,
              job.apply(checked, log::info)
                  .hold(runId == null ? freshId() : runId, frames, overwrite)
                  .run());
      if (run.rejected() > checked.maxRejected()) log.warn("{} See its diagnostics table.", run);
      return run;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Threads of one session may plan in the same second. */
  private static RunId freshId() {
    return new RunId(
        RunId.at(Instant.now()).text() + "-" + UUID.randomUUID().toString().substring(0, 8));
  }

  static <T> T named(String name, String kind, List<T> tables, Function<T, String> label) {
    return tables.stream()
        .filter(table -> Names.plain(label.apply(table)).equals(Names.plain(name)))
        .findFirst()
        .orElseThrow(
            () ->
                new UsageException(
                    "There is no %s table '%s'. Give one of: %s."
                        .formatted(
                            kind,
                            name,
                            tables.stream().map(label).collect(Collectors.joining(", ")))));
  }
}
