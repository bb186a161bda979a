package distributary.input.files;

import distributary.input.table.InputTable;
import distributary.model.Code;
import distributary.model.Findings;
import java.io.File;
import java.io.IOException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/** Lists a table's files as Spark would: without the hidden, unfinished and uncommitted ones. */
final class LiveFiles {
  private static final String COPYING = "._COPYING_";

  private final InputTable table;
  private final FileSystem files;
  private final Findings notes;
  private final Map<String, FileStatus> found = new LinkedHashMap<>();

  private LiveFiles(InputTable table, FileSystem files, Findings notes) {
    this.table = table;
    this.files = files;
    this.notes = notes;
  }

  /**
   * The files by their paths from the table's own name on. A lone file can be part of a table
   * format only if it is {@code columnar}.
   */
  static Map<String, FileStatus> of(
      InputTable table, FileStatus root, boolean columnar, Configuration hadoop, Findings notes)
      throws IOException {
    LiveFiles walk = new LiveFiles(table, root.getPath().getFileSystem(hadoop), notes);
    String name = root.getPath().getName();
    if (root.isDirectory()) {
      walk.collect(root.getPath(), name);
    } else {
      walk.found.put(name, root);
    }
    if (root.isDirectory() || columnar) walk.lookAbove(root.getPath());
    return walk.found;
  }

  static boolean isHidden(String name) {
    return name.startsWith(".") || (name.startsWith("_") && !name.contains("="));
  }

  private void collect(Path folder, String name) throws IOException {
    List<FileStatus> entries = Arrays.stream(files.listStatus(folder)).sorted().toList();
    TableFormats.checkFolder(files, folder, entries);
    CommitMarkers commits = new CommitMarkers(files, entries);
    // The log comes first: a file that it lists is then sure to be in the listings below.
    boolean streamed =
        entries.stream().anyMatch(entry -> entry.getPath().getName().equals(StreamLog.NAME));
    StreamLog log = streamed ? StreamLog.read(files, folder) : null;
    for (FileStatus entry :
        streamed ? Arrays.stream(files.listStatus(folder)).sorted().toList() : entries) {
      String child = entry.getPath().getName();
      if (isHidden(child)) continue;
      if (child.endsWith(COPYING)) {
        notes.add(
            Code.IGNORED_FILE,
            table.label(),
            null,
            null,
            """
            '%s/%s' is still being copied, and is left out. If its rows are needed, run again \
            once the copy has finished.\
            """
                .formatted(name, child));
      } else if (entry.isDirectory()) {
        collect(entry.getPath(), name + "/" + child);
      } else if (commits.isLive(child)) {
        found.put(name + "/" + child, entry);
      }
    }
    if (log == null) return;
    keepCommitted(log, name + "/");
    log.checkAllAmong(
        found.values().stream().map(file -> file.getPath().getName()).collect(Collectors.toSet()));
  }

  private void keepCommitted(StreamLog log, String prefix) {
    found
        .entrySet()
        .removeIf(
            file ->
                file.getKey().startsWith(prefix)
                    && !log.fileNames().contains(file.getValue().getPath().getName()));
  }

  private void lookAbove(Path given) throws IOException {
    Path path =
        "file".equals(given.toUri().getScheme())
            ? new Path("file", null, new File(given.toUri().getPath()).getCanonicalPath())
            : given;
    // Table formats keep no rows in hidden folders, so what lies in one is not theirs.
    for (Path child = path;
        child.getParent() != null && !isHidden(child.getName());
        child = child.getParent()) {
      boolean streamed;
      try {
        TableFormats.checkAbove(files, child, given);
        streamed =
            child.getName().contains("=")
                && files.exists(new Path(child.getParent(), StreamLog.NAME));
      } catch (IOException e) {
        // Users are often allowed their own folder and nothing above it.
        return;
      }
      if (streamed) keepCommitted(StreamLog.read(files, child.getParent()), "");
    }
  }
}
