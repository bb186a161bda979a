package distributary.answers.report;

import distributary.advice.shortage.Shortage;
import distributary.answers.report.text.Figures;
import distributary.answers.report.text.PlannersWords;
import distributary.output.OutputTable;
import distributary.output.read.RunScan;
import distributary.output.read.StoredRows;
import java.io.IOException;
import java.io.Serializable;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The names of some of a run's networks and nodes, to be shown beside their ids. */
public final class NameBook implements Serializable {
  private final Map<String, String> ofNetworks = new HashMap<>();
  private final Map<List<String>, String> ofNodes = new HashMap<>();

  private final Map<String, String> roots = new HashMap<>();

  /** The ids whose names will be asked for. */
  public static final class Wanted {
    private final Set<String> networkIds = new HashSet<>();
    private final Set<String> nodeIds = new HashSet<>();

    public void add(String networkId, @Nullable String... nodes) {
      networkIds.add(networkId);
      Stream.of(nodes).filter(Objects::nonNull).forEach(nodeIds::add);
    }

    public NameBook lookUp(RunScan scan, List<String> scenarioIds) throws IOException {
      NameBook book = new NameBook();
      if (networkIds.isEmpty()) return book;
      Set<String> shipped = nodeIds;
      scan.read(
              scenarioIds,
              List.of(
                  RunScan.Selection.of(
                          OutputTable.NODE_SUMMARIES,
                          "network_id network_name node_id node_name parent_id")
                      .ofNetworks(networkIds)),
              (table, rows) -> read(rows, shipped),
              NameBook::addAll)
          .values()
          .forEach(book::addAll);
      return book;
    }
  }

  private static NameBook read(StoredRows rows, Set<String> nodeIds) throws IOException {
    NameBook book = new NameBook();
    while (rows.next()) {
      String network = rows.textOrNull("network_name");
      String node = rows.textOrNull("node_name");
      if (rows.textOrNull("parent_id") == null)
        book.roots.put(rows.text("network_id"), rows.text("node_id"));
      if (network != null) book.ofNetworks.put(rows.text("network_id"), network);
      if (node != null && nodeIds.contains(rows.text("node_id")))
        book.ofNodes.put(List.of(rows.text("network_id"), rows.text("node_id")), node);
    }
    return book;
  }

  NameBook addAll(NameBook other) {
    ofNetworks.putAll(other.ofNetworks);
    ofNodes.putAll(other.ofNodes);
    roots.putAll(other.roots);
    return this;
  }

  public @Nullable String nameOf(String networkId) {
    return ofNetworks.get(networkId);
  }

  public @Nullable String nameOf(String networkId, String nodeId) {
    return ofNodes.get(List.of(networkId, nodeId));
  }

  String product(String networkId) {
    return PlannersWords.named(nameOf(networkId), networkId);
  }

  String site(String networkId, String nodeId) {
    return PlannersWords.named(nameOf(networkId, nodeId), nodeId);
  }

  String plant(PlantLoad load) {
    return load.shared() ? Figures.clip(load.id(), 80) : "Own plant: " + product(load.id());
  }

  /** A shortage's cause, with the place that it is about. */
  String why(String networkId, Shortage shortage) {
    String place = shortage.limitedAt();
    String cause = PlannersWords.of(shortage.cause(), shortage.kind());
    if (place != null && shortage.cause() == Shortage.Cause.LANE)
      return "%s: into %s".formatted(cause, site(networkId, place));
    if (place != null && shortage.cause() == Shortage.Cause.FROZEN)
      return "%s: for %s".formatted(cause, site(networkId, place));
    boolean sharedPlant =
        shortage.cause() == Shortage.Cause.CAPACITY && !Objects.equals(place, roots.get(networkId));
    return place != null && sharedPlant
        ? "%s: %s".formatted(cause, Figures.clip(place, 80))
        : cause;
  }
}
