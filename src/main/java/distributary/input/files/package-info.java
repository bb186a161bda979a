/** Which files make a table, and their bytes. */
package distributary.input.files;
