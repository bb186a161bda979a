package distributary.input;

import distributary.UsageException;
import distributary.model.Findings;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.io.IOUtils;
import org.jspecify.annotations.Nullable;
import scala.Tuple2;

/** The parcels of one split, read as they are asked for. */
final class SplitParcels implements Iterator<Tuple2<String, Parcel>>, Closeable {
  private final Split split;
  private final InputSettings settings;
  private final Configuration hadoop;
  private final Deque<Tuple2<String, Parcel>> ready = new ArrayDeque<>();
  private @Nullable Rows rows;
  private @Nullable RowPacker packer;
  private boolean done;

  SplitParcels(Split split, InputSettings settings, Configuration hadoop) {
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
      Findings notes = new Findings();
      rows = split.open(settings, hadoop, notes);
      packer = new RowPacker(split.table(), settings, rows);
      if (!notes.list().isEmpty())
        ready.add(new Tuple2<>(Parcel.NO_NETWORK, new Parcel(List.of(), List.of(), notes, null)));
    }
    Map<String, ParcelBuilder> packed = packer.pack();
    packed.forEach((networkId, parcel) -> ready.add(new Tuple2<>(networkId, parcel.build())));
    if (packed.isEmpty()) {
      FileBytes.checkUnchanged(split, hadoop);
      close();
    }
  }

  /** Spark tries a task again if it fails, which is of use only where the storage is at fault. */
  private void fail(Exception cause) {
    close();
    String stop;
    try {
      FileBytes.checkUnchanged(split, hadoop);
      StoreFailure passing = StoreFailure.behind(cause).orElse(null);
      if (passing != null) throw passing;
      stop = split.unreadable(cause).getMessage();
    } catch (UsageException changed) {
      stop = changed.getMessage();
    } catch (IOException e) {
      throw new UncheckedIOException(e.getMessage(), e);
    }
    ready.add(new Tuple2<>(Parcel.NO_NETWORK, new Parcel(List.of(), List.of(), null, stop)));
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
