package distributary.input.parquet;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import distributary.Duck;
import distributary.Workspace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.UnaryOperator;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ParquetInputTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "TINYINT",
        "UTINYINT",
        "UINTEGER",
        "UBIGINT",
        "FLOAT",
        "DOUBLE",
        "DECIMAL(6,2)",
        "DECIMAL(18,3)",
        "DECIMAL(30,10)",
        "VARCHAR"
      })
  void idsPeriodsAndQuantitiesMayHaveAnyNumericType(String type) throws IOException {
    Workspace.example(folder)
        .toParquet(
            "demand",
            "SELECT network_id, node_id::X AS node_id, period::X AS period, quantity::X AS quantity FROM t"
                .replace("X", type),
            "")
        .expectTheExample();
  }

  @Test
  void pandasHabitsAreRead() throws IOException {
    Workspace.example(folder)
        .toParquet(
            "nodes",
            """
            SELECT * REPLACE (coalesce(parent_id::DOUBLE, 'NaN') AS parent_id, coalesce(backorder_cost::DOUBLE, 'NaN') AS backorder_cost),
                   NULL AS initial_stock, '2026-01-01'::TIMESTAMP_NS AS loaded_at, [1, 2] AS tags FROM t\
            """,
            ", COMPRESSION zstd, PARQUET_VERSION v2")
        .expectTheExample();
  }

  @ParameterizedTest
  @ValueSource(strings = {"007", "a/b=c 김치+%41"})
  void hivePartitionsKeepTheirIds(String id) throws IOException {
    Workspace work = Workspace.example(folder);
    for (String table : Workspace.TABLES) work.edit(table, text -> text.replace("café", id));
    work.toParquet("demand", "FROM t", ", PARTITION_BY (network_id, period)").expectTheExample();
    assertThat(work.select("network_id", "cost_summaries", "")).containsExactly(id);
  }

  @Test
  void partFilesMayDifferInTypeAndOrder() throws IOException {
    Workspace work = Workspace.example(folder);
    Path parts = Files.createDirectory(work.input().resolve("demand"));
    Duck.sql(
        "CREATE TABLE t AS FROM '" + work.csv("demand") + "'",
        "COPY (FROM t WHERE period < 3) TO '" + parts + "/a.parquet'",
        "COPY (FROM t LIMIT 0) TO '" + parts + "/b.parquet'",
        "COPY (SELECT quantity::FLOAT AS Quantity, period::SMALLINT AS period, node_id::VARCHAR AS"
            + " node_id, network_id FROM t WHERE period >= 3) TO '"
            + parts
            + "/c.parquet'");
    Files.writeString(parts.resolve("_SUCCESS"), "done");
    Files.delete(work.csv("demand"));
    work.expectTheExample();
  }

  @ParameterizedTest
  @ValueSource(strings = {"true", "false"})
  void sparksOwnFilesAreReadInEitherAnsiMode(String ansi) throws IOException {
    Workspace work = Workspace.example(folder);
    for (String table : Workspace.TABLES) {
      Dataset<Row> rows =
          Workspace.spark().read().option("header", true).csv(work.csv(table).toString());
      // Spark writes timestamps as INT96.
      if (!table.equals("nodes"))
        rows =
            rows.withColumn(
                "period", functions.expr("timestamp_seconds(86400 * (20000 + int(period)))"));
      rows.write().parquet(work.input().resolve(table).toString());
      Files.delete(work.csv(table));
    }
    Workspace.spark().conf().set("spark.sql.ansi.enabled", ansi);
    try {
      work.expectTheExample("calendar.bucket=day", "output.report=true");
      assertThat(work.output().resolve("reports/r.html")).exists();
    } finally {
      Workspace.spark().conf().unset("spark.sql.ansi.enabled");
    }
  }

  @Test
  void largeNumericIdsKeepEveryDigit() throws IOException {
    Workspace work = Workspace.example(folder);
    for (String table : Workspace.TABLES)
      work.toParquet(
          table, "SELECT * REPLACE (18446744073709551615::UBIGINT AS network_id) FROM t", "");
    work.expectTheExample();
    assertThat(work.select("network_id", "cost_summaries", ""))
        .containsExactly("18446744073709551615");
  }

  @Test
  void ownPathsNamesAndDefaults() throws IOException {
    Workspace work =
        Workspace.example(folder)
            .toParquet(
                "demand",
                "SELECT network_id AS sku, node_id, period, quantity AS units, 0 AS quantity FROM"
                    + " t",
                "")
            .toParquet("nodes", "SELECT * EXCLUDE (lead_time) FROM t", "");
    Path elsewhere =
        Files.move(work.input().resolve("demand.parquet"), folder.resolve("sales [v2].parquet"));
    work.expectTheExample(
        "input.demand.path=" + elsewhere,
        "input.demand.columns.network_id=sku",
        "input.demand.columns.quantity=units",
        "input.nodes.defaults.lead_time=1");
  }

  @Test
  void unreadableInputStopsTheJobBeforeAnyWork() throws IOException {
    Workspace work =
        Workspace.example(folder)
            .toParquet("demand", "SELECT * RENAME (quantity AS qty) FROM t", "");
    assertThat(work.plan("r").expect(2).console())
        .contains("no column quantity", "has: network_id, node_id, period, qty");
    Files.writeString(work.input().resolve("demand.parquet"), "not Parquet at all");
    assertThat(work.plan("r").expect(2).console()).contains("Cannot read", "demand.parquet");
    work.write("demand", Workspace.DEMAND);
    assertThat(work.plan("r").expect(2).console()).contains("more than once");
    Files.delete(work.csv("demand"));
    Files.delete(work.input().resolve("demand.parquet"));
    assertThat(work.plan("r").expect(2).console())
        .contains("has no demand table", "capacity.csv, in_transit.csv, nodes.csv");
    Files.createDirectories(work.input().resolve("demand/_delta_log"));
    assertThat(work.plan("r").expect(2).console()).contains("Delta");
    assertThat(work.output()).doesNotExist();
  }

  /** Rewrites the demand table's footer, to stand for a writer that is not at hand. */
  private static void editFooter(Workspace work, UnaryOperator<String> change) throws IOException {
    Path file = work.input().resolve("demand.parquet");
    Files.writeString(file, change.apply(Files.readString(file, ISO_8859_1)), ISO_8859_1);
  }

  @Test
  void aCodecThatCannotBeReadIsNamed() throws IOException {
    Workspace brotli =
        Workspace.example(folder).toParquet("demand", "FROM t", ", COMPRESSION brotli");
    assertThat(brotli.validate().expect(2).console())
        .contains("demand.parquet is compressed with BROTLI", "Snappy");
    Workspace lz4 =
        Workspace.example(folder).toParquet("demand", "FROM t", ", COMPRESSION lz4_raw");
    lz4.expectTheExample();
    // The codec follows the column's name: 7 for LZ4_RAW becomes 5 for the old LZ4, each doubled.
    editFooter(lz4, bytes -> bytes.replace("quantity\u0015\u000e", "quantity\u0015\n"));
    assertThat(lz4.validate().expect(2).console()).contains("compressed with LZ4,");
  }

  @Test
  void aColumnOfATypeTooNewForSparkIsNamed() throws IOException {
    Workspace work =
        Workspace.example(folder).toParquet("demand", "SELECT *, uuid() AS weight FROM t", "");
    // The logical type 14 for UUID becomes 15 for float16, and the width 16 becomes 2.
    editFooter(
        work,
        bytes ->
            bytes
                .replace("weightl\u00ec", "weightl\u00fc")
                .replace("\u0015\u000e\u0015 ", "\u0015\u000e\u0015\u0004"));
    assertThat(work.validate().expect(2).console())
        .contains("Column weight of demand.parquet", "float16");
  }
}
