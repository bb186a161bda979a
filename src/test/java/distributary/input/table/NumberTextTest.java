package distributary.input.table;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NumberTextTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "1,234.5|POINT|1234.5",
        "1.234,5|COMMA|1234.5",
        "1 234,5|UNKNOWN|1234.5",
        "1'234.5|UNKNOWN|1234.5",
        "12,34,567|POINT|1234567",
        "1.234|PRESUMED_POINT|1.234",
        "0,125|UNKNOWN|0.125",
        "(5)|POINT|-5",
        "5-|POINT|-5",
        "−5|POINT|-5",
        "$1.50|POINT|1.5",
        "1,5 €|COMMA|1.5",
        "1.5E+02|POINT|150",
        "1,5|POINT|NaN",
        "20%|POINT|NaN",
        "5d|POINT|NaN",
        "0x10|POINT|NaN",
        "1.2.3|UNKNOWN|NaN",
        "-|POINT|NaN"
      })
  void spellingsOfNumbers(String text, NumberText.Mark mark, double expected) {
    assertThat(Double.valueOf(NumberText.parse(text, mark, () -> "here")))
        .isEqualTo(Double.valueOf(expected));
  }
}
