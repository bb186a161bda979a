package distributary.output;

import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.hadoop.fs.permission.FsPermission;

/**
 * The local disk with a hook around every step that changes it. Its scheme is {@code faulty}, or
 * S3's where it imitates that.
 */
public final class FaultyFileSystem extends RawLocalFileSystem {
  /** Called before each step and again after it. */
  public interface Hook {
    void call() throws IOException;
  }

  public Hook hook = () -> {};

  /** Whether a move is a copy and a delete of each file, and looking can fail too, as on S3. */
  public boolean piecemeal;

  @Override
  public URI getUri() {
    return URI.create(piecemeal ? "s3a:///" : "faulty:///");
  }

  @Override
  public void setPermission(Path path, FsPermission permission) {}

  @Override
  public boolean mkdirs(Path path) throws IOException {
    hook.call();
    Files.createDirectories(pathToFile(path).toPath());
    hook.call();
    return true;
  }

  /** As on HDFS: atomic, and false if the source or the target's folder is missing. */
  @Override
  public boolean rename(Path from, Path to) throws IOException {
    hook.call();
    if (piecemeal)
      return !pathToFile(to).exists()
          && pathToFile(from).exists()
          && moveFileByFile(pathToFile(from), pathToFile(to));
    boolean moved = pathToFile(from).renameTo(pathToFile(to));
    hook.call();
    return moved;
  }

  private boolean moveFileByFile(File from, File to) throws IOException {
    if (from.isFile()) {
      Files.copy(from.toPath(), to.toPath());
    } else {
      Files.createDirectories(to.toPath());
      for (File child : from.listFiles()) moveFileByFile(child, new File(to, child.getName()));
    }
    hook.call();
    boolean deleted = from.delete();
    hook.call();
    return deleted;
  }

  @Override
  public boolean delete(Path path, boolean recursive) throws IOException {
    hook.call();
    return super.delete(path, recursive);
  }

  @Override
  public boolean exists(Path path) throws IOException {
    if (piecemeal) hook.call();
    return pathToFile(path).exists();
  }

  @Override
  public FileStatus[] listStatus(Path path) throws IOException {
    if (piecemeal) hook.call();
    return super.listStatus(path);
  }

  @Override
  public FSDataInputStream open(Path path, int bufferSize) throws IOException {
    if (piecemeal) hook.call();
    return super.open(path, bufferSize);
  }
}
