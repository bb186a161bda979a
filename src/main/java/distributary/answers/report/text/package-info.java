/** Numbers, tables and terms in a planner's words. */
package distributary.answers.report.text;
