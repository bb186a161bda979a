/** The search by ejection chains, for networks without operating rules. */
package distributary.planner.tabu.chains;
