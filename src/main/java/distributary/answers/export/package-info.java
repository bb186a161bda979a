/** A run as a workbook, or as CSV files, for planners. */
package distributary.answers.export;
