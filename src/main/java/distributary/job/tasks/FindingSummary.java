package distributary.job.tasks;

import distributary.model.Code;
import distributary.model.Finding;
import java.io.Serializable;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;

/** Findings in brief, for the console: how many of each code, and the first few. */
public final class FindingSummary implements Serializable {
  /** The most findings that are kept whole. */
  private static final int MOST = 100;

  /** A finding, and where it arose. */
  public record Entry(String networkId, String scenarioId, Finding finding)
      implements Comparable<Entry>, Serializable {
    private static final Comparator<Entry> ORDER =
        Comparator.comparing((Entry entry) -> !entry.finding().code().isError())
            .thenComparing(Entry::networkId)
            .thenComparing(Entry::scenarioId)
            .thenComparing(Entry::finding);

    @Override
    public int compareTo(Entry other) {
      return ORDER.compare(this, other);
    }
  }

  private final Map<Code, Long> counts = new EnumMap<>(Code.class);
  private final TreeSet<Entry> first = new TreeSet<>();

  void add(Entry entry) {
    counts.merge(entry.finding().code(), 1L, Long::sum);
    keep(entry);
  }

  void addAll(FindingSummary other) {
    other.counts.forEach((code, count) -> counts.merge(code, count, Long::sum));
    other.first.forEach(this::keep);
  }

  private void keep(Entry entry) {
    first.add(entry);
    if (first.size() > MOST) first.pollLast();
  }

  public Map<Code, Long> counts() {
    return counts;
  }

  /** Errors before warnings, and then by network. */
  public List<Entry> first() {
    return List.copyOf(first);
  }

  long count(boolean errors) {
    return counts.entrySet().stream()
        .filter(entry -> entry.getKey().isError() == errors)
        .mapToLong(Map.Entry::getValue)
        .sum();
  }
}
