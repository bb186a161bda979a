/** A stored run as people read it: the report, the workbook, comparisons and queries. */
package distributary.answers;
