/** Units of work over partitions and scenarios, and what they report. */
package distributary.job.tasks;
