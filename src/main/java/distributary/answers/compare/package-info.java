/** Two runs side by side. */
package distributary.answers.compare;
