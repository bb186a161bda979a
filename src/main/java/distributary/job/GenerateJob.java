package distributary.job;

import distributary.UsageException;
import distributary.generate.Generator;
import distributary.generate.PaperExample;
import distributary.input.table.InputTable;
import distributary.output.PortfolioWriter;
import distributary.output.Storage;
import java.io.IOException;
import java.net.URI;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import java.util.stream.IntStream;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.util.SerializableConfiguration;

/** Writes a synthetic portfolio as input tables. */
public final class GenerateJob {
  private static final long CELLS_PER_FILE = 2_500_000;

  private GenerateJob() {}

  /**
   * Writes the networks, and with {@code example} the paper's too. A small table is one file, a
   * large one a folder.
   */
  public static void run(
      SparkSession session,
      Generator generator,
      int networks,
      boolean example,
      Path output,
      boolean overwrite)
      throws IOException {
    JavaSparkContext spark = JavaSparkContext.fromSparkContext(session.sparkContext());
    List<String> tables = PortfolioWriter.tables(true).stream().map(InputTable::label).toList();
    FileSystem files = Storage.of(output, spark.hadoopConfiguration());
    for (String table : tables) {
      for (String name : List.of(table, table + ".csv", table + ".parquet")) {
        if (files.exists(new Path(output, name)) && !(overwrite && name.endsWith(".parquet"))) {
          throw new UsageException(
              name.endsWith(".parquet")
                  ? "%s already holds %s. Choose another --output, or pass --overwrite."
                      .formatted(output, name)
                  : "%s already holds %s. Choose another --output.".formatted(output, name));
        }
      }
    }
    int parts =
        (int)
            Math.min(
                networks,
                1 + (long) networks * generator.nodes() * generator.periods() / CELLS_PER_FILE);
    Path draft = new Path(output, "_generating-" + UUID.randomUUID());
    Storage.makeOutput(files, draft);
    try {
      URI folder = draft.toUri();
      Broadcast<SerializableConfiguration> hadoop = PlanJob.shareHadoop(spark);

      List<String> names =
          spark
              .parallelize(IntStream.range(0, parts).boxed().toList(), parts)
              .map(
                  part -> {
                    String name =
                        String.format(Locale.ROOT, "part-%05d-%s.parquet", part, UUID.randomUUID());
                    try (PortfolioWriter writer =
                        new PortfolioWriter(
                            new Path(folder),
                            name,
                            generator.nodeColumns(),
                            generator.calendars(),
                            hadoop.value().value())) {
                      if (example && part == 0) writer.write(PaperExample.network());
                      for (long number = (long) networks * part / parts;
                          number < networks * (part + 1L) / parts;
                          number++) writer.write(generator.network((int) number + 1));
                    }
                    return name;
                  })
              .collect();
      for (String table : tables) {
        Path target = new Path(output, table + ".parquet");
        // An earlier portfolio's calendars must not stay behind and apply to this one.
        files.delete(target, true);
        if (!files.exists(new Path(draft, table + ".parquet"))) continue;
        if (parts > 1) Storage.makeFolder(files, target);
        for (String name : names)
          Storage.move(
              files,
              new Path(draft, table + ".parquet/" + name),
              parts > 1 ? new Path(target, name) : target);
      }
    } finally {
      files.delete(draft, true);
    }
  }
}
