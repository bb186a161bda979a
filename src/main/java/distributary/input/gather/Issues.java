package distributary.input.gather;

import static java.util.Objects.requireNonNull;

import distributary.input.table.InputColumn;
import distributary.input.table.InputTable;
import distributary.input.table.PeriodKey;
import distributary.input.table.PointZero;
import distributary.model.Code;
import distributary.model.Findings;
import distributary.model.PlanCalendar;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The issues of one network's forecast, as {@link PeriodKey}s, and the one that each node plans by.
 */
public final class Issues {
  private final List<PackedRows> demand;
  private final @Nullable PlanCalendar calendar;
  private final Map<String, OfNode> byNode = new HashMap<>();

  /** Whether any node has an issue that is not after the start. */
  private final boolean anyInTime;

  private final class OfNode {
    private final String id;
    private final NavigableSet<Integer> issues = new TreeSet<>(inOrder(calendar));
    private boolean hasRowsOfNoIssue;

    /** Null if all come after the start. */
    private @Nullable Integer inForce;

    OfNode(String id) {
      this.id = id;
    }
  }

  public Issues(List<PackedRows> demand, @Nullable PlanCalendar calendar) {
    this.demand = demand;
    this.calendar = calendar;
    for (PackedRows rows : demand) {
      OfNode[] nodes = nodesOf(rows);
      int[] ids = rows.textIndexes(InputColumn.NODE_ID);
      int[] issues = rows.issues();
      for (int row = 0; row < ids.length; row++) {
        if (issues[row] == PeriodKey.EMPTY) nodes[ids[row]].hasRowsOfNoIssue = true;
        else if (row == 0 || issues[row] != issues[row - 1] || ids[row] != ids[row - 1])
          nodes[ids[row]].issues.add(issues[row]);
      }
    }
    for (OfNode node : byNode.values())
      node.inForce =
          node.issues.descendingSet().stream()
              .filter(issue -> knownFrom(issue, calendar) <= 1)
              .findFirst()
              .orElse(null);
    anyInTime = byNode.values().stream().anyMatch(node -> node.inForce != null);
    // An export is often stamped during its first week, and must not leave a network no demand.
    if (!anyInTime)
      for (OfNode node : byNode.values())
        node.inForce = node.issues.isEmpty() ? null : node.issues.first();
  }

  /** The first period whose first day is not before the issue. */
  public static int knownFrom(int issue, @Nullable PlanCalendar calendar) {
    int period = PeriodKey.periodFrom(issue, calendar);
    return PeriodKey.isDate(issue)
            && requireNonNull(calendar).dateOf(period).isBefore(PeriodKey.date(issue))
        ? period + 1
        : period;
  }

  /** From the oldest. A period's number stands for its first day. */
  public static Comparator<Integer> inOrder(@Nullable PlanCalendar calendar) {
    return Comparator.comparingInt((Integer issue) -> knownFrom(issue, calendar))
        .thenComparingInt(issue -> PeriodKey.isDate(issue) ? issue : Integer.MAX_VALUE);
  }

  private OfNode[] nodesOf(PackedRows rows) {
    return Arrays.stream(rows.texts())
        .map(id -> byNode.computeIfAbsent(PointZero.without(id), OfNode::new))
        .toArray(OfNode[]::new);
  }

  /** The rows that a plan takes. A site that only the past names need not be a node any more. */
  public List<PackedRows> inForce() {
    return demand.stream().map(this::inForce).filter(rows -> rows.size() > 0).toList();
  }

  private PackedRows inForce(PackedRows rows) {
    OfNode[] nodes = nodesOf(rows);
    int[] ids = rows.textIndexes(InputColumn.NODE_ID);
    int[] issues = rows.issues();
    int[] periods = rows.periods();
    return rows.only(
        IntStream.range(0, ids.length)
            .filter(
                row -> {
                  Integer inForce = nodes[ids[row]].inForce;
                  return issues[row] == PeriodKey.EMPTY
                      || (inForce != null && inForce == issues[row] && !isPast(rows, periods[row]));
                })
            .toArray());
  }

  private boolean isPast(PackedRows rows, int key) {
    if (PeriodKey.isDate(key) && calendar == null) return false;
    int last = rows.covers() == null ? key : PeriodKey.endOf(key, rows.covers());
    return PeriodKey.period(last, calendar) < 1;
  }

  /** Takes a node whose issue in force is older than so many of the portfolio's. */
  public interface OldIssue {
    void accept(String nodeId, int missed, int issue);
  }

  /**
   * Only nodes that still get demand from theirs count. {@code issuedIn} is {@link
   * DemandForm#issuedIn}.
   */
  public void forEachOld(int[] issuedIn, OldIssue action) {
    Map<OfNode, Integer> missed = new HashMap<>();
    for (OfNode node : byNode.values()) {
      int place =
          node.inForce == null
              ? -1
              : Arrays.binarySearch(issuedIn, knownFrom(node.inForce, calendar));
      if (place >= 0 && place < issuedIn.length - 1) missed.put(node, issuedIn.length - 1 - place);
    }
    for (PackedRows rows : missed.isEmpty() ? List.<PackedRows>of() : inForce()) {
      OfNode[] nodes = nodesOf(rows);
      int[] ids = rows.textIndexes(InputColumn.NODE_ID);
      double[] quantities = rows.numbers(InputColumn.QUANTITY);
      for (int row = 0; row < ids.length; row++) {
        OfNode node = nodes[ids[row]];
        Integer count = quantities[row] > 0 ? missed.remove(node) : null;
        if (count != null) action.accept(node.id, count, requireNonNull(node.inForce));
      }
    }
  }

  /** Warns where the choice of issues may not be what the user means. */
  public void check(Findings findings) {
    for (OfNode node : byNode.values()) {
      if (node.issues.isEmpty()) continue;
      String first = PeriodKey.show(node.issues.first());
      if (!anyInTime || node.inForce == null)
        warn(
            findings,
            node,
            """
            Node '%s' has its first issue of demand as_of %s, after the plan starts. %s Check \
            calendar.start, or date the issue earlier.\
            """
                .formatted(
                    node.id,
                    first,
                    anyInTime
                        ? "It is left out."
                        : "It is used all the same, as the network has no earlier one."));
      if (node.hasRowsOfNoIssue)
        warn(
            findings,
            node,
            """
            Node '%s' has rows of demand as_of %s, and others with none, which add to every issue. \
            Fill in their as_of if they belong to one.\
            """
                .formatted(node.id, first));
    }
    byNode.values().stream()
        .filter(node -> node.issues.size() > 1)
        .min(Comparator.comparing(node -> node.id))
        .filter(node -> !repeatsAPeriod())
        .ifPresent(
            node ->
                warn(
                    findings,
                    node,
                    """
                    Node '%s' has demand as_of %s to %s, and takes the rows of one issue alone, \
                    though no period is given twice. If as_of says when each row was changed, set \
                    input.demand.columns.as_of = "".\
                    """
                        .formatted(
                            node.id,
                            PeriodKey.show(node.issues.first()),
                            PeriodKey.show(node.issues.last()))));
  }

  private boolean repeatsAPeriod() {
    Map<OfNode, Set<Integer>> seen = new HashMap<>();
    for (PackedRows rows : demand) {
      OfNode[] nodes = nodesOf(rows);
      int[] ids = rows.textIndexes(InputColumn.NODE_ID);
      int[] periods = rows.periods();
      for (int row = 0; row < ids.length; row++) {
        if (!seen.computeIfAbsent(nodes[ids[row]], node -> new HashSet<>()).add(periods[row]))
          return true;
      }
    }
    return false;
  }

  private static void warn(Findings findings, OfNode node, String message) {
    findings.add(Code.DOUBTFUL_ISSUE, InputTable.DEMAND.label(), node.id, null, message);
  }
}
