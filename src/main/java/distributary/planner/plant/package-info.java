/** Plans the products that share a plant, by putting a price on each of its periods. */
package distributary.planner.plant;
