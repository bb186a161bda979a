/** The search exactly as Kwon, Baek and Kim (2005) describe it. */
package distributary.planner.tabu.paper;
