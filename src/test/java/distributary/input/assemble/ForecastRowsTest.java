package distributary.input.assemble;

import static org.assertj.core.api.Assertions.assertThat;

import com.typesafe.config.ConfigFactory;
import distributary.Workspace;
import distributary.demand.Forecast;
import distributary.input.gather.DemandForm;
import distributary.input.gather.NetworkRows;
import distributary.input.gather.SalesCoverage;
import distributary.input.gather.TableRows;
import distributary.input.table.InputSettings;
import distributary.input.table.InputTable;
import distributary.input.table.Purpose;
import distributary.job.settings.Settings;
import distributary.model.Findings;
import distributary.model.PlanCalendar;
import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ForecastRowsTest {
  @TempDir Path folder;

  private Assembly assembled(String demand, String config, PlanCalendar calendar)
      throws IOException {
    InputSettings settings = Settings.of(ConfigFactory.parseString(config), null).input();
    Workspace work =
        Workspace.empty(folder)
            .write("nodes", Workspace.NODES)
            .write("demand", "network_id,node_id,as_of,period,quantity\n" + demand);
    NetworkRows rows =
        NetworkRows.of(
            "café",
            List.of(
                TableRows.of(InputTable.NODES, work.csv("nodes"), settings),
                TableRows.of(InputTable.DEMAND, work.csv("demand"), settings)));
    SharedPeriods shared =
        new SharedPeriods(
            List.of(),
            Map.of(),
            new PartPeriods(calendar, List.of()),
            new DemandForm(true, false, new int[0], SalesCoverage.NONE),
            new SharedRules(List.of(), null));
    return Assembly.of(
            rows.asIssued(calendar, Purpose.PLAN), shared, settings, calendar, new Findings())
        .orElseThrow();
  }

  private static double[] ahead(Forecast forecast, int planned) {
    return IntStream.rangeClosed(planned, forecast.lastPeriod(planned))
        .mapToDouble(period -> forecast.quantity(planned, period))
        .toArray();
  }

  @Test
  void aForecastIsKnownAsItStoodInEachPeriod() throws IOException {
    Assembly assembly =
        assembled(
            """
            café,2,-1,-1,1
            café,2,-1,0,2
            café,2,-1,1,3
            café,2,1,1,0.1
            café,2,1,1,0.2
            café,2,1,3,5
            café,2,3,3,-6
            café,2,3,4,7
            café,3,,1,10
            café,3,1,1,1
            """,
            "",
            null);
    Forecast forecast = assembly.forecasts().get("2");
    assertThat(forecast.isIssuedBy(-2)).isFalse();
    assertThat(ahead(forecast, -2)).isEmpty();
    assertThat(ahead(forecast, -1)).containsExactly(1, 2, 3);
    assertThat(ahead(forecast, 0)).containsExactly(2, 3);
    assertThat(ahead(forecast, 1)).containsExactly(0.3, 0, 5);
    assertThat(ahead(forecast, 2)).containsExactly(0, 5);
    assertThat(ahead(forecast, 3)).containsExactly(0, 7);
    assertThat(ahead(forecast, 9)).isEmpty();
    assertThat(ahead(assembly.forecasts().get("3"), 1)).containsExactly(11);
    assertThat(assembly.forecasts())
        .allSatisfy(
            (id, own) -> {
              for (int period = 1; period <= 3; period++)
                assertThat(assembly.network().node(id).demandIn(period))
                    .isEqualTo(own.quantity(1, period));
            });
  }

  @Test
  void anIssueIsKnownFromThePeriodThatBeginsOnOrAfterIt() throws IOException {
    Assembly assembly =
        assembled(
            """
            café,2,2026-03-09,2026-03,310
            café,2,2026-03-04,2026-03,31
            café,2,2026-03-10,2026-03,620
            """,
            "calendar.bucket=week, input.demand.covers=month",
            new PlanCalendar(PlanCalendar.Bucket.WEEK, LocalDate.of(2026, 3, 9)));
    Forecast forecast = assembly.forecasts().get("2");
    assertThat(forecast.isIssuedBy(0)).isFalse();
    assertThat(ahead(forecast, 1)).containsExactly(70, 70, 70, 20);
    assertThat(ahead(forecast, 2)).containsExactly(140, 140, 40);
    assertThat(assembly.network().node("2").demandIn(1)).isEqualTo(70);
    assertThat(assembly.network().periods()).isEqualTo(4);
  }
}
