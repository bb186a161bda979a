/** What a run is: its tables, its manifest and where they lie. Internal. */
package distributary.output;
