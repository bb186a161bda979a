package distributary.model;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Collects one network's findings, capped by code so that one repeated mistake hides no other. */
public final class Findings implements Serializable {
  private static final int MOST_PER_CODE = 10;

  private final Map<Code, TreeSet<Finding>> kept = new EnumMap<>(Code.class);
  private final Map<Code, Long> leftOut = new EnumMap<>(Code.class);

  public void add(
      Code code,
      @Nullable String table,
      @Nullable String nodeId,
      @Nullable Integer period,
      String message) {
    add(new Finding(code, table, nodeId, period, message));
  }

  /** Adds a finding that is about no one node or period. */
  public void add(Code code, @Nullable String table, String message) {
    add(code, table, null, null, message);
  }

  public void add(Finding finding) {
    TreeSet<Finding> alike = kept.computeIfAbsent(finding.code(), code -> new TreeSet<>());
    alike.add(finding);
    if (alike.size() > MOST_PER_CODE) {
      alike.pollLast();
      leftOut.merge(finding.code(), 1L, Long::sum);
    }
  }

  /** Takes over all that another collector holds, its count of what it left out too. */
  public void addAll(Findings other) {
    other.kept.values().forEach(alike -> alike.forEach(this::add));
    other.leftOut.forEach((code, count) -> leftOut.merge(code, count, Long::sum));
  }

  /** Withdraws every finding of the code. */
  public void remove(Code code) {
    kept.remove(code);
    leftOut.remove(code);
  }

  public boolean hasError() {
    return kept.keySet().stream().anyMatch(Code::isError);
  }

  /** The findings, errors first. A code that passed the cap ends with a count of the rest. */
  public List<Finding> list() {
    List<Finding> all = new ArrayList<>();
    kept.forEach(
        (code, alike) -> {
          all.addAll(alike);
          if (leftOut.containsKey(code)) {
            all.add(
                new Finding(
                    code,
                    alike.last().table(),
                    null,
                    null,
                    leftOut.get(code) + " more of this kind are not listed."));
          }
        });
    all.sort(Comparator.comparing(finding -> !finding.code().isError()));
    return all;
  }
}
