/** The weekly cycle, played around the planners. Needs no Spark. */
package distributary.job.simulation;
