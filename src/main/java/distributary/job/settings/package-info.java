/** The settings' keys, values and defaults. */
package distributary.job.settings;
