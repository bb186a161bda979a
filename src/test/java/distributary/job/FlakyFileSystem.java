package distributary.job;

import java.io.EOFException;
import java.io.IOException;
import java.net.URI;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FSInputStream;
import org.apache.hadoop.fs.RawLocalFileSystem;

/** The local disk under the scheme {@code flaky}, where one opening of one file goes wrong. */
public final class FlakyFileSystem extends RawLocalFileSystem {
  private static final AtomicInteger OPENINGS_LEFT = new AtomicInteger();
  private static volatile String victim = "";
  private static volatile boolean silent;

  /** The connection will drop at that opening, with an exception or as if the file had ended. */
  static void dropAt(String fileName, int opening, boolean withoutAWord) {
    victim = fileName;
    silent = withoutAWord;
    OPENINGS_LEFT.set(opening);
  }

  static boolean hasDropped() {
    return OPENINGS_LEFT.get() <= 0;
  }

  @Override
  public URI getUri() {
    return URI.create("flaky:///");
  }

  @Override
  public FSDataInputStream open(org.apache.hadoop.fs.Path file, int bufferSize) throws IOException {
    if (!file.getName().equals(victim) || OPENINGS_LEFT.decrementAndGet() != 0)
      return super.open(file, bufferSize);
    return new FSDataInputStream(
        new FSInputStream() {
          @Override
          public int read() throws IOException {
            if (silent) return -1;
            throw new EOFException("connection dropped");
          }

          @Override
          public int read(byte[] into, int offset, int most) throws IOException {
            return read();
          }

          @Override
          public void seek(long position) {}

          @Override
          public long getPos() {
            return 0;
          }

          @Override
          public boolean seekToNewSource(long position) {
            return false;
          }
        });
  }
}
