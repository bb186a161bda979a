/** Synthetic networks. Needs only the JDK. */
package distributary.input.generate;
