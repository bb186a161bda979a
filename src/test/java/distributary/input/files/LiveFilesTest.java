package distributary.input.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.github.luben.zstd.Zstd;
import distributary.Workspace;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.zip.GZIPOutputStream;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.streaming.Trigger;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each folder holds the example's demand twice, and only one copy is alive. */
class LiveFilesTest {
  @TempDir Path folder;
  private Workspace work;

  @BeforeEach
  void writeTheExample() throws IOException {
    work = Workspace.example(folder).toParquet("demand", "FROM t", "");
    Files.move(work.input().resolve("demand.parquet"), folder.resolve("rows"));
  }

  private Path place(String name) throws IOException {
    Path file = work.input().resolve("demand/" + name);
    Files.createDirectories(file.getParent());
    return file;
  }

  private void rows(String... names) throws IOException {
    for (String name : names) Files.copy(folder.resolve("rows"), place(name));
  }

  private static String batch(String path) {
    return "v1\n{\"path\":\"s3a://elsewhere/" + path + "\",\"action\":\"add\"}";
  }

  @Test
  void aHalfCopiedFileIsLeftOutWithAWarning() throws IOException {
    rows("part-0.parquet", "part-1.parquet._COPYING_", "_temporary/0/part-2.parquet");
    work.expectTheExample();
    assertThat(work.select("code, message LIKE '%part-1%copied%'", "diagnostics", ""))
        .containsExactly("ignored_file|true");
  }

  @ParameterizedTest
  @ValueSource(strings = {"demand", "demand/region=north"})
  void aStreamingSinksLogSaysWhichFilesCount(String path) throws IOException {
    rows(
        "region=north/part-kept.parquet",
        "region=north/part-orphan.parquet",
        "region=north/part-expired.parquet");
    Files.writeString(place("_spark_metadata/8"), batch("region=north/part-expired.parquet"));
    Files.writeString(place("_spark_metadata/9.compact"), batch("region=north/part-kept.parquet"));
    Files.writeString(place("_spark_metadata/10"), "v1");
    work.expectTheExample("input.demand.path=" + path);
  }

  @Test
  void whatSparkItselfStreamedIsRead() throws Exception {
    Path source = Files.createDirectory(folder.resolve("source"));
    Files.copy(folder.resolve("rows"), source.resolve("rows.parquet"));
    SparkSession spark = Workspace.spark();
    spark
        .readStream()
        .schema(spark.read().parquet(source.toString()).schema())
        .parquet(source.toString())
        .writeStream()
        .option("checkpointLocation", folder + "/checkpoint")
        .trigger(Trigger.AvailableNow())
        .start(work.input() + "/demand")
        .awaitTermination();
    rows("part-orphan.parquet");
    work.expectTheExample();
  }

  @Test
  void aStreamingLogThatDoesNotFitItsFolderIsRefused() throws IOException {
    rows("part-kept.parquet");
    Files.writeString(place("_spark_metadata/1"), batch("part-kept.parquet"));
    assertThat(work.validate().expect(2).console())
        .contains("streaming sink", "batch 0 is missing");
    Files.writeString(place("_spark_metadata/0"), batch("part-lost.parquet"));
    assertThat(work.validate().expect(2).console())
        .contains("part-lost.parquet, which is not there");
  }

  @Test
  void onlyWhatDatabricksCommittedCounts() throws IOException {
    rows(
        "part-0-tid-1-a.parquet",
        "part-0-tid-2-a.parquet",
        "part-0-tid-2-retry.parquet",
        "part-0-tid-3-a.parquet");
    Files.writeString(
        place("_committed_2"),
        "{\"added\":[\"part-0-tid-2-a.parquet\"],\"removed\":[\"part-0-tid-1-a.parquet\"]}");
    Files.writeString(place("_started_3"), "");
    work.expectTheExample();
    Files.writeString(place("_committed_3"), "{\"added\":[");
    assertThat(work.validate().expect(2).console()).contains("Databricks", "_committed_3");
  }

  @ParameterizedTest
  @CsvSource({
    "_delta_log/0.json, year=2026/month=3/a.parquet, demand, Delta",
    "_delta_log/0.json, year=2026/month=3/a.parquet, demand/year=2026/month=3, Delta",
    "_delta_log/0.json, a.parquet, demand/a.parquet, Delta",
    ".hoodie/hoodie.properties, 2026/03/a.parquet, demand/2026/03, Hudi",
    "metadata/00002-a.metadata.json, data/a.parquet, demand, Iceberg",
    "metadata/v2.gz.metadata.json, data/week=1/a.parquet, demand/data/week=1, Iceberg",
    "base_0000007/_metadata_acid, delta_0000008_0000008_0000/000000_0, demand, Hive ACID",
    "base_0000007/_metadata_acid, base_0000007_v0000123/000000_0, demand/base_0000007_v0000123,"
        + " Hive ACID"
  })
  void anyPartOfATableFormatIsRefusedByName(String marker, String file, String path, String format)
      throws IOException {
    rows(file);
    Files.writeString(place(marker), "{}");
    String advice =
        format.equals("Hive ACID")
            ? "In Hive, make a plain copy"
            : "format to " + format.toLowerCase(Locale.ROOT);
    for (String reader :
        List.of("planner=tabu", "input.demand.format=parquet", "input.demand.format=ORC"))
      assertThat(work.validate("input.demand.path=" + path, reader).expect(2).console())
          .contains(format + " table", "input.<table>.table", advice);
  }

  @ParameterizedTest
  @CsvSource({"path, demand/week=*", "options.path, demand"})
  void sparksFormatsReachNoTableFormatByAPatternOrAnOption(String key, String path)
      throws IOException {
    rows("week=1/a.parquet");
    String[] settings = {
      "input.demand.format=parquet", "input.demand.%s=%s/%s".formatted(key, work.input(), path)
    };
    work.validate(settings).expect(0);
    Files.writeString(place("_delta_log/0.json"), "{}");
    assertThat(work.validate(settings).expect(2).console()).contains("Delta table");
  }

  @Test
  void aLinkIntoATableFormatIsFollowed() throws IOException {
    rows("week=1/a.parquet");
    Files.writeString(place("_delta_log/0.json"), "{}");
    Path link = Files.createSymbolicLink(folder.resolve("link"), place("week=1"));
    assertThat(work.validate("input.demand.path=" + link).expect(2).console()).contains("Delta");
  }

  @Test
  void foldersThatOnlyShareANameWithOneAreRead() throws IOException {
    rows("data/base_20260302/a.parquet");
    Files.writeString(place("metadata/notes.json"), "{}");
    work.expectTheExample("input.demand.path=demand/data");
  }

  private static byte[] gzip(String text) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (GZIPOutputStream out = new GZIPOutputStream(packed)) {
      out.write(text.getBytes(UTF_8));
    }
    return packed.toByteArray();
  }

  @Test
  void filesAreKnownByTheirContent() throws IOException {
    Workspace work = Workspace.example(folder).toParquet("nodes", "FROM t", "");
    Files.move(work.input().resolve("nodes.parquet"), work.csv("nodes"));
    Files.move(work.csv("capacity"), work.input().resolve("capacity.xls"));
    Files.write(
        work.input().resolve("in_transit.zst"),
        Zstd.compress(Files.readAllBytes(work.csv("in_transit"))));
    Files.delete(work.csv("in_transit"));
    Files.delete(work.csv("demand"));
    Path unload = Files.createDirectory(work.input().resolve("demand"));
    Files.writeString(
        unload.resolve("0000_part_00"), Workspace.DEMAND.replaceAll("café,3.*\n", ""));
    Files.write(
        unload.resolve("0001_part_00.gz"), gzip(Workspace.DEMAND.replaceAll("café,2.*\n", "")));
    work.expectTheExample();
  }

  @Test
  void aPatternTakesTheLiveFilesThatItMatchesWithTheirPartitions() throws IOException {
    Workspace work =
        Workspace.example(folder).toParquet("demand", "FROM t", ", PARTITION_BY period");
    Path table = work.input().resolve("demand.parquet");
    Files.copy(
        table.resolve("period=1/data_0.parquet"),
        Files.createDirectory(table.resolve("_temporary")).resolve("data_0.parquet"));
    Files.copy(table.resolve("period=1/data_0.parquet"), table.resolve("period=1/old.parquet"));
    work.expectTheExample("input.demand.path=demand.parquet/*/data_?.parquet");
    assertThat(work.validate("input.demand.path=sales-*.csv").expect(2).console())
        .contains("sales-*.csv matches no file");
    Files.createDirectory(table.resolve("_delta_log"));
    assertThat(
            work.validate("input.demand.path=demand.parquet/*/data_?.parquet").expect(2).console())
        .contains("Delta");
  }

  @Test
  void aSinksLogHasNoSayOverOtherFoldersOfAPatternAndLockFilesAreNoParts() throws IOException {
    Workspace work = Workspace.example(folder);
    Path web = Files.createDirectories(work.input().resolve("sales/web/day=1"));
    Files.writeString(web.resolve("uncommitted.csv"), Workspace.DEMAND);
    Files.writeString(
        Files.createDirectory(web.resolveSibling("_spark_metadata")).resolve("0"), "v1\n");
    Path shop = Files.createDirectories(work.input().resolve("sales/shop/all"));
    Files.move(work.csv("demand"), shop.resolve("march.csv"));
    Files.writeString(shop.resolve("~$march.csv"), "planner");
    work.expectTheExample("input.demand.path=sales/*/*/*.csv");
    Files.createFile(shop.resolve("log 10:00.txt"));
    assertThat(work.validate("input.demand.path=sales/shop/all/m*.csv").expect(2).console())
        .contains("colon");
  }
}
