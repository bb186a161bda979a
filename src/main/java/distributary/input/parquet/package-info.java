/** Parquet files as rows. */
package distributary.input.parquet;
