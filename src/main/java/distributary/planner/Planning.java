package distributary.planner;

import distributary.model.Code;
import distributary.model.Findings;
import distributary.model.InvalidNetworkException;
import distributary.model.Network;
import distributary.model.Plan;
import distributary.planner.bound.Bounds;
import distributary.planner.flow.FirmOrders;
import distributary.planner.flow.FlowGraph;
import distributary.planner.flow.Optimum;
import distributary.planner.myopic.MyopicPlanner;
import distributary.planner.needless.Needless;
import distributary.planner.tabu.SearchLimits;
import distributary.planner.tabu.SearchResult;
import distributary.planner.tabu.chains.ChainSearch;
import distributary.planner.tabu.lots.LotSearch;
import distributary.planner.tabu.paper.PaperSearch;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** Plans one network. Holds no state, so any number of threads may call it. */
public final class Planning {

  private Planning() {}

  /** Plans with the default tabu search and the bound. */
  public static PlanResult plan(Network network) {
    return plan(network, PlanOptions.of(Planner.TABU));
  }

  /**
   * Plans as the options say. Where firm orders had to be cut, the plan's network has them as cut.
   *
   * @throws InvalidNetworkException if the planner cannot obey one of the network's rules
   */
  public static PlanResult plan(Network network, PlanOptions options) {
    Plan myopic = myopic(network, options);
    if (network.perishes())
      return FreshPlanning.plan(
          keepingFirmOrders(network, myopic, options.planner()), myopic, null, options);
    return network.hasLotRules()
        ? LotPlanning.plan(network, myopic, null, options)
        : new Run(network, myopic, options).result();
  }

  /**
   * Plans in the light of an earlier plan, whose orders change only where the network needs it or
   * the change pays. Without lot rules the plan is still optimal. The myopic planner and the
   * paper's method plan afresh.
   */
  public static PlanResult replan(Network network, EarlierPlan earlier, PlanOptions options) {
    return replan(network, earlier, null, options);
  }

  /**
   * Plans a changed copy of the network of {@code base}, by mending that plan. A saving that the
   * base could have had too does not count, so the costs differ only because the networks do.
   */
  public static PlanResult whatIf(Network changed, Plan base, PlanOptions options) {
    return replan(
        changed, EarlierPlan.of(base, 0), base.network().perishes() ? null : base, options);
  }

  private static PlanResult replan(
      Network network, EarlierPlan earlier, @Nullable Plan base, PlanOptions options) {
    if (options.planner() == Planner.MYOPIC || options.planner() == Planner.PAPER_TABU)
      return plan(network, options);
    Plan myopic = myopic(network, options);
    if (network.perishes())
      return FreshPlanning.plan(
          keepingFirmOrders(network, myopic, options.planner()), myopic, earlier, options);
    if (network.hasLotRules())
      return LotPlanning.plan(
          network,
          myopic,
          new LotSearch.OrdersToMend(earlier.on(network), options.minSaving(), base),
          options);
    Run run = new Run(network, myopic, options);
    run.graph = FlowGraph.near(run.network, earlier.on(network));
    Plan nearest = Plan.of(run.network, run.optimum().orders());
    return run.resultOf(
        earlier.changesIn(nearest) == 0
            ? sharedWhereNew(nearest, earlier, options)
            : options.shared(nearest),
        0);
  }

  /** Orders that are as good as ever stay, even if they are not fair. */
  private static Plan sharedWhereNew(Plan plan, EarlierPlan earlier, PlanOptions options) {
    Network network = plan.network();
    long[] fixed = Arrays.copyOf(earlier.on(network), network.cells());
    for (int cell = 0; cell < fixed.length; cell++) {
      if (network.firmOrder(cell / network.periods(), cell % network.periods()) != Network.FREE)
        fixed[cell] = plan.order(cell);
    }
    return Plan.of(
        network, options.shared(Plan.of(network.withFirmOrders(fixed), plan.orders())).orders());
  }

  /**
   * The earlier orders as they are, without a search, for a network that is known to be unchanged.
   * Empty if they do not make a plan of it.
   *
   * @param lowerBound the one that was found then; without it, a rough one is worked out
   */
  public static Optional<PlanResult> keep(
      Network network, EarlierPlan earlier, OptionalDouble lowerBound, PlanOptions options) {
    Plan myopic = myopic(network, options);
    return earlier
        .asPlanOf(myopic.network())
        .map(
            plan ->
                network.hasLotRules() || network.perishes()
                    ? LotPlanning.resultOf(
                        plan,
                        myopic,
                        !options.bound()
                            ? OptionalDouble.empty()
                            : lowerBound.isPresent()
                                ? lowerBound
                                : plan(network, PlanOptions.of(Planner.MYOPIC)).lowerBound(),
                        0)
                    : new Run(plan.network(), myopic, options).resultOf(plan, 0));
  }

  private static Plan myopic(Network network, PlanOptions options) {
    Findings findings = new Findings();
    checkRules(network, options.planner(), findings);
    if (findings.hasError()) throw new InvalidNetworkException(network.id(), findings.list());
    return baseline(network);
  }

  private static Plan baseline(Network network) {
    Network closed = FirmOrders.withLanesClosed(network);
    Plan myopic =
        closed.hasFirmOrders()
            ? MyopicPlanner.onTopOf(FirmOrders.supply(closed))
            : MyopicPlanner.plan(closed);
    return network.hasLanes()
        ? Plan.of(network.withFirmOrdersCutTo(myopic.orders()), myopic.orders())
        : myopic;
  }

  /**
   * The plan to start from: the myopic one, unless lanes can keep firm orders that it has to cut.
   */
  static Plan keepingFirmOrders(Network network, Plan myopic, Planner planner) {
    long missing =
        network.hasLanes() && planner != Planner.MYOPIC
            ? FirmOrders.missingUnits(network, myopic)
            : 0;
    if (missing == 0) return myopic;
    Plan supply = FirmOrders.supply(network);
    return FirmOrders.missingUnits(network, supply) < missing
        ? MyopicPlanner.onTopOf(supply)
        : myopic;
  }

  /** The bound, or the plan's own cost where only rounding parts them. */
  static OptionalDouble boundOn(Plan plan, double bound) {
    return OptionalDouble.of(Bounds.beside(plan.totalCost(), bound));
  }

  /**
   * Adds an error if the network has a rule that the planner would have to ignore, and a warning
   * for each firm order that cannot be supplied in full.
   */
  public static void check(Network network, Planner planner, Findings findings) {
    checkRules(network, planner, findings);
    if (network.hasFirmOrders())
      FirmOrders.warnOfCuts(
          network, keepingFirmOrders(network, baseline(network), planner), findings);
  }

  private static void checkRules(Network network, Planner planner, Findings findings) {
    if (planner == Planner.PAPER_TABU && network.perishes())
      findings.add(
          Code.UNSUPPORTED_RULE,
          "products",
          "The product expires, which the paper's method cannot plan for. Use tabu.method ="
              + " chains.");
    for (int arc = 0; arc < network.arcCount(); arc++) {
      boolean lane = arc >= network.nodeCount();
      String fault =
          planner == Planner.EXACT && network.hasLotRule(arc)
              ? "has a lot rule (order_cost, min_order or pack_size), which the exact planner"
                  + " cannot obey. Use --planner tabu."
              : planner == Planner.PAPER_TABU && lane
                  ? "is a way beside the tree, which the paper's method cannot use. Use tabu.method"
                      + " = chains."
                  : planner == Planner.PAPER_TABU && network.hasOperatingRule(arc)
                      ? "has an operating rule, which the paper's method cannot obey. Use"
                          + " tabu.method = chains."
                      : null;
      if (fault == null) continue;
      findings.add(
          Code.UNSUPPORTED_RULE,
          lane ? "lanes" : "nodes",
          network.node(network.arc(arc).to()).id(),
          null,
          "%s '%s' %s".formatted(lane ? "Lane" : "Node", network.arc(arc).id(), fault));
      return;
    }
  }

  /**
   * One call's work under linear rules. What several steps need is made once, and only if one asks.
   */
  private static final class Run {
    private final Network network;
    private final PlanOptions options;
    private final Plan myopic;
    private @Nullable Plan start;
    private @Nullable FlowGraph graph;
    private @Nullable Optimum optimum;

    Run(Network given, Plan myopic, PlanOptions options) {
      this.myopic = myopic;
      this.options = options;
      Plan firm = keepingFirmOrders(given, myopic, options.planner());
      if (!firm.equals(myopic)) start = firm;
      network = firm.network();
    }

    PlanResult result() {
      SearchResult found =
          switch (options.planner()) {
            case MYOPIC -> new SearchResult(myopic, 0);
            case EXACT -> new SearchResult(Plan.of(network, optimum().orders()), 0);
            case PAPER_TABU -> PaperSearch.run(network, limits());
            case TABU -> tabu();
          };
      return resultOf(options.shared(found.plan()), found.iterations());
    }

    PlanResult resultOf(Plan plan, int steps) {
      OptionalDouble bound = OptionalDouble.empty();
      List<Double> capacityValues = List.of();
      if (options.bound()) {
        bound = boundOn(plan, optimum().cost());
        capacityValues = Arrays.stream(optimum().capacityValues()).boxed().toList();
      }
      return new PlanResult(plan, myopic.totalCost(), bound, capacityValues, steps);
    }

    private SearchResult tabu() {

      // Linear rules leave nothing to search for: the flow solution is optimal.
      if (network.hasOperatingRules())
        return new SearchResult(Plan.of(network, optimum().orders()), 0);
      SearchResult found = ChainSearch.run(graph(), start(), limits());
      // Chains go by cost alone, and so would send surplus on a trip where that looks cheaper.
      return Needless.in(found.plan()).breaksTheRule()
          ? new SearchResult(Plan.of(network, optimum().orders()), found.iterations())
          : found;
    }

    private SearchLimits limits() {
      return new SearchLimits(
          options.steps(), options.tenure(), options.bound() ? target() : Double.NEGATIVE_INFINITY);
    }

    private double target() {
      return optimum().cost() * (1 + Bounds.ROUNDING);
    }

    private Plan start() {
      if (start == null) start = MyopicPlanner.lookAhead(myopic);
      return start;
    }

    private FlowGraph graph() {
      if (graph == null) graph = new FlowGraph(network);
      return graph;
    }

    private Optimum optimum() {
      if (optimum == null) optimum = Optimum.of(graph(), start(), options.iterations() != 0);
      return optimum;
    }
  }
}
