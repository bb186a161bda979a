package distributary.output;

import java.io.Serializable;

/** A finished file that one attempt at a task left in the staging folder. */
public record StagedFile(OutputTable table, String scenarioId, String fileName)
    implements Serializable {}
