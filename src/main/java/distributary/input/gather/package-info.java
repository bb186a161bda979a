/** Packs rows by network, weighs the networks, and brings each one's rows together. */
package distributary.input.gather;
