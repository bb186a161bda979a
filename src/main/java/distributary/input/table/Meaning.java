package distributary.input.table;

import java.util.List;
import java.util.regex.Pattern;

/** What an unused column says about its rows, going by its name and its few values. */
public enum Meaning {
  /** Whether a line is still open. */
  STATUS,
  /** What a quantity is counted in. */
  UNIT,
  /** Which figure or kind of document a row is. */
  KIND,
  NONE;

  private static final Pattern STATUS_NAME =
      Pattern.compile(
          ".*(status|cancel+ed|rejection|deleted|deletion|void).*|(line|order|document)?state|(is)?(open|closed|completed?)(flag)?");
  private static final Pattern UNIT_NAME =
      Pattern.compile(
          ".*(uom|unitofmeasure|einheit).*|(sales|order|base|qty|quantity)?unit(code|name)?|um|meins|vrkme");
  private static final Pattern KIND_NAME =
      Pattern.compile(
          ".*(keyfigure|version|scenario)|measure|kind|(order|line|row|doc|document|movement|transaction|record|entry)?type");
  private static final Pattern CLOSED =
      Pattern.compile(
          "(fully)?(cancel.*|void.*|closed|complete.*|delivered|shipped|invoiced|received|rejected|deleted|done|fulfil+ed|lost|draft|quote|quotation|storn.*|erledigt)");
  private static final Pattern UNITS =
      Pattern.compile(
          "ea|each|pcs?|pieces?|units?|box(es)?|bx|cases?|cs|cartons?|ctn|pal|pallets?|packs?|dozen|kg|g");

  static Meaning of(String name, List<String> values) {
    String plain = Names.plain(name);
    List<String> filled =
        values.stream().map(Names::plain).filter(value -> !value.isEmpty()).toList();
    if (filled.stream().anyMatch(Meaning::isClosed)
        || (STATUS_NAME.matcher(plain).matches() && !plain.equals("state"))) return STATUS;
    if (UNIT_NAME.matcher(plain).matches()
        || (filled.size() > 1 && filled.stream().allMatch(UNITS.asMatchPredicate()))) return UNIT;
    return KIND_NAME.matcher(plain).matches() ? KIND : NONE;
  }

  /** Whether a line of this status has nothing left to come. */
  static boolean isClosed(String status) {
    return CLOSED.matcher(Names.plain(status)).matches();
  }

  /** Whether a line of this status never was a sale. */
  static boolean isVoid(String status) {
    return Names.plain(status)
        .matches("cancel.*|void.*|rejected|deleted|lost|draft|quote|quotation|storn.*");
  }
}
