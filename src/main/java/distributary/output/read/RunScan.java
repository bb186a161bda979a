package distributary.output.read;

import distributary.output.OutputTable;
import distributary.output.Storage;
import distributary.spark.Sessions;
import distributary.spark.Wire;
import java.io.IOException;
import java.io.Serializable;
import java.net.URI;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.hadoop.util.HadoopInputFile;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.util.SerializableConfiguration;

/** Reads a run's files in plain tasks, each of which boils its rows down before they travel. */
public final class RunScan {
  private static final long TASK_BYTES = 64L << 20;

  private final PublishedRun run;
  private final Broadcast<SerializableConfiguration> hadoop;

  /**
   * Some columns of a table.
   *
   * @param networkIds empty for every network
   */
  public record Selection(OutputTable table, List<String> columns, Set<String> networkIds)
      implements Serializable {
    /** {@code columns} are separated by spaces. */
    public static Selection of(OutputTable table, String columns) {
      return new Selection(table, List.of(columns.split(" ")), Set.of());
    }

    public Selection ofNetworks(Collection<String> ids) {
      return new Selection(table, columns, Set.copyOf(ids));
    }
  }

  /** Sums up one file. A network's rows are all in one file, and together. */
  public interface Reader<T> extends Serializable {
    T read(OutputTable table, StoredRows rows) throws IOException;
  }

  private record Piece(Selection selection, String scenarioId, URI file) implements Serializable {
    StoredRows open(Configuration hadoop) throws IOException {
      return new StoredRows(
          HadoopInputFile.fromPath(new Path(file), hadoop),
          selection.columns,
          selection.networkIds,
          hadoop);
    }
  }

  public RunScan(PublishedRun run) {
    this.run = run;
    hadoop = Sessions.shareHadoop(run.spark());
  }

  /** One Spark job. The result is by scenario, and has none that is without files. */
  public <T> Map<String, T> read(
      List<String> scenarioIds, List<Selection> selections, Reader<T> reader, Wire.Merge<T> merge)
      throws IOException {
    List<List<Piece>> tasks = tasks(scenarioIds, selections);
    if (tasks.isEmpty()) return Map.of();
    Broadcast<SerializableConfiguration> shipped = hadoop;
    return Wire.reduce(
        Wire.deal(Sessions.context(run.spark()), tasks)
            .map(some -> read(some, reader, merge, shipped.value().value())),
        (one, other) -> {
          other.forEach((scenarioId, value) -> one.merge(scenarioId, value, merge::of));
          return one;
        });
  }

  /** The rows a network at a time, for a shuffle that brings its tables together. */
  public JavaRDD<NetworkPart> byNetwork(List<String> scenarioIds, List<Selection> selections)
      throws IOException {
    Broadcast<SerializableConfiguration> shipped = hadoop;
    return Wire.deal(Sessions.context(run.spark()), tasks(scenarioIds, selections))
        .flatMap(List::iterator)
        .flatMap(
            piece ->
                NetworkPart.allOf(
                    piece.selection.table, piece.scenarioId, piece.open(shipped.value().value())));
  }

  private List<List<Piece>> tasks(List<String> scenarioIds, List<Selection> selections)
      throws IOException {
    List<Piece> pieces = new ArrayList<>();
    long bytes = 0;
    for (Selection selection : selections) {
      if (!run.has(selection.table)) continue;
      for (String scenarioId : scenarioIds) {
        Path folder = run.folder(selection.table, scenarioId);
        for (FileStatus file :
            Storage.of(folder, hadoop.value().value())
                .listStatus(folder, path -> path.getName().matches("[^._].*\\.parquet"))) {
          pieces.add(new Piece(selection, scenarioId, file.getPath().toUri()));
          bytes += selection.networkIds.isEmpty() ? file.getLen() : 0;
        }
      }
    }
    int count =
        (int)
            Math.min(
                pieces.size(),
                Math.max(run.spark().sparkContext().defaultParallelism(), bytes / TASK_BYTES));
    return IntStream.range(0, count)
        .mapToObj(
            task ->
                IntStream.iterate(task, k -> k < pieces.size(), k -> k + count)
                    .mapToObj(pieces::get)
                    .toList())
        .toList();
  }

  private static <T> Map<String, T> read(
      List<Piece> pieces, Reader<T> reader, Wire.Merge<T> merge, Configuration hadoop)
      throws IOException {
    Map<String, T> results = new HashMap<>();
    for (Piece piece : pieces) {
      try (StoredRows rows = piece.open(hadoop)) {
        results.merge(piece.scenarioId, reader.read(piece.selection.table, rows), merge::of);
      }
    }
    return results;
  }
}
