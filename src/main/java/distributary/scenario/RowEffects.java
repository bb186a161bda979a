package distributary.scenario;

import distributary.model.Finding;
import java.io.Serializable;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** Which of a scenario's rows have selected something, and which have changed it. */
public final class RowEffects implements Serializable {
  final BitSet selected = new BitSet();
  final BitSet changed = new BitSet();

  public void addAll(RowEffects other) {
    selected.or(other.selected);
    changed.or(other.changed);
  }

  /** What is wrong with the row, if anything, once every network has been seen. */
  public @Nullable Finding findingOn(Change change) {
    if (!selected.get(change.row())) return change.selectsNothing();
    return changed.get(change.row()) ? null : change.changesNothing();
  }
}
