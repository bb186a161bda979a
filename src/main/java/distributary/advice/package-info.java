/** What a plan tells its planner: who runs short and why, and what else to act on. */
package distributary.advice;
