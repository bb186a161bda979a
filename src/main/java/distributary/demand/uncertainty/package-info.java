/** How wrong forecasts are, and demand drawn accordingly. Needs no Spark. */
package distributary.demand.uncertainty;
