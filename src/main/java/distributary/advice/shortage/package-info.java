/** Who runs short in a plan, when, and why. */
package distributary.advice.shortage;
