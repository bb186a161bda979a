/** Turns one network's rows into a network. */
package distributary.input.assemble;
