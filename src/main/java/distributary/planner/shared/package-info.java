/** Products that share resources: prices, plans that fit, and their improvement. */
package distributary.planner.shared;
