/** Improves plans under any rules, by solving a few of their orders at a time exactly. */
package distributary.planner.window;
