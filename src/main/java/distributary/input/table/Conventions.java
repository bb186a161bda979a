package distributary.input.table;

import distributary.model.PlanCalendar;
import java.io.Serializable;
import java.time.DayOfWeek;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What the user's tables mean where that is not the model's own way.
 *
 * @param capacity for the periods that no row covers; NaN if each needs a row
 * @param covers the span over which each row of demand is spread, if any
 * @param salesCover the same for sales
 * @param findsSalesTotals whether the dates of sales are to tell that
 * @param consumption how far customer orders use up the forecast of other periods
 */
public record Conventions(
    double capacity,
    boolean leadTimesInDays,
    boolean carriesOverdueDemand,
    PlanCalendar.@Nullable Bucket covers,
    PlanCalendar.@Nullable Bucket salesCover,
    boolean findsSalesTotals,
    Set<DayOfWeek> workdays,
    Consumption consumption)
    implements Serializable {
  public PlanCalendar.@Nullable Bucket coveredByRowsOf(InputTable table) {
    return table == InputTable.DEMAND ? covers : table == InputTable.SALES ? salesCover : null;
  }

  /** In periods. */
  public record Consumption(int backward, int forward) implements Serializable {}
}
