package distributary.input.parquet;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import distributary.UsageException;
import distributary.input.table.FieldValue;
import distributary.model.PlanCalendar;
import java.io.UncheckedIOException;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A column of pandas periods. Parquet holds them as counts since 1970, which look like period
 * numbers; only the file's pandas metadata says what they count.
 *
 * @param firstWeekStart for weeks, the day since 1970 on which week 1 starts
 */
record PandasPeriods(PlanCalendar.Bucket span, int firstWeekStart) {
  private static final Pattern TYPE = Pattern.compile("period\\[(.*)]");
  private static final List<String> WEEKS =
      List.of("W-SUN", "W-MON", "W-TUE", "W-WED", "W-THU", "W-FRI", "W-SAT");

  /** The column's periods, or null if it holds none. */
  static @Nullable PandasPeriods of(Map<String, String> metadata, String column, String file) {
    String pandas = metadata.get("pandas");
    if (pandas == null || !pandas.contains("period[")) return null;
    try {
      for (JsonNode entry : new ObjectMapper().readTree(pandas).path("columns")) {
        Matcher type = TYPE.matcher(entry.path("numpy_type").asText());
        if (entry.path("field_name").asText().equals(column) && type.matches())
          return named(type.group(1), column, file);
      }
      return null;
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException("its pandas metadata is not JSON", e);
    }
  }

  private static PandasPeriods named(String frequency, String column, String file) {
    if (frequency.equals("M")) return new PandasPeriods(PlanCalendar.Bucket.MONTH, 0);
    if (frequency.equals("D")) return new PandasPeriods(PlanCalendar.Bucket.DAY, 0);
    if (WEEKS.contains(frequency))
      return new PandasPeriods(PlanCalendar.Bucket.WEEK, WEEKS.indexOf(frequency) - 3);
    throw new UsageException(
        """
        Column %s of %s holds pandas periods of frequency %s, and only days, weeks and months are \
        read. Convert it with .dt.to_timestamp().\
        """
            .formatted(column, file, frequency));
  }

  FieldValue field(long count) {
    // The smallest long is pandas' NaT.
    if (count == Long.MIN_VALUE) return FieldValue.EMPTY;
    return FieldValue.period(
        switch (span) {
          case DAY -> count;
          case WEEK -> firstWeekStart + 7 * (count - 1);
          case MONTH -> LocalDate.EPOCH.plusMonths(count).toEpochDay();
        },
        span);
  }
}
