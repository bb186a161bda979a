/** Demand as planners state it, turned into the model's own terms before any planner sees it. */
package distributary.demand;
