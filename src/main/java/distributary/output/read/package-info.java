/** Reads a run back. */
package distributary.output.read;
