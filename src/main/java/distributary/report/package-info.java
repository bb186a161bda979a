/** The HTML report. Internal. */
package distributary.report;
