package distributary.input.dataframe;

import distributary.UsageException;
import distributary.input.table.HiveAcid;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.catalyst.catalog.CatalogTable;
import org.apache.spark.sql.catalyst.catalog.HiveTableRelation;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.execution.datasources.LogicalRelation;
import scala.Option;
import scala.runtime.AbstractPartialFunction;

/** Spark reads a transactional Hive table as empty, or with its deleted rows, and says nothing. */
final class TransactionalTables {
  private TransactionalTables() {}

  /** Refuses a frame that reads one anywhere, in a view or a subquery too. */
  static void refuse(Dataset<Row> frame) {
    // The other walks that enter subqueries return a Seq, whose type differs by Scala version.
    LogicalPlan unused =
        frame
            .queryExecution()
            .analyzed()
            .transformUpWithSubqueries(
                new AbstractPartialFunction<LogicalPlan, LogicalPlan>() {
                  @Override
                  public boolean isDefinedAt(LogicalPlan step) {
                    return true;
                  }

                  @Override
                  public LogicalPlan apply(LogicalPlan step) {
                    if (step instanceof HiveTableRelation hive) check(hive.tableMeta());
                    if (step instanceof LogicalRelation files && files.catalogTable().isDefined())
                      check(files.catalogTable().get());
                    return step;
                  }
                });
  }

  private static void check(CatalogTable table) {
    Option<String> transactional = table.properties().get("transactional");
    if (transactional.isDefined() && Boolean.parseBoolean(transactional.get()))
      throw new UsageException(
          "%s is a transactional Hive table. %s".formatted(table.qualifiedName(), HiveAcid.ADVICE));
  }
}
