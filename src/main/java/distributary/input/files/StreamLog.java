package distributary.input.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import distributary.UsageException;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.util.HashSet;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/**
 * The files that a Structured Streaming sink has committed. Its log has a file for each batch, and
 * now and then a compact one that stands for all before it. Names are compared and not paths, since
 * each name is unique and the folder may have moved.
 */
record StreamLog(Path folder, Set<String> fileNames) {
  static final String NAME = "_spark_metadata";
  private static final Pattern BATCH = Pattern.compile("\\d{1,18}(\\.compact)?");

  static StreamLog read(FileSystem files, Path folder) throws IOException {
    NavigableMap<Long, Path> batches = new TreeMap<>();
    for (FileStatus entry : files.listStatus(new Path(folder, NAME))) {
      String name = entry.getPath().getName();
      if (BATCH.matcher(name).matches())
        batches.put(Long.parseLong(name.replace(".compact", "")), entry.getPath());
    }
    Set<String> fileNames = new HashSet<>();
    long expected = batches.isEmpty() ? -1 : batches.lastKey();
    for (; expected >= 0; expected--) {
      Path batch = batches.get(expected);
      if (batch == null) throw damaged(folder, "batch %s is missing".formatted(expected));
      addNames(files, batch, folder, fileNames);
      if (batch.getName().endsWith(".compact")) break;
    }
    return new StreamLog(folder, fileNames);
  }

  private static void addNames(FileSystem files, Path batch, Path folder, Set<String> fileNames)
      throws IOException {
    ObjectMapper json = new ObjectMapper();
    try (BufferedReader lines =
        new BufferedReader(new InputStreamReader(files.open(batch), UTF_8))) {
      if (!"v1".equals(lines.readLine()))
        throw damaged(folder, "%s does not start with v1".formatted(batch.getName()));
      for (String line = lines.readLine(); line != null; line = lines.readLine()) {
        JsonNode entry = json.readTree(line);
        if (entry.path("action").asText().equals("add"))
          fileNames.add(entry.path("path").asText().replaceFirst(".*/", ""));
      }
    } catch (JsonProcessingException e) {
      throw damaged(folder, "%s is not JSON".formatted(batch.getName()));
    }
  }

  /** Refuses a folder that lacks a committed file, as Spark would. */
  void checkAllAmong(Set<String> present) {
    Optional<String> lost =
        fileNames.stream().filter(name -> !present.contains(name)).sorted().findFirst();
    if (lost.isPresent())
      throw damaged(folder, "it lists %s, which is not there".formatted(lost.get()));
  }

  private static UsageException damaged(Path folder, String fault) {
    return new UsageException(
        """
        %s was written by a streaming sink, and its log %s cannot be followed: %s. Restore the \
        folder, or export its rows as plain Parquet.\
        """
            .formatted(folder, NAME, fault));
  }
}
