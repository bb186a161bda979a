package distributary.input.scenario;

import distributary.model.Finding;
import distributary.model.Lookalikes;
import java.io.Serializable;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Which of a scenario's rows have selected something, and which have changed it. */
public final class RowEffects implements Serializable {
  final BitSet selected = new BitSet();
  final BitSet changed = new BitSet();

  /** By row, what it may have been meant to select. */
  private final Map<Integer, String> hints = new HashMap<>();

  /** Notes a known id that the row's own comes close to. */
  void compare(Change change, @Nullable String given, Collection<String> known) {
    if (given == null || selected.get(change.row()) || hints.containsKey(change.row())) return;
    String hint = new Lookalikes(known).hint(given);
    if (!hint.isEmpty()) hints.put(change.row(), hint);
  }

  public void addAll(RowEffects other) {
    other.hints.forEach(hints::putIfAbsent);
    selected.or(other.selected);
    changed.or(other.changed);
  }

  /** What is wrong with the row, if anything, once every network has been seen. */
  public @Nullable Finding findingOn(Change change) {
    if (!selected.get(change.row()))
      return change.selectsNothing(hints.getOrDefault(change.row(), ""));
    return changed.get(change.row()) ? null : change.changesNothing();
  }
}
