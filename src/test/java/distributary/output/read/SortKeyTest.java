package distributary.output.read;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class SortKeyTest {
  @Test
  void keysSortAsSqlSortsTheirValues() {
    assertThat(
            List.of(
                SortKey.of(false, "z", 1),
                SortKey.of(true, null, 1),
                SortKey.of(true, "", 1),
                SortKey.of(true, "a", null),
                SortKey.of(true, "a", Integer.MIN_VALUE),
                SortKey.of(true, "a", -1),
                SortKey.of(true, "a", 9),
                SortKey.of(true, "a", 16),
                SortKey.of(true, "a", Integer.MAX_VALUE),
                SortKey.of(true, "a\0", 1),
                SortKey.of(true, "ab", 1),
                SortKey.of(true, "ｚ", 1),
                SortKey.of(true, "🍎", 1)))
        .isSorted()
        .doesNotHaveDuplicates();
  }
}
