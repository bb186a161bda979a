package distributary.job.simulation;

import distributary.model.NetworkBuilder;

/** What was known of a network as time went by. */
@FunctionalInterface
public interface Outlook {
  /**
   * The network with the forecast that stood when the period was planned. It starts with period 1
   * and its opening stock, and ends where that forecast does. The caller does not change it.
   */
  NetworkBuilder asKnownIn(int period);
}
