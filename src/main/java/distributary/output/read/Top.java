package distributary.output.read;

import java.io.Serializable;
import java.util.List;
import java.util.TreeSet;

/** The first few of any number of values, in their own order. */
public final class Top<T extends Comparable<T>> implements Serializable {
  private final int most;
  private final TreeSet<T> kept = new TreeSet<>();

  public Top(int most) {
    this.most = most;
  }

  public void add(T value) {
    if (most == 0 || (kept.size() == most && value.compareTo(kept.last()) >= 0)) return;
    kept.add(value);
    if (kept.size() > most) kept.pollLast();
  }

  public void addAll(Top<T> other) {
    other.kept.forEach(this::add);
  }

  public List<T> list() {
    return List.copyOf(kept);
  }
}
