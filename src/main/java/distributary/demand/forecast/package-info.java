/** The job's own forecast, its combination with the given one, and how each has done. */
package distributary.demand.forecast;
