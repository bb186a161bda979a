/**
 * Tables and columns declared as data, and how their headers and values are read from any source.
 */
package distributary.input.table;
