/** The search for networks with lot rules. */
package distributary.planner.tabu.lots;
