package distributary.input.assemble;

import static org.assertj.core.api.Assertions.assertThat;

import distributary.Workspace;
import distributary.input.table.PeriodKey;
import distributary.model.PlanCalendar;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Tables that count days, months and the past in their own way. */
class ConventionsTest {
  private static final String NODES =
      "network_id,node_id,parent_id,lead_time,holding_cost,backorder_cost\n";
  private static final String ROWS = "network_id,node_id,period,quantity\n";
  @TempDir Path folder;

  private Workspace shop(int leadTime, String demand) throws IOException {
    return Workspace.empty(folder)
        .write("nodes", NODES + "a,shop,," + leadTime + ",1,9\n")
        .write("demand", ROWS + demand);
  }

  private static Workspace.Result weekly(Workspace work, String... more) {
    return work.plan(
        "r",
        Stream.concat(
                Stream.of(
                    "--overwrite",
                    "calendar.bucket=week",
                    "calendar.start=2026-03-30",
                    "input.capacity.default=inf"),
                Stream.of(more))
            .toArray(String[]::new));
  }

  private static String column(Workspace work, String name, String scenario) {
    return work.select(
            "list(" + name + "::DECIMAL(9, 1) ORDER BY period)",
            "plans",
            "WHERE scenario_id = '" + scenario + "'")
        .get(0)
        .replace(".0", "");
  }

  @Test
  void aDefaultCoversThePeriodsWithoutACapacityRow() throws IOException {
    Workspace work =
        shop(0, "a,shop,3,20\n").write("capacity", "network_id,period,quantity\na,2,7\n");
    work.plan("r", "input.capacity.default=0").expect(0);
    assertThat(work.select("list(capacity ORDER BY period)", "production", ""))
        .containsExactly("[0.0, 7.0, 0.0]");
    assertThat(work.validate("input.capacity.default=-1").expect(2).console()).contains("or inf");
  }

  @Test
  void capacityWithoutPeriodsHoldsThroughoutUnlessAColumnSeemsToGiveThem() throws IOException {
    Workspace work =
        Workspace.example(folder)
            .write("capacity", "network_id,quantity,remark\ncafé,30,two shifts\n");
    work.expectTheExample();
    assertThat(
            work.write("capacity", "network_id,quantity,Week No\ncafé,30,1\n")
                .validate()
                .expect(2)
                .console())
        .contains("no column period");
  }

  @Test
  void leadTimesInDaysAreRoundedUpAfterAScenarioHasChangedThem() throws IOException {
    Workspace work =
        shop(6, "a,shop,2026-04-20,10\n")
            .write(
                "scenarios",
                Workspace.SCENARIO_HEADER
                    + "same,lead_time,add,1,,,,\nslower,lead_time,add,2,,,,\n");
    weekly(work, "calendar.lead-time-unit=day").expect(0);
    assertThat(
            Stream.of("base", "same", "slower")
                .map(scenario -> column(work, "planned_order", scenario)))
        .containsExactly("[0, 0, 10, 0]", "[0, 0, 10, 0]", "[0, 10, 0, 0]");
    assertThat(work.validate("calendar.lead-time-unit=day").expect(2).console())
        .contains("calendar.bucket is not");
  }

  @Test
  void overdueDemandIsDroppedOrCarriedAndOverdueShipmentsArriveFirst() throws IOException {
    Workspace work =
        shop(0, "a,shop,2026-03-02,25\na,shop,2026-04-06,10\n")
            .write("in_transit", ROWS + "a,shop,2026-03-27,4\n");
    assertThat(weekly(work).expect(0).console())
        .contains("overdue_shipment", "2026-03-27", "overdue-demand = carry");
    assertThat(column(work, "planned_order", "base")).isEqualTo("[0, 6]");
    assertThat(weekly(work, "calendar.overdue-demand=carry").expect(0).console())
        .doesNotContain("before_start");
    assertThat(column(work, "planned_order", "base")).isEqualTo("[21, 10]");
  }

  @Test
  void aMonthIsSpreadOverAllOfItsWeeks() throws IOException {
    Workspace work = shop(0, "a,shop,2026-04,100\n");
    assertThat(weekly(work).expect(2).console()).contains("input.demand.covers = month");
    assertThat(weekly(work, "input.demand.covers=month").expect(0).console())
        .doesNotContain("warning");
    assertThat(column(work, "demand", "base")).isEqualTo("[17, 23, 23, 24, 13]");
    assertThat(
            weekly(work.write("demand", ROWS + "a,shop,1,100\n"), "input.demand.covers=month")
                .expect(2)
                .console())
        .contains("needs dates");
  }

  @Property(seed = "18", tries = 300)
  void sharesKeepTheTotalAndItsDecimals(
      @ForAll @IntRange(min = -50, max = 100_000) int tenths,
      @ForAll @IntRange(max = 24) int month,
      @ForAll PlanCalendar.Bucket bucket,
      @ForAll boolean whole) {
    double total = whole ? tenths : tenths / 10.0;
    List<Double> shares = new ArrayList<>();
    Spread.over(
        PeriodKey.ofDay(LocalDate.of(2027, 1, 1).plusMonths(month).toEpochDay()),
        PlanCalendar.Bucket.MONTH,
        total,
        new PlanCalendar(bucket, LocalDate.of(2027, 6, 9)),
        (key, share) -> shares.add(share));
    assertThat(shares.stream().map(BigDecimal::valueOf).reduce(BigDecimal::add).orElseThrow())
        .isEqualByComparingTo(BigDecimal.valueOf(total));
    assertThat(shares)
        .allMatch(
            share ->
                share * total >= 0
                    && BigDecimal.valueOf(share).stripTrailingZeros().scale() <= (whole ? 0 : 1));
  }

  @Test
  void aNetworkOrPlantWithoutPeriodsTakesThoseOfTheNetworksThatCanBePlanned() throws IOException {
    Workspace work =
        shop(0, "a,shop,4,5\n")
            .append("nodes", "idle,shop,,0,1,\nrouted,shop,,0,1,\n")
            .write("routings", "network_id,plant_id\nrouted,line\n")
            .write("plant_capacity", "plant_id,quantity\nline,9\n");
    work.plan("r", "input.capacity.default=9").expect(0);
    assertThat(work.select("network_id, max(period)", "plans", "GROUP BY 1 ORDER BY 1"))
        .containsExactly("a|4", "idle|4", "routed|4");
  }

  @Test
  void aPortfolioWithoutAnyPeriodIsRejected() throws IOException {
    assertThat(shop(0, "").validate("input.capacity.default=9").expect(3).console())
        .contains("no_periods");
  }
}
