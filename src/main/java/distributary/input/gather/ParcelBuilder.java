package distributary.input.gather;

import distributary.input.table.InputTable;
import distributary.model.Findings;
import distributary.model.PlanCalendar;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Collects one network's rows from one table. A row's values are set one by one, and then kept. */
final class ParcelBuilder {
  private static final int[] NO_KEYS = new int[0];
  private static final double[] NO_NUMBERS = new double[0];

  private final InputTable table;
  private final Map<String, Integer> texts = new LinkedHashMap<>();
  private final int[][] keys;
  private final double[][] numbers;
  private final LabelReader.@Nullable Collected labels;
  private int size;
  private int keptTexts;
  private @Nullable String lastText;
  private int lastIndex;
  private @Nullable Findings findings;

  ParcelBuilder(InputTable table, LabelReader reader) {
    labels = reader.hasColumns() ? reader.new Collected() : null;
    this.table = table;
    keys = new int[table.columns().size()][];
    numbers = new double[keys.length][];
    Arrays.fill(keys, NO_KEYS);
    Arrays.fill(numbers, NO_NUMBERS);
  }

  void setText(int column, @Nullable String text) {
    if (text != null && !text.equals(lastText)) {
      lastText = text;
      lastIndex = texts.computeIfAbsent(text, unseen -> texts.size());
    }
    setKey(column, text == null ? -1 : lastIndex);
  }

  void setKey(int column, int key) {
    if (size == keys[column].length) keys[column] = Arrays.copyOf(keys[column], 8 + 2 * size);
    keys[column][size] = key;
  }

  void setNumber(int column, double number) {
    int length = numbers[column].length;
    if (size >= length) {
      if (length == 0 && Double.isNaN(number)) return;
      numbers[column] = Arrays.copyOf(numbers[column], 8 + 2 * size);
      Arrays.fill(numbers[column], length, size, Double.NaN);
    }
    numbers[column][size] = number;
  }

  void keepRow() {
    if (labels != null) labels.add(size);
    size++;
    keptTexts = texts.size();
  }

  /** Forgets the row that was begun, so that its ids are not looked for. */
  void dropRow() {
    if (texts.size() > keptTexts) texts.values().removeIf(index -> index >= keptTexts);
    lastText = null;
  }

  boolean isEmpty() {
    return size == 0 && findings == null;
  }

  Findings findings() {
    if (findings == null) findings = new Findings();
    return findings;
  }

  Parcel build(String part, PlanCalendar.@Nullable Bucket covers) {
    if (size == 0) return Parcel.ofFile(findings, null);
    for (int column = 0; column < keys.length; column++) {
      if (keys[column].length > 0) keys[column] = Arrays.copyOf(keys[column], size);
      if (numbers[column].length > 0) numbers[column] = Arrays.copyOf(numbers[column], size);
    }
    return new Parcel(
        new PackedRows(
            table, part, size, texts.keySet().toArray(String[]::new), keys, numbers, covers),
        labels == null ? null : labels.build(size),
        findings,
        null,
        null);
  }
}
