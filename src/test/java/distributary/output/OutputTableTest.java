package distributary.output;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class OutputTableTest {
  @ParameterizedTest
  @EnumSource
  void theDocsExplainEveryColumn(OutputTable table) throws IOException {
    String page = Files.readString(Path.of("docs/output.md"));
    String section =
        page.substring(page.indexOf("**`" + table.label() + "`**")).split("\n(\\*\\*|## )", 2)[0];
    assertThat(table.columns(false))
        .allSatisfy(column -> assertThat(section).contains("`" + column.name() + "`"));
  }
}
