/** SQL over finished runs. */
package distributary.answers.query;
