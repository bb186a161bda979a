/** CSV files as rows. */
package distributary.input.csv;
