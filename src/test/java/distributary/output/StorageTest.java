package distributary.output;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.util.concurrent.Uninterruptibles;
import java.io.IOException;
import java.util.Collections;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class StorageTest {
  @Test
  void stepsRunSideBySide() throws IOException {
    CountDownLatch begun = new CountDownLatch(10);
    AtomicInteger met = new AtomicInteger();
    Storage.inParallel(
        Collections.nCopies(10, begun),
        latch -> {
          latch.countDown();
          if (Uninterruptibles.awaitUninterruptibly(latch, 60, TimeUnit.SECONDS))
            met.incrementAndGet();
        });
    assertThat(met).hasValue(10);
  }

  @Test
  void aFailureIsThrownOnlyOnceTheOtherStepsHaveEnded() {
    AtomicInteger underWay = new AtomicInteger();
    assertThatThrownBy(
            () ->
                Storage.inParallel(
                    IntStream.range(0, 200).boxed().toList(),
                    item -> {
                      if (item == 20) throw new IOException("refused");
                      underWay.incrementAndGet();
                      Uninterruptibles.sleepUninterruptibly(20, TimeUnit.MILLISECONDS);
                      underWay.decrementAndGet();
                    }))
        .hasMessage("refused");
    assertThat(underWay).hasValue(0);
  }
}
