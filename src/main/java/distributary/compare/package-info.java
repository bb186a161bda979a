/** Two runs side by side. */
package distributary.compare;
