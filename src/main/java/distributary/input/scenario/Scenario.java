package distributary.input.scenario;

import distributary.model.Findings;
import distributary.model.Lookalikes;
import distributary.model.Network;
import distributary.model.NetworkBuilder;
import distributary.model.Resource;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A named set of changes, which apply in an order of their own and never in the table's. */
public final class Scenario implements Serializable {
  /** The tables as they are. */
  public static final Scenario BASE = new Scenario("base", List.of());

  // Sorting by value too keeps floating-point rounding independent of row order.
  private static final Comparator<Change> ORDER =
      Comparator.comparing(Change::operation).thenComparingDouble(Change::value);

  private final String id;
  private final List<Change> changes;

  /** Changes by the network that they name; those for every network are under the empty id. */
  private final Map<String, List<Change>> byNetwork = new HashMap<>();

  /** The changes that name a network or plant, by its {@link Lookalikes#key}. */
  private final Map<String, List<Change>> byKey = new HashMap<>();

  public Scenario(String id, List<Change> changes) {
    this.id = id;
    this.changes = List.copyOf(changes);
    for (Change change : changes)
      byNetwork
          .computeIfAbsent(Objects.toString(change.networkId(), ""), key -> new ArrayList<>())
          .add(change);
    for (Change change : changes) {
      Stream.of(change.networkId(), change.plantId())
          .filter(Objects::nonNull)
          .forEach(
              named ->
                  byKey
                      .computeIfAbsent(Lookalikes.key(named), key -> new ArrayList<>())
                      .add(change));
    }
  }

  private void noteLookalikes(
      String known, Function<Change, @Nullable String> selector, RowEffects effects) {
    if (byKey.isEmpty()) return;
    for (Change change : byKey.getOrDefault(Lookalikes.key(known), List.of()))
      effects.compare(change, selector.apply(change), List.of(known));
  }

  public String id() {
    return id;
  }

  public boolean isBase() {
    return id.equals(BASE.id);
  }

  public List<Change> changes() {
    return changes;
  }

  /** Returns a changed copy of the network, or the network itself if no row is about it. */
  public NetworkBuilder applyTo(NetworkBuilder base, RowEffects effects, Findings findings) {
    noteLookalikes(base.id(), Change::networkId, effects);
    List<String> plantIds = changes.isEmpty() ? List.of() : base.plantIds();
    plantIds.forEach(plantId -> noteLookalikes(plantId, Change::plantId, effects));
    List<Change> mine =
        Stream.of("", base.id())
            .flatMap(key -> byNetwork.getOrDefault(key, List.of()).stream())
            .filter(change -> change.isOn(plantIds) && !change.isShared())
            .sorted(ORDER)
            .toList();
    if (mine.isEmpty()) return base;
    Edit edit = new Edit(base, effects, findings);
    mine.forEach(edit::apply);
    return edit.result();
  }

  /** A parameter of a plant, a route or a warehouse by period, after this scenario's changes. */
  public double[] applyTo(
      Resource.Key key, String parameter, double[] values, RowEffects effects, Findings findings) {
    List<Change> mine =
        byNetwork.getOrDefault("", List.of()).stream()
            .filter(change -> change.parameter().equals(parameter) && change.selects(key))
            .sorted(ORDER)
            .toList();
    if (mine.isEmpty() || values.length == 0) return values;
    // Each is a series, as a network's capacity is.
    NetworkBuilder series = Network.builder(key.id(), values.length);
    for (int t = 0; t < values.length; t++) series.capacityIn(t + 1, values[t]);
    Edit edit = new Edit(series, effects, findings);
    mine.forEach(edit::apply);
    return IntStream.rangeClosed(1, values.length).mapToDouble(edit.result()::capacityIn).toArray();
  }

  /** Marks the rows that name a network too broken to look into; its own error says enough. */
  public void excuse(String networkId, RowEffects effects) {
    for (Change change : byNetwork.getOrDefault(networkId, List.of())) {
      effects.selected.set(change.row());
      effects.changed.set(change.row());
    }
  }
}
