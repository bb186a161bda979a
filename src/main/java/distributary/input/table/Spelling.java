package distributary.input.table;

import java.io.Serializable;
import java.util.Map;
import java.util.Set;

/**
 * What some tables have shown about how the others are to be read.
 *
 * @param dateOrders by the mark between a date's numbers; a German file says nothing of an American
 *     one
 * @param decimalIds whether 1.0 is a network's or plant's id as it stands, and not the number 1
 */
public record Spelling(Map<Character, Set<DateText.Order>> dateOrders, boolean decimalIds)
    implements Serializable {
  public static final Spelling UNKNOWN = new Spelling(Map.of(), false);
}
