/** What a planner needs to judge an order: the stock around it, its reason, and any flag. */
package distributary.advice.release;
