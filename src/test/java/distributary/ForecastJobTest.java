package distributary;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The setting {@code forecast}, from the tables to the report and the workbook. */
class ForecastJobTest {
  private static final String NODES =
      "network_id,node_id,parent_id,lead_time,holding_cost,backorder_cost,initial_stock\n";
  private static final String ROWS = "network_id,node_id,period,quantity";
  private static final String OPEN = "input.capacity.default=inf";

  @TempDir Path folder;

  private static String rows(String place, int from, int to, IntFunction<Object> rest) {
    return IntStream.rangeClosed(from, to)
        .mapToObj(period -> "%s,%s,%s\n".formatted(place, period, rest.apply(period)))
        .collect(Collectors.joining());
  }

  private static int noise(int period) {
    return Math.floorMod(period * 5, 7) - 3;
  }

  /** Each is forecast at 100 a week, and sells as its name says. */
  private Workspace biased() throws IOException {
    Workspace work =
        Workspace.empty(folder)
            .write("nodes", NODES)
            .write("demand", ROWS + "\n")
            .write("sales", ROWS + ",forecast\n");
    for (int level : new int[] {50, 100, 150})
      work.append("nodes", "sells-%s,dc,,2,1,20,300\n".formatted(level))
          .append("demand", rows("sells-%s,dc".formatted(level), 1, 12, period -> 100))
          .append(
              "sales",
              rows(
                  "sells-%s,dc".formatted(level),
                  -25,
                  6,
                  period -> level + noise(period) + ",100"));
    return work;
  }

  @Test
  void aGivenForecastsBiasIsToldAndAllowedFor() throws IOException {
    Workspace work = biased();
    assertThat(work.plan("r", OPEN, "safety-stock=auto").expect(0).console())
        .contains(
            "clearly too high over 26 periods at 1 site, as for 'sells-50'", "clearly too low");
    assertThat(
            work.select(
                "network_id, round(safety_stock, -1), demand", "node_summaries", "ORDER BY 1"))
        .containsExactly("sells-100|10.0|1200.0", "sells-150|160.0|1200.0", "sells-50|0.0|1200.0");
    assertThat(
            work.select(
                "source, periods, abs(round(bias, 1)), round(error, 1)",
                "forecast_accuracy",
                "WHERE network_id = 'sells-50' ORDER BY 1"))
        .containsExactly("given|26|1.0|1.0", "naive|25|0.0|0.0", "used|26|1.0|1.0");
  }

  @Test
  void autoCorrectsItAndTheAnswersShowWhy() throws IOException {
    Workspace work =
        biased()
            .write("customer_orders", ROWS + "\nsells-50,dc,3,90\n")
            .write(
                "scenarios", Workspace.SCENARIO_HEADER + "double,demand,multiply,2,sells-150,,,\n");
    work.plan("r", OPEN, "forecast=auto", "output.report=true").expect(0);
    assertThat(
            work.select(
                "scenario_id, round(demand / 12, -1), demand = round(demand)",
                "cost_summaries",
                "ORDER BY 1, 2"))
        .containsExactly(
            "base|50.0|true",
            "base|100.0|true",
            "base|150.0|true",
            "double|50.0|true",
            "double|100.0|true",
            "double|300.0|true");
    assertThat(
            work.select("DISTINCT demand", "plans", "WHERE network_id = 'sells-50' AND period = 3"))
        .containsExactly("90.0");
    assertThat(
            Files.readString(work.output().resolve("reports/r.html"))
                .replaceAll("(<[^>]*>|\\s)+", " "))
        .contains(
            "Your forecast None 34%",
            "The forecast used",
            "The mean of eight periods None 2%",
            "Sales and forecasts at all sites");
    Workspace.run(
            "export",
            "--output",
            work.output().toString(),
            "--to",
            folder + "/csv",
            "--network",
            "sells-50")
        .expect(0);
    assertThat(Files.readAllLines(folder.resolve("csv/forecast_accuracy.csv")))
        .hasSize(5)
        .element(1)
        .asString()
        .startsWith("All,");
    assertThat(Files.readAllLines(folder.resolve("csv/forecast.csv")))
        .hasSize(1 + 26 + 12)
        .last()
        .asString()
        .matches("sells-50,12,,100,(49|50)[.0-9]*");
  }

  @Test
  void aSiteThatSellsWithoutAForecastGetsAWarningOrGoods() throws IOException {
    Workspace work =
        Workspace.empty(folder)
            .write("nodes", NODES + "p,dc,,1,1,,500\np,a,dc,1,1,20,100\np,b,dc,1,1,20,100\n")
            .write("demand", ROWS + "\n" + rows("p,a", 1, 8, period -> 100))
            .write(
                "sales",
                ROWS
                    + "\n"
                    + rows("p,a", -20, 0, period -> 100 + noise(period))
                    + rows("p,b", -20, 0, period -> 100 + noise(period)));
    assertThat(work.plan("r", OPEN, "safety-stock=auto").expect(0).console())
        .contains("sell but have no forecast", "'p' at 'b'");
    assertThat(work.select("expected_fill_rate", "node_summaries", "WHERE node_id = 'b'"))
        .containsExactly("null");
    assertThat(work.plan("r", OPEN, "forecast=auto", "--overwrite").expect(0).console())
        .doesNotContain("warning");
    assertThat(work.select("round(demand, -2), fill_rate", "node_summaries", "WHERE node_id = 'b'"))
        .containsExactly("800.0|1.0");
  }

  @Test
  void nodesAndSalesAreEnough() throws IOException {
    LocalDate monday = LocalDate.of(2026, 3, 2);
    Workspace work =
        Workspace.empty(folder)
            .write("nodes", NODES + "p,dc,,14,1,,500\np,a,dc,8,1,20,200\n")
            .write(
                "sales",
                ROWS
                    + "\n"
                    + IntStream.range(-140, 2)
                        .mapToObj(day -> "p,a,%s,10\n".formatted(monday.plusDays(day)))
                        .collect(Collectors.joining()));
    assertThat(
            work.plan("r", OPEN, "calendar.bucket=week", "calendar.lead-time-unit=day")
                .expect(0)
                .console())
        .contains("forecast from sales", "by week from 2026-03-02");
    assertThat(work.select("count(*), min(demand), max(demand)", "plans", "WHERE node_id = 'a'"))
        .containsExactly("17|70.0|70.0");
    assertThat(work.plan("given", OPEN, "forecast=given").expect(2).console())
        .contains("no demand table");
    work.write("sales", ROWS + "\n" + rows("p,a", 1, 9, period -> 5));
    assertThat(work.plan("numbered", OPEN).expect(2).console())
        .contains("no sales before the start");
    Files.move(work.csv("sales"), work.csv("demand"));
    assertThat(work.plan("none", OPEN, "forecast=auto").expect(2).console())
        .contains("no sales table", "forecast = auto needs it");
  }

  @Test
  void aSimulationSeesNoFutureOfAnyProductAndNoPartitions() throws IOException {
    Workspace work =
        Workspace.empty(folder)
            .write(
                "nodes",
                NODES
                    + IntStream.rangeClosed(1, 12)
                        .mapToObj("p%s,shop,,1,1,20,30\n"::formatted)
                        .collect(Collectors.joining()));
    List<List<String>> orders = new ArrayList<>();
    for (int future : new int[] {1, 5}) {
      work.write("sales", ROWS + "\n");
      for (int product = 1; product <= 12; product++) {
        int own = product;
        work.append(
            "sales",
            rows(
                "p%s,shop".formatted(product),
                -48,
                8,
                period ->
                    (period >= 5 ? future : 1)
                        * Math.round(20 + 10 * Math.sin(period / 8.3) + noise(period + own))));
      }
      work.simulate("r", OPEN, "safety-stock=auto", "--overwrite", "partitions=" + future)
          .expect(0);
      orders.add(
          work.select(
              "network_id, period, planned_order", "plans", "WHERE period <= 5 ORDER BY ALL"));
      orders.add(work.select("sum(planned_order)", "plans", "WHERE period > 6"));
    }
    assertThat(orders.get(0)).hasSize(60).isEqualTo(orders.get(2));
    assertThat(orders.get(1)).isNotEqualTo(orders.get(3));
  }
}
