package distributary.job.settings;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigException;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigUtil;
import com.typesafe.config.ConfigValueType;
import distributary.UsageException;
import distributary.input.table.InputSettings;
import distributary.input.table.Names;
import distributary.input.table.Purpose;
import distributary.model.Limits;
import distributary.output.database.RunDatabase;
import distributary.planner.PlanOptions;
import distributary.planner.Planner;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A job's settings, checked and typed. Each key is explained in docs/settings.md. */
public record Settings(
    InputSettings input,
    PlanOptions planning,
    boolean advisesSafetyStock,
    boolean writePlans,
    boolean writeReport,
    int maxRejected,
    @Nullable Integer partitions,
    @Nullable Integer elapsed,
    int frozen,
    RunDatabase.@Nullable Place database,
    SimulationSettings simulation,
    Map<String, String> asGiven)
    implements Serializable {

  /** A safety stock counts on orders that answer each week's sales, so they are less steady. */
  private static final String MIN_SAVING_WHEN_ADVISED = "0.05";

  /**
   * Lays the user's settings over the defaults.
   *
   * @param inputFolder the {@code --input} option
   * @throws UsageException for an unknown key or an unusable value
   */
  public static Settings of(Config given, @Nullable String inputFolder) {
    Config config;
    try {
      config = given.resolve();
    } catch (ConfigException e) {
      throw SettingsFaults.of(e);
    }
    Map<String, String> values = new TreeMap<>();
    defaults()
        .entrySet()
        .forEach(entry -> values.put(entry.getKey(), entry.getValue().unwrapped().toString()));
    List<String> known = keys();
    config.entrySet().stream()
        .sorted(Map.Entry.comparingByKey())
        .forEach(
            entry -> {
              String key = entry.getKey();
              boolean where = ReadingSettings.isWhere(key);
              // The column that a filter names is the file's own, and may have any name.
              if (!where) SettingsFaults.checkKey(key, entry.getValue().origin());
              if (!known.contains(key) && !where && !ReadingSettings.isOption(key))
                throw new UsageException(
                    "Unknown setting '%s' (%s). Did you mean '%s'?"
                        .formatted(
                            key,
                            entry.getValue().origin().description(),
                            Names.nearest(key, known)));
              boolean list = entry.getValue().valueType() == ConfigValueType.LIST;
              if (list && !where && !key.equals(Workdays.KEY))
                throw new UsageException("The setting " + key + " is a list. Give one value.");
              values.put(key, list ? asText(config, key) : config.getString(key));
            });
    return of(new SettingValues(values), inputFolder);
  }

  /** The same for a simulation; see {@link SimulationSettings} for the nulls. */
  public Settings simulating(@Nullable Integer periods, @Nullable Integer paths) {
    return new Settings(
        input.with(paths == null ? Purpose.BACKTEST : Purpose.UNCERTAIN),
        planning,
        advisesSafetyStock,
        writePlans,
        writeReport,
        maxRejected,
        partitions,
        elapsed,
        frozen,
        database,
        new SimulationSettings(periods, paths, simulation.lookAhead(), simulation.seed()),
        asGiven);
  }

  /** The same with what the tables have settled about the input. */
  public Settings with(InputSettings settled, int lookAhead) {
    Map<String, String> shown = new TreeMap<>(asGiven);
    shown.put(ReadingSettings.FORECAST, settled.forecast().isOwn() ? "auto" : "given");
    return new Settings(
        settled,
        planning,
        advisesSafetyStock,
        writePlans,
        writeReport,
        maxRejected,
        partitions,
        elapsed,
        frozen,
        database,
        simulation.lookAhead() < Limits.PERIODS
            ? simulation
            : new SimulationSettings(
                simulation.periods(), simulation.paths(), lookAhead, simulation.seed()),
        shown);
  }

  /** A list as {@code --set} takes it, with each number as it was typed: 007 is not 7. */
  private static String asText(Config config, String key) {
    try {
      return config.getStringList(key).stream()
          .map(ConfigUtil::quoteString)
          .collect(Collectors.joining(", ", "[", "]"));
    } catch (ConfigException e) {
      throw new UsageException("The setting " + key + " must be a list of plain values.", e);
    }
  }

  private static Config defaults() {
    return ConfigFactory.parseResources(Settings.class, "defaults.conf");
  }

  /** Every key that may be set. */
  static List<String> keys() {
    List<String> keys =
        new ArrayList<>(defaults().entrySet().stream().map(Map.Entry::getKey).toList());
    keys.addAll(List.of("output.database", "output.table-format"));
    keys.addAll(ReadingSettings.keys());
    return keys;
  }

  private static Settings of(SettingValues values, @Nullable String inputFolder) {
    Planner planner = Planner.valueOf(values.choice("planner", "tabu", "exact", "myopic"));
    boolean paper = values.choice("tabu.method", "chains", "paper").equals("PAPER");
    boolean advises = values.choice("safety-stock", "given", "auto").equals("AUTO");
    if (values.isAuto("replan.min-saving"))
      values
          .text()
          .put(
              "replan.min-saving",
              advises
                  ? MIN_SAVING_WHEN_ADVISED
                  : Double.toString(PlanOptions.of(planner).minSaving()));
    PlanOptions planning =
        new PlanOptions(
            paper && planner == Planner.TABU ? Planner.PAPER_TABU : planner,
            values.isAuto("tabu.iterations")
                ? PlanOptions.AUTO
                : values.whole("tabu.iterations", 0, Integer.MAX_VALUE),
            values.whole("tabu.tenure", 0, Integer.MAX_VALUE),
            values.flag("bound"),
            values.number("tabu.gap", 1, "a share from 0 to 1, such as 0.01 for 1%"),
            values.flag("fair-share"),
            values.number(
                "replan.min-saving", 1e6, "a share of an order's cost, from 0 to 1000000"));
    InputSettings input = ReadingSettings.of(values, inputFolder);
    return new Settings(
        advises ? input.with(Purpose.UNCERTAIN) : input,
        planning,
        advises,
        values.flag("output.plans"),
        values.flag("output.report"),
        values.whole("max-rejected", 0, Integer.MAX_VALUE),
        values.isAuto("partitions") ? null : values.whole("partitions", 1, 1_000_000),
        values.isAuto("replan.elapsed") ? null : values.whole("replan.elapsed", 0, Limits.PERIODS),
        values.whole("replan.frozen", 0, Limits.PERIODS),
        database(values),
        new SimulationSettings(
            null,
            null,
            !values.isAuto("simulation.look-ahead")
                ? values.whole("simulation.look-ahead", 1, Limits.PERIODS)
                : Objects.requireNonNullElse(input.horizon(), Limits.PERIODS),
            values.whole("simulation.seed", 0, Integer.MAX_VALUE)),
        ReadingSettings.withoutSecrets(values.text()));
  }

  private static RunDatabase.@Nullable Place database(SettingValues values) {
    String name = values.given("output.database");
    String format = values.given("output.table-format");
    if (name == null && format != null)
      throw new UsageException(
          """
          output.table-format is set but output.database is not. Name the database, or remove it.\
          """);
    return name == null ? null : new RunDatabase.Place(name, format);
  }
}
