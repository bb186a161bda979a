package distributary.bench;

import distributary.cli.Main;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.analysis.TableAlreadyExistsException;

/**
 * The whole job on Iceberg tables, beside the same on files. Iceberg's jar must be on the class
 * path.
 */
public final class CatalogBenchmark {
  private static final List<String> TABLES = List.of("nodes", "demand", "capacity", "in_transit");
  private static final String INPUT = JobBenchmark.WORK + "/in";
  private static final List<String> CATALOG =
      List.of(
          "-Dspark.sql.catalog.lake=org.apache.iceberg.spark.SparkCatalog",
          "-Dspark.sql.catalog.lake.type=hadoop",
          "-Dspark.sql.catalog.lake.warehouse=" + JobBenchmark.WORK.toAbsolutePath() + "/lake");

  private CatalogBenchmark() {}

  /** Takes the number of networks, each of 40 nodes and 52 periods. */
  public static void main(String[] args) throws IOException, InterruptedException {
    String networks = args.length == 0 ? "10000" : args[0];
    JobBenchmark.generate(networks);
    JobBenchmark.seconds(CATALOG, Load.class);
    double[] files = new double[3];
    double[] tables = new double[files.length];
    for (int round = 0; round < files.length; round++) {
      files[round] =
          JobBenchmark.seconds(
              Main.class,
              "plan",
              "--input",
              INPUT,
              "--output",
              JobBenchmark.WORK + "/files" + round);
      List<String> command =
          new ArrayList<>(List.of("plan", "--output", JobBenchmark.WORK + "/tables" + round));
      TABLES.forEach(
          table ->
              command.addAll(List.of("--set", "input.%1$s.table=lake.erp.%1$s".formatted(table))));
      tables[round] = JobBenchmark.seconds(CATALOG, Main.class, command.toArray(String[]::new));
    }
    System.out.println("| Networks | files s | Iceberg s | Iceberg / files |");
    JobBenchmark.print(networks, files, tables);
  }

  /** Copies the input into the catalog. */
  public static final class Load {
    private Load() {}

    public static void main(String[] args) throws TableAlreadyExistsException {
      try (SparkSession spark = SparkSession.builder().getOrCreate()) {
        for (String table : TABLES)
          spark
              .read()
              .parquet(INPUT + "/" + table + ".parquet")
              .writeTo("lake.erp." + table)
              .create();
      }
    }
  }
}
