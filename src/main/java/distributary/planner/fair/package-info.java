/** Shares shortages out among nodes that could equally bear them. */
package distributary.planner.fair;
