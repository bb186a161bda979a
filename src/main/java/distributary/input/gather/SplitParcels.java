package distributary.input.gather;

import static java.util.Objects.requireNonNull;

import distributary.UsageException;
import distributary.input.files.FileBytes;
import distributary.input.files.FileSplit;
import distributary.input.files.StoreFailure;
import distributary.input.table.InputSettings;
import distributary.input.table.Rows;
import distributary.model.Findings;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.Map;
import java.util.NoSuchElementException;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.io.IOUtils;
import org.jspecify.annotations.Nullable;
import scala.Tuple2;

/** The parcels of one split, read as they are asked for. */
public final class SplitParcels implements Iterator<Tuple2<String, Parcel>>, Closeable {
  private final FileSplit split;
  private final InputSettings settings;
  private final Configuration hadoop;
  private final Deque<Tuple2<String, Parcel>> ready = new ArrayDeque<>();
  private final Findings notes = new Findings();
  private @Nullable Rows rows;
  private @Nullable RowPacker packer;
  private boolean done;

  public SplitParcels(FileSplit split, InputSettings settings, Configuration hadoop) {
    this.split = split;
    this.settings = settings;
    this.hadoop = hadoop;
  }

  @Override
  public boolean hasNext() {
    if (ready.isEmpty() && !done) {
      try {
        read();
      } catch (IOException | RuntimeException e) {
        fail(e);
      }
    }
    return !ready.isEmpty();
  }

  private void read() throws IOException {
    if (packer == null) {
      rows = split.open(settings, hadoop, notes);
      packer = new RowPacker(split.table(), settings, rows);
    }
    Map<String, ParcelBuilder> packed = packer.pack();
    String part = split.part(settings);
    packed.forEach((networkId, parcel) -> ready.add(new Tuple2<>(networkId, parcel.build(part))));
    if (!packed.isEmpty()) return;
    FileBytes.checkUnchanged(split, hadoop);
    ready.add(new Tuple2<>(Parcel.NO_NETWORK, Parcel.ofFile(notes, packer.survey())));
    close();
  }

  /** Spark tries a task again if it fails, which is of use only where the storage is at fault. */
  private void fail(Exception cause) {
    close();
    UsageException stop;
    try {
      FileBytes.checkUnchanged(split, hadoop);
      StoreFailure passing = StoreFailure.behind(cause).orElse(null);
      if (passing != null) throw passing;
      stop = split.unreadable(cause);
    } catch (UsageException changed) {
      stop = changed;
    } catch (IOException e) {
      throw new UncheckedIOException(e.getMessage(), e);
    }
    ready.add(new Tuple2<>(Parcel.NO_NETWORK, Parcel.stopping(requireNonNull(stop.getMessage()))));
  }

  @Override
  public Tuple2<String, Parcel> next() {
    if (!hasNext()) throw new NoSuchElementException();
    return ready.remove();
  }

  @Override
  public void close() {
    done = true;
    packer = null;
    IOUtils.closeStream(rows);
    rows = null;
  }
}
