package distributary.shortage;

import distributary.model.Network;
import distributary.model.Plan;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Finds a plan's shortages. */
public final class Shortages {
  private final Plan plan;
  private final Network network;
  private final @Nullable PlantRoom room;
  private final Map<Shortage.Kind, Bottlenecks> bottlenecks = new EnumMap<>(Shortage.Kind.class);
  private final List<Shortage> found = new ArrayList<>();

  private Shortages(Plan plan, @Nullable PlantRoom room) {
    this.plan = plan;
    this.room = room;
    network = plan.network();
  }

  /** By node id, kind and period. {@code room} is null unless the network shares a plant. */
  public static List<Shortage> of(Plan plan, @Nullable PlantRoom room) {
    Shortages search = new Shortages(plan, room);
    for (int node : plan.network().nodesById()) {
      search.addSpells(node, Shortage.Kind.BACKLOG);
      if (plan.network().hasOperatingRule(node)) search.addSpells(node, Shortage.Kind.SAFETY_STOCK);
    }
    return search.found;
  }

  private long lack(int node, int t, Shortage.Kind kind) {
    int cell = node * network.periods() + t;
    return kind == Shortage.Kind.BACKLOG
        ? plan.backlog(cell)
        : network.safetyStock(node, t) - plan.onHand(cell);
  }

  private void addSpells(int node, Shortage.Kind kind) {
    int t = 0;
    while (t < network.periods()) {
      int from = t;
      int worst = t;
      for (; t < network.periods() && lack(node, t, kind) > 0; t++) {
        if (lack(node, t, kind) > lack(node, worst, kind)) worst = t;
      }
      if (t > from) {
        Bottlenecks.Limit limit =
            bottlenecks
                .computeIfAbsent(kind, unseen -> new Bottlenecks(plan, room, kind))
                .at(node, worst);
        found.add(
            new Shortage(
                network.node(node).id(),
                kind,
                from + 1,
                t,
                network.items(lack(node, worst, kind)),
                limit.cause(),
                limit.place()));
      }
      t++;
    }
  }
}
