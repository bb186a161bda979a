package distributary.job;

import distributary.planner.plant.Terms;
import java.io.Serializable;
import java.util.List;

/**
 * What the groups of a large plant have agreed.
 *
 * @param terms by group
 * @param weight the sum of all its products' {@link Product#weight}
 */
record Deal(List<Terms> terms, double lowerBound, double weight) implements Serializable {}
