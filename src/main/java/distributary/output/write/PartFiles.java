package distributary.output.write;

import distributary.output.OutputTable;
import distributary.output.StagedFile;
import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.net.URI;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import org.apache.commons.io.IOUtils;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.Path;

/**
 * One task's file of each table. Names are unique to the attempt, and only those that reach the
 * driver are published, so retried and speculative tasks cannot add a row twice.
 */
final class PartFiles implements Closeable {
  /**
   * Some megabytes. It counts rows, so that a task that runs again cuts its files in the same
   * places.
   */
  private static final long ROWS_IN_MEMORY = 500_000;

  private final Destination destination;
  private final String scenarioId;
  private final int partition;
  private final boolean dated;
  private final Map<OutputTable, Open> open = new EnumMap<>(OutputTable.class);

  private record Open(ParquetFile file, String name, ByteArrayOutputStream memory) {}

  PartFiles(Destination destination, String scenarioId, int partition, boolean dated) {
    this.destination = destination;
    this.scenarioId = scenarioId;
    this.partition = partition;
    this.dated = dated;
  }

  ParquetFile of(OutputTable table) throws IOException {
    Open part = open.get(table);
    if (part == null) {
      String name =
          String.format(Locale.ROOT, "part-%05d-%s.parquet", partition, UUID.randomUUID());
      Configuration hadoop = destination.hadoop().value().value();
      URI folder = destination.folder();
      ByteArrayOutputStream memory = new ByteArrayOutputStream();
      part =
          new Open(
              folder == null
                  ? new ParquetFile(
                      new FSDataOutputStream(memory, null), table.columns(dated), hadoop)
                  : new ParquetFile(new Path(new Path(folder), name), table.columns(dated), hadoop),
              name,
              memory);
      open.put(table, part);
    }
    return part.file;
  }

  boolean isFull() {
    return destination.folder() == null
        && open.values().stream().mapToLong(part -> part.file.rows()).sum() >= ROWS_IN_MEMORY;
  }

  /** Closes the files, and lists them. */
  List<StagedFile> finish() throws IOException {
    Map<OutputTable, Open> parts = new EnumMap<>(open);
    close();
    return parts.entrySet().stream()
        .map(
            part ->
                new StagedFile(
                    part.getKey(),
                    scenarioId,
                    part.getValue().name,
                    part.getValue().memory.toByteArray()))
        .toList();
  }

  @Override
  public void close() throws IOException {
    Closeable[] files = open.values().stream().map(Open::file).toArray(Closeable[]::new);
    open.clear();
    IOUtils.close(files);
  }
}
