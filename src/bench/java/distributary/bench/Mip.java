package distributary.bench;

import com.google.ortools.Loader;
import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPVariable;
import distributary.model.Arc;
import distributary.model.Network;
import distributary.model.Node;
import distributary.model.Use;
import distributary.planner.lots.Needs;
import distributary.planner.shared.Product;
import java.util.Arrays;
import java.util.List;

/** The model as a plain mixed-integer program for a general solver, without firm orders. */
final class Mip {
  private static final double NONE = Double.POSITIVE_INFINITY;

  private final MPSolver solver;
  private final MPConstraint[] plant;

  private Mip(String name, double[] capacity) {
    Loader.loadNativeLibraries();
    solver = MPSolver.createSolver(name);
    plant =
        Arrays.stream(capacity)
            .mapToObj(most -> solver.makeConstraint(0, most))
            .toArray(MPConstraint[]::new);
  }

  /** The processor seconds until SCIP has a plan of this cost or gives up, and that plan's cost. */
  static double[] timeTo(double cost, List<Product> products, double[] capacity, int mostSeconds) {
    Mip mip = new Mip("SCIP", capacity);
    if (!mip.solver.setSolverSpecificParametersAsString("limits/primal = " + cost * (1 + 1e-9)))
      throw new IllegalStateException("SCIP does not know limits/primal.");
    return mip.solve(products, mostSeconds);
  }

  /** Likewise for a linear solver and its optimum, where the products have no lot rules. */
  static double[] timeToOptimum(
      String name, List<Product> products, double[] capacity, int mostSeconds) {
    return new Mip(name, capacity).solve(products, mostSeconds);
  }

  private double[] solve(List<Product> products, int mostSeconds) {
    products.forEach(this::add);
    solver.setTimeLimit(1000L * mostSeconds);
    double start = LotTimer.seconds();
    boolean found =
        List.of(MPSolver.ResultStatus.OPTIMAL, MPSolver.ResultStatus.FEASIBLE)
            .contains(solver.solve());
    double[] figures = {LotTimer.seconds() - start, found ? solver.objective().value() : NONE};
    solver.delete();
    return figures;
  }

  private void add(Product product) {
    Network network = product.network();
    Needs needs = new Needs(network);
    MPVariable[] orders = new MPVariable[network.orderCells()];
    Arrays.setAll(
        orders, cell -> order(product, cell / network.periods(), cell % network.periods(), needs));
    for (int i = 0; i < network.nodeCount(); i++) balance(network, i, orders);
  }

  private MPVariable order(Product product, int i, int t, Needs needs) {
    Network network = product.network();
    Arc arc = network.arc(i);
    double most =
        network.items(Math.min(network.orderLimit(i, t), needs.ample(network.hasLanes() ? 0 : i)));
    Use line =
        product.lines().stream()
            .filter(use -> use.index() == i && plant.length > 0)
            .findAny()
            .orElse(null);
    MPVariable order = variable(0, most, network.itemCost(i, t));
    if (arc.packSize() > 1)
      row(0, 0, order)
          .setCoefficient(solver.makeIntVar(0, NONE, ""), -network.items(arc.packSize()));
    if (line != null)
      plant[product.resources().slot(line, t)].setCoefficient(order, line.rate().usage());
    boolean setsUp = line != null && line.rate().setupTime() > 0;
    if (network.orderCost(i, t) == 0 && arc.minOrder() <= 1 && !setsUp) return order;
    MPVariable placed = solver.makeBoolVar("");
    solver.objective().setCoefficient(placed, network.orderCost(i, t));
    row(-NONE, 0, order).setCoefficient(placed, -most);
    row(0, NONE, order).setCoefficient(placed, -network.items(arc.minOrder()));
    if (line != null)
      plant[product.resources().slot(line, t)].setCoefficient(placed, line.rate().setupTime());
    return order;
  }

  private void balance(Network network, int i, MPVariable[] orders) {
    Node node = network.node(i);
    int periods = network.periods();
    MPVariable stock =
        variable(network.items(node.openingStock()), network.items(node.openingStock()), 0);
    MPVariable owed =
        variable(network.items(node.openingBacklog()), network.items(node.openingBacklog()), 0);
    for (int t = 0, cell = i * periods; t < periods; t++, cell++) {
      boolean last = t == periods - 1;
      MPVariable served = variable(0, NONE, 0);
      MPConstraint goods =
          row(
              network.items(network.inTransit(cell)),
              network.items(network.inTransit(cell)),
              served);
      MPConstraint debts =
          row(network.items(network.demand(cell)), network.items(network.demand(cell)), served);
      goods.setCoefficient(stock, -1);
      debts.setCoefficient(owed, -1);
      stock = variable(last ? network.items(network.excess(i)) : 0, NONE, node.holdingCost());
      owed = variable(0, NONE, node.backorderCost() + (last ? network.unmetCost(i) : 0));
      goods.setCoefficient(stock, 1);
      debts.setCoefficient(owed, 1);
      for (int way = 0; way < network.arcCount(); way++) {
        Arc arc = network.arc(way);
        if (arc.to() == i && t >= arc.leadTime())
          goods.setCoefficient(orders[way * periods + t - arc.leadTime()], -1);
        if (arc.from() == i) goods.setCoefficient(orders[way * periods + t], 1);
      }
      if (network.safetyStock(i, t) > 0)
        row(network.items(network.safetyStock(i, t)), NONE, stock)
            .setCoefficient(variable(0, NONE, node.safetyStockCost()), 1);
      if (network.storageLimit(i, t) < Network.UNLIMITED)
        row(-NONE, network.items(network.storageLimit(i, t)), stock)
            .setCoefficient(variable(0, NONE, node.overflowCost()), -1);
    }
  }

  private MPVariable variable(double least, double most, double cost) {
    MPVariable variable = solver.makeNumVar(least, most, "");
    solver.objective().setCoefficient(variable, cost);
    return variable;
  }

  private MPConstraint row(double least, double most, MPVariable first) {
    MPConstraint row = solver.makeConstraint(least, most);
    row.setCoefficient(first, 1);
    return row;
  }
}
