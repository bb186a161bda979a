package distributary.input.files;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import distributary.UsageException;
import java.io.IOException;
import java.io.InputStream;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/**
 * Databricks leaves {@code _started_ID} in each folder that a write touches, and {@code
 * _committed_ID} with the files added and removed once it has succeeded. A data file's name holds
 * the id. Old markers are cleared away, so a file without any is live.
 */
final class CommitMarkers {
  private static final Pattern WRITE_ID = Pattern.compile("-tid-(\\d+)-");

  private final Set<String> writes = new HashSet<>();
  private final Set<String> added = new HashSet<>();
  private final Set<String> removed = new HashSet<>();

  CommitMarkers(FileSystem files, List<FileStatus> entries) throws IOException {
    for (FileStatus entry : entries) {
      String name = entry.getPath().getName();
      if (name.startsWith("_started_") || name.startsWith("_committed_"))
        writes.add(name.substring(name.lastIndexOf('_') + 1));
      if (name.startsWith("_committed_")) read(files, entry.getPath());
    }
  }

  private void read(FileSystem files, Path marker) throws IOException {
    try (InputStream in = files.open(marker)) {
      JsonNode commit = new ObjectMapper().readTree(in);
      if (!commit.has("added") && !commit.has("removed")) throw damaged(marker);
      commit.path("added").forEach(name -> added.add(name.asText()));
      commit.path("removed").forEach(name -> removed.add(name.asText()));
    } catch (JsonProcessingException e) {
      throw damaged(marker);
    }
  }

  private static UsageException damaged(Path marker) {
    return new UsageException(
        """
        The Databricks commit marker %s is damaged, so the folder's live files cannot be told \
        from its dead ones. Write the table again.\
        """
            .formatted(marker));
  }

  boolean isLive(String fileName) {
    if (writes.isEmpty()) return true;
    Matcher id = WRITE_ID.matcher(fileName);
    return !removed.contains(fileName)
        && (!id.find() || !writes.contains(id.group(1)) || added.contains(fileName));
  }
}
