/** The HTML report. Internal. */
package distributary.answers.report;
