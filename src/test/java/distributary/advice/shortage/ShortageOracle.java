package distributary.advice.shortage;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.ortools.Loader;
import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPVariable;
import distributary.model.Lane;
import distributary.model.Network;
import distributary.model.Node;
import distributary.model.Plan;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** A program of the changes to a plan that make no shortage worse. */
final class ShortageOracle {
  private static final double ANY = Double.POSITIVE_INFINITY;

  static {
    Loader.loadNativeLibraries();
  }

  private final Set<String> liftedLanes = new HashSet<>();
  private boolean liftedCapacity;

  private boolean sparesSafetyStock;

  private ShortageOracle() {}

  ShortageOracle liftCapacity() {
    liftedCapacity = true;
    return this;
  }

  void liftLane(String nodeId) {
    liftedLanes.add(nodeId);
  }

  /** Whether the spell's node could have more goods at its peak. */
  static boolean canShrink(Plan plan, Shortage spell, Consumer<ShortageOracle> lift) {
    // A sale that only safety stock could save is laid to the limit on having both, if there is
    // one.
    boolean spares =
        spell.kind() == Shortage.Kind.SAFETY_STOCK
            || (spell.kind() == Shortage.Kind.LOST
                && canShrink(plan, spell, false, oracle -> {})
                && canShrink(
                    plan,
                    spell,
                    true,
                    oracle ->
                        IntStream.range(0, plan.network().nodeCount())
                            .forEach(
                                node ->
                                    oracle
                                        .liftCapacity()
                                        .liftLane(plan.network().node(node).id()))));
    return canShrink(plan, spell, spares, lift);
  }

  private static boolean canShrink(
      Plan plan, Shortage spell, boolean sparesSafetyStock, Consumer<ShortageOracle> lift) {
    ShortageOracle oracle = new ShortageOracle();
    oracle.sparesSafetyStock = sparesSafetyStock;
    lift.accept(oracle);
    MPSolver solver = MPSolver.createSolver("SCIP");
    try {
      return oracle.mostExtra(solver, plan, spell) > 0.5;
    } finally {
      solver.delete();
    }
  }

  private double mostExtra(MPSolver solver, Plan plan, Shortage spell) {
    Network network = plan.network();
    int periods = network.periods();
    MPConstraint[] balance = new MPConstraint[network.cells()];
    Arrays.setAll(balance, cell -> solver.makeConstraint(0, 0));
    long plenty = 1 + IntStream.range(0, network.cells()).mapToLong(plan::lost).sum();
    boolean asked = false;
    for (int cell = 0; cell < balance.length; cell++) {
      int index = cell / periods;
      int t = cell % periods;
      Node node = network.node(index);
      long keep =
          Math.max(
              sparesSafetyStock ? network.safetyStock(index, t) : 0,
              t == periods - 1 ? network.excess(index) : 0);
      MPVariable stock = solver.makeNumVar((double) Math.min(keep - plan.onHand(cell), 0), ANY, "");
      balance[cell].setCoefficient(stock, -1);
      if (t + 1 < periods) balance[cell + 1].setCoefficient(stock, 1);
      if (node.isLeaf() && plan.lost(cell) > 0)
        sellFirst(solver, balance[cell], stock, plan.lost(cell), plenty);
      if (t + node.leadTime() < periods) {
        boolean firm = network.firmOrder(index, t) != Network.FREE;
        double lane =
            liftedLanes.contains(node.id())
                ? 1e9
                : (double) (firm ? plan.order(cell) : network.maxOrder(index, t));
        double most =
            Math.min(
                Math.min(lane, 1e9),
                index == 0 && !liftedCapacity ? (double) network.capacity(t) : ANY);
        MPVariable order =
            solver.makeNumVar(
                firm ? 0 : (double) -plan.order(cell), most - (double) plan.order(cell), "");
        balance[cell + node.leadTime()].setCoefficient(order, 1);
        if (index > 0) balance[node.parent() * periods + t].setCoefficient(order, -1);
      }
      long lack =
          spell.kind().isOutOfStock()
              ? plan.lacking(cell)
              : network.safetyStock(index, t) - plan.onHand(cell);
      if (!asked
          && node.id().equals(spell.nodeId())
          && t + 1 >= spell.fromPeriod()
          && network.items(lack) == spell.peak()) {
        asked = true;
        MPVariable extra = solver.makeNumVar(0, 1, "");
        balance[cell].setCoefficient(extra, -1);
        solver.objective().setCoefficient(extra, -1);
      }
    }
    for (int k = 0; k < network.laneCount(); k++) {
      Lane lane = network.lane(k);
      for (int t = 0; t + lane.leadTime() < periods; t++) {
        double most =
            liftedLanes.contains(network.node(lane.to()).id())
                ? 1e9
                : Math.min((double) network.orderLimit(network.nodeCount() + k, t), 1e9);
        MPVariable sent =
            solver.makeNumVar(
                network.firmOrder(network.nodeCount() + k, t) != Network.FREE
                    ? 0
                    : (double) -plan.sent(k, t),
                most - (double) plan.sent(k, t),
                "");
        balance[lane.to() * periods + t + lane.leadTime()].setCoefficient(sent, 1);
        if (lane.from() != Lane.OUTSIDE)
          balance[lane.from() * periods + t].setCoefficient(sent, -1);
      }
    }
    assertThat(solver.solve()).isEqualTo(MPSolver.ResultStatus.OPTIMAL);
    return -solver.objective().value();
  }

  /** A store keeps more goods for later only once it has served all who now leave. */
  private static void sellFirst(
      MPSolver solver, MPConstraint balance, MPVariable stock, long lost, long plenty) {
    MPVariable sold = solver.makeNumVar(0, (double) lost, "");
    MPVariable keeps = solver.makeBoolVar("");
    balance.setCoefficient(sold, -1);
    MPConstraint servesAll = solver.makeConstraint(0, ANY);
    servesAll.setCoefficient(sold, 1);
    servesAll.setCoefficient(keeps, (double) -lost);
    MPConstraint orNone = solver.makeConstraint(-ANY, 0);
    orNone.setCoefficient(stock, 1);
    orNone.setCoefficient(keeps, (double) -plenty);
  }
}
