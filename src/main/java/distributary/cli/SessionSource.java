package distributary.cli;

import com.fasterxml.jackson.databind.ObjectMapper;
import distributary.spark.Sessions;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SQLContext;
import org.apache.spark.sql.SaveMode;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.sources.BaseRelation;
import org.apache.spark.sql.sources.CreatableRelationProvider;
import org.apache.spark.sql.types.StructType;

/**
 * Runs a command for a client that can only send DataFrame operations, as over Spark Connect. The
 * client writes any DataFrame in this format, since Spark runs a write exactly once, and finds the
 * results in temporary views.
 */
public final class SessionSource implements CreatableRelationProvider {
  /**
   * Spark hides an option of such a name in its plans and logs, and settings may hold passwords.
   */
  private static final String REQUEST = "secret_request";

  private static final ObjectMapper JSON = new ObjectMapper();

  @Override
  public BaseRelation createRelation(
      SQLContext context,
      SaveMode mode,
      scala.collection.immutable.Map<String, String> options,
      Dataset<Row> unused) {
    try {
      Client.Request request =
          JSON.readValue(Sessions.toJava(options).get(REQUEST), Client.Request.class);
      SparkSession spark = context.sparkSession();
      String reply = JSON.writeValueAsString(new Client(spark, request).serve());
      spark
          .createDataFrame(List.of(RowFactory.create(reply)), StructType.fromDDL("reply STRING"))
          .createOrReplaceTempView(request.replyView());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return new BaseRelation() {
      @Override
      public SQLContext sqlContext() {
        return context;
      }

      @Override
      public StructType schema() {
        return new StructType();
      }
    };
  }
}
