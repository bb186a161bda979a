package distributary.input.dataframe;

import static org.assertj.core.api.Assertions.assertThat;

import distributary.Duck;
import distributary.Secrets;
import distributary.Workspace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import java.util.TimeZone;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.execution.datasources.v2.jdbc.JDBCTableCatalog;
import org.h2.util.DateTimeUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Tables that Spark reads. Real Iceberg and Delta tables are in ConnectorsIT. */
class SparkSourcesTest {
  private static final String SECRET = "s3cr3t-word";
  @TempDir Path folder;

  private static void view(String name, Path csv) {
    Workspace.spark()
        .read()
        .option("header", true)
        .option("inferSchema", true)
        .csv(csv.toString())
        .createOrReplaceTempView(name);
  }

  private Workspace withDemandAsView() throws IOException {
    Workspace work = Workspace.example(folder);
    view("sales", Files.move(work.csv("demand"), folder.resolve("sales.csv")));
    return work;
  }

  @Test
  void aTableAQueryAndAFormatGiveThePlanOfTheFiles() throws IOException {
    Workspace work =
        Workspace.example(folder)
            .write("scenarios", Workspace.SCENARIO_HEADER + "more,demand,multiply,1.2,,,2,3\n");
    work.plan("files").expect(0);
    for (String table : List.of("nodes", "demand", "capacity", "scenarios"))
      view("my_" + table, Files.move(work.csv(table), folder.resolve(table + ".csv")));
    Workspace.spark().table("my_capacity").write().orc(work.input() + "/limits");
    work.plan(
            "r",
            "input.nodes.table=my_nodes",
            "input.scenarios.table=my_scenarios",
            "input.demand.query=WITH d AS (SELECT * FROM my_demand) SELECT network_id AS `Sku.No`,"
                + " node_id, period, CAST(quantity AS DECIMAL(9, 2)) AS quantity FROM d;",
            "input.demand.columns.network_id=Sku.No",
            "input.capacity.format=orc",
            "input.capacity.path=limits")
        .expect(0);
    assertThat(Duck.plans(work.output(), "r"))
        .hasSize(30)
        .isEqualTo(Duck.plans(work.output(), "files"));
    assertThat(work.output().resolve("_runs/r.json"))
        .content()
        .contains("\"nodes\":\"table my_nodes\"");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "date_add(DATE '2026-01-04', period)",
        "timestamp_seconds(1767484800 + 86400 * period + 60)",
        "make_timestamp_ntz(2026, 1, 4 + period, 23, 0, 0)"
      })
  void datesDoNotDependOnTheSessionsZone(String date) throws IOException {
    Workspace work = withDemandAsView();
    Workspace.spark().conf().set("spark.sql.session.timeZone", "America/Los_Angeles");
    try {
      work.expectTheExample(
          "input.demand.query=SELECT network_id, node_id, "
              + date
              + " AS period, quantity FROM sales",
          "calendar.bucket=day",
          "calendar.start=2026-01-05");
    } finally {
      Workspace.spark().conf().unset("spark.sql.session.timeZone");
    }
  }

  @Test
  void badRowsAreFindingsThatNameTheirKeys() throws IOException {
    Workspace work = withDemandAsView();
    assertThat(
            work.validate(
                    "input.demand.query=SELECT network_id, node_id, period, if(period = 3, 'ten',"
                        + " '1') AS quantity FROM sales")
                .expect(3)
                .console())
        .contains("bad_number", "(network_id 'café', node_id '2', period '3') has quantity 'ten'");
    assertThat(
            work.validate("input.demand.query=SELECT * FROM sales LIMIT 0", "horizon=5")
                .expect(0)
                .console())
        .contains("empty_table");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "input.demand.table=nowhere|Spark cannot read the demand table from table nowhere",
        "input.demand.table=erp.sales|This Spark has no metastore",
        "input.demand.query=SELECT network_id, node_id, period FROM sales|no column quantity",
        "input.demand.query=SELECT network_id, node_id, period, array(1) AS quantity FROM"
            + " sales|holds lists",
        "input.demand.query=DROP VIEW sales|Spark cannot read",
        "input.demand.format=lakehouse|--packages",
        "input.demand.options.user=me|Set input.demand.format"
      })
  void aSourceThatCannotBeReadIsNamed(String setting, String words) throws IOException {
    assertThat(withDemandAsView().validate(setting).expect(2).console()).contains(words);
    assertThat(Workspace.spark().catalog().tableExists("sales")).isTrue();
  }

  @ParameterizedTest
  @CsvSource({
    "table=sales, versionAsOf=1, ime travel",
    "table=sales, TIMESTAMPASOF=2026-01-01, ime travel",
    "format=parquet, versionAsOf=1, keeps no versions",
    "table=sales, snapshot-id=7, would ignore it",
    "table=sales, branch=audit, would ignore it",
    "table=sales, version_as_of=7, Spell it versionAsOf"
  })
  void aVersionIsNeverPassedOver(String source, String option, String words) throws IOException {
    assertThat(
            withDemandAsView()
                .validate("input.demand." + source, "input.demand.options." + option)
                .expect(2)
                .console())
        .contains(words);
  }

  @Test
  void aTransactionalTableIsRefusedWhereverItIsRead() throws IOException {
    Workspace work = withDemandAsView();
    SparkSession spark = Workspace.spark();
    spark.sql(
        "CREATE TABLE acid USING orc LOCATION '%s/acid' TBLPROPERTIES (transactional = 'TRUE') AS SELECT * FROM sales"
            .formatted(folder));
    try {
      for (String source :
          List.of(
              "table=acid",
              "query=SELECT * FROM sales WHERE node_id IN (SELECT node_id FROM acid)"))
        assertThat(work.validate("input.demand." + source).expect(2).console())
            .contains("default.acid is a transactional Hive table", "make a plain copy");
    } finally {
      spark.sql("DROP TABLE acid");
    }
  }

  /** Each time is late on its day in New York, and on the next day in UTC. */
  @ParameterizedTest
  @CsvSource({
    "2026-01-04 21:37:00, format=jdbc options.dbtable=SALES",
    "2026-01-04 21:37:00, table=erp.PUBLIC.SALES",
    "2026-01-04 21:37:00, format=jdbc options.dbtable=SALES"
        + " options.preferTimestampNTZ=true options.partitionColumn=PERIOD options.numPartitions=2"
        + " options.lowerBound=2026-01-05 options.upperBound=2026-01-10",
    "2026-01-03 21:37:00, format=jdbc options.dbtable=SALES"
        + " options.customSchema=PERIOD\tTIMESTAMP"
  })
  void aTimestampWithoutAZoneIsReadAsWritten(String dayZero, String source)
      throws IOException, SQLException {
    Workspace work = withDemandAsView();
    String url = "jdbc:h2:" + folder + "/erp";
    List<String> settings =
        new ArrayList<>(List.of("calendar.bucket=day", "calendar.start=2026-01-05"));
    for (String setting : source.split(" ", -1)) settings.add("input.demand." + setting);
    if (source.startsWith("format")) settings.add("input.demand.options.url=" + url);
    SparkSession session = Workspace.spark().newSession();
    session.conf().set("spark.sql.catalog.erp", JDBCTableCatalog.class.getName());
    session.conf().set("spark.sql.catalog.erp.url", url);
    TimeZone before = TimeZone.getDefault();
    moveTo(TimeZone.getTimeZone("America/New_York"));
    SparkSession.setActiveSession(session);
    try (Connection erp = DriverManager.getConnection(url);
        Statement sql = erp.createStatement()) {
      sql.execute(
          """
          CREATE TABLE sales(network_id VARCHAR, node_id INT, period TIMESTAMP, quantity INT) AS
          SELECT network_id, node_id, DATEADD(DAY, CAST(period AS INT), TIMESTAMP '%s'), quantity
          FROM CSVREAD('%s/sales.csv', NULL, 'charset=UTF-8')
          """
              .formatted(dayZero, folder));
      work.expectTheExample(settings.toArray(String[]::new));
    } finally {
      SparkSession.clearActiveSession();
      moveTo(before);
    }
  }

  private static void moveTo(TimeZone zone) {
    TimeZone.setDefault(zone);
    DateTimeUtils.resetCalendar();
  }

  @Test
  void aDatabaseIsReadAndItsPasswordShownNowhere() throws IOException, SQLException {
    Workspace work = withDemandAsView();
    String url = "jdbc:h2:" + folder + "/erp;USER=planner;PASSWORD=" + SECRET;
    try (Connection erp = DriverManager.getConnection(url);
        Statement sql = erp.createStatement()) {
      sql.execute(
          "CREATE TABLE sales(network_id VARCHAR, node_id INT, period SMALLINT, quantity DECIMAL(9,"
              + " 3)) AS SELECT * FROM CSVREAD('"
              + folder
              + "/sales.csv', NULL, 'charset=UTF-8')");
    }
    work.expectTheExample(
        "input.demand.format=jdbc",
        "input.demand.options.dbtable=sales",
        "input.demand.options.url=" + url);
    assertThat(work.output().resolve("_runs/r.json"))
        .content()
        .contains("format jdbc sales")
        .doesNotContain(SECRET);
    assertThat(
            work.validate(
                    "input.demand.format=jdbc",
                    "input.demand.options.dbtable=sales",
                    "input.demand.options.driver=org.h2.Driver",
                    "input.demand.options.url=" + url.replace("h2", "other"))
                .expect(2)
                .console())
        .contains(Secrets.HIDDEN)
        .doesNotContain(SECRET);
  }

  @Test
  void aFramesPredicatesStillChooseItsRows() throws SQLException {
    String url = "jdbc:h2:" + folder + "/erp";
    try (Connection erp = DriverManager.getConnection(url);
        Statement sql = erp.createStatement()) {
      sql.execute(
          "CREATE TABLE sales AS SELECT x, TIMESTAMP '2026-01-05 23:00:00' AS due FROM"
              + " SYSTEM_RANGE(1, 9)");
    }
    assertThat(
            JdbcColumns.asWritten(
                    Workspace.spark()
                        .read()
                        .jdbc(url, "sales", new String[] {"x = 2", "x = 5"}, new Properties()))
                .collectAsList())
        .map(row -> row.mkString("|"))
        .containsExactly("2|2026-01-05", "5|2026-01-05");
  }
}
