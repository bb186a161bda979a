/** SQL over finished runs. */
package distributary.query;
