package distributary.model;

import java.util.Locale;

/** The largest input that is planned. Anything past these is refused before memory is taken. */
public final class Limits {
  public static final int NODES = 100_000;
  public static final int PERIODS = 10_000;

  /** Nodes times periods. */
  public static final int CELLS = 5_000_000;

  /**
   * One quantity, and the sum of a network's quantities: doubles hold such whole numbers exactly.
   */
  public static final double QUANTITY = 1e15;

  /** The sum of a network's quantities, counted in its finest decimal. */
  static final double UNITS = 1e18;

  public static final double COST = 1e12;

  private Limits() {}

  /** Whether a network of this size is planned; if it is not, adds the reason to the findings. */
  public static boolean admit(long nodes, long periods, Findings findings) {
    return admit(nodes, 0, periods, findings);
  }

  /** Likewise with further lanes, each of which takes as much room as a node. */
  static boolean admit(long nodes, long lanes, long periods, Findings findings) {
    if (nodes + lanes <= NODES && periods <= PERIODS && (nodes + lanes) * periods <= CELLS)
      return true;
    findings.add(
        Code.TOO_LARGE,
        lanes > nodes ? "lanes" : "nodes",
        String.format(
            Locale.ROOT,
            """
            The network has %,d nodes%s and %,d periods; the limits are %,d nodes, %,d periods and \
            %,d nodes x periods. %s a shorter horizon, use longer periods or split the network.\
            """,
            nodes,
            lanes == 0 ? "" : String.format(Locale.ROOT, ", %,d lanes", lanes),
            periods,
            NODES,
            PERIODS,
            CELLS,
            lanes == 0 ? "Set" : "Each lane counts as a node. Give fewer lanes, set"));
    return false;
  }
}
