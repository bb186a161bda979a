/** A small solver of mixed-integer programs, which knows nothing of networks. */
package distributary.planner.mip;
