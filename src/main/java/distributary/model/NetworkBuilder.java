package distributary.model;

import java.io.Serializable;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A network's data before it is checked. It takes any value, so that all faults are found at once.
 */
public final class NetworkBuilder implements Serializable {
  private final String id;
  private final double[] capacity;
  private long leastUnitsPerItem = 1;
  private final EnumMap<ProductColumn, Double> product = new EnumMap<>(ProductColumn.class);
  private @Nullable String supplierId;

  // Sorted, so that the order in which nodes are added never reaches the plan.
  private final SortedMap<String, NodeBuilder> nodes = new TreeMap<>();

  private final SortedMap<String, LaneBuilder> lanes = new TreeMap<>();

  NetworkBuilder(String id, int periods) {
    if (periods < 1 || periods > Limits.PERIODS) {
      throw new IllegalArgumentException(
          "Network '" + id + "' has " + periods + " periods; give 1 to " + Limits.PERIODS + ".");
    }
    this.id = id;
    capacity = new double[periods];
    Arrays.fill(capacity, Double.NaN);
  }

  public String id() {
    return id;
  }

  public int periods() {
    return capacity.length;
  }

  /** The node with this id, which is added if it is new. */
  public NodeBuilder node(String nodeId) {
    return nodes.computeIfAbsent(nodeId, key -> new NodeBuilder(key, null, periods()));
  }

  public @Nullable NodeBuilder find(String nodeId) {
    return nodes.get(nodeId);
  }

  /** The nodes, by id. */
  public List<NodeBuilder> nodes() {
    return List.copyOf(nodes.values());
  }

  /**
   * Adds a way to a node beside the one from its parent.
   *
   * @param fromId null for goods from outside
   * @throws IllegalArgumentException if the network has a lane of this id
   */
  public LaneBuilder addLane(String laneId, @Nullable String fromId, String toId) {
    LaneBuilder lane = new LaneBuilder(laneId, fromId, toId, periods());
    if (lanes.putIfAbsent(laneId, lane) != null)
      throw new IllegalArgumentException(
          "Network '%s' has the lane '%s' twice. Give each its own id.".formatted(id, laneId));
    return lane;
  }

  public @Nullable LaneBuilder findLane(String laneId) {
    return lanes.get(laneId);
  }

  /** The further lanes, by id. */
  public List<LaneBuilder> lanes() {
    return List.copyOf(lanes.values());
  }

  /** Sets a value of the whole product; NaN for none. */
  public NetworkBuilder set(ProductColumn column, double value) {
    product.put(column, value);
    return this;
  }

  /** NaN if it is empty. */
  public double get(ProductColumn column) {
    return product.getOrDefault(column, Double.NaN);
  }

  /** Whether the product has a shelf life, or any of its stock a date. */
  public boolean ages() {
    return get(ProductColumn.SHELF_LIFE) > 0
        || nodes.values().stream().anyMatch(node -> !node.datedStock().isEmpty());
  }

  /** For how many periods new goods can be sold; very many without a shelf life. */
  public int life() {
    double life = get(ProductColumn.SHELF_LIFE);
    return life > 0 ? (int) Math.max(Math.min(life, ShelfLife.FOR_EVER), 1) : ShelfLife.FOR_EVER;
  }

  /**
   * The life that goods without a date have when they reach the node: as much as its way from the
   * root leaves, and at least 1.
   */
  public int lifeOfUndated(NodeBuilder node) {
    int left = life();
    for (NodeBuilder at = node;
        at.parentId() != null && left > 1;
        at = node(Objects.requireNonNull(at.parentId())))
      left -= (int) at.get(NodeColumn.LEAD_TIME);
    return Math.max(left, 1);
  }

  /** Names who supplies the root, for a product that is bought. */
  public NetworkBuilder supplier(@Nullable String id) {
    supplierId = id;
    return this;
  }

  public @Nullable String supplierId() {
    return supplierId;
  }

  /** The rules of every node, and then of every lane. */
  public Stream<NodeBuilder> arcs() {
    return Stream.concat(nodes.values().stream(), lanes.values().stream().map(LaneBuilder::rules));
  }

  /** The ids of the shared plants that make it. */
  public List<String> plantIds() {
    return arcs().map(NodeBuilder::line).filter(Objects::nonNull).map(Line::plantId).toList();
  }

  /** Sets the plant's capacity in every period. */
  public NetworkBuilder capacity(double quantity) {
    Arrays.fill(capacity, quantity);
    return this;
  }

  public NetworkBuilder capacityIn(int period, double quantity) {
    capacity[index(period, periods())] = quantity;
    return this;
  }

  /** The period's capacity, or NaN if it has none yet. */
  public double capacityIn(int period) {
    return capacity[period - 1];
  }

  public NetworkBuilder copy() {
    return window(1, periods());
  }

  /**
   * A copy of so many periods, of which {@code first} becomes period 1. The opening stock stays as
   * it is.
   */
  public NetworkBuilder window(int first, int periods) {
    NetworkBuilder copy = new NetworkBuilder(id, periods);
    index(first + periods - 1, periods());
    System.arraycopy(capacity, index(first, periods()), copy.capacity, 0, periods);
    copy.leastUnitsPerItem = leastUnitsPerItem;
    copy.product.putAll(product);
    copy.supplierId = supplierId;
    nodes.forEach((nodeId, node) -> copy.node(nodeId).copyFrom(node, first - 1));
    lanes.forEach(
        (laneId, lane) ->
            copy.addLane(laneId, lane.fromId(), lane.toId())
                .rules()
                .copyFrom(lane.rules(), first - 1));
    return copy;
  }

  /** Counts quantities at least as finely as the other network does. */
  public NetworkBuilder countAsFinelyAs(Network other) {
    leastUnitsPerItem = Math.max(leastUnitsPerItem, other.unitsPerItem());
    return this;
  }

  long leastUnitsPerItem() {
    return leastUnitsPerItem;
  }

  /**
   * Checks the data and builds the network.
   *
   * @throws InvalidNetworkException with every finding, if one is an error
   */
  public Network build() {
    Findings findings = new Findings();
    return build(findings).orElseThrow(() -> new InvalidNetworkException(id, findings.list()));
  }

  /** Adds what is wrong to the findings, and builds the network if they then hold no error. */
  public Optional<Network> build(Findings findings) {
    if (!Limits.admit(nodes.size(), lanes.size(), periods(), findings)) return Optional.empty();
    Tree tree = Tree.of(nodes(), findings);
    long unitsPerItem = new ValueCheck(this, findings).run();
    LifeCheck.checkValues(this, findings);
    if (findings.hasError()) return Optional.empty();
    Network network = new Network(this, tree, unitsPerItem);
    ShelfLife life = network.givenLife();
    if (life != null) LifeCheck.checkWays(network, life, this, findings);
    if (findings.hasError()) return Optional.empty();
    Reach.check(network, findings);
    return Optional.of(network);
  }

  static int index(int period, int periods) {
    if (period < 1 || period > periods) {
      throw new IllegalArgumentException(
          "Period " + period + " is outside the horizon; give 1 to " + periods + ".");
    }
    return period - 1;
  }
}
