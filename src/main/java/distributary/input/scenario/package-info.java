/** What-if changes to a network's data. Internal. */
package distributary.input.scenario;
