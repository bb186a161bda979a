/** Puts further lanes to use in a plan under lot rules. */
package distributary.planner.lanes;
