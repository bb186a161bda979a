package distributary.output;

import java.io.Serializable;

/**
 * A finished Parquet file of one attempt at a task.
 *
 * @param content empty if the file is in the staging folder
 */
public record StagedFile(OutputTable table, String scenarioId, String fileName, byte[] content)
    implements Serializable {}
