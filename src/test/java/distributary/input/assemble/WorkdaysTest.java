package distributary.input.assemble;

import static org.assertj.core.api.Assertions.assertThat;

import distributary.Workspace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Plans by working days. The second of March 2026 is a Monday. */
class WorkdaysTest {
  private static final String ROWS = "network_id,node_id,period,quantity\n";
  @TempDir Path folder;

  private Workspace chain(String demand) throws IOException {
    return Workspace.empty(folder)
        .write(
            "nodes",
            """
            network_id,node_id,parent_id,lead_time,holding_cost,backorder_cost,initial_stock
            jam,dc,,0,1,,100
            jam,shop,dc,2,2,20,0
            """)
        .write("demand", ROWS + demand);
  }

  private static Workspace.Result plan(Workspace work, String run, String days, String... more) {
    return work.plan(
        run,
        Stream.concat(
                Stream.of(
                    "input.capacity.default=inf",
                    "calendar.bucket=day",
                    "calendar.workdays=" + days),
                Stream.of(more))
            .toArray(String[]::new));
  }

  private static List<String> atTheShop(Workspace work, String column, String scenario) {
    return work.select(
        "strftime(date, '%a %d'), " + column + "::INT",
        "plans",
        "WHERE node_id = 'shop' AND %s > 0 AND scenario_id = '%s' ORDER BY period"
            .formatted(column, scenario));
  }

  @Test
  void leadTimesCountWorkdaysAndLaterRunsLineUpByThem() throws IOException {
    Workspace work = chain("jam,shop,2026-03-09,40\njam,shop,2026-03-10,60\n");
    plan(work, "r", "mon-fri", "calendar.start=2026-03-02", "calendar.lead-time-unit=day")
        .expect(0);
    assertThat(atTheShop(work, "planned_order", "base")).containsExactly("Thu 05|40", "Fri 06|60");

    plan(work, "next", "[Monday - Wed, th, fri]", "calendar.start=2026-03-07", "--from", "r")
        .expect(0);
    assertThat(Files.readString(work.output().resolve("_runs/next.json")))
        .contains("\"elapsed\":5", "\"format_version\":2");
    assertThat(
            Workspace.run("compare", "--output", work.output().toString(), "r", "next").console())
        .contains("2026-03-02 to 2026-03-10", "2026-03-09 to 2026-03-10");
    assertThat(plan(work, "other", "sun-thu", "--from", "r").expect(2).console())
        .contains("calendar.workdays mon-fri, and this one sun-thu");
  }

  @Test
  void eachTableHasItsWayWithADayOff() throws IOException {
    Workspace work =
        chain("jam,shop,2026-03-06,10\njam,shop,2026-03-08,5\njam,shop,2026-03-12,30\n")
            .write("in_transit", ROWS + "jam,shop,2026-03-07,4\n")
            .write("firm_orders", ROWS + "jam,shop,2026-03-08,0\njam,shop,2026-02-28,3\n")
            .write("node_periods", "node_id,period,safety_stock\nshop,2026-03-07,9\n")
            .write("capacity", "network_id,period,quantity\njam,,50\njam,2026-03-07,1\n")
            .write(
                "scenarios",
                Workspace.SCENARIO_HEADER + "more,demand,add,1,,,2026-03-07,2026-03-09\n");
    plan(work, "r", "mon-fri", "calendar.start=2026-03-02").expect(0);
    assertThat(atTheShop(work, "demand", "more"))
        .containsExactly("Fri 06|15", "Mon 09|1", "Thu 12|30");
    assertThat(atTheShop(work, "planned_order", "base"))
        .containsExactly("Mon 02|3", "Wed 04|12", "Tue 10|26");
    assertThat(atTheShop(work, "on_hand", "base"))
        .containsExactly("Wed 04|3", "Thu 05|3", "Mon 09|4", "Tue 10|4", "Wed 11|4");
    assertThat(work.select("DISTINCT capacity", "production", "")).containsExactly("50.0");
    assertThat(work.select("DISTINCT code", "diagnostics", "")).containsExactly("day_off");
  }

  @Test
  void aWeeksTotalIsSpreadOverItsWorkdays() throws IOException {
    Workspace work = chain("jam,shop,2026-03-01,31\n");
    plan(work, "r", "mon,wed,fri", "input.demand.covers=week").expect(0);
    assertThat(atTheShop(work, "demand", "base"))
        .containsExactly("Mon 02|10", "Wed 04|11", "Fri 06|10");
  }

  @Test
  void workdaysMustBeDaysOfABucketOfDays() throws IOException {
    Workspace work = chain("");
    assertThat(plan(work, "r", "mon-fry").expect(2).console()).contains("'mon-fry'", "mon-fri");
    assertThat(work.validate("calendar.workdays=mon-fri", "calendar.bucket=week").console())
        .contains("calendar.bucket is week");
  }
}
