/** Advises safety stock for a whole network, before it is planned. Needs no Spark. */
package distributary.demand.safety;
