/** Plans to Parquet files. */
package distributary.output.write;
