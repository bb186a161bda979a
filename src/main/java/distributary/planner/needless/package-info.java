/** What a plan could leave out, and how much a node can use. Internal: use {@code Planning}. */
package distributary.planner.needless;
