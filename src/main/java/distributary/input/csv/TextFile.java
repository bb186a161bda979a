package distributary.input.csv;

import static java.nio.charset.StandardCharsets.UTF_8;

import distributary.UsageException;
import distributary.input.files.FileBytes;
import distributary.input.files.FileSplit;
import distributary.input.table.InputSettings;
import distributary.model.Code;
import distributary.model.Findings;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.Writer;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.CodingErrorAction;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.io.ByteOrderMark;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;

/**
 * A text file and its encoding: the one that it marks, else the setting, else the one that fits.
 */
record TextFile(FileSplit split, Configuration hadoop, Charset charset) {
  private static final Charset WESTERN = Charset.forName("windows-1252");

  /** Western text has accents here and there; other scripts have whole words of high bytes. */
  private static final int FOREIGN_RUN = 4;

  /** Judges by the file's start, which is enough to read the header. */
  static TextFile peek(FileSplit split, InputSettings settings, Configuration hadoop)
      throws IOException {
    byte[] head;
    try (InputStream in = bytes(split, hadoop)) {
      head = in.readNBytes(1 << 16);
    }
    if (new String(head, StandardCharsets.ISO_8859_1)
        .matches("(?s)(PK\3\4|\u00d0\u00cf\21\u00e0|PAR1).*")) {
      throw new UsageException(
          """
          %s is a packed workbook or Parquet file, not text. Unpack it.\
          """
              .formatted(split.name()));
    }
    Charset marked = marked(head);
    String given = settings.encoding();
    if (marked != null || given != null)
      return new TextFile(split, hadoop, marked != null ? marked : Charset.forName(given));
    boolean utf8 =
        !UTF_8
            .newDecoder()
            .decode(ByteBuffer.wrap(head), CharBuffer.allocate(head.length), head.length < 1 << 16)
            .isError();
    return new TextFile(split, hadoop, utf8 ? UTF_8 : WESTERN);
  }

  /** Reads the whole file to be sure, and warns if the encoding is a guess. */
  static TextFile verified(
      FileSplit split, InputSettings settings, Configuration hadoop, Findings notes)
      throws IOException {
    TextFile file = peek(split, settings, hadoop);
    boolean open =
        settings.encoding() == null && (file.charset.equals(UTF_8) || file.charset.equals(WESTERN));
    if (!(open && file.charset.equals(WESTERN)) && file.decodes()) return file;
    if (open) new TextFile(split, hadoop, UTF_8).refuseStrayBytes();
    TextFile western = new TextFile(split, hadoop, WESTERN);
    if (!open || !western.looksWestern()) {
      throw new UsageException(
          """
          %s is not %s text. Save it as UTF-8, or set input.encoding to its code page, such as \
          windows-1250, windows-1251, Shift_JIS or MS949.\
          """
              .formatted(split.name(), open ? "UTF-8" : file.charset.name()));
    }
    notes.add(
        Code.ASSUMED_ENCODING,
        split.table().label(),
        """
        %s is not UTF-8 and was read as windows-1252. If accents in ids look wrong, set \
        input.encoding.\
        """
            .formatted(split.name()));
    return western;
  }

  private static @Nullable Charset marked(byte[] head) {
    for (ByteOrderMark mark :
        List.of(
            ByteOrderMark.UTF_32LE,
            ByteOrderMark.UTF_32BE,
            ByteOrderMark.UTF_8,
            ByteOrderMark.UTF_16LE,
            ByteOrderMark.UTF_16BE)) {
      if (head.length >= mark.length()
          && Arrays.equals(mark.getBytes(), Arrays.copyOf(head, mark.length())))
        return Charset.forName(mark.getCharsetName());
    }
    // Unmarked UTF-16 shows by the zero byte in every Latin letter.
    int[] zeros = new int[2];
    for (int at = 0; at < head.length; at++) zeros[at % 2] += head[at] == 0 ? 1 : 0;
    if (Math.max(zeros[0], zeros[1]) <= head.length / 4) return null;
    return zeros[0] > zeros[1] ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE;
  }

  private boolean decodes() throws IOException {
    try (Reader reader = reader(CodingErrorAction.REPORT)) {
      reader.transferTo(Writer.nullWriter());
      return true;
    } catch (CharacterCodingException e) {
      return false;
    }
  }

  /** UTF-8 with a few bytes from elsewhere would be garbled throughout by any code page. */
  private void refuseStrayBytes() throws IOException {
    long sound = 0;
    long stray = 0;
    long line = 1;
    try (BufferedReader reader = reader()) {
      for (int letter = reader.read(); letter >= 0; letter = reader.read()) {
        if (letter == 0xFFFD) {
          stray++;
        } else if (letter >= 0x80) {
          sound++;
        } else if (letter == '\n' && stray == 0) {
          line++;
        }
      }
    }
    if (sound >= stray) {
      throw new UsageException(
          """
          %s looks like UTF-8, but line %s has a character in another encoding. Type it again, or \
          set input.encoding if the whole file is in one code page.\
          """
              .formatted(split.name(), line));
    }
  }

  private boolean looksWestern() throws IOException {
    try (BufferedReader reader = reader(CodingErrorAction.REPLACE)) {
      int run = 0;
      for (int letter = reader.read(); letter >= 0; letter = reader.read()) {
        run = letter < 0x80 ? 0 : run + 1;
        if (run == FOREIGN_RUN || letter == 0xFFFD) return false;
      }
      return true;
    }
  }

  /** The text, without its byte-order mark. */
  BufferedReader reader() throws IOException {
    return reader(CodingErrorAction.REPLACE);
  }

  private BufferedReader reader(CodingErrorAction onError) throws IOException {
    BufferedReader reader =
        new BufferedReader(
            new LineLimit(
                new InputStreamReader(
                    bytes(split, hadoop),
                    charset.newDecoder().onMalformedInput(onError).onUnmappableCharacter(onError)),
                split.name()));
    try {
      reader.mark(1);
      if (reader.read() != ByteOrderMark.UTF_BOM) reader.reset();
      return reader;
    } catch (IOException | UsageException e) {
      reader.close();
      throw e;
    }
  }

  private static InputStream bytes(FileSplit split, Configuration hadoop) throws IOException {
    return Compression.unpack(new FileBytes(split, hadoop));
  }
}
