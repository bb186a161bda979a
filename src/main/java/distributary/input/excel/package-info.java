/** Tables on the sheets of .xlsx workbooks. */
package distributary.input.excel;
