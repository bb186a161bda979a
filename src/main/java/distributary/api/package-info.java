/** Planning from a Spark program or notebook: DataFrames in, DataFrames out. */
package distributary.api;
