package distributary.output.write;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.apache.parquet.bytes.ByteBufferAllocator;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.bytes.BytesUtils;
import org.apache.parquet.bytes.HeapByteBufferAllocator;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.page.DictionaryPage;
import org.apache.parquet.column.page.PageWriter;
import org.apache.parquet.column.statistics.Statistics;
import org.apache.parquet.column.values.rle.RunLengthBitPackingHybridEncoder;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.jspecify.annotations.Nullable;

/**
 * One flat column of a row group, as Parquet's dictionary pages. The library's own column writer
 * keeps levels, statistics and sizes for every value. Here a value is one look-up, and a repeated
 * one is none.
 */
final class ColumnChunk {
  private static final int EMPTY = -1;

  /** With a larger dictionary, the pages hold the values themselves. */
  private static final long DICTIONARY_BYTES = 1 << 20;

  private static final ByteBufferAllocator HEAP = new HeapByteBufferAllocator();

  private final ColumnDescriptor column;
  private final PrimitiveTypeName type;
  private final PageWriter pages;

  // The dictionary by id. Numbers are kept as their bits, and found by open addressing.
  private final List<Binary> texts = new ArrayList<>();
  private final Map<Binary, Integer> textIds = new HashMap<>();
  private long[] numbers = new long[16];
  private int[] slots = new int[64];
  private int entries;
  private long entryBytes;

  /** So many entries are in use by pages that have been written. */
  private int used;

  private boolean plain;

  /** The page's values as ids. */
  private int[] ids = new int[64];

  private int rows;
  private int lastId = EMPTY;
  private long lastNumber;
  private @Nullable Binary lastText;

  ColumnChunk(ColumnDescriptor column, PageWriter pages) {
    this.column = column;
    this.pages = pages;
    type = column.getPrimitiveType().getPrimitiveTypeName();
  }

  boolean mayBeEmpty() {
    return column.getMaxDefinitionLevel() > 0;
  }

  void addEmpty() {
    addId(EMPTY);
  }

  /** An integer, or the bits of a double. */
  void add(long number) {
    if (lastId == EMPTY || number != lastNumber) {
      lastNumber = number;
      lastId = idOf(number);
    }
    addId(lastId);
  }

  @SuppressWarnings("ReferenceEquality") // Only a short cut for text that is encoded once.
  void add(Binary text) {
    if (lastId == EMPTY || text != lastText) {
      lastText = text;
      lastId =
          textIds.computeIfAbsent(
              text,
              unseen -> {
                texts.add(text);
                entryBytes += Integer.BYTES + text.length();
                return entries++;
              });
    }
    addId(lastId);
  }

  private void addId(int id) {
    if (rows == ids.length) ids = Arrays.copyOf(ids, 2 * rows);
    ids[rows++] = id;
  }

  private int slotOf(long number) {
    int mask = slots.length - 1;
    int slot = (int) (((number ^ (number >>> 32)) * 0x9E3779B97F4A7C15L) >>> 40) & mask;
    while (slots[slot] > 0 && numbers[slots[slot] - 1] != number) slot = (slot + 1) & mask;
    return slot;
  }

  private int idOf(long number) {
    int slot = slotOf(number);
    return slots[slot] > 0 ? slots[slot] - 1 : enter(number);
  }

  private int enter(long number) {
    if (entries == numbers.length) {
      numbers = Arrays.copyOf(numbers, 2 * entries);
      slots = new int[8 * entries];
      for (int id = 0; id < entries; id++) slots[slotOf(numbers[id])] = id + 1;
    }
    numbers[entries] = number;
    slots[slotOf(number)] = entries + 1;
    entryBytes += Long.BYTES;
    return entries++;
  }

  /** About what it would take in the file. */
  long bytes() {
    return pages.getMemSize() + entryBytes + rows;
  }

  void endPage() throws IOException {
    if (rows == 0) return;
    Statistics<?> statistics = Statistics.createStats(column.getPrimitiveType());
    BytesInput levels = mayBeEmpty() ? dropEmptyCells(statistics) : BytesInput.empty();
    int values = rows - (int) statistics.getNumNulls();
    boolean[] seen = new boolean[entries];
    for (int k = 0; k < values; k++) seen[ids[k]] = true;
    for (int id = 0; id < entries; id++) {
      if (seen[id]) note(id, statistics);
    }
    // A dictionary does not pay if most values are new.
    if (!plain && (entryBytes > DICTIONARY_BYTES || (used == 0 && 2 * entries > values)))
      endDictionary();
    boolean direct = plain || entries == 0;
    pages.writePage(
        BytesInput.concat(levels, direct ? plain(values, k -> ids[k]) : packedIds(values)),
        rows,
        rows,
        statistics,
        Encoding.RLE,
        Encoding.RLE,
        direct ? Encoding.PLAIN : Encoding.RLE_DICTIONARY);
    rows = 0;
    if (plain) forgetEntries();
    used = entries;
  }

  void end() throws IOException {
    endPage();
    if (!plain) endDictionary();
  }

  private void endDictionary() throws IOException {
    if (used > 0)
      pages.writeDictionaryPage(new DictionaryPage(plain(used, id -> id), used, Encoding.PLAIN));
    plain = true;
  }

  private void forgetEntries() {
    texts.clear();
    textIds.clear();
    Arrays.fill(slots, 0);
    entries = 0;
    entryBytes = 0;
    lastId = EMPTY;
  }

  private void note(int id, Statistics<?> statistics) {
    switch (type) {
      case BINARY -> statistics.updateStats(texts.get(id));
      case DOUBLE -> statistics.updateStats(Double.longBitsToDouble(numbers[id]));
      default -> statistics.updateStats((int) numbers[id]);
    }
  }

  /**
   * Leaves only the filled cells in the page, and returns the definition levels that say which they
   * were.
   */
  private BytesInput dropEmptyCells(Statistics<?> statistics) throws IOException {
    RunLengthBitPackingHybridEncoder levels = encoder(1);
    int filled = 0;
    for (int k = 0; k < rows; k++) {
      levels.writeInt(ids[k] == EMPTY ? 0 : 1);
      if (ids[k] != EMPTY) ids[filled++] = ids[k];
    }
    statistics.incrementNumNulls(rows - filled);
    BytesInput bytes = levels.toBytes();
    return BytesInput.concat(BytesInput.fromInt((int) bytes.size()), bytes);
  }

  private BytesInput packedIds(int values) throws IOException {
    int width = BytesUtils.getWidthFromMaxInt(entries - 1);
    RunLengthBitPackingHybridEncoder packed = encoder(width);
    for (int k = 0; k < values; k++) packed.writeInt(ids[k]);
    return BytesInput.concat(BytesInput.from(new byte[] {(byte) width}), packed.toBytes());
  }

  private RunLengthBitPackingHybridEncoder encoder(int width) {
    int bytes = 64 + rows * width / 7;
    return new RunLengthBitPackingHybridEncoder(width, bytes, 2 * bytes, HEAP);
  }

  private BytesInput plain(int values, IntUnaryOperator idAt) {
    int size =
        switch (type) {
          case BINARY ->
              IntStream.range(0, values)
                  .map(k -> Integer.BYTES + texts.get(idAt.applyAsInt(k)).length())
                  .sum();
          case DOUBLE -> values * Double.BYTES;
          default -> values * Integer.BYTES;
        };
    ByteBuffer bytes = ByteBuffer.allocate(size).order(ByteOrder.LITTLE_ENDIAN);
    for (int k = 0; k < values; k++) {
      int id = idAt.applyAsInt(k);
      switch (type) {
        case BINARY -> bytes.putInt(texts.get(id).length()).put(texts.get(id).getBytesUnsafe());
        case DOUBLE -> bytes.putLong(numbers[id]);
        default -> bytes.putInt((int) numbers[id]);
      }
    }
    return BytesInput.from(bytes.array());
  }
}
