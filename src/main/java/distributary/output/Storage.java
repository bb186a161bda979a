package distributary.output;

import distributary.UsageException;
import java.io.BufferedOutputStream;
import java.io.File;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.commons.io.function.IOConsumer;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.LocalFileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;

/** The few file operations that publishing needs, with the same meaning on every file system. */
public final class Storage {
  /** Calls to a store mostly wait, and its client keeps at least this many connections. */
  private static final int CALLS_AT_ONCE = 32;

  private static final Set<String> OBJECT_STORES =
      Set.of("s3", "s3a", "s3n", "gs", "wasb", "wasbs", "oss", "cos", "cosn", "obs", "swift");

  private Storage() {}

  public interface Step<T> {
    void take(T item) throws IOException;
  }

  /**
   * Takes the step for each item. If one fails, no more begin, and none is under way when this
   * throws.
   */
  public static <T> void inParallel(List<T> items, Step<T> step) throws IOException {
    AtomicReference<Throwable> failure = new AtomicReference<>();
    ExecutorService threads = Executors.newFixedThreadPool(CALLS_AT_ONCE);
    try {
      List<CompletableFuture<Void>> calls =
          items.stream()
              .map(
                  item ->
                      CompletableFuture.runAsync(
                          () -> {
                            try {
                              if (failure.get() == null) step.take(item);
                            } catch (IOException | RuntimeException e) {
                              failure.compareAndSet(null, e);
                            }
                          },
                          threads))
              .toList();
      CompletableFuture.allOf(calls.toArray(CompletableFuture<?>[]::new)).join();
    } finally {
      threads.shutdown();
    }
    if (failure.get() instanceof IOException e) throw e;
    if (failure.get() instanceof RuntimeException e) throw e;
  }

  /** The location as a full URI. */
  public static Path qualify(String location, Configuration hadoop) {
    try {
      Path path = new Path(location);
      return path.getFileSystem(hadoop).makeQualified(path);
    } catch (IOException | IllegalArgumentException e) {
      throw new UsageException("'" + location + "' is not a usable path: " + e.getMessage(), e);
    }
  }

  /** The path for Spark, which takes it as a pattern. */
  public static String literal(Path path) {
    return path.toString().replaceAll("[\\\\*?\\[\\]{}]", "\\\\$0");
  }

  /** The path's file system; on a local disk, one that leaves no checksum files about. */
  public static FileSystem of(Path path, Configuration hadoop) throws IOException {
    FileSystem files = path.getFileSystem(hadoop);
    return files instanceof LocalFileSystem local ? local.getRaw() : files;
  }

  /**
   * On a local disk we go round Hadoop. Its move falls back to copying, which is not atomic, and
   * without its native library it starts a chmod process for every new file and folder.
   */
  private static boolean isDisk(FileSystem files) {
    return files.getClass() == RawLocalFileSystem.class;
  }

  private static java.nio.file.Path onDisk(FileSystem files, Path path) {
    return ((RawLocalFileSystem) files).pathToFile(path).toPath();
  }

  /** Creates a file under a name that is free, and any folders above it. */
  public static FSDataOutputStream create(FileSystem files, Path file) throws IOException {
    if (!isDisk(files)) return files.create(file, false);
    makeFolder(files, file.getParent());
    return new FSDataOutputStream(
        new BufferedOutputStream(
            Files.newOutputStream(onDisk(files, file), StandardOpenOption.CREATE_NEW)),
        null);
  }

  /** Moves to a name that is free, in a folder that exists, or throws. */
  public static void move(FileSystem files, Path from, Path to) throws IOException {
    if (isDisk(files)) {
      Files.move(onDisk(files, from), onDisk(files, to), StandardCopyOption.ATOMIC_MOVE);
    } else if (!files.rename(from, to)) {
      throw new IOException("Cannot move " + from + " to " + to + ".");
    }
  }

  /** Whether a folder moves file by file. Hadoop has no way to ask, so this goes by the scheme. */
  public static boolean movesByCopying(FileSystem files) {
    return OBJECT_STORES.contains(files.getUri().getScheme());
  }

  /** Makes a folder in a place that the user chose. */
  public static void makeOutput(FileSystem files, Path folder) {
    try {
      makeFolder(files, folder);
    } catch (IOException e) {
      throw new UsageException(
          "Cannot write to %s (%s). Choose a folder that you may write to."
              .formatted(folder, e.getMessage()),
          e);
    }
  }

  public static void makeFolder(FileSystem files, Path folder) throws IOException {
    File local = isDisk(files) ? onDisk(files, folder).toFile() : null;
    if (!(local == null ? files.mkdirs(folder) : local.mkdirs() || local.isDirectory()))
      throw new IOException("Cannot create " + folder + ".");
  }

  /** The folder's entries; none if it does not exist. */
  public static List<Path> list(FileSystem files, Path folder) throws IOException {
    try {
      return Arrays.stream(files.listStatus(folder)).map(FileStatus::getPath).sorted().toList();
    } catch (FileNotFoundException e) {
      return List.of();
    }
  }

  /** Writes a file that readers see whole or not at all. */
  public static void replace(Path file, IOConsumer<OutputStream> content, Configuration hadoop)
      throws IOException {
    FileSystem files = of(file, hadoop);
    Path draft = new Path(file.getParent(), "." + UUID.randomUUID());
    try {
      try (OutputStream out = create(files, draft)) {
        content.accept(out);
      }
      files.delete(file, false);
      move(files, draft, file);
    } finally {
      files.delete(draft, false);
    }
  }

  /** Whether one path is the other or lies inside it, with local links followed. */
  static boolean overlap(Path one, Path other) throws IOException {
    String first = canonical(one) + "/";
    String second = canonical(other) + "/";
    return first.startsWith(second) || second.startsWith(first);
  }

  private static String canonical(Path path) throws IOException {
    URI uri = path.toUri();
    if ("file".equals(uri.getScheme())) return new File(uri.getPath()).getCanonicalPath();
    return uri.getScheme() + "://" + uri.getHost() + uri.getPath();
  }
}
