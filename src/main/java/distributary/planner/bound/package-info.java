/** A lower bound that knows the lot rules. */
package distributary.planner.bound;
