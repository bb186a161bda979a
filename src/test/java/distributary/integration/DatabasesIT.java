package distributary.integration;

import static org.assertj.core.api.Assertions.assertThat;

import distributary.Workspace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A real PostgreSQL, and MariaDB through MySQL's driver, read by a JVM in New York. */
class DatabasesIT {
  private static final boolean ROOT = System.getProperty("user.name").equals("root");

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {Processes.SPARK_3, Processes.SPARK_4})
  void mondaysMidnightStaysInItsWeekAndIdsLoseTheirPadding(String spark)
      throws IOException, InterruptedException {
    Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwxrwxrwx"));
    Workspace work = Workspace.empty(folder);
    Path jars = Processes.CACHE.resolve("databases");
    try (Processes processes = new Processes(folder, spark)) {
      processes.fetch("databases", jars);
      int postgres =
          postgres(
              processes,
              """
              CREATE TABLE nodes (network_id char(8), node_id char(8), parent_id char(8), lead_time int, holding_cost int, backorder_cost int);
              INSERT INTO nodes VALUES ('jam', 'shop', NULL, 0, 1, 9);
              CREATE TABLE demand AS SELECT 'jam' network_id, 'shop' node_id, period::timestamptz, quantity
              FROM (VALUES ('2026-01-12 00:00+00', 20), ('2026-01-18 23:30+00', 2), ('2026-01-19 00:00+00', 30)) t(period, quantity);
              CREATE TABLE orders AS SELECT 'jam' network_id, 'shop' node_id, period::timestamp, quantity
              FROM (VALUES ('2026-01-11 23:30', 7), ('2026-01-19 00:00', 40)) t(period, quantity);
              """);
      int maria =
          mariaDb(
              processes,
              """
              CREATE DATABASE erp;
              CREATE TABLE erp.shipped (network_id char(8), node_id char(8), period datetime, quantity int);
              INSERT INTO erp.shipped VALUES ('jam', 'shop', '2026-01-12 00:00', 5), ('jam', 'shop', '2026-01-18 23:30', 1);
              """);
      Files.writeString(
          folder.resolve("plan.conf"),
          """
          calendar { bucket = week, start = 2026-01-05, zone = UTC }
          output.report = false
          input.capacity.default = 100
          input.nodes { format = jdbc, options { url = "%1$s", driver = org.postgresql.Driver, dbtable = nodes } }
          input.demand = ${input.nodes} { options.dbtable = demand }
          input.customer_orders = ${input.nodes} { options.dbtable = orders }
          input.in_transit { format = jdbc, options { url = "%2$s", driver = com.mysql.cj.jdbc.Driver, dbtable = shipped } }
          """
              .formatted(
                  "jdbc:postgresql://127.0.0.1:%s/postgres?user=planner".formatted(postgres),
                  "jdbc:mysql://127.0.0.1:%s/erp?serverTimezone=UTC&user=planner"
                      .formatted(maria)));
      processes
          .submit(
              Map.of("TZ", "America/New_York"),
              "--jars %s/* plan --config plan.conf --output out --run-id r".formatted(jars))
          .expect(0);
    }
    assertThat(
            work.select("network_id, node_id, date, demand, in_transit", "plans", "ORDER BY date"))
        .containsExactly(
            "jam|shop|2026-01-05|7.0|0.0",
            "jam|shop|2026-01-12|22.0|6.0",
            "jam|shop|2026-01-19|40.0|0.0");
  }

  /** Starts the server, runs the statements, and returns its port. */
  private int postgres(Processes processes, String sql) throws IOException, InterruptedException {
    Path programs;
    try (Stream<Path> versions = Files.list(Path.of("/usr/lib/postgresql"))) {
      programs =
          versions
              .map(version -> version.resolve("bin"))
              .filter(bin -> Files.exists(bin.resolve("initdb")))
              .findFirst()
              .orElseThrow();
    }
    // PostgreSQL refuses to run as root.
    String run =
        (ROOT ? "setpriv --reuid=postgres --regid=postgres --clear-groups " : "") + programs;
    int port = Processes.freePort();
    start(processes, run + "/initdb --no-sync --auth=trust --username=planner postgres").expect(0);
    Processes.Running server =
        start(
            processes,
            run + "/postgres -D postgres -h 127.0.0.1 -c unix_socket_directories= -p " + port);
    server.await("PostgreSQL starts", () -> server.console().contains("ready to accept"));
    Files.writeString(folder.resolve("postgres.sql"), sql);
    start(
            processes,
            run
                + "/psql -v ON_ERROR_STOP=1 -f postgres.sql -h 127.0.0.1 -U planner -d postgres -p "
                + port)
        .expect(0);
    return port;
  }

  private int mariaDb(Processes processes, String sql) throws IOException, InterruptedException {
    int port = Processes.freePort();
    Processes.Running server =
        start(
            processes,
            "/usr/sbin/mariadbd --no-defaults --skip-grant-tables --bind-address=127.0.0.1 --port=%s --datadir=%s --socket=maria.sock --init-file=%s%s"
                .formatted(
                    port,
                    Files.createDirectory(folder.resolve("maria")),
                    Files.writeString(folder.resolve("maria.sql"), sql),
                    ROOT ? " --user=root" : ""));
    server.await("MariaDB starts", () -> server.console().contains("ready for connections"));
    return port;
  }

  private static Processes.Running start(Processes processes, String line) throws IOException {
    return processes.start(Map.of(), List.of(line.split(" ")));
  }
}
