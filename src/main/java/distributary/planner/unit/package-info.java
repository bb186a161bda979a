/** The one way in for the job: networks that are planned together, and what is known of them. */
package distributary.planner.unit;
