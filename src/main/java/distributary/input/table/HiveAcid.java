package distributary.input.table;

/** Hive's transactional tables, which are refused both as files and by name. */
public final class HiveAcid {
  public static final String ADVICE =
      """
      Spark cannot tell which of its rows are live. In Hive, make a plain copy and name that in \
      input.<table>.table: CREATE TABLE plain_copy STORED AS PARQUET TBLPROPERTIES \
      ('transactional'='false') AS SELECT * FROM the_table\
      """;

  private HiveAcid() {}
}
