package distributary.input.assemble;

import static java.util.Objects.requireNonNull;

import distributary.input.gather.NetworkRows;
import distributary.input.table.InputTable;
import distributary.model.Code;
import distributary.model.Finding;
import distributary.model.Findings;
import distributary.model.Limits;
import distributary.model.Line;
import distributary.model.Measure;
import distributary.model.Network;
import distributary.model.NetworkBuilder;
import distributary.model.NodeBuilder;
import distributary.model.NodeColumn;
import distributary.model.ProductColumn;
import distributary.model.Resource;
import distributary.model.Resources;
import distributary.model.Routing;
import distributary.model.Use;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Works out what a network shares with others. */
public final class Sharing {
  /**
   * The resources that a network's rows lead to, its own plant first.
   *
   * @param supply the root's route, if that is among them
   */
  public record Links(List<Resource.Key> keys, Resource.@Nullable Key supply) {}

  private Sharing() {}

  /** It needs no valid network. */
  public static Links linksOf(NetworkRows network, SharedPeriods shared) {
    List<RoutingRow> routings = RoutingRow.of(network);
    List<LaneRow> lanes = shared.lanesOf(network);
    Set<Resource.Key> keys = new LinkedHashSet<>();
    Stream.concat(routings.stream().map(RoutingRow::plantId), lanes.stream().map(LaneRow::plantId))
        .filter(Objects::nonNull)
        .forEach(id -> keys.add(Resource.Key.ofPlant(id)));
    SharedRules rules = shared.rules();
    if (rules.isEmpty()) return new Links(List.copyOf(keys), null);
    // The tree as it will be laid out, whatever the spelling of its ids.
    NetworkBuilder tree =
        Network.builder(network.networkId(), 1).supplier(ProductRow.supplierOf(network));
    new NodeRows(tree, new Findings()).add(network.of(InputTable.NODES));
    RoutingRow.addAll(routings.subList(0, Math.min(routings.size(), 1)), tree, new Findings());
    NavigableSet<Resource.Key> others = new TreeSet<>();
    Resource.Key supply = null;
    for (NodeBuilder node : tree.nodes()) {
      Resource.Key route = routeTo(node, tree);
      if (!rules.rowsOf(route, node.parentId() != null).isEmpty()) others.add(route);
      if (node.parentId() == null) supply = route;
      for (Measure measure : Measure.OF_ROOM) {
        if (!rules.rowsOf(warehouseAt(node.id(), measure), false).isEmpty())
          others.add(warehouseAt(node.id(), measure));
      }
    }
    Stream.concat(
            routings.stream().skip(1).map(RoutingRow::plantId), lanes.stream().map(LaneRow::id))
        .map(Sharing::routeOfLane)
        .filter(key -> !rules.rowsOf(key, false).isEmpty())
        .forEach(others::add);
    keys.addAll(others);
    return new Links(List.copyOf(keys), supply);
  }

  /** The route of the node's own orders. */
  public static Resource.Key routeTo(NodeBuilder node, NetworkBuilder network) {
    Line line = node.line();
    String from =
        node.parentId() != null
            ? node.parentId()
            : network.supplierId() != null
                ? network.supplierId()
                : line != null ? line.plantId() : "";
    return new Resource.Key(Resource.Kind.ROUTE, node.id(), from);
  }

  private static Resource.Key routeOfLane(String laneId) {
    return new Resource.Key(Resource.Kind.LANE_ROUTE, laneId, "");
  }

  private static Resource.Key warehouseAt(String nodeId, Measure measure) {
    return new Resource.Key(Resource.Kind.WAREHOUSE, nodeId, measure.label());
  }

  /**
   * The network as a member of the group that has these resources. Adds an error for each size that
   * it lacks, or that cannot be.
   */
  public static Network joined(
      Network network,
      NetworkBuilder data,
      Resources resources,
      SharedRules rules,
      Findings findings) {
    List<Use> uses = new ArrayList<>();
    for (int arc = 0; arc < network.arcCount(); arc++) {
      String id = network.arc(arc).id();
      boolean own = arc < network.nodeCount();
      NodeBuilder given =
          own ? requireNonNull(data.find(id)) : requireNonNull(data.findLane(id)).rules();
      Line line = given.line();
      if (line != null)
        uses.add(
            new Use(
                resources.indexOf(Resource.Key.ofPlant(line.plantId())),
                0,
                false,
                arc,
                line.routing()));
      if (rules.isEmpty()) continue;
      int route = resources.indexOf(own ? routeTo(given, data) : routeOfLane(id));
      if (route >= 0) uses.add(new Use(route, 0, false, arc, new Routing(0, 1)));
      for (Measure measure : Measure.values()) {
        double size = sizeAt(network.arc(arc).to(), measure, network, data);
        int warehouse = own ? resources.indexOf(warehouseAt(id, measure)) : -1;
        for (Use use :
            List.of(
                new Use(
                    route,
                    measure.onRoute(),
                    false,
                    arc,
                    new Routing(Double.isNaN(size) ? 0 : size, 0)),
                new Use(warehouse, 0, true, arc, new Routing(Double.isNaN(size) ? 0 : size, 0)))) {
          if (use.resource() < 0) continue;
          if (!Double.isNaN(size)) uses.add(use);
          check(use, measure, size, network, resources.get(use.resource()), rules, findings);
        }
      }
    }
    return network.using(uses);
  }

  /** NaN if it is not known. */
  private static double sizeAt(int node, Measure measure, Network network, NetworkBuilder data) {
    double size =
        switch (measure) {
          case PALLETS -> 1 / data.get(ProductColumn.ITEMS_PER_PALLET);
          case WEIGHT -> data.get(ProductColumn.WEIGHT);
          case VOLUME -> data.get(ProductColumn.VOLUME);
          case VALUE ->
              IntStream.iterate(node, at -> at >= 0, at -> network.node(at).parent())
                  .mapToDouble(
                      at ->
                          requireNonNull(data.find(network.node(at).id()))
                              .get(NodeColumn.UNIT_COST))
                  .filter(cost -> !Double.isNaN(cost))
                  .findFirst()
                  .orElse(Double.NaN);
        };
    return size >= 0 && size <= Limits.COST ? size : Double.NaN;
  }

  private static void check(
      Use use,
      Measure measure,
      double size,
      Network network,
      Resource resource,
      SharedRules rules,
      Findings findings) {
    Resource.Limit limit = resource.limits().get(use.measure());
    boolean capped = Arrays.stream(limit.most()).anyMatch(Double::isFinite);
    double pack = network.items(network.arc(use.index()).packSize());
    double largest = Arrays.stream(limit.most()).max().orElse(0);
    boolean lacks =
        Double.isNaN(size) && (capped || Arrays.stream(limit.least()).anyMatch(least -> least > 0));
    if (!lacks
        && (use.ofStock()
            || network.arc(use.index()).packSize() == 1
            || !(size * pack > largest * (1 + 1e-9)))) return;
    String column = (capped ? "max_" : "min_") + measure.label();
    String place = SharedRules.filling(rules.rowsOf(resource.key(), true), column).place();
    String node = network.node(network.arc(use.index()).to()).id();
    if (lacks)
      findings.add(
          Code.MISSING_SIZE,
          InputTable.PRODUCTS.label(),
          node,
          null,
          "%s has a %s for node '%s', but the network has no %s. Give it in products."
              .formatted(
                  place,
                  column,
                  node,
                  measure == Measure.PALLETS
                      ? "items_per_pallet above 0"
                      : measure == Measure.VALUE ? "unit_cost" : measure.label()));
    else
      findings.add(
          IntStream.range(0, resource.periods())
                  .anyMatch(t -> size * pack <= resource.capacity(use.measure(), t))
              ? Code.DOUBTFUL_VALUE
              : Code.CONFLICTING_RULES,
          InputTable.TRANSPORT.label(),
          node,
          null,
          "%s has %s %s, but one pack of %s for node '%s' comes to %s, and so fits no single truck. Check that both are in the same unit."
              .formatted(
                  place,
                  column,
                  Finding.show(largest),
                  Finding.show(pack),
                  node,
                  Finding.show(Math.rint(size * pack * 1e3) / 1e3)));
  }
}
