package distributary.planner.window;

import static java.util.Objects.requireNonNull;

import distributary.model.Arc;
import distributary.model.Lane;
import distributary.model.Network;
import distributary.model.Resources;
import distributary.model.Use;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Draws the orders that are solved together: those that reach a few nodes in a few periods. The
 * nodes are joined by arcs or by resources, since only then can one order make way for another.
 */
final class Windows {
  /** How the nodes are joined. */
  enum Kind {
    BY_ARCS,
    BY_ONE_RESOURCE,
    BY_BOTH
  }

  /** An order of any size counts for so much of one that comes in lots or costs to place. */
  private static final double LINEAR_WEIGHT = 0.2;

  private record Site(int product, int node) {}

  private final Drafts drafts;
  private final int periods;
  private final SplittableRandom random;

  /** The arcs that start or end at each site. */
  private final Map<Site, List<Integer>> arcsAt = new HashMap<>();

  private final List<List<Site>> users = new ArrayList<>();

  /**
   * Where the searches for trees are blind: at lanes, at what is shared, and wherever goods expire.
   */
  private final List<Site> seeds = new ArrayList<>();

  private SortedMap<Integer, BitSet> cells = new TreeMap<>();
  private final List<Site> chosen = new ArrayList<>();
  private double size;
  private int from;
  private int length;

  Windows(Drafts drafts) {
    this.drafts = drafts;
    // The seed follows from the plans, so the same group always gets the same ones.
    random = new SplittableRandom(Double.doubleToLongBits(drafts.cost()));
    periods = drafts.resources.periods();
    drafts.resources.all().forEach(resource -> users.add(new ArrayList<>()));
    for (int k = 0; k < drafts.plans.length; k++) {
      Network network = network(k);
      for (int index = 0; index < network.arcCount(); index++) {
        Arc arc = network.arc(index);
        for (int end : new int[] {arc.from(), arc.to()})
          arcsAt.computeIfAbsent(new Site(k, end), site -> new ArrayList<>()).add(index);
        if (index >= network.nodeCount() || network.perishes()) seeds.add(new Site(k, arc.to()));
      }
      for (Use use : network.uses()) {
        if (use.measure() > 0) continue;
        seeds.add(siteOf(k, use));
        users.get(use.resource()).add(siteOf(k, use));
      }
    }
  }

  private Network network(int product) {
    return drafts.plans[product].network();
  }

  private Site siteOf(int product, Use use) {
    return new Site(product, network(product).arc(use.index()).to());
  }

  List<Kind> kinds() {
    return drafts.plans.length > 1 ? List.of(Kind.values()) : List.of(Kind.BY_ARCS);
  }

  /** Every order in which the planner has a say. */
  SortedMap<Integer, BitSet> all() {
    cells = new TreeMap<>();
    for (int k = 0; k < drafts.plans.length; k++) {
      for (int cell = 0; cell < network(k).orderCells(); cell++)
        free(k, cell / periods, cell % periods);
    }
    return cells;
  }

  /** By product, the cells of about so many orders in lots. */
  SortedMap<Integer, BitSet> draw(Kind kind, double wanted) {
    cells = new TreeMap<>();
    chosen.clear();
    size = 0;
    Resources resources = drafts.resources;
    // An overload that is only priced is where most can be gained.
    int[] overloaded =
        IntStream.range(0, resources.plants() * periods)
            .filter(
                slot ->
                    drafts.load[slot]
                        > resources.get(slot / periods).capacity(0, slot % periods) * (1 + 1e-9)
                            + 1e-7)
            .toArray();
    int hot =
        overloaded.length > 0 && random.nextInt(4) > 0
            ? overloaded[random.nextInt(overloaded.length)]
            : -1;
    Site seed = any(hot < 0 ? seeds : users.get(hot / periods));
    List<Site> sharers =
        new ArrayList<>(
            kind != Kind.BY_ONE_RESOURCE
                ? List.of()
                : hot < 0 ? sharersOf(seed) : users.get(hot / periods));
    // A truck can only be saved if all that is on it may move.
    double longest =
        Math.min(
            1.5 * periods,
            wanted
                / (kind == Kind.BY_ARCS
                    ? 1
                    : sharers.size() > 1 && isOnRoute(seed) && random.nextInt(4) > 0
                        ? sharers.size()
                        : 2));
    double shortest = longest < 1.5 * periods && isOnRoute(seed) ? Math.max(longest / 2, 2.5) : 2.5;
    length =
        (int)
            Math.min(
                StrictMath.exp(
                    random.nextDouble(
                        StrictMath.log(shortest), StrictMath.log(Math.max(longest, 4)))),
                periods);
    int first =
        hot < 0
            ? random.nextInt(-length / 2, periods - length / 2)
            : hot % periods
                + network(seed.product).node(seed.node).leadTime()
                - random.nextInt(length);
    from =
        Math.max(Math.min(first, periods - length), 0) - network(seed.product).plantLead(seed.node);
    // Orders that may only change their size cost little, and let the others move.
    double resizing = random.nextBoolean() ? 0 : random.nextDouble();
    add(seed, false);

    for (int misses = 0; size < wanted && misses < 20; ) {
      Site near = any(chosen);
      Site next =
          !sharers.isEmpty()
              ? sharers.remove(random.nextInt(sharers.size()))
              : kind != Kind.BY_ARCS && random.nextInt(3) == 0
                  ? any(sharersOf(near))
                  : neighbourOf(near);
      if (chosen.contains(next)) misses++;
      else add(next, random.nextDouble() < resizing);
    }
    return cells;
  }

  private <T> T any(List<T> some) {
    return some.get(random.nextInt(some.size()));
  }

  private boolean isOnRoute(Site site) {
    return network(site.product).uses().stream()
        .anyMatch(use -> use.measure() > 0 && siteOf(site.product, use).equals(site));
  }

  private List<Site> sharersOf(Site site) {
    List<Use> uses =
        network(site.product).uses().stream()
            .filter(use -> use.measure() == 0 && siteOf(site.product, use).equals(site))
            .toList();
    return uses.isEmpty() ? List.of(site) : users.get(any(uses).resource());
  }

  private Site neighbourOf(Site site) {
    Arc arc =
        network(site.product)
            .arc(random.nextInt(3) == 0 ? site.node : any(requireNonNull(arcsAt.get(site))));
    int other = arc.to() == site.node ? arc.from() : arc.to();
    return other == Lane.OUTSIDE ? site : new Site(site.product, other);
  }

  /**
   * Frees the orders to the site, and those of any size that leave it or lead to it from the plant.
   */
  private void add(Site site, boolean resizesOnly) {
    chosen.add(site);
    Network network = network(site.product);
    List<Integer> arcs = requireNonNull(arcsAt.get(site));
    for (int arc : arcs) {
      if (network.arc(arc).to() == site.node)
        addArc(site.product, arc, resizesOnly && isInLots(network, arc));
      else if (!isInLots(network, arc) && random.nextInt(arcs.size()) < 12)
        addArc(site.product, arc, false);
    }
    for (int above = network.node(site.node).parent();
        above >= 0 && !isInLots(network, above);
        above = network.node(above).parent()) addArc(site.product, above, false);
  }

  private boolean isInLots(Network network, int arc) {
    return network.hasLotRule(arc)
        || network.uses().stream()
            .anyMatch(use -> use.index() == arc && use.rate().setupTime() > 0);
  }

  private void addArc(int product, int index, boolean resizesOnly) {
    Network network = network(product);
    Arc arc = network.arc(index);
    int first = from + network.plantLead(arc.to()) - arc.leadTime();
    double weight =
        (network.hasLotRule(index)
                ? 1
                : isInLots(network, index) ? 2 * LINEAR_WEIGHT : LINEAR_WEIGHT)
            / (resizesOnly ? 2 : 1);
    for (int t = Math.max(first - 2, 0); t < Math.min(first + length + 2, periods); t++) {
      boolean inside = t >= first && t < first + length;
      boolean placed = drafts.plans[product].order(index * periods + t) > 0;
      if (((inside && !resizesOnly) || (placed && (inside || network.arc(index).packSize() == 1)))
          && free(product, index, t)) size += inside ? weight : LINEAR_WEIGHT;
    }
  }

  /** Tells whether the order is free now, and was not before. */
  private boolean free(int product, int arc, int t) {
    Network network = network(product);
    if (network.firmOrder(arc, t) != Network.FREE || network.largestOrder(arc, t) == 0)
      return false;
    BitSet own = cells.computeIfAbsent(product, k -> new BitSet());
    boolean before = own.get(arc * periods + t);
    own.set(arc * periods + t);
    return !before;
  }
}
