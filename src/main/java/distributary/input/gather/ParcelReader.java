package distributary.input.gather;

import static java.util.Objects.requireNonNull;

import distributary.UsageException;
import distributary.input.table.InputSettings;
import distributary.input.table.InputTable;
import distributary.input.table.Rows;
import distributary.model.Findings;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.Map;
import java.util.NoSuchElementException;
import org.apache.hadoop.io.IOUtils;
import org.jspecify.annotations.Nullable;
import scala.Tuple2;

/** The parcels of one piece of a table, read as they are asked for. */
public abstract class ParcelReader implements Iterator<Tuple2<String, Parcel>>, Closeable {
  private final InputTable table;
  private final String part;
  private final InputSettings settings;
  private final Deque<Tuple2<String, Parcel>> ready = new ArrayDeque<>();
  private final Findings notes = new Findings();
  private @Nullable Rows rows;
  private @Nullable RowPacker packer;
  private boolean done;

  /** {@code part} is as in {@link PackedRows}. */
  protected ParcelReader(InputTable table, String part, InputSettings settings) {
    this.table = table;
    this.part = part;
    this.settings = settings;
  }

  protected abstract Rows open(InputSettings settings, Findings notes) throws IOException;

  /** Called once the last row is read. */
  protected void checkWhole() throws IOException {}

  /**
   * The user's mistake behind a failure. Where a second try could help, this throws instead, so
   * that Spark makes one.
   */
  protected abstract UsageException mistakeBehind(Exception failure);

  @Override
  public final boolean hasNext() {
    if (ready.isEmpty() && !done) {
      try {
        read();
      } catch (IOException | RuntimeException e) {
        close();
        ready.add(
            new Tuple2<>(
                Parcel.NO_NETWORK, Parcel.stopping(requireNonNull(mistakeBehind(e).getMessage()))));
      }
    }
    return !ready.isEmpty();
  }

  private void read() throws IOException {
    if (packer == null) {
      rows = open(settings, notes);
      packer = new RowPacker(table, settings, rows);
    }
    Map<String, ParcelBuilder> packed = packer.pack();
    packed.forEach(
        (networkId, parcel) ->
            ready.add(
                new Tuple2<>(
                    networkId, parcel.build(part, settings.conventions().coveredByRowsOf(table)))));
    if (!packed.isEmpty()) return;
    checkWhole();
    packer.finish(notes);
    ready.add(new Tuple2<>(Parcel.NO_NETWORK, Parcel.ofFile(notes, packer.survey())));
    close();
  }

  @Override
  public final Tuple2<String, Parcel> next() {
    if (!hasNext()) throw new NoSuchElementException();
    return ready.remove();
  }

  @Override
  public final void close() {
    done = true;
    packer = null;
    IOUtils.closeStream(rows);
    rows = null;
  }
}
