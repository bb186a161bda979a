package distributary.input.table;

import distributary.UsageException;
import distributary.model.PlanCalendar;
import java.io.Serializable;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Where the tables are and how to read them. Null means that the setting is not given.
 *
 * @param sources the tables that Spark reads; {@code paths} are of those that the job reads itself
 * @param columns the user's column names, by {@code table.column}
 * @param defaults by {@code table.column} too
 * @param where by table and the file's own column: the values of the rows that are read
 * @param encoding a charset's name
 */
public record InputSettings(
    @Nullable String folder,
    Map<InputTable, String> paths,
    Map<InputTable, String> sheets,
    Map<InputTable, SparkSource> sources,
    Map<String, String> columns,
    Map<String, Double> defaults,
    Map<InputTable, Map<String, List<String>>> where,
    @Nullable String encoding,
    @Nullable Character decimalMark,
    @Nullable String dateFormat,
    @Nullable ZoneId zone,
    PlanCalendar.@Nullable Bucket bucket,
    @Nullable LocalDate start,
    @Nullable Integer horizon,
    Conventions conventions,
    Purpose purpose,
    ForecastSource forecast,
    Spelling spelling)
    implements Serializable {

  public InputSettings {
    if (dateFormat != null) DateText.check(dateFormat);
    String dated =
        start != null
            ? "calendar.start"
            : conventions.leadTimesInDays()
                ? "calendar.lead-time-unit"
                : conventions.covers() != null
                    ? "input.demand.covers"
                    : conventions.salesCover() != null ? "input.sales.covers" : null;
    if (dated != null && bucket == null)
      throw new UsageException(
          "%s is set but calendar.bucket is not. Set it to day, week or month.".formatted(dated));
    if (bucket != PlanCalendar.Bucket.DAY && !conventions.workdays().equals(PlanCalendar.EVERY_DAY))
      throw new UsageException(
          "calendar.workdays is set, but calendar.bucket is %s. Set it to day, or remove the days."
              .formatted(bucket == null ? "not" : bucket.label()));
  }

  public @Nullable String userName(InputTable table, String column) {
    return columns.get(table.label() + "." + column);
  }

  /** Whether a setting tells of the table's sheet, columns or rows, and so expects it. */
  public boolean describes(InputTable table) {
    return sheets.containsKey(table)
        || where.containsKey(table)
        || table.columns().stream().anyMatch(column -> userName(table, column.name()) != null);
  }

  /** The values to keep by column; empty if every row is read. */
  public Map<String, List<String>> where(InputTable table) {
    return where.getOrDefault(table, Map.of());
  }

  /** The number for the column wherever it is empty, or NaN. */
  public double defaultOf(InputTable table, String column) {
    return defaults.getOrDefault(table.label() + "." + column, Double.NaN);
  }

  public InputSettings with(Spelling settled) {
    return with(horizon, purpose, forecast, settled);
  }

  /** A backtest lays out all that any of its plans can reach, whatever the horizon of one. */
  public InputSettings with(Purpose wanted) {
    return with(wanted == Purpose.BACKTEST ? null : horizon, wanted, forecast, spelling);
  }

  public InputSettings with(ForecastSource source) {
    return with(
        horizon,
        source.isOwn() && purpose == Purpose.PLAN ? Purpose.FORECAST : purpose,
        source,
        spelling);
  }

  public InputSettings withHorizon(int periods) {
    return with(periods, purpose, forecast, spelling);
  }

  private InputSettings with(
      @Nullable Integer periods, Purpose wanted, ForecastSource source, Spelling settled) {
    return new InputSettings(
        folder,
        paths,
        sheets,
        sources,
        columns,
        defaults,
        where,
        encoding,
        decimalMark,
        dateFormat,
        zone,
        bucket,
        start,
        periods,
        conventions,
        wanted,
        source,
        settled);
  }
}
