package distributary.input.table;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.typesafe.config.ConfigFactory;
import distributary.job.settings.Settings;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Inputs that once broke a parser. */
class ParserFuzzTest {
  private static final String HEADER = "network_id,node_id,period,quantity\n";

  @Test
  void aNumberOfEndlessGroupsIsNoNumber() {
    assertThat(NumberText.parse("1" + ",111".repeat(20_000), NumberText.Mark.POINT, () -> ""))
        .isNaN();
    ParserFuzz.number("1" + ".111".repeat(20_000));
  }

  @ParameterizedTest
  @ValueSource(strings = {"05-Jan-26 29:00Z", "2026-01-05 10:75 UTC", "2026-01-05 10:00:99Z"})
  void aTimeThatNoClockShowsIsNoDate(String text) {
    InputSettings settings = Settings.of(ConfigFactory.empty(), null).input();
    assertThat(new DateText(settings, DateText.evidence(text)).parse(text, () -> "")).isNull();
  }

  @Test
  void anEndlessCellIsCutShortInItsMessage() throws IOException {
    ParserFuzz.csv(
        (HEADER + "a,b,1,x" + " ".repeat(900_000) + "9\na,b,1" + " ".repeat(900_000) + "x,1\n")
            .getBytes(UTF_8));
  }
}
