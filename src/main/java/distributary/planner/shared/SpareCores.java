package distributary.planner.shared;

import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * Lets a group's search use a second core while no task needs it. The search is cut into the same
 * pieces either way, so the plans never depend on it.
 */
public final class SpareCores {
  private static final AtomicInteger busy = new AtomicInteger();
  private static final ThreadLocal<Integer> granted = ThreadLocal.withInitial(() -> 1);

  private SpareCores() {}

  /** Does the work on this thread, which is one of those that share so many cores of this JVM. */
  public static <T> T among(int cores, Supplier<T> work) {
    busy.incrementAndGet();
    granted.set(cores);
    try {
      return work.get();
    } finally {
      granted.remove();
      busy.decrementAndGet();
    }
  }

  /** The work's result, once the other work is done too. */
  static <T> T beside(Runnable other, Supplier<T> work) {
    return map(
            2,
            at -> {
              if (at == 0) return List.of(work.get());
              other.run();
              return List.<T>of();
            })
        .get(0)
        .get(0);
  }

  /** The pieces' results, in order. No piece may change what another reads. */
  static <T> List<T> map(int pieces, IntFunction<T> piece) {
    List<FutureTask<T>> tasks =
        IntStream.range(0, pieces).mapToObj(at -> new FutureTask<>(() -> piece.apply(at))).toList();
    // A task runs only once, so each thread passes over those that the other has begun.
    Runnable all = () -> tasks.forEach(FutureTask::run);
    int cores = granted.get();
    boolean helped =
        pieces > 1 && cores > 1 && busy.getAndUpdate(now -> now < cores ? now + 1 : now) < cores;
    try {
      if (helped) {
        Thread helper = new Thread(all, "distributary-search");
        helper.setDaemon(true);
        helper.start();
      }
      all.run();
      return tasks.stream().map(SpareCores::resultOf).toList();
    } finally {
      if (helped) busy.decrementAndGet();
    }
  }

  private static <T> T resultOf(FutureTask<T> task) {
    try {
      return task.get();
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) throw error;
      throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException("The task was ended while it planned.", e);
    }
  }
}
