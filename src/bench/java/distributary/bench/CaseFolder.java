package distributary.bench;

import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads a folder of clean Parquet tables. */
final class CaseFolder {
  private static final List<String> TABLES =
      List.of("nodes", "demand", "capacity", "in_transit", "node_periods", "routings", "sales");

  private CaseFolder() {}

  /** Each shared plant with its products. */
  static List<CaseTables> plants(Path folder) throws SQLException {
    try (Connection duck = DriverManager.getConnection("jdbc:duckdb:")) {
      List<CaseTables> plants = new ArrayList<>();
      for (Object id :
          rows(duck, folder.resolve("routings.parquet"), "", null).stream()
              .map(row -> row.get("plant_id"))
              .distinct()
              .toList()) plants.add(read(duck, folder, id));
      return plants;
    }
  }

  /** One network, or those of one plant. */
  static CaseTables read(Connection duck, Path folder, Object id) throws SQLException {
    Map<String, List<Map<String, Object>>> tables = new HashMap<>();
    tables.put(
        "plant_capacity", rows(duck, folder.resolve("plant_capacity.parquet"), "plant_id", id));
    List<Object> networks =
        rows(duck, folder.resolve("routings.parquet"), "plant_id", id).stream()
            .map(row -> row.get("network_id"))
            .toList();
    for (String table : TABLES) {
      tables.put(table, new ArrayList<>());
      for (Object network : networks.isEmpty() ? List.of(id) : networks)
        tables
            .get(table)
            .addAll(rows(duck, folder.resolve(table + ".parquet"), "network_id", network));
    }
    return new CaseTables(tables);
  }

  static List<Map<String, Object>> rows(
      Connection duck, Path file, String column, @Nullable Object id) throws SQLException {
    List<Map<String, Object>> rows = new ArrayList<>();
    if (!Files.exists(file)) return rows;
    try (PreparedStatement query =
        duck.prepareStatement(
            id == null ? "FROM query_table(?)" : "FROM read_parquet(?) WHERE " + column + " = ?")) {
      query.setString(1, file.toString());
      if (id != null) query.setObject(2, id);
      try (ResultSet result = query.executeQuery()) {
        while (result.next()) {
          Map<String, Object> row = new LinkedHashMap<>();
          for (int at = 1; at <= result.getMetaData().getColumnCount(); at++)
            row.put(result.getMetaData().getColumnName(at), result.getObject(at));
          rows.add(row);
        }
      }
    }
    return rows;
  }
}
