/**
 * Tables that Spark reads: from a catalog, a query or any source, or as the DataFrames of a
 * program.
 */
package distributary.input.dataframe;
