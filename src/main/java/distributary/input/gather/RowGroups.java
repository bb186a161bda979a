package distributary.input.gather;

import distributary.input.table.Header;
import distributary.input.table.InputColumn;
import distributary.input.table.InputTable;
import distributary.input.table.RowReader;
import distributary.input.table.Rows;
import distributary.input.table.Totals;
import distributary.model.Code;
import distributary.model.Findings;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/**
 * Follows the groups in which reports and pivot tables lay out their rows, to tell what a row
 * without an id is: a sum, or the next row of the network or plant above it.
 */
final class RowGroups {
  private final InputTable table;
  private final Rows rows;
  private final RowReader reader;
  private final Header header;
  private final int ownerColumn;

  /** The table's columns that say which row is which. */
  private final int[] keys;

  /** Where those stand in the file, with any other columns that come before the numbers. */
  private final int[] labels;

  private @Nullable String owner;
  private boolean lineHasOwner;
  private boolean ownerRepeats;
  private long lines;

  /** The names in the headings, such as "jam (6)", since the last row with a plain id. */
  private final List<String> headings = new ArrayList<>();

  /** Null but for node_periods, where a row without a network is for all of them. */
  private final @Nullable ForEveryNetwork shared;

  RowGroups(InputTable table, Rows rows, RowReader reader) {
    this.table = table;
    this.rows = rows;
    this.reader = reader;
    header = rows.header();
    ownerColumn =
        table.position(
            table == InputTable.PLANT_CAPACITY ? InputColumn.PLANT_ID : InputColumn.NETWORK_ID);
    keys =
        IntStream.range(0, table.columns().size())
            .filter(column -> table.columns().get(column).isKey() && header.position(column) >= 0)
            .toArray();
    int firstNumber =
        IntStream.range(0, header.fields())
            .filter(field -> header.type(field) == InputColumn.Type.NUMBER)
            .map(header::position)
            .filter(at -> at >= 0)
            .min()
            .orElse(header.width());
    labels =
        IntStream.concat(
                IntStream.of(keys).map(header::position),
                IntStream.concat(IntStream.of(header.labels()), IntStream.of(header.selectors()))
                    .filter(at -> at < firstNumber))
            .toArray();
    shared = table == InputTable.NODE_PERIODS ? new ForEveryNetwork() : null;
  }

  /** Takes in the current line, whether it is read or not, and gives its network or plant. */
  @Nullable String follow() {
    if (rows.continuesLine()) return lineHasOwner ? owner : null;
    String id = reader.id(ownerColumn);
    lines++;
    if (shared != null) shared.follow(id);
    if (id != null) {
      boolean same = id.equals(owner);
      ownerRepeats = lineHasOwner && same;
      owner = id;
      if (!same) noteHeading(id);
    }
    lineHasOwner = id != null;
    return id;
  }

  /** Too slow for every row, so call it when the id changes. */
  private void noteHeading(String id) {
    if (Totals.isOfGroup(id)) headings.add(StringUtils.substringBeforeLast(id, "(").strip());
    else headings.clear();
  }

  /** Whether a row that lacks a key has a label which says that it is a sum of others. */
  boolean isTotal() {
    List<String> filled =
        IntStream.of(keys).mapToObj(reader::text).filter(text -> !text.isEmpty()).toList();
    if (filled.stream().anyMatch(Totals::isLabel)
        || (!filled.isEmpty() && Totals.isInLabel(filled.get(filled.size() - 1)))) return true;
    // Among the networks such a label could be a name, and their nodes decide.
    int first = header.first();
    return !lineHasOwner
        && Totals.isOfGroup(rows.cell(first))
        && IntStream.of(labels).allMatch(at -> at == first || rows.cell(at).isEmpty());
  }

  /** Whether the empty column may stand for the value above it. A pivot's last label never does. */
  boolean mayRepeat(int column) {
    int at = header.position(column);
    return rows.isOrdered()
        && lines > 1
        && reader.text(column).isEmpty()
        && (column != ownerColumn || ownerAbove() != null)
        && IntStream.of(labels).anyMatch(other -> other > at && !rows.cell(other).isEmpty());
  }

  /** The network or plant to which a line without one may belong. */
  @Nullable String ownerAbove() {
    boolean spellsOut = ownerRepeats && header.position(ownerColumn) == header.first();
    return lineHasOwner || spellsOut ? null : owner;
  }

  /** The networks that the headings above a line without one may name. Each is given once. */
  List<String> takeHeadings() {
    List<String> names = List.copyOf(headings);
    headings.clear();
    return names;
  }

  /** The node to which the line may belong, if that is one of every network. */
  @Nullable String sharedNode() {
    return shared == null ? null : shared.node;
  }

  /** Call this after the last row. */
  void check(Findings notes) {
    if (shared != null && shared.likeAPivot && shared.firstPlace != null)
      notes.add(
          Code.POSSIBLE_PIVOT,
          table.label(),
          """
          %s has no network_id, and so holds for every network, not only for the one above it. If \
          that is meant, put such rows first. %s\
          """
              .formatted(shared.firstPlace, Totals.PIVOT_ADVICE));
  }

  private final class ForEveryNetwork {
    private final int nodeColumn = table.position(InputColumn.NODE_ID);
    private final int periodColumn = table.position(InputColumn.PERIOD);

    /** A pivot table starts with a network, and gives neither it nor a key in its group twice. */
    private boolean likeAPivot = rows.isOrdered();

    private List<String> firstKey = List.of();
    private @Nullable String firstPlace;
    private @Nullable String node;

    void follow(@Nullable String networkId) {
      String nodeId = reader.id(nodeColumn);
      if (nodeId != null || networkId != null) node = networkId == null ? nodeId : null;
      if (!likeAPivot) return;
      List<String> key = List.of(reader.text(nodeColumn), reader.text(periodColumn));
      if (networkId != null) {
        likeAPivot = !networkId.equals(owner);
        firstKey = key;
      } else if (!key.contains("")) {
        likeAPivot = owner != null && !key.equals(firstKey);
        if (firstPlace == null) firstPlace = rows.place();
      }
    }
  }
}
