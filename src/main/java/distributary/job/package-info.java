/** The Spark jobs: their steps, top to bottom. Internal. */
package distributary.job;
