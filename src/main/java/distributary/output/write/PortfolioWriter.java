package distributary.output.write;

import static distributary.output.OutputColumn.number;
import static distributary.output.OutputColumn.text;
import static distributary.output.OutputColumn.whole;
import static java.util.Objects.requireNonNull;

import distributary.input.table.InputColumn;
import distributary.input.table.InputTable;
import distributary.model.NetworkBuilder;
import distributary.model.NodeBuilder;
import distributary.model.NodeColumn;
import distributary.output.OutputColumn;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.commons.io.IOUtils;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;

/** Writes networks as input tables: one file of each table. */
public final class PortfolioWriter implements Closeable {

  private final List<NodeColumn> nodeColumns;
  private final Map<InputTable, ParquetFile> files = new EnumMap<>(InputTable.class);

  /** Each table goes to {@code folder/TABLE.parquet/fileName}. */
  public PortfolioWriter(
      Path folder,
      String fileName,
      List<NodeColumn> nodeColumns,
      List<InputTable> tables,
      Configuration hadoop)
      throws IOException {
    this.nodeColumns = nodeColumns;
    Set<String> unused =
        NodeColumn.ALL.stream()
            .filter(column -> !nodeColumns.contains(column))
            .map(NodeColumn::label)
            .collect(Collectors.toSet());
    for (InputTable table : tables) {
      List<OutputColumn> columns =
          table.columns().stream()
              .filter(column -> column.type() != InputColumn.Type.NAME)
              .filter(column -> column.type() != InputColumn.Type.ISSUE)
              .filter(
                  column ->
                      !List.of(
                              InputColumn.LANE_ID,
                              InputColumn.EXPIRES,
                              "priority",
                              "production_cost")
                          .contains(column.name()))
              .filter(column -> table != InputTable.NODES || !unused.contains(column.name()))
              .map(PortfolioWriter::written)
              .toList();
      files.put(
          table,
          new ParquetFile(
              new Path(folder, table.label() + ".parquet/" + fileName), columns, hadoop));
    }
  }

  public static List<InputTable> tables(boolean calendars, boolean plants) {
    List<InputTable> tables =
        new ArrayList<>(
            List.of(
                InputTable.NODES, InputTable.DEMAND, InputTable.CAPACITY, InputTable.IN_TRANSIT));
    if (calendars) tables.addAll(List.of(InputTable.NODE_PERIODS, InputTable.FIRM_ORDERS));
    if (plants) tables.addAll(List.of(InputTable.ROUTINGS, InputTable.PLANT_CAPACITY));
    return tables;
  }

  private static OutputColumn written(InputColumn column) {
    if (column.type() == InputColumn.Type.PERIOD
        || column.name().equals(NodeColumn.LEAD_TIME.label())) return whole(column.name());
    OutputColumn written = column.isText() ? text(column.name()) : number(column.name());
    return column.need() == InputColumn.Need.EVERY_VALUE ? written : written.orEmpty();
  }

  private ParquetFile file(InputTable table) {
    return requireNonNull(files.get(table));
  }

  public void write(NetworkBuilder network) throws IOException {
    writeNodes(network);
    for (int t = 0; t < network.periods(); t++) {
      int period = t + 1;
      file(InputTable.CAPACITY)
          .write(
              fields -> fields.text(network.id()).whole(period).number(network.capacityIn(period)));
    }
  }

  /** Writes a network that is made on a shared plant, and so without its own capacity. */
  public void writeRouted(NetworkBuilder network, String plantId, double usage) throws IOException {
    writeNodes(network);
    file(InputTable.ROUTINGS)
        .write(fields -> fields.text(network.id()).text(plantId).number(usage).number(0));
  }

  public void writePlantCapacity(String plantId, int period, double quantity) throws IOException {
    file(InputTable.PLANT_CAPACITY)
        .write(fields -> fields.text(plantId).whole(period).number(quantity));
  }

  private void writeNodes(NetworkBuilder network) throws IOException {
    for (NodeBuilder node : network.nodes()) {
      file(InputTable.NODES)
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
        writeQuantity(file(InputTable.DEMAND), network, node, period, node.demandIn(period));
        writeQuantity(file(InputTable.IN_TRANSIT), network, node, period, node.inTransit(period));
        if (files.containsKey(InputTable.NODE_PERIODS)) writeCalendar(network, node, period);
      }
    }
  }

  private void writeCalendar(NetworkBuilder network, NodeBuilder node, int period)
      throws IOException {
    if (!Double.isNaN(node.firmOrder(period)))
      file(InputTable.FIRM_ORDERS)
          .write(
              fields ->
                  fields
                      .text(network.id())
                      .text(node.id())
                      .whole(period)
                      .number(node.firmOrder(period)));
    if (NodeColumn.BY_PERIOD.stream().allMatch(column -> Double.isNaN(node.ownIn(period, column))))
      return;
    file(InputTable.NODE_PERIODS)
        .write(
            fields -> {
              fields.text(network.id()).text(node.id()).whole(period);
              NodeColumn.BY_PERIOD.forEach(column -> fields.number(node.ownIn(period, column)));
            });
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
    IOUtils.close(files.values().toArray(Closeable[]::new));
  }
}
