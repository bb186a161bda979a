package distributary.model;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * A network's shape, breadth first: the root is 0, a parent comes before its children, and siblings
 * are neighbours. Nothing here recurses, so depth is no limit.
 *
 * @param firstChild node i's children are {@code firstChild[i]} up to {@code firstChild[i + 1]}
 */
record Tree(List<NodeBuilder> nodes, int[] parent, int[] firstChild) {
  private static final int MOST_NAMED = 8;

  /** Arranges the nodes; the result is whole only if no error was added to the findings. */
  static Tree of(List<NodeBuilder> byId, Findings findings) {
    Map<String, NodeBuilder> named = new HashMap<>();
    byId.forEach(node -> named.put(node.id(), node));
    Map<String, List<NodeBuilder>> children = new HashMap<>();
    List<NodeBuilder> order = new ArrayList<>();
    List<String> roots = new ArrayList<>();
    Lookalikes known = null;
    for (NodeBuilder node : byId) {
      String parentId = node.parentId();
      if (parentId == null) {
        roots.add(node.id());
        order.add(node);
      } else if (named.containsKey(parentId)) {
        children.computeIfAbsent(parentId, key -> new ArrayList<>()).add(node);
      } else {
        order.add(node);
        if (known == null) known = new Lookalikes(named.keySet());
        findings.add(
            Code.UNKNOWN_PARENT,
            "nodes",
            node.id(),
            null,
            """
            Node '%s' has parent_id '%s', which is not a node of this network.%s Add that node or \
            correct the id; the root's parent_id is empty.\
            """
                .formatted(node.id(), parentId, known.hint(parentId)));
      }
    }
    checkRoots(byId.size(), roots, findings);

    int[] parent = new int[byId.size()];
    int[] firstChild = new int[byId.size() + 1];
    Arrays.fill(parent, -1);
    for (int i = 0; i < order.size(); i++) {
      firstChild[i] = order.size();
      for (NodeBuilder child : children.getOrDefault(order.get(i).id(), List.of())) {
        parent[order.size()] = i;
        order.add(child);
      }
    }
    firstChild[byId.size()] = byId.size();
    if (order.size() < byId.size()) reportCycles(byId, order, named, findings);
    return new Tree(order, parent, firstChild);
  }

  private static void checkRoots(int nodes, List<String> roots, Findings findings) {
    if (nodes == 0) {
      findings.add(
          Code.NO_NODES,
          "nodes",
          """
          The network has no row in nodes. Add its nodes, or correct network_id in the tables \
          that name it.\
          """);
    } else if (roots.isEmpty()) {
      findings.add(
          Code.NO_ROOT,
          "nodes",
          """
          Every node has a parent_id. Leave it empty for the node that the plant supplies.\
          """);
    } else if (roots.size() > 1) {
      findings.add(
          Code.MULTIPLE_ROOTS,
          "nodes",
          roots.get(1),
          null,
          """
          Nodes %s have an empty parent_id, but the plant supplies only one root. Give the others \
          a parent.\
          """
              .formatted(quoted(roots, ", ")));
    }
  }

  private static void reportCycles(
      List<NodeBuilder> byId,
      List<NodeBuilder> reached,
      Map<String, NodeBuilder> named,
      Findings findings) {
    Set<NodeBuilder> seen = new HashSet<>(reached);
    for (NodeBuilder start : byId) {
      List<String> path = new ArrayList<>();
      NodeBuilder node = start;
      while (seen.add(node)) {
        path.add(node.id());
        node = requireNonNull(named.get(node.parentId()));
      }
      int loop = path.indexOf(node.id());
      if (loop >= 0) {
        path.add(node.id());
        findings.add(
            Code.CYCLE,
            "nodes",
            node.id(),
            null,
            """
            parent_id runs in a circle: %s. Change one of them so that it leads to the root.\
            """
                .formatted(quoted(path.subList(loop, path.size()), " -> ")));
      }
    }
  }

  private static String quoted(List<String> ids, String separator) {
    return ids.stream()
            .limit(MOST_NAMED)
            .map(id -> "'" + id + "'")
            .collect(Collectors.joining(separator))
        + (ids.size() > MOST_NAMED ? " and " + (ids.size() - MOST_NAMED) + " more" : "");
  }
}
