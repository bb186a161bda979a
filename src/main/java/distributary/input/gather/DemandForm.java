package distributary.input.gather;

import java.io.Serializable;

/**
 * How the whole portfolio states its demand.
 *
 * @param issues whether {@code as_of} tells several issues of the forecast apart
 * @param orders whether there is a table of customer orders, even an empty one
 * @param issuedIn the periods up to the first from which an issue is known, ascending
 */
public record DemandForm(boolean issues, boolean orders, int[] issuedIn, SalesCoverage sales)
    implements Serializable {}
