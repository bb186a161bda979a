package distributary.input.gather;

import distributary.input.table.InputColumn;
import distributary.input.table.InputSettings;
import distributary.input.table.InputTable;
import distributary.input.table.IssueReader;
import distributary.input.table.NumberText;
import distributary.input.table.PeriodKey;
import distributary.input.table.RowFilter;
import distributary.input.table.RowReader;
import distributary.input.table.Rows;
import distributary.input.table.Totals;
import distributary.model.Code;
import distributary.model.Finding;
import distributary.model.Findings;
import distributary.model.Limits;
import distributary.model.NodeColumn;
import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Checks a table's rows against its declaration, and packs them by network. */
final class RowPacker {
  /** As many values as fit a modest buffer. */
  private static final int MOST_VALUES = 4_000_000;

  private static final Pattern NO_EVENT =
      Pattern.compile("(?i)0+([.,]0*)?|n|no|nein|non|f|false|none|-");
  private static final String FILL_IN = "Fill in the id, or delete the row.";

  private final InputTable table;
  private final InputColumn[] columns;
  private final double[] defaults;
  private final BitSet unread = new BitSet();
  private final int networkColumn;
  private final int nodeColumn;
  private final int laneColumn;
  private final int soldColumn;
  private final int eventColumn;
  private final int deliveredColumn;
  private final int expiryColumn;
  private final Rows rows;
  private final RowReader reader;
  private final Map<String, ParcelBuilder> parcels = new HashMap<>();
  private final PeriodSurvey survey = new PeriodSurvey();
  private final RowFilter filter;
  private final RowGroups groups;
  private final LabelReader labels;

  /** Null unless the file has {@code as_of}. */
  private final @Nullable IssueReader issues;

  private final Set<String> withBadIssue = new HashSet<>();
  private final BitSet warned = new BitSet();
  private @Nullable String lastSpoilt;
  private @Nullable String networkId;
  private ParcelBuilder parcel;

  RowPacker(InputTable table, InputSettings settings, Rows rows) {
    this.table = table;
    this.rows = rows;
    columns = table.columns().toArray(InputColumn[]::new);
    defaults =
        Arrays.stream(columns)
            .mapToDouble(column -> settings.defaultOf(table, column.name()))
            .toArray();
    for (int column = 0; column < columns.length; column++)
      unread.set(column, !settings.purpose().reads(table, columns[column].name()));
    networkColumn = table.position(InputColumn.NETWORK_ID);
    nodeColumn = table.position(InputColumn.NODE_ID);
    laneColumn =
        table.is(InputTable.Trait.NAMES_NODE_OR_LANE) ? table.position(InputColumn.LANE_ID) : -1;
    soldColumn = table == InputTable.SALES ? table.position(InputColumn.QUANTITY) : -1;
    eventColumn = table.position(InputColumn.EVENT);
    deliveredColumn = table.position(InputColumn.DELIVERED);
    expiryColumn = table.position(InputColumn.EXPIRES);
    reader = new RowReader(table, rows, settings);
    int issueColumn = table.position(InputColumn.AS_OF);
    issues =
        issueColumn >= 0 && rows.header().position(issueColumn) >= 0
            ? reader.issues(issueColumn)
            : null;
    survey.columns().note(table, rows);
    filter = new RowFilter(table, settings, rows, survey.columns());
    groups = new RowGroups(table, rows, reader);
    labels = new LabelReader(table, rows, survey.columns());
    parcel = new ParcelBuilder(table, labels);
  }

  /** The next rows by network; none at the end of the file. */
  Map<String, ParcelBuilder> pack() throws IOException {
    parcels.clear();
    networkId = null;
    int left = MOST_VALUES / columns.length;
    while (left > 0 && rows.next()) {
      String owner = groups.follow();
      if (!filter.keeps()) continue;
      packRow(owner);
      left--;
    }
    if (!parcels.isEmpty()) survey.noteRows(table);
    return parcels;
  }

  /** Checks what only the whole file shows. Call this after the last rows. */
  void finish(Findings notes) {
    filter.checkWhole();
    groups.check(notes);
  }

  /** The periods of the rows packed so far. */
  PeriodSurvey survey() {
    survey.note(table, reader.times());
    if (issues != null) survey.issues().noteDayOfTwoIssues(issues.dayOfTwoIssues());
    survey.clues().addAll(reader.clues());
    return survey;
  }

  /** {@code owner} is the row's network, or in plant_capacity its plant. */
  private void packRow(@Nullable String owner) {
    String id = networkColumn < 0 || owner == null ? Parcel.NO_NETWORK : owner;
    if (!id.equals(networkId)) {
      networkId = id;
      parcel = parcelOf(id);
      if (!id.isEmpty()) checkId(networkColumn, null);
    }
    String fault = rows.fault();
    if (table.is(InputTable.Trait.IS_MASTER_DATA) && id.isEmpty()) return;
    if (id.isEmpty() && IntStream.range(0, columns.length).allMatch(reader::isEmpty)) return;
    if (id.isEmpty() && networkColumn >= 0 && isNeeded(networkColumn)) {
      reportLack(Code.MISSING_ID, networkColumn, "has no network_id, so it is left out.", FILL_IN);
    } else if (fault != null) {
      report(Code.BAD_ROW, null, fault);
      spoilPlant(owner);
    } else if (packValues()) {
      parcel.keepRow();
    } else {
      parcel.dropRow();
      if (!groups.isTotal()) spoilPlant(owner);
    }
  }

  /**
   * Whether the row has its ids and period, without which it is left out. Those columns come before
   * the numbers.
   */
  private boolean packValues() {
    int period = PeriodKey.EMPTY;
    double number = 0;
    for (int column = 0; column < columns.length; column++) {
      InputColumn.Type type = columns[column].type();
      if (type == InputColumn.Type.NUMBER) {
        number = number(column, period);
        // A lane for every network must not be used without its limit or its cost.
        if (table == InputTable.LANES && isSpoilt(column)) return false;
        parcel.setNumber(column, number);
      } else if (column == expiryColumn) {
        if (!packExpiry(column)) return false;
      } else if (type == InputColumn.Type.PERIOD) {
        period = reader.period(column);
        if (!packPeriod(column, period)) return false;
      } else if (type == InputColumn.Type.ISSUE) {
        packIssue(column, period, number);
      } else if (column != networkColumn && !packText(column)) {
        return false;
      }
    }
    return true;
  }

  private boolean isSpoilt(int column) {
    return reader.isEmpty(column)
        ? isNeeded(column)
        : Double.isNaN(reader.number(column))
            && (zeroIsARule(column) || !NumberText.isDash(reader.text(column)));
  }

  /** A row that lacks a key is an error, unless its label says that it is a sum of others. */
  private void reportLack(Code code, int column, String lack, String advice) {
    if (groups.isTotal()) {
      if (parcel.isEmpty()) parcels.remove(networkId);
      networkId = null;
      parcelOf(Parcel.NO_NETWORK).findings().add(Totals.warning(table.label(), rows.place()));
    } else if (groups.mayRepeat(column)) {
      report(code, null, lack + " " + Totals.PIVOT_ADVICE);
      spoilGroup(code, column);
    } else {
      report(code, null, lack + " " + advice);
    }
  }

  /** What stands above a row without an id must not be planned without that row. */
  private void spoilGroup(Code code, int column) {
    String owner = groups.ownerAbove();
    if (table == InputTable.PLANT_CAPACITY) {
      parcel.dropRow();
      spoilPlant(owner);
      return;
    }
    Finding error =
        new Finding(
            code,
            table.label(),
            null,
            null,
            "%s has no %s, and may be a row of this network. %s"
                .formatted(rows.place(), columns[column].name(), Totals.PIVOT_ADVICE));
    if (owner != null && !owner.equals(lastSpoilt)) parcelOf(owner).findings().add(error);
    for (String named : groups.takeHeadings()) parcelOf(named).findings().add(error);
    lastSpoilt = owner;
    String node = groups.sharedNode();
    if (node != null) survey.noteLostRule(node, error);
  }

  /** A plant must not be planned without one of its rows, so NaN stands in for one that is lost. */
  private void spoilPlant(@Nullable String plantId) {
    if (table != InputTable.PLANT_CAPACITY || plantId == null) return;
    parcel.setText(table.position(InputColumn.PLANT_ID), plantId);
    parcel.setKey(table.position(InputColumn.PERIOD), PeriodKey.EMPTY);
    parcel.setNumber(table.position(InputColumn.QUANTITY), Double.NaN);
    parcel.keepRow();
  }

  private ParcelBuilder parcelOf(String id) {
    return parcels.computeIfAbsent(id, key -> new ParcelBuilder(table, labels));
  }

  private boolean packText(int column) {
    String text = reader.id(column);
    if (column == laneColumn && text != null && nodeId() != null) {
      warnOnce(
          column,
          Code.DOUBTFUL_VALUE,
          "%s names both a node and the lane '%s', and counts for the node's order from its parent, as does any such row. If it is about the lane, leave node_id empty."
              .formatted(rows.place(), text));
      text = null;
    }
    boolean ofLane = column == nodeColumn && laneColumn >= 0 && !reader.isEmpty(laneColumn);
    if (text == null && isNeeded(column) && !ofLane) {
      reportLack(Code.MISSING_ID, column, "has no %s.".formatted(columns[column].name()), FILL_IN);
      return false;
    }
    if (columns[column].type() == InputColumn.Type.ID) checkId(column, nodeId());
    parcel.setText(column, text);
    return true;
  }

  private void checkId(int column, @Nullable String nodeId) {
    if (!reader.lostDigits(column)) return;
    parcel
        .findings()
        .add(
            Code.BAD_ID,
            table.label(),
            nodeId,
            null,
            """
            %s has %s '%s', a number that has lost its last digits. Export the column as text.\
            """
                .formatted(rows.place(), columns[column].name(), reader.shown(column)));
  }

  private boolean packPeriod(int column, int period) {
    if (period == PeriodKey.INVALID) {
      String what = "has period '%s'.".formatted(reader.shown(column));
      String advice = reader.periodAdvice(column);
      if (Totals.isInLabel(reader.text(column))) {
        reportLack(Code.BAD_PERIOD, column, what, advice);
      } else {
        report(Code.BAD_PERIOD, null, what + " " + advice);
      }
      return false;
    }
    if (period == PeriodKey.EMPTY && isNeeded(column)) {
      reportLack(Code.MISSING_VALUE, column, "has no period.", "Fill it in, or delete the row.");
      return false;
    }
    survey.note(table, period);
    parcel.setKey(column, period);
    return true;
  }

  private boolean packExpiry(int column) {
    int expiry = reader.expiry(column);
    if (expiry == PeriodKey.INVALID) {
      String what = "has expires '%s'".formatted(reader.shown(column));
      if (table == InputTable.BATCHES) {
        report(Code.BAD_PERIOD, null, what + ". " + reader.periodAdvice(column));
        return false;
      }
      // Inputs from before there was a shelf life may have such a column, and must still be
      // planned.
      warnOnce(
          column,
          Code.DOUBTFUL_VALUE,
          "%s %s, which counts as empty, as does any such value. %s"
              .formatted(rows.place(), what, reader.periodAdvice(column)));
    }
    parcel.setKey(column, expiry == PeriodKey.INVALID ? PeriodKey.EMPTY : expiry);
    return true;
  }

  private void packIssue(int column, int period, double quantity) {
    int issue = issues == null ? PeriodKey.EMPTY : issues.issue();
    if (issues != null && issue == PeriodKey.INVALID) {
      survey.issues().noteUnreadable();
      // The whole column may be of another kind, so one finding for a network has to do.
      if (withBadIssue.add(networkId)) {
        String fault = issues.fault();
        survey.issues().noteFault(fault);
        parcel.findings().add(Code.BAD_ISSUE, table.label(), nodeId(), null, fault);
      }
      issue = PeriodKey.EMPTY;
    } else {
      survey.issues().note(issue, period, quantity != 0);
    }
    if (issues != null) parcel.setKey(column, issue);
  }

  /** The row's number. After an error it is a harmless one, so that a mistake gives one finding. */
  private double number(int column, int periodKey) {
    if (unread.get(column)) {
      if (columns[column].name().equals(NodeColumn.SERVICE_LEVEL.label())
          && !reader.isEmpty(column))
        warnOnce(
            column,
            Code.UNUSED_SERVICE_LEVEL,
            "The column service_level of nodes changes nothing in this plan. To hold the stock that"
                + " reaches it, set safety-stock = auto.");
      return Double.NaN;
    }
    boolean empty = reader.isEmpty(column);
    if (empty && !isNeeded(column)) return defaults[column];
    if (column == eventColumn)
      return NO_EVENT.matcher(reader.text(column).strip()).matches() ? Double.NaN : 1;
    double number = reader.number(column);
    if (column == soldColumn) survey.sales().noteQuantity(number);
    if (Double.isNaN(number)
        && NodeColumn.SHARES.stream()
            .anyMatch(share -> share.label().equals(columns[column].name())))
      number = reader.percentage(column);
    boolean dash = Double.isNaN(number) && NumberText.isDash(reader.text(column));
    if (dash && !zeroIsARule(column)) return 0;
    if (table.is(InputTable.Trait.IS_MASTER_DATA) && !(number >= 0 && number <= Limits.COST)) {
      // Most plans need none of it, and one that does is told so.
      warnOnce(
          column,
          Code.DOUBTFUL_VALUE,
          "%s has %s '%s', which counts as empty, as does any such value. Give a plain number, 0 or more."
              .formatted(rows.place(), columns[column].name(), reader.shown(column)));
      return Double.NaN;
    }
    if (!(number >= 0 && number <= Limits.COST)
        && columns[column].name().equals(NodeColumn.UNIT_COST.label())) {
      // No plan depends on it, so it must not cost a network its plan.
      report(
          Code.BAD_UNIT_COST,
          null,
          "has unit_cost '%s', which counts as empty. Give a plain number, 0 or more."
              .formatted(reader.shown(column)));
      return Double.NaN;
    }
    if (column == deliveredColumn && !(number >= 0)) {
      // Earlier releases did not read it, so a column that holds something else must not stop a
      // plan.
      warnOnce(
          column,
          Code.DOUBTFUL_VALUE,
          "%s has delivered '%s', which counts as nothing delivered, as does any such value. Give the quantity that the customer already has, or set input.customer_orders.columns.delivered = \"\"."
              .formatted(rows.place(), reader.shown(column)));
      return Double.NaN;
    }
    if (!Double.isNaN(number)) return number;
    String name = columns[column].name();
    Integer period = periodKey == PeriodKey.EMPTY || PeriodKey.isDate(periodKey) ? null : periodKey;
    if (empty) {
      report(
          Code.MISSING_VALUE,
          period,
          "has an empty or NaN %s. Give a number, 0 if there is none.".formatted(name));
    } else {
      report(
          Code.BAD_NUMBER,
          period,
          "has %s '%s'. %s"
              .formatted(
                  name,
                  reader.shown(column),
                  dash
                      ? "Here a dash could mean 0 or no rule. Write 0, or give no value."
                      : "Give a plain number, such as 1250.5."));
    }
    if (table == InputTable.PLANT_CAPACITY) return Double.NaN;
    return columns[column].need() == InputColumn.Need.NOTHING && table != InputTable.NODES
        ? Double.NaN
        : 0;
  }

  private void warnOnce(int column, Code code, String message) {
    if (!warned.get(column))
      parcelOf(Parcel.NO_NETWORK).findings().add(code, table.label(), message);
    warned.set(column);
  }

  /** Whether 0 says something other than no value does, as it does where it closes a lane. */
  private boolean zeroIsARule(int column) {
    return table == InputTable.PRODUCTS
        || table == InputTable.NODE_PERIODS
        || table == InputTable.FIRM_ORDERS
        || columns[column].name().equals(NodeColumn.MAX_ORDER.label())
        || columns[column].name().equals(NodeColumn.STORAGE_LIMIT.label())
        || columns[column].name().equals(NodeColumn.STORAGE_LIMIT_DAYS.label());
  }

  private boolean isNeeded(int column) {
    return columns[column].need() == InputColumn.Need.EVERY_VALUE;
  }

  private @Nullable String nodeId() {
    return nodeColumn < 0 ? null : reader.id(nodeColumn);
  }

  private void report(Code code, @Nullable Integer period, String what) {
    parcel
        .findings()
        .add(
            code,
            table.label(),
            nodeId(),
            period,
            (code == Code.BAD_NUMBER ? rows.placeOfValue() : rows.place()) + " " + what);
  }
}
