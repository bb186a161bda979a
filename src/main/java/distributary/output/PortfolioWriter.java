package distributary.output;

import static distributary.output.OutputColumn.number;
import static distributary.output.OutputColumn.text;
import static distributary.output.OutputColumn.whole;

import distributary.model.NetworkBuilder;
import distributary.model.NodeBuilder;
import distributary.model.NodeColumn;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.io.IOUtils;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;

/** Writes networks as input tables: one file of each table. */
public final class PortfolioWriter implements Closeable {
  /** The tables, in the order of {@link #files}. */
  public static final List<String> TABLES = List.of("nodes", "demand", "capacity", "in_transit");

  private final List<NodeColumn> nodeColumns;
  private final List<ParquetFile> files = new ArrayList<>();

  /** Each table goes to {@code folder/TABLE.parquet/fileName}. */
  public PortfolioWriter(
      Path folder, String fileName, List<NodeColumn> nodeColumns, Configuration hadoop)
      throws IOException {
    this.nodeColumns = nodeColumns;
    List<OutputColumn> nodes =
        new ArrayList<>(List.of(text("network_id"), text("node_id"), text("parent_id").orEmpty()));
    nodeColumns.forEach(
        column ->
            nodes.add(
                column == NodeColumn.LEAD_TIME
                    ? whole(column.label())
                    : number(column.label()).orEmpty()));
    List<OutputColumn> series =
        List.of(text("network_id"), text("node_id"), whole("period"), number("quantity"));
    List<List<OutputColumn>> schemas =
        List.of(
            nodes,
            series,
            List.of(text("network_id"), whole("period"), number("quantity")),
            series);
    for (int table = 0; table < TABLES.size(); table++) {
      files.add(
          new ParquetFile(
              new Path(folder, TABLES.get(table) + ".parquet/" + fileName),
              schemas.get(table),
              hadoop));
    }
  }

  public void write(NetworkBuilder network) throws IOException {
    for (NodeBuilder node : network.nodes()) {
      files
          .get(0)
          .write(
              fields -> {
                fields.text(network.id()).text(node.id()).text(node.parentId());
                for (NodeColumn column : nodeColumns) {
                  if (column == NodeColumn.LEAD_TIME) {
                    fields.whole((int) node.get(column));
                  } else {
                    fields.number(node.get(column));
                  }
                }
              });
      for (int period = 1; period <= network.periods(); period++) {
        writeQuantity(files.get(1), network, node, period, node.demandIn(period));
        writeQuantity(files.get(3), network, node, period, node.inTransit(period));
      }
    }
    for (int t = 0; t < network.periods(); t++) {
      int period = t + 1;
      files
          .get(2)
          .write(
              fields -> fields.text(network.id()).whole(period).number(network.capacityIn(period)));
    }
  }

  private static void writeQuantity(
      ParquetFile file, NetworkBuilder network, NodeBuilder node, int period, double quantity)
      throws IOException {
    if (quantity != 0)
      file.write(
          fields -> fields.text(network.id()).text(node.id()).whole(period).number(quantity));
  }

  @Override
  public void close() throws IOException {
    IOUtils.close(files.toArray(Closeable[]::new));
  }
}
