package distributary.planner.tabu;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class TabuListTest {
  @Test
  void aBanLastsForTheTenure() {
    TabuList tabu = new TabuList(2);
    tabu.forbid(5);
    List<Boolean> banned = new ArrayList<>();
    for (int step = 0; step < 3; step++) {
      tabu.nextStep();
      banned.add(tabu.forbids(5));
    }
    assertThat(banned).containsExactly(true, true, false);
    assertThat(tabu.forbids(4)).isFalse();
  }
}
