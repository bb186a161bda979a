package distributary.job;

import static java.util.Objects.requireNonNull;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigException;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigValueType;
import distributary.UsageException;
import distributary.input.table.InputColumn;
import distributary.input.table.InputSettings;
import distributary.input.table.InputTable;
import distributary.input.table.Names;
import distributary.model.Limits;
import distributary.model.NodeColumn;
import distributary.model.PlanCalendar;
import distributary.planner.PlanOptions;
import distributary.planner.Planner;
import java.io.Serializable;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A job's settings, checked and typed. Each key is read here and explained in docs/settings.md. */
public record Settings(
    InputSettings input,
    PlanOptions planning,
    boolean writePlans,
    boolean writeReport,
    int maxRejected,
    @Nullable Integer partitions,
    @Nullable Integer elapsed,
    int frozen,
    Map<String, String> asGiven)
    implements Serializable {
  private static final String AUTO = "auto";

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
      throw new UsageException("The settings cannot be read: " + e.getMessage(), e);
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
              if (!known.contains(key))
                throw new UsageException(
                    "Unknown setting '%s' (%s). Did you mean '%s'?"
                        .formatted(
                            key,
                            entry.getValue().origin().description(),
                            Names.nearest(key, known)));
              if (entry.getValue().valueType() == ConfigValueType.LIST)
                throw new UsageException("The setting " + key + " is a list. Give one value.");
              values.put(key, config.getString(key));
            });
    return new Values(values).settings(inputFolder);
  }

  private static Config defaults() {
    return ConfigFactory.parseResources(Settings.class, "defaults.conf");
  }

  /** Every key that may be set. */
  static List<String> keys() {
    List<String> keys =
        new ArrayList<>(defaults().entrySet().stream().map(Map.Entry::getKey).toList());
    for (InputTable table : InputTable.ofUsers()) {
      keys.add("input." + table.label() + ".path");
      table
          .columns()
          .forEach(column -> keys.add("input." + table.label() + ".columns." + column.name()));
    }
    NodeColumn.ALL.forEach(column -> keys.add("input.nodes.defaults." + column.label()));
    return keys;
  }

  /** The settings as text, by key. */
  private record Values(Map<String, String> text) {
    Settings settings(@Nullable String inputFolder) {
      Planner planner = Planner.valueOf(choice("planner", "tabu", "exact", "myopic"));
      boolean paper = choice("tabu.method", "chains", "paper").equals("PAPER");
      PlanOptions planning =
          new PlanOptions(
              paper && planner == Planner.TABU ? Planner.PAPER_TABU : planner,
              isAuto("tabu.iterations")
                  ? PlanOptions.AUTO
                  : whole("tabu.iterations", 0, Integer.MAX_VALUE),
              whole("tabu.tenure", 0, Integer.MAX_VALUE),
              flag("bound"),
              number("tabu.gap", 1, "a share from 0 to 1, such as 0.01 for 1%"),
              flag("fair-share"),
              number("replan.min-saving", 1e6, "a share of an order's cost, from 0 to 1000000"));
      return new Settings(
          input(inputFolder),
          planning,
          flag("output.plans"),
          flag("output.report"),
          whole("max-rejected", 0, Integer.MAX_VALUE),
          isAuto("partitions") ? null : whole("partitions", 1, 1_000_000),
          isAuto("replan.elapsed") ? null : whole("replan.elapsed", 0, Limits.PERIODS),
          whole("replan.frozen", 0, Limits.PERIODS),
          text);
    }

    private InputSettings input(@Nullable String folder) {
      Map<InputTable, String> paths = new EnumMap<>(InputTable.class);
      Map<String, String> columns = new HashMap<>();
      for (InputTable table : InputTable.ofUsers()) {
        String prefix = "input." + table.label();
        if (text.containsKey(prefix + ".path")) paths.put(table, get(prefix + ".path"));
        for (InputColumn column : table.columns()) {
          String key = prefix + ".columns." + column.name();
          if (text.containsKey(key)) columns.put(table.label() + "." + column.name(), get(key));
        }
      }
      Map<String, Double> defaults = new HashMap<>();
      for (NodeColumn column : NodeColumn.ALL) {
        String key = "input.nodes.defaults." + column.label();
        if (text.containsKey(key))
          defaults.put(
              "nodes." + column.label(),
              parse(key, "a number", value -> new BigDecimal(value).doubleValue()));
      }
      String mark = choice("input.decimal-mark", AUTO, "point", "comma", ".", ",");
      String bucket = choice("calendar.bucket", "none", "day", "week", "month");
      return new InputSettings(
          folder,
          paths,
          columns,
          defaults,
          isAuto("input.encoding")
              ? null
              : parse(
                  "input.encoding",
                  "an encoding such as windows-1252",
                  value -> Charset.forName(value).name()),
          mark.equals("AUTO") ? null : mark.equals("COMMA") || mark.equals(",") ? ',' : '.',
          isAuto("calendar.format") ? null : get("calendar.format"),
          isAuto("calendar.zone")
              ? null
              : parse("calendar.zone", "a time zone such as Asia/Seoul", ZoneId::of),
          bucket.equals("NONE") ? null : PlanCalendar.Bucket.valueOf(bucket),
          isAuto("calendar.start")
              ? null
              : parse("calendar.start", "a date such as 2026-01-05", LocalDate::parse),
          isAuto("horizon") ? null : whole("horizon", 1, Limits.PERIODS));
    }

    private String get(String key) {
      return requireNonNull(text.get(key));
    }

    private boolean isAuto(String key) {
      return get(key).equalsIgnoreCase(AUTO);
    }

    private boolean flag(String key) {
      boolean on =
          List.of("TRUE", "YES", "ON")
              .contains(choice(key, "true", "false", "yes", "no", "on", "off"));
      text.put(key, Boolean.toString(on));
      return on;
    }

    /** The value in upper case. */
    private String choice(String key, String... choices) {
      if (!List.of(choices).contains(get(key).toLowerCase(Locale.ROOT)))
        throw wrong(key, "one of: " + String.join(" ", choices));
      return get(key).toUpperCase(Locale.ROOT);
    }

    private int whole(String key, int least, int most) {
      String wanted =
          most == Integer.MAX_VALUE
              ? "a whole number, %s or more".formatted(least)
              : "a whole number from %s to %s".formatted(least, most);
      int value = parse(key, wanted, digits -> new BigDecimal(digits).intValueExact());
      if (value < least || value > most) throw wrong(key, wanted);
      return value;
    }

    private double number(String key, double most, String wanted) {
      double value = parse(key, wanted, digits -> new BigDecimal(digits).doubleValue());
      if (value < 0 || value > most) throw wrong(key, wanted);
      return value;
    }

    private <T> T parse(String key, String wanted, Function<String, T> parser) {
      try {
        return parser.apply(get(key));
      } catch (IllegalArgumentException | ArithmeticException | DateTimeException e) {
        throw wrong(key, wanted);
      }
    }

    private UsageException wrong(String key, String wanted) {
      return new UsageException(
          "The setting " + key + " is '" + get(key) + "'. Give " + wanted + ".");
    }
  }
}
