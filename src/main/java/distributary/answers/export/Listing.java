package distributary.answers.export;

import distributary.output.read.NetworkPart;
import distributary.output.read.SortKey;
import distributary.spark.Wire;
import java.io.Serializable;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.HashPartitioner;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.jspecify.annotations.Nullable;
import scala.Tuple2;

/**
 * A sheet that lists rows of products. The executors join and sort them, and they reach the driver
 * a partition at a time.
 *
 * @param order gives a row's {@link SortKey}
 */
record Listing(Choose rows, Order order, List<Field> fields) implements Serializable {
  interface Choose extends Serializable {
    Stream<Product.Row> from(Product product);
  }

  interface Order extends Serializable {
    String of(Product.Row row);
  }

  interface Cell extends Serializable {
    @Nullable Object of(Product.Row row);
  }

  /** A column, and how a row fills it. */
  record Field(String heading, int width, Sheets.Needs needs, Cell cell) implements Serializable {
    Field(String heading, int width, Cell cell) {
      this(heading, width, Sheets.Needs.NOTHING, cell);
    }

    static Field productName(String heading, Cell cell) {
      return new Field(heading, Sheets.Heading.NAME, Sheets.Needs.PRODUCT_NAMES, cell);
    }

    static Field siteName(String heading, Cell cell) {
      return new Field(heading, Sheets.Heading.NAME - 6, Sheets.Needs.SITE_NAMES, cell);
    }

    static Field money(String heading, Cell cell) {
      return new Field(heading, 12, Sheets.Needs.UNIT_COSTS, cell);
    }

    static Field of(String heading, int width, String column) {
      return new Field(heading, width, row -> row.value(column));
    }
  }

  List<Sheets.Heading> headings() {
    return fields.stream()
        .map(field -> new Sheets.Heading(field.heading, field.width, field.needs))
        .toList();
  }

  /** Each product is seen one scenario at a time. */
  Iterator<List<@Nullable Object>> byScenario(JavaRDD<NetworkPart> parts, int partitions) {
    return lines(
        parts.mapToPair(
            part -> new Tuple2<>(SortKey.of(part.scenarioId(), part.networkId()), part)),
        partitions);
  }

  /** Each product is seen with all its scenarios. */
  Iterator<List<@Nullable Object>> acrossScenarios(JavaRDD<NetworkPart> parts, int partitions) {
    return lines(parts.mapToPair(part -> new Tuple2<>(part.networkId(), part)), partitions);
  }

  private Iterator<List<@Nullable Object>> lines(
      JavaPairRDD<String, NetworkPart> parts, int partitions) {
    return Wire.inOrder(
        Wire.group(parts, new HashPartitioner(partitions))
            .flatMapToPair(
                product ->
                    rows.from(new Product(product._2()))
                        .map(row -> new Tuple2<>(order.of(row), cells(row)))
                        .iterator()));
  }

  private List<@Nullable Object> cells(Product.Row row) {
    return fields.stream().<@Nullable Object>map(field -> field.cell.of(row)).toList();
  }
}
