package distributary.job.tasks;

import static org.assertj.core.api.Assertions.assertThat;

import distributary.model.Finding;
import distributary.model.Findings;
import org.junit.jupiter.api.Test;

class HeapTest {
  private final Heap heap = new Heap(900L << 20);

  @Test
  void sparksOwnShareIsLeftAlone() {
    Findings findings = new Findings();
    assertThat(heap.admits(700_000, findings)).isTrue();
    assertThat(heap.admits(1_000_000, findings)).isFalse();
    assertThat(findings.list())
        .singleElement()
        .extracting(Finding::message)
        .asString()
        .contains("762 MB", "300 MB", "900 MB");
  }

  @Test
  void networksThatFitOnlyOneAtATimeTakeTurns() throws InterruptedException {
    Heap.Claim first = heap.claim(700_000);
    heap.claim(2_000).close();
    Thread second = new Thread(() -> heap.claim(700_000).close());
    second.start();
    while (second.isAlive() && second.getState() != Thread.State.WAITING) Thread.onSpinWait();
    assertThat(second.isAlive()).isTrue();
    first.close();
    second.join();
  }
}
