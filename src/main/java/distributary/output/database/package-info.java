/** Keeps a run in a catalog's tables. */
package distributary.output.database;
