package distributary.input.files;

import distributary.UsageException;
import java.io.EOFException;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.ChecksumException;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.security.AccessControlException;

/**
 * A file's bytes. A dropped connection and a truncated archive both end in an {@link EOFException},
 * so all that goes wrong down here is marked as a {@link StoreFailure}.
 */
public final class FileBytes extends InputStream {
  private final FileSplit split;
  private final FSDataInputStream in;
  private long position;

  private interface Call<T> {
    T run() throws IOException;
  }

  public FileBytes(FileSplit split, Configuration hadoop) throws IOException {
    this.split = split;
    in = ask(split, () -> split.path().getFileSystem(hadoop).open(split.path()));
  }

  /** Refuses a file that is no longer the one that was listed. */
  public static void checkUnchanged(FileSplit split, Configuration hadoop) throws IOException {
    FileStatus now;
    try {
      now = ask(split, () -> split.path().getFileSystem(hadoop).getFileStatus(split.path()));
    } catch (FileNotFoundException e) {
      throw changed(split);
    }
    // A store's listings and look-ups may differ in the fraction of a second.
    if (now.getLen() != split.length()
        || now.getModificationTime() / 1000 != split.modified() / 1000) throw changed(split);
  }

  private static UsageException changed(FileSplit split) {
    return new UsageException(
        """
        %s was changed or removed while the job was reading it. Run again once its writer has \
        finished.\
        """
            .formatted(split.path()));
  }

  private static <T> T ask(FileSplit split, Call<T> call) throws IOException {
    try {
      return call.run();
    } catch (FileNotFoundException
        | ChecksumException
        | AccessControlException
        | AccessDeniedException e) {
      throw e;
    } catch (IOException e) {
      throw new StoreFailure(split.path(), e);
    }
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
  }

  @Override
  public int read(byte[] into, int offset, int most) throws IOException {
    int count = ask(split, () -> in.read(into, offset, most));
    position += Math.max(count, 0);
    if (count < 0 && position < split.length())
      throw new StoreFailure(
          split.path(),
          new EOFException("it ended at byte %s of %s".formatted(position, split.length())));
    return count;
  }

  public long position() {
    return position;
  }

  public void seek(long to) throws IOException {
    if (to < 0 || to > split.length())
      throw new EOFException("it points to byte %s of %s".formatted(to, split.length()));
    position =
        ask(
            split,
            () -> {
              in.seek(to);
              return to;
            });
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
