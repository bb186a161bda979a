package distributary.planner.flow;

import distributary.model.Network;
import distributary.model.Plan;
import distributary.model.Use;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * The least cost of products that share a plant under linear rules, if items could be split.
 *
 * <p>Counted in the plant's measure, such as hours, and not in items, all products' goods are alike
 * to the plant. So their {@link FlowGraph}s join into one min-cost flow, with a vertex for each of
 * the plant's periods from which every root orders. Quantities become whole <em>ticks</em> of that
 * measure. Usage and costs are rounded down and capacity up, so the least cost is a lower bound.
 *
 * <p>Lanes to the products' other lines fit in as far as each line runs them all at one pace beside
 * their own plant. A line is counted at its slowest pace, so the flow fits it, but is then no
 * bound.
 */
public final class PlantFlow {
  /** All ticks together stay below this, far from overflow and from {@link Network#UNLIMITED}. */
  private static final double MOST_TICKS = 0x1p52;

  /** No path costs more, so that a double holds each scaled cost exactly. */
  private static final double MOST_PATH_COST = 0x1p52;

  /** A factor this large loses under a millionth when it is rounded down to a whole number. */
  private static final double FINE = 1e6;

  /** Room is traded in so many bands each way, each twice as wide as the one before. */
  public static final int BANDS = 8;

  private final int periods;
  private final int slots;

  /** By plant, how much of the products' own plant one of its measure does the work of. */
  private final double[] paces;

  private final Part[] parts;
  private final double tick;

  /** Scaled cost of a tick, for each of the input's money that a unit of the measure costs. */
  private final double costScale;

  private final Arcs arcs;
  private final long[] cost;
  private final long[] flow;
  private final NetworkSimplex simplex;

  /** One product's graph, and where it lies in the whole. */
  private static final class Part {
    final FlowGraph graph;
    final long[] start;

    /** What one of its units takes of the plant. */
    final double measure;

    int firstArc;
    int firstVertex;
    long ticksPerUnit;

    /** False if it takes less than a tick, and so orders as if the plant had no limit. */
    boolean shares;

    Part(Plan plan, double usage, long @Nullable [] earlier) {
      graph =
          earlier == null ? new FlowGraph(plan.network()) : FlowGraph.near(plan.network(), earlier);
      start = graph.flowOf(plan);
      measure = usage / (double) plan.network().unitsPerItem();
    }

    /** No arc of a flow that is cheaper than the start carries more units. */
    double volume() {
      double units = 1;
      for (int t = 0; t < graph.network().periods(); t++)
        units += (double) graph.choices.fixed(0, t);
      for (int arc = 0; arc < start.length; arc++)
        units += (double) (graph.cost[arc] < 0 ? graph.limit[arc] : start[arc]);
      return units;
    }

    int vertex(int own) {
      return own == FlowGraph.OUTSIDE ? own : firstVertex + own - 1;
    }
  }

  /**
   * Finds the cheapest flow.
   *
   * @param start by product, plans that keep their firm orders and together fit the room
   * @param usages by product, what an item takes of its own plant
   * @param room by slot of the plants
   * @param paces see the field; 1 for the products' own
   * @param earlier by product, orders to stay near, or null
   */
  public PlantFlow(
      List<Plan> start,
      double[] usages,
      double[] room,
      double[] paces,
      IntFunction<long @Nullable []> earlier) {
    slots = room.length;
    periods = slots / paces.length;
    this.paces = paces;
    parts = new Part[usages.length];
    Arrays.setAll(parts, k -> new Part(start.get(k), usages[k], earlier.apply(k)));
    double volume = Arrays.stream(parts).mapToDouble(part -> part.measure * part.volume()).sum();
    // A power of ten keeps decimal usages exact.
    tick = volume > 0 ? Math.pow(10, Math.ceil(Math.log10(volume / MOST_TICKS))) : 1;
    int vertices = 1 + slots;
    int arcCount = plantArcs();
    double pathCost = 0;
    for (Part part : parts) {
      long ticks = (long) (part.measure / tick * (1 + 1e-15));
      part.shares = ticks > 0;
      part.ticksPerUnit = Math.max(ticks, 1);
      part.firstVertex = vertices;
      part.firstArc = arcCount;
      vertices += part.graph.vertices() - 1;
      arcCount += part.graph.arcs();
      pathCost += part.graph.scale.pathLimit() * moneyPerMeasure(part);
    }
    costScale = pathCost > 0 ? MOST_PATH_COST / pathCost : 1;
    arcs = new Arcs(new int[arcCount], new int[arcCount], new long[arcCount], new int[vertices]);
    cost = new long[arcCount];
    flow = new long[arcCount];
    addPlant(room);
    for (Part part : parts) addProduct(part);
    simplex = new NetworkSimplex(arcs, flow);
    simplex.minimiseFromNear(cost);
  }

  /** What 1 of the part's own scaled cost comes to for a unit of the measure. */
  private double moneyPerMeasure(Part part) {
    return part.graph.money(1) / ((double) part.ticksPerUnit * tick);
  }

  private static int plant(int slot) {
    return 1 + slot;
  }

  private double pace(int slot) {
    return paces[slot / periods];
  }

  private List<Use> linesOf(Part part) {
    return part.graph.network().uses().stream()
        .filter(use -> use.resource() < paces.length)
        .toList();
  }

  private int plantArcs() {
    return slots * (1 + 2 * BANDS);
  }

  /** The arc by which room is bought; the next one sells. Both are shut until {@link #trade}. */
  private int buyingArc(int slot, int band) {
    return slots + 2 * (slot * BANDS + band);
  }

  private long ticksIn(double measure) {
    return (long) Math.min(Math.ceil(measure / tick), Network.UNLIMITED / 4.0);
  }

  /** A slot's own arc carries off the room that is left idle. */
  private void addPlant(double[] room) {
    arcs.outlet()[FlowGraph.OUTSIDE] = -1;
    for (int slot = 0; slot < slots; slot++) {
      arcs.outlet()[plant(slot)] = slot;
      arcs.tail()[slot] = plant(slot);
      arcs.head()[slot] = FlowGraph.OUTSIDE;
      arcs.limit()[slot] = Network.UNLIMITED;
      flow[slot] = ticksIn(room[slot] * pace(slot));
      for (int band = 0; band < BANDS; band++) {
        arcs.head()[buyingArc(slot, band)] = plant(slot);
        arcs.tail()[buyingArc(slot, band) + 1] = plant(slot);
      }
    }
  }

  private void addProduct(Part part) {
    FlowGraph graph = part.graph;
    double factor = costScale * moneyPerMeasure(part);
    // A whole factor keeps equal sums of costs equal, which spares pivots that gain only rounding.
    double lower = factor >= FINE ? Math.floor(factor) : factor;
    long most = Network.UNLIMITED / part.ticksPerUnit;
    for (int own = 0, arc = part.firstArc; own < graph.arcs(); own++, arc++) {
      arcs.tail()[arc] = part.vertex(graph.tail[own]);
      arcs.head()[arc] = part.vertex(graph.head[own]);
      arcs.limit()[arc] = Math.min(graph.limit[own], most) * part.ticksPerUnit;
      cost[arc] =
          (long) Math.floor((double) graph.cost[own] * (graph.cost[own] < 0 ? factor : lower));
      flow[arc] = part.start[own] * part.ticksPerUnit;
    }
    for (int v = 1; v < graph.vertices(); v++)
      arcs.outlet()[part.vertex(v)] = graph.outlet[v] < 0 ? -1 : part.firstArc + graph.outlet[v];
    for (Use use : linesOf(part)) {
      for (int t = 0; part.shares && use.rate().usage() > 0 && t < periods; t++) {
        int slot = use.resource() * periods + t;
        int cell = use.index() * periods + t;
        long made = graph.choices.fixed(use.index(), t) * part.ticksPerUnit;
        for (int own = graph.orderArc(cell); graph.isOrder(own, cell); own++) {
          arcs.tail()[part.firstArc + own] = plant(slot);
          made += flow[part.firstArc + own];
        }
        flow[slot] = Math.max(flow[slot] - made, 0);
      }
    }
  }

  /**
   * Goes on, once, to the cheapest flow if room can be bought and sold. In each slot the price
   * rises with what is bought and falls with what is sold, in steps that follow a straight line.
   * All arrays are by slot.
   *
   * @param prices of the first unit
   * @param most what can be traded
   * @param rise how far the price has moved by then
   * @return what is bought less what is sold
   */
  public double[] trade(double[] prices, double[] most, double[] rise) {
    for (int band = 0; band < BANDS; band++) {
      double to = Math.scalb(1.0, band + 1 - BANDS);
      double from = band == 0 ? 0 : to / 2;
      for (int slot = 0; slot < slots; slot++) {
        int arc = buyingArc(slot, band);
        arcs.limit()[arc] =
            ticksIn(Math.min(most[slot] * pace(slot) * (to - from), MOST_TICKS * tick));
        arcs.limit()[arc + 1] = arcs.limit()[arc];
        cost[arc] = scaled((prices[slot] + rise[slot] * (from + to) / 2) / pace(slot)) + 1;
        cost[arc + 1] = -scaled((prices[slot] - rise[slot] * (from + to) / 2) / pace(slot));
      }
    }
    simplex.minimiseFromNear(cost);
    double[] bought = new double[slots];
    for (int slot = 0; slot < slots; slot++) {
      for (int band = 0; band < BANDS; band++)
        bought[slot] +=
            tick
                / pace(slot)
                * (double) (flow[buyingArc(slot, band)] - flow[buyingArc(slot, band) + 1]);
    }
    return bought;
  }

  private long scaled(double price) {
    return (long) Math.max(Math.min(price * costScale, MOST_PATH_COST), -MOST_PATH_COST);
  }

  /** No plans that keep the firm orders and fit the room cost less. */
  public double cost() {
    double scaled = 0;
    for (int arc = plantArcs(); arc < flow.length; arc++)
      scaled += (double) cost[arc] * (double) flow[arc];
    double sum = scaled * tick / costScale;
    // Arcs leave out what every plan pays, and count safety stock as a rebate on having none.
    for (Part part : parts) sum += part.graph.costOf(new long[part.graph.arcs()]);
    return Math.max(sum, 0);
  }

  /** By slot, what one more of the plant's measure would save. */
  public double[] prices() {
    double[] prices = new double[slots];
    Arrays.setAll(
        prices,
        slot -> pace(slot) * (double) Math.max(-simplex.costOfOneMore(plant(slot)), 0) / costScale);
    return prices;
  }

  /**
   * Goes on to the cheapest flow that is nearest to the earlier orders. It then has no more {@link
   * #prices}.
   */
  public void stayNearEarlierOrders() {
    long[] drift = new long[cost.length];
    for (Part part : parts)
      System.arraycopy(
          part.graph.drift,
          0,
          drift,
          part.firstArc,
          Math.min(part.graph.drift.length, part.graph.arcs()));
    if (Arrays.stream(parts).allMatch(part -> part.graph.drift.length == 0)) return;
    simplex.minimise(cost);
    simplex.minimise(drift);
  }

  /** By slot, what the product takes of the plants. */
  public double[] load(int product) {
    Part part = parts[product];
    double[] load = new double[slots];
    for (Use use : linesOf(part)) {
      double measure = use.rate().usage() / (double) part.graph.network().unitsPerItem();
      for (int t = 0, cell = use.index() * periods; t < periods; t++, cell++) {
        double free = 0;
        for (int own = part.graph.orderArc(cell); part.graph.isOrder(own, cell); own++)
          free += (double) flow[part.firstArc + own] / (double) part.ticksPerUnit;
        load[use.resource() * periods + t] +=
            measure * ((double) part.graph.choices.fixed(use.index(), t) + free);
      }
    }
    return load;
  }
}
