package distributary.input.scenario;

import distributary.model.Code;
import distributary.model.Finding;
import distributary.model.NodeColumn;
import distributary.model.ProductColumn;
import distributary.model.Resource;
import java.io.Serializable;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One row of the {@code scenarios} table, with its periods as numbers.
 *
 * @param row the row's position within its scenario
 * @param parameter {@code demand}, {@code capacity}, {@code plant_capacity}, the label of a {@link
 *     NodeColumn} or a {@link ProductColumn}, or a shared table and its column, as {@code
 *     transport.max_trucks}
 * @param underNodeId selects that node and all below it
 * @param laneId selects that lane, in place of any node
 * @param fromNodeId selects the routes that start there; {@code nodeId} is where they end
 * @param place where the row stands, for messages
 */
public record Change(
    int row,
    String parameter,
    Operation operation,
    double value,
    @Nullable String plantId,
    @Nullable String networkId,
    @Nullable String nodeId,
    @Nullable String underNodeId,
    @Nullable String laneId,
    @Nullable String fromNodeId,
    int fromPeriod,
    int toPeriod,
    String place)
    implements Serializable {
  public static final String DEMAND = "demand";
  public static final String CAPACITY = "capacity";
  public static final String PLANT_CAPACITY = "plant_capacity";

  /** In the order in which they apply. */
  public enum Operation {
    SET,
    MULTIPLY,
    ADD
  }

  /** Every name that {@code parameter} may have, but for those of the shared tables. */
  public static List<String> parameters() {
    return Stream.of(
            Stream.of(DEMAND, CAPACITY, PLANT_CAPACITY),
            NodeColumn.ALL.stream().map(NodeColumn::label),
            Stream.of(ProductColumn.values()).map(ProductColumn::label))
        .flatMap(names -> names)
        .toList();
  }

  public static boolean isOfProduct(String parameter) {
    return Stream.of(ProductColumn.values()).anyMatch(column -> column.label().equals(parameter));
  }

  /** Whether it changes what networks share, and no network. */
  boolean isShared() {
    return parameter.equals(PLANT_CAPACITY) || parameter.contains(".");
  }

  /** Whether it selects this plant, route or warehouse. */
  boolean selects(Resource.Key key) {
    return switch (key.kind()) {
      case PLANT -> isOn(List.of(key.id()));
      case LANE_ROUTE ->
          nodeId == null && fromNodeId == null && (laneId == null || laneId.equals(key.id()));
      case ROUTE, WAREHOUSE ->
          laneId == null
              && (nodeId == null || nodeId.equals(key.id()))
              && (fromNodeId == null || fromNodeId.equals(key.detail()));
    };
  }

  /** The value after the change. An empty one stays empty unless it is set. */
  double applyTo(double old) {
    return switch (operation) {
      case SET -> value;
      // No factor makes an unlimited quantity undefined.
      case MULTIPLY -> Double.isInfinite(old) && value == 0 ? 0 : old * value;
      case ADD -> old + value;
    };
  }

  /** Whether the parameter can have a value of its own in each period. */
  public static boolean variesByPeriod(String parameter) {
    return parameter.equals(DEMAND)
        || isCapacity(parameter)
        || parameter.contains(".")
        || NodeColumn.BY_PERIOD.stream().anyMatch(column -> column.label().equals(parameter));
  }

  /** Whether the parameter belongs to a network or a plant, and not to a node. */
  public static boolean isCapacity(String parameter) {
    return parameter.equals(CAPACITY) || parameter.equals(PLANT_CAPACITY);
  }

  boolean isOn(List<String> plants) {
    return plantId == null || plants.contains(plantId);
  }

  boolean isDated() {
    return fromPeriod != 1 || toPeriod != Integer.MAX_VALUE;
  }

  Finding selectsNothing(String hint) {
    return new Finding(
        Code.SCENARIO_SELECTS_NOTHING,
        "scenarios",
        nodeId,
        null,
        """
        %s (%s) selects nothing in any network.%s Correct its ids and periods, which must lie \
        within the horizon; only a cell with nothing in it means all.\
        """
            .formatted(place, selectors(), hint));
  }

  Finding changesNothing() {
    String advice =
        parameter.equals(DEMAND) && nodeId != null
            ? "If the demand is that of the nodes below '%s', name it in under_node_id."
                .formatted(nodeId)
            : parameter.equals(CAPACITY)
                ? """
                Check its value; the capacity of a shared plant is the parameter plant_capacity.\
                """
                : "Check its value; multiplying leaves a 0 or an empty cell as it is.";
    return new Finding(
        Code.SCENARIO_CHANGES_NOTHING,
        "scenarios",
        nodeId,
        null,
        "%s (%s) changes no value in any network. %s".formatted(place, selectors(), advice));
  }

  private StringJoiner selectors() {
    StringJoiner selectors = new StringJoiner(", ").add(parameter);
    if (plantId != null) selectors.add("plant_id '%s'".formatted(plantId));
    if (networkId != null) selectors.add("network_id '%s'".formatted(networkId));
    if (nodeId != null) selectors.add("node_id '%s'".formatted(nodeId));
    if (underNodeId != null) selectors.add("under_node_id '%s'".formatted(underNodeId));
    if (fromNodeId != null) selectors.add("from_node_id '%s'".formatted(fromNodeId));
    if (laneId != null) selectors.add("lane_id '%s'".formatted(laneId));
    if (fromPeriod != 1) selectors.add("from period " + fromPeriod);
    if (toPeriod != Integer.MAX_VALUE) selectors.add("to period " + toPeriod);
    return selectors;
  }
}
