/** Makes a staged run visible, whole or not at all. */
package distributary.output.publish;
