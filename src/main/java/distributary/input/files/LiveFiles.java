package distributary.input.files;

import distributary.input.table.InputTable;
import distributary.model.Code;
import distributary.model.Findings;
import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.apache.commons.lang3.StringUtils;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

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

  /** The files by their paths from the table's own name on. */
  static Map<String, FileStatus> of(
      InputTable table, FileStatus root, Configuration hadoop, Findings notes) throws IOException {
    LiveFiles walk = new LiveFiles(table, root.getPath().getFileSystem(hadoop), notes);
    String name = root.getPath().getName();
    if (root.isDirectory()) {
      walk.collect(root.getPath(), name, null);
    } else {
      walk.found.put(name, root);
    }
    if (root.isDirectory() || !Endings.TYPED_NAME.matcher(name).matches())
      walk.lookAbove(root.getPath());
    return walk.found;
  }

  static boolean isPattern(String path) {
    return StringUtils.containsAny(path, "*?[{");
  }

  /** Likewise for all that a pattern matches, from the last folder that it names in full. */
  static Map<String, FileStatus> matching(
      InputTable table, Path pattern, Configuration hadoop, Findings notes) throws IOException {
    LiveFiles walk = new LiveFiles(table, pattern.getFileSystem(hadoop), notes);
    Path base = walk.files.makeQualified(pattern);
    while (isPattern(base.toString()) && base.getParent() != null) base = base.getParent();
    Map<Path, Set<String>> byFolder = new TreeMap<>();
    for (FileStatus match :
        Objects.requireNonNullElse(walk.files.globStatus(pattern), new FileStatus[0]))
      byFolder
          .computeIfAbsent(match.getPath().getParent(), parent -> new HashSet<>())
          .add(match.getPath().getName());
    for (Map.Entry<Path, Set<String>> folder : byFolder.entrySet()) {
      List<String> steps = new ArrayList<>();
      for (Path step = folder.getKey(); step.depth() > base.depth(); step = step.getParent())
        steps.add(0, step.getName());
      if (steps.stream().anyMatch(LiveFiles::isHidden)) continue;
      steps.add(0, base.getName());
      walk.collect(folder.getKey(), String.join("/", steps), folder.getValue());
    }
    for (Path folder : byFolder.keySet()) walk.lookAbove(folder);
    return walk.found;
  }

  static boolean isHidden(String name) {
    // Excel keeps a file ~$NAME beside a workbook that is open.
    return name.startsWith(".")
        || name.startsWith("~$")
        || (name.startsWith("_") && !name.contains("="));
  }

  /** {@code only} are the entries that are wanted; null for all. */
  private void collect(Path folder, String name, @Nullable Set<String> only) throws IOException {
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
      if (isHidden(child) || (only != null && !only.contains(child))) continue;
      if (child.endsWith(COPYING)) {
        notes.add(
            Code.IGNORED_FILE,
            table.label(),
            """
            '%s/%s' is still being copied, and is left out. If its rows are needed, run again \
            once the copy has finished.\
            """
                .formatted(name, child));
      } else if (entry.isDirectory()) {
        collect(entry.getPath(), name + "/" + child, null);
      } else if (commits.isLive(child)) {
        found.put(name + "/" + child, entry);
      }
    }
    if (log == null) return;
    keepCommitted(log, folder);
    if (only == null)
      log.checkAllAmong(
          found.values().stream()
              .map(file -> file.getPath().getName())
              .collect(Collectors.toSet()));
  }

  /** Other folders that a pattern matches have logs of their own, or none. */
  private void keepCommitted(StreamLog log, Path below) {
    String inside = below.toUri().getPath() + "/";
    found
        .values()
        .removeIf(
            file ->
                (file.getPath().toUri().getPath() + "/").startsWith(inside)
                    && !log.fileNames().contains(file.getPath().getName()));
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
      if (streamed) keepCommitted(StreamLog.read(files, child.getParent()), given);
    }
  }
}
