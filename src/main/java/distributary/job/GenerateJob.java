package distributary.job;

import distributary.UsageException;
import distributary.input.generate.Generator;
import distributary.input.generate.PaperExample;
import distributary.input.table.InputTable;
import distributary.model.NetworkBuilder;
import distributary.output.Storage;
import distributary.output.write.PortfolioWriter;
import distributary.spark.Sessions;
import distributary.spark.Wire;
import java.io.IOException;
import java.io.Serializable;
import java.net.URI;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.util.SerializableConfiguration;

/** Writes a synthetic portfolio as input tables. */
public final class GenerateJob {
  private static final long CELLS_PER_FILE = 2_500_000;

  /** The name of one task's files, and by plant the capacity that its networks would have alone. */
  private record Part(String name, Map<Integer, Double> loads) implements Serializable {}

  private GenerateJob() {}

  /**
   * Writes the networks, and with {@code example} the paper's too. A small table is one file, a
   * large one a folder.
   */
  public static void run(
      SparkSession session,
      Generator generator,
      int networks,
      int plants,
      boolean example,
      Path output,
      boolean overwrite)
      throws IOException {

    List<String> tables =
        PortfolioWriter.tables(true, true).stream().map(InputTable::label).toList();
    FileSystem files = Storage.of(output, Sessions.hadoop(session));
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
      Broadcast<SerializableConfiguration> hadoop = Sessions.shareHadoop(session);

      List<Part> written =
          Wire.collect(
              Wire.deal(Sessions.context(session), IntStream.range(0, parts).boxed().toList())
                  .map(
                      part -> {
                        String name =
                            String.format(
                                Locale.ROOT, "part-%05d-%s.parquet", part, UUID.randomUUID());
                        Map<Integer, Double> loads = new HashMap<>();
                        try (PortfolioWriter writer =
                            new PortfolioWriter(
                                new Path(folder),
                                name,
                                generator.nodeColumns(),
                                PortfolioWriter.tables(generator.calendars(), plants > 0).stream()
                                    .filter(table -> table != InputTable.PLANT_CAPACITY)
                                    .toList(),
                                hadoop.value().value())) {
                          if (example && part == 0) writer.write(PaperExample.network());
                          for (long number = (long) networks * part / parts;
                              number < networks * (part + 1L) / parts;
                              number++) {
                            NetworkBuilder network = generator.network((int) number + 1);
                            if (plants == 0) {
                              writer.write(network);
                              continue;
                            }
                            int plant = (int) (number % plants);
                            double usage = generator.usage((int) number + 1);
                            writer.writeRouted(network, plantId(plant), usage);
                            loads.merge(plant, usage * network.capacityIn(1), Double::sum);
                          }
                        }
                        return new Part(name, loads);
                      }));
      List<String> names = written.stream().map(Part::name).toList();
      if (plants > 0) writePlants(written, generator, draft, Sessions.hadoop(session));
      for (String table : tables) {
        Path target = new Path(output, table + ".parquet");
        // An earlier portfolio's calendars must not stay behind and apply to this one.
        files.delete(target, true);
        if (!files.exists(new Path(draft, table + ".parquet"))) continue;
        if (parts > 1) Storage.makeFolder(files, target);
        for (String name :
            table.equals(InputTable.PLANT_CAPACITY.label()) ? names.subList(0, 1) : names)
          Storage.move(
              files,
              new Path(draft, table + ".parquet/" + name),
              parts > 1 ? new Path(target, name) : target);
      }
    } finally {
      files.delete(draft, true);
    }
  }

  private static String plantId(int plant) {
    return String.format(Locale.ROOT, "line-%04d", plant + 1);
  }

  private static void writePlants(
      List<Part> parts, Generator generator, Path draft, Configuration hadoop) throws IOException {
    Map<Integer, Double> loads = new TreeMap<>();
    parts.forEach(
        part -> part.loads.forEach((plant, load) -> loads.merge(plant, load, Double::sum)));
    try (PortfolioWriter writer =
        new PortfolioWriter(
            draft, parts.get(0).name, List.of(), List.of(InputTable.PLANT_CAPACITY), hadoop)) {
      for (Map.Entry<Integer, Double> plant : loads.entrySet()) {
        for (int period = 1; period <= generator.periods(); period++)
          writer.writePlantCapacity(
              plantId(plant.getKey()),
              period,
              Math.rint(plant.getValue() * generator.plantShare(period)));
      }
    }
  }
}
