package distributary.bench;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Plans under lot rules beside their best known costs, and the time beside an earlier release's.
 */
public final class LotsBenchmark {
  private static final List<String> TABLES =
      List.of("nodes", "demand", "capacity", "in_transit", "node_periods");

  private LotsBenchmark() {}

  /**
   * Takes an earlier release's jar, and folders of clean Parquet tables. Each has an {@code
   * expected.csv} with {@code network_id} and {@code best_cost}.
   */
  public static void main(String[] args)
      throws ReflectiveOperationException, IOException, SQLException {
    URL[] path = {
      Path.of(args[0]).toUri().toURL(),
      LotTimer.class.getProtectionDomain().getCodeSource().getLocation()
    };
    try (URLClassLoader earlier = new URLClassLoader(path, ClassLoader.getPlatformClassLoader());
        Connection duck = DriverManager.getConnection("jdbc:duckdb:")) {
      @SuppressWarnings("unchecked") // It is LotTimer, from another class loader.
      var peer =
          (Function<Map<String, List<Map<String, Object>>>, double[]>)
              earlier.loadClass(LotTimer.class.getName()).getConstructor().newInstance();
      System.out.println(
          "| Set | Networks | Above best, mean | Worst | Proven gap | Seconds | Earlier, s | Times"
              + " as fast | Earlier, above best |");
      for (String folder : List.of(args).subList(1, args.length))
        measure(duck, Path.of(folder), peer);
    }
  }

  private static void measure(
      Connection duck, Path folder, Function<Map<String, List<Map<String, Object>>>, double[]> peer)
      throws SQLException {
    DoubleSummaryStatistics above = new DoubleSummaryStatistics();
    double[] sums = new double[4];
    for (Map<String, Object> known : rows(duck, folder.resolve("expected.csv"), null)) {
      Map<String, List<Map<String, Object>>> tables = new HashMap<>();
      for (String table : TABLES)
        tables.put(table, rows(duck, folder.resolve(table + ".parquet"), known.get("network_id")));
      // The first release knows no rules by period.
      boolean compared = tables.get("node_periods").isEmpty();
      for (int warm = 0; warm < 2 && above.getCount() == 0; warm++) {
        double[] unused = new LotTimer().apply(tables);
        if (compared) unused = peer.apply(tables);
      }
      double best = ((Number) known.get("best_cost")).doubleValue();
      double[] ours = new LotTimer().apply(tables);
      double[] theirs =
          compared ? peer.apply(tables) : new double[] {Double.NaN, Double.NaN, Double.NaN};
      above.accept(100 * Math.max(ours[0] / best - 1, 0));
      sums[0] += 100 * (1 - ours[1] / ours[0]);
      sums[1] += ours[2];
      sums[2] += theirs[2];
      sums[3] += 100 * Math.max(theirs[0] / best - 1, 0);
    }
    double count = (double) above.getCount();
    System.out.printf(
        Locale.ROOT,
        "| %s | %d | %.2f%% | %.2f%% | %.1f%% | %.3g | %.3g | %.2f | %.2f%% |%n",
        folder.getFileName(),
        above.getCount(),
        above.getAverage(),
        above.getMax(),
        sums[0] / count,
        sums[1] / count,
        sums[2] / count,
        sums[2] / sums[1],
        sums[3] / count);
  }

  private static List<Map<String, Object>> rows(
      Connection duck, Path file, @Nullable Object networkId) throws SQLException {
    List<Map<String, Object>> rows = new ArrayList<>();
    if (!Files.exists(file)) return rows;
    try (PreparedStatement query =
        duck.prepareStatement(
            networkId == null ? "FROM read_csv(?)" : "FROM read_parquet(?) WHERE network_id = ?")) {
      query.setString(1, file.toString());
      if (networkId != null) query.setObject(2, networkId);
      try (ResultSet result = query.executeQuery()) {
        while (result.next()) {
          Map<String, Object> row = new HashMap<>();
          for (int column = 1; column <= result.getMetaData().getColumnCount(); column++)
            row.put(result.getMetaData().getColumnName(column), result.getObject(column));
          rows.add(row);
        }
      }
    }
    return rows;
  }
}
