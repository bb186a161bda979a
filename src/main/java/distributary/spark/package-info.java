/** What it takes to run as a guest in any Spark session. */
package distributary.spark;
