package distributary.model;

/**
 * A checked further lane. Its limit and its cost by period are the {@link Network}'s to tell.
 *
 * @param from the sender's index, or {@link #OUTSIDE}
 * @param packSize in units; 1 where there is no rule
 */
public record Lane(String id, int from, int to, int leadTime, long packSize) {
  /** In place of a sender: a vendor, or overtime. It takes nothing of the plant. */
  public static final int OUTSIDE = -1;
}
