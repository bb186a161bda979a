package distributary.job.settings;

import com.typesafe.config.ConfigUtil;
import distributary.Secrets;
import distributary.UsageException;
import distributary.input.table.Conventions;
import distributary.input.table.ForecastSource;
import distributary.input.table.InputColumn;
import distributary.input.table.InputSettings;
import distributary.input.table.InputTable;
import distributary.input.table.Purpose;
import distributary.input.table.SparkSource;
import distributary.input.table.Spelling;
import distributary.model.Limits;
import distributary.model.NodeColumn;
import distributary.model.PlanCalendar;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The settings that say where the input is and how to read it. */
final class ReadingSettings {
  private static final Pattern OPTION = Pattern.compile("input\\.(\\w+)\\.options\\.(.+)");

  private static final Pattern WHERE = Pattern.compile("input\\.(\\w+)\\.where\\.(.+)");
  static final String FORECAST = "forecast";
  private static final String CAPACITY = "input.capacity.default";

  private ReadingSettings() {}

  /** The keys that have no default. */
  static List<String> keys() {
    List<String> keys = new ArrayList<>(List.of(CAPACITY, FORECAST));
    for (InputTable table : InputTable.ofUsers()) {
      String prefix = "input." + table.label() + ".";
      Stream.of("path", "sheet", "table", "query", "format", "where.<column>")
          .forEach(key -> keys.add(prefix + key));
      table.columns().forEach(column -> keys.add(prefix + "columns." + column.name()));
    }
    NodeColumn.ALL.forEach(column -> keys.add("input.nodes.defaults." + column.label()));
    return keys;
  }

  /** Whether the key is an option of a table's Spark source, which may have any name. */
  static boolean isOption(String key) {
    return isOfATable(OPTION.matcher(key));
  }

  /** Whether the key selects rows by a column, which may have any name. */
  static boolean isWhere(String key) {
    return isOfATable(WHERE.matcher(key));
  }

  private static boolean isOfATable(Matcher key) {
    return key.matches()
        && InputTable.ofUsers().stream().anyMatch(table -> table.label().equals(key.group(1)));
  }

  /** The values as a manifest may show them. */
  static Map<String, String> withoutSecrets(Map<String, String> values) {
    Map<String, String> shown = new TreeMap<>(values);
    shown.replaceAll(
        (key, value) ->
            isOption(key) && SparkSource.mayBeSecret(ownName(key))
                ? Secrets.HIDDEN
                : Secrets.hiddenIn(value));
    return shown;
  }

  /** What follows {@code input.<table>.options} or {@code .where}. */
  private static String ownName(String key) {
    List<String> steps = ConfigUtil.splitPath(key);
    return String.join(".", steps.subList(3, steps.size()));
  }

  static InputSettings of(SettingValues values, @Nullable String folder) {
    Map<InputTable, String> paths = new EnumMap<>(InputTable.class);
    Map<InputTable, String> sheets = new EnumMap<>(InputTable.class);
    Map<InputTable, SparkSource> sources = new EnumMap<>(InputTable.class);
    Map<String, String> columns = new HashMap<>();
    Map<InputTable, Map<String, List<String>>> where = new EnumMap<>(InputTable.class);
    for (InputTable table : InputTable.ofUsers()) {
      String prefix = "input." + table.label();
      for (String key : values.text().keySet()) {
        if (key.startsWith(prefix + ".where."))
          where
              .computeIfAbsent(table, unseen -> new TreeMap<>())
              .put(ownName(key), values.list(key));
      }
      if (values.text().containsKey(prefix + ".sheet"))
        sheets.put(table, values.get(prefix + ".sheet"));
      SparkSource source = source(values, prefix);
      if (source != null) {
        sources.put(table, source);
      } else if (values.text().containsKey(prefix + ".path")) {
        paths.put(table, values.get(prefix + ".path"));
      }
      for (InputColumn column : table.columns()) {
        String key = prefix + ".columns." + column.name();
        if (values.text().containsKey(key))
          columns.put(table.label() + "." + column.name(), values.get(key));
      }
    }
    Map<String, Double> defaults = new HashMap<>();
    for (NodeColumn column : NodeColumn.ALL) {
      String key = "input.nodes.defaults." + column.label();
      if (values.text().containsKey(key))
        defaults.put(
            "nodes." + column.label(),
            values.parse(key, "a number", value -> new BigDecimal(value).doubleValue()));
    }
    String mark =
        values.choice("input.decimal-mark", SettingValues.AUTO, "point", "comma", ".", ",");
    String bucket = values.choice("calendar.bucket", "none", "day", "week", "month");
    return new InputSettings(
            folder,
            paths,
            sheets,
            sources,
            columns,
            defaults,
            where,
            values.isAuto("input.encoding")
                ? null
                : values.parse(
                    "input.encoding",
                    "an encoding such as windows-1252",
                    value -> Charset.forName(value).name()),
            mark.equals("AUTO") ? null : mark.equals("COMMA") || mark.equals(",") ? ',' : '.',
            values.isAuto("calendar.format") ? null : values.get("calendar.format"),
            values.isAuto("calendar.zone")
                ? null
                : values.parse("calendar.zone", "a time zone such as Asia/Seoul", ZoneId::of),
            bucket.equals("NONE") ? null : PlanCalendar.Bucket.valueOf(bucket),
            values.isAuto("calendar.start")
                ? null
                : values.parse("calendar.start", "a date such as 2026-01-05", LocalDate::parse),
            values.isAuto("horizon") ? null : values.whole("horizon", 1, Limits.PERIODS),
            conventions(values),
            Purpose.PLAN,
            ForecastSource.OPEN,
            Spelling.UNKNOWN)
        .with(
            values.given(FORECAST) == null
                ? ForecastSource.OPEN
                : values.choice(FORECAST, "given", "auto").equals("AUTO")
                    ? ForecastSource.COMBINED
                    : ForecastSource.GIVEN);
  }

  private static Conventions conventions(SettingValues values) {
    String capacity = values.given(CAPACITY);
    String covers = values.choice("input.demand.covers", "period", "week", "month");
    String sales =
        values.choice("input.sales.covers", SettingValues.AUTO, "period", "week", "month");
    return new Conventions(
        capacity == null
            ? Double.NaN
            : capacity.matches("(?i)inf(inity)?")
                ? Double.POSITIVE_INFINITY
                : values.number(CAPACITY, Double.MAX_VALUE, "a number, 0 or more, or inf"),
        values.choice("calendar.lead-time-unit", "period", "day").equals("DAY"),
        values.choice("calendar.overdue-demand", "drop", "carry").equals("CARRY"),
        covers.equals("PERIOD") ? null : PlanCalendar.Bucket.valueOf(covers),
        sales.equals("PERIOD") || sales.equals("AUTO") ? null : PlanCalendar.Bucket.valueOf(sales),
        sales.equals("AUTO"),
        Workdays.of(values),
        new Conventions.Consumption(
            values.whole("consumption.backward", 0, Limits.PERIODS),
            values.whole("consumption.forward", 0, Limits.PERIODS)));
  }

  /** Null if the job reads the table's files itself. */
  private static @Nullable SparkSource source(SettingValues values, String prefix) {
    Map<String, String> options = new TreeMap<>();
    values
        .text()
        .forEach(
            (key, value) -> {
              if (key.startsWith(prefix + ".options.")) options.put(ownName(key), value);
            });
    List<String> given =
        Stream.of("table", "query", "format", "path")
            .filter(key -> values.given(prefix + "." + key) != null)
            .toList();
    if (given.size() > 1 && !given.equals(List.of("format", "path")))
      throw new UsageException(
          """
          %1$s.%2$s and %1$s.%3$s are both set. Give one of table, query and path, or a format \
          with its path and options.\
          """
              .formatted(prefix, given.get(0), given.get(1)));
    if (!options.isEmpty() && !given.contains("table") && !given.contains("format"))
      throw new UsageException(
          """
          %1$s.options are for a Spark source. Set %1$s.format or %1$s.table as well, or remove \
          them.\
          """
              .formatted(prefix));
    if (given.isEmpty() || given.get(0).equals("path")) return null;
    return new SparkSource(
        SparkSource.Kind.valueOf(given.get(0).toUpperCase(Locale.ROOT)),
        values.get(prefix + "." + given.get(0)),
        values.given(prefix + ".path"),
        options);
  }
}
