package distributary.input.table;

import distributary.UsageException;
import java.io.Serializable;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What a reading has seen of its table's spelling, and what it had to leave open. */
public final class Clues implements Serializable {
  private final Map<Character, Set<DateText.Order>> dateOrders = new HashMap<>();
  private @Nullable String doubt;
  private boolean doubtfulIssue;
  private boolean shortenedIds;

  void noteDate(String text) {
    Set<DateText.Order> possible = DateText.evidence(text);
    if (possible.size() < DateText.Order.values().length) narrow(DateText.markOf(text), possible);
  }

  private void narrow(char mark, Set<DateText.Order> possible) {
    dateOrders
        .computeIfAbsent(mark, unseen -> EnumSet.allOf(DateText.Order.class))
        .retainAll(possible);
  }

  /**
   * A date that reads two ways. The least message stays, so that the order of tasks does not
   * matter.
   */
  void noteDoubt(String message) {
    if (doubt == null || message.compareTo(doubt) < 0) doubt = message;
  }

  /** An {@code as_of} that reads two ways. It stops no job, as it may be of no use to any. */
  void noteDoubtfulIssue() {
    doubtfulIssue = true;
  }

  void noteShortenedIds() {
    shortenedIds = true;
  }

  public Clues addAll(Clues other) {
    other.dateOrders.forEach(this::narrow);
    if (other.doubt != null) noteDoubt(other.doubt);
    doubtfulIssue |= other.doubtfulIssue;
    shortenedIds |= other.shortenedIds;
    return this;
  }

  public Spelling spelling(boolean decimalIds) {
    return new Spelling(Map.copyOf(dateOrders), decimalIds);
  }

  /** Whether the table might read otherwise under the spelling. */
  public boolean callForRereading(Spelling spelling) {
    return (shortenedIds && spelling.decimalIds())
        || ((doubt != null || doubtfulIssue)
            && dateOrders.keySet().stream()
                .anyMatch(mark -> !spelling.dateOrders().getOrDefault(mark, Set.of()).isEmpty()));
  }

  /** Refuses a date that still reads two ways. */
  public void checkSure() {
    if (doubt != null) throw new UsageException(doubt);
  }
}
