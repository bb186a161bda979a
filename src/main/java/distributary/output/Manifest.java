package distributary.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import distributary.UsageException;
import distributary.model.PlanCalendar;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.jspecify.annotations.Nullable;

/**
 * The record of a finished run. It is published last: the run exists once this does.
 *
 * @param calendarWorkdays null if every day counts
 * @param totals by scenario, the base first
 * @param timings in milliseconds
 * @param earlierRun null if the run was planned afresh
 * @param simulation null for a plan
 * @param whatIfs by scenario id; null in a run of a release that did not record them
 */
public record Manifest(
    int formatVersion,
    String runId,
    String createdAt,
    String productVersion,
    String sparkVersion,
    Map<String, String> settings,
    Map<String, String> inputs,
    @Nullable String calendarBucket,
    @Nullable String calendarStart,
    @Nullable List<DayOfWeek> calendarWorkdays,
    Counts counts,
    List<ScenarioTotals> totals,
    Map<String, Long> timings,
    @Nullable StartedFrom earlierRun,
    @Nullable Played simulation,
    @Nullable Map<String, WhatIf> whatIfs) {
  private static final int FORMAT_VERSION = 2;

  private static final ObjectMapper JSON =
      new ObjectMapper()
          .setPropertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
          .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES);

  /** What a scenario changes, in words, and whether that may be more capacity of any kind. */
  public record WhatIf(String changes, boolean addsCapacity) {}

  /** The run that this one was re-planned from, and the periods since. */
  public record StartedFrom(String runId, String scenarioId, int elapsed) {}

  /**
   * What a simulation played.
   *
   * @param periods a network whose forecast ends sooner has fewer
   * @param drawn whether the demand was drawn, and not the real sales
   */
  public record Played(int periods, int paths, boolean drawn) implements Serializable {}

  /**
   * How much the run held.
   *
   * @param rejected networks with an error in any scenario, and errors that belong to no network
   */
  public record Counts(long networks, long scenarios, long rejected, long errors, long warnings) {}

  /**
   * The oldest format that can tell of a run. A reader of the first would misdate workdays, take a
   * simulation for a plan, leave the shipments on further lanes out of the releases, and miss the
   * cost of trucks, warehouses and waste.
   */
  public static int formatFor(
      @Nullable PlanCalendar calendar, @Nullable Played simulation, boolean hasLanesRoutesOrWaste) {
    return workdaysOf(calendar) == null && simulation == null && !hasLanesRoutesOrWaste ? 1 : 2;
  }

  public static @Nullable List<DayOfWeek> workdaysOf(@Nullable PlanCalendar calendar) {
    return calendar == null || !calendar.hasDaysOff()
        ? null
        : calendar.workdays().stream().sorted().toList();
  }

  /**
   * Reads a run's manifest.
   *
   * @throws UsageException if there is no such run
   */
  public static Manifest read(RunLayout run, Configuration hadoop) throws IOException {
    FileSystem files = Storage.of(run.output(), hadoop);
    try (InputStream in = files.open(run.manifest())) {
      JsonNode json = JSON.readTree(in);
      int version = json.path("format_version").asInt();
      if (version < 1 || version > FORMAT_VERSION) {
        throw new UsageException(
            """
            %s has format version %s, and this release reads 1 to %s. Use the release that wrote \
            it, or a later one.\
            """
                .formatted(run.manifest(), version, FORMAT_VERSION));
      }
      return JSON.treeToValue(json, Manifest.class);
    } catch (FileNotFoundException e) {
      List<String> runs = RunLayout.idsIn(run.output(), files);
      throw new UsageException(
          "%s has no finished run '%s'. It has: %s."
              .formatted(
                  run.output(),
                  run.id().text(),
                  runs.isEmpty()
                      ? "none"
                      : String.join(
                          ", ", runs.subList(Math.max(runs.size() - 20, 0), runs.size()))),
          e);
    } catch (JsonProcessingException e) {
      throw new UsageException(
          "%s is damaged: %s Restore it, or plan the run again with --overwrite."
              .formatted(run.manifest(), e.getOriginalMessage()),
          e);
    }
  }

  /** One line, which is what Spark's JSON reader expects. */
  public byte[] toJson() throws IOException {
    return (JSON.writeValueAsString(this) + "\n").getBytes(UTF_8);
  }

  public @Nullable PlanCalendar calendar() {
    if (calendarBucket == null || calendarStart == null) return null;
    return new PlanCalendar(
        PlanCalendar.Bucket.valueOf(calendarBucket.toUpperCase(Locale.ROOT)),
        LocalDate.parse(calendarStart),
        calendarWorkdays == null ? PlanCalendar.EVERY_DAY : Set.copyOf(calendarWorkdays));
  }

  public boolean advisesSafetyStock() {
    return "auto".equalsIgnoreCase(settings.get("safety-stock"));
  }

  /** Whether the job made or corrected the forecast. */
  public boolean makesForecast() {
    return "auto".equalsIgnoreCase(settings.get("forecast"));
  }

  public boolean hasPlans() {
    return !"false".equals(settings.get("output.plans"));
  }
}
