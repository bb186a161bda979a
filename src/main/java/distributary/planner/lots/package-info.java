/** What the search and the bound under lot rules share: the exact plan of a single node. */
package distributary.planner.lots;
