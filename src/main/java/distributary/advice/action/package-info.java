/** What a plan cannot change, and its planner can: firm orders, and stock that is never used. */
package distributary.advice.action;
