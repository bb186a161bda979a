package distributary.output;

import distributary.UsageException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import org.apache.commons.lang3.StringUtils;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/** Where one run's files are. */
public record RunLayout(Path output, RunId id) {
  public Path manifest() {
    return new Path(output, "_runs/" + id.text() + ".json");
  }

  /** The ids of the finished runs, sorted. */
  public static List<String> idsIn(Path output, FileSystem files) throws IOException {
    return Storage.list(files, new Path(output, "_runs")).stream()
        .map(Path::getName)
        .filter(name -> name.endsWith(".json") && !name.startsWith("."))
        .map(name -> StringUtils.removeEnd(name, ".json"))
        .toList();
  }

  public Path report() {
    return new Path(output, "reports/" + id.text() + ".html");
  }

  public Path table(OutputTable table) {
    return new Path(output, table.label() + "/run_id=" + id.text());
  }

  /** Holds a folder for each job that is working on this run, or died doing so. */
  public Path staging() {
    return new Path(output, "_staging/" + id.text());
  }

  /**
   * The scenario's folder name, escaped as Hive does it, so that Spark and DuckDB read the id back.
   */
  public static String partition(String scenarioId) {
    StringBuilder name = new StringBuilder("scenario_id=");
    scenarioId
        .chars()
        .forEach(
            letter -> {
              if (letter < ' ' || letter == 0x7f || "\"#%'*/:=?\\{}[]^<>|".indexOf(letter) >= 0) {
                name.append(String.format(Locale.ROOT, "%%%02X", letter));
              } else {
                name.append((char) letter);
              }
            });
    // Azure's storage refuses a name that ends in a dot.
    return name.toString().replaceFirst("\\.$", "%2E");
  }

  /** Refuses an output whose folders would hold an input table, or lie inside one. */
  public void checkApartFrom(Collection<Path> inputs) throws IOException {
    List<Path> written = new ArrayList<>(List.of(staging(), manifest(), report()));
    Arrays.stream(OutputTable.values()).map(this::table).forEach(written::add);
    for (Path input : inputs) {
      for (Path path : written) {
        if (Storage.overlap(input, path))
          throw new UsageException(
              "The run would write %s, which overlaps the input %s. Choose another --output."
                  .formatted(path, input));
      }
    }
  }
}
