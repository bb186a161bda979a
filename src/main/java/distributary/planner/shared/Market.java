package distributary.planner.shared;

import java.io.Serializable;

/**
 * The terms on which a batch of products may buy and sell room on the plants. All arrays are by
 * slot.
 *
 * @param prices of the first unit
 * @param most what it may buy or sell
 * @param rise how far the price has moved against it by then
 */
public record Market(double[] prices, double[] most, double[] rise) implements Serializable {}
