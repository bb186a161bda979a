package distributary.output.write;

import distributary.output.StagedFile;
import java.io.Serializable;
import java.net.URI;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.util.SerializableConfiguration;
import org.jspecify.annotations.Nullable;

/**
 * Where tasks put the rows that they write.
 *
 * @param folder null to keep them in memory, as each {@link StagedFile#content()}
 */
public record Destination(@Nullable URI folder, Broadcast<SerializableConfiguration> hadoop)
    implements Serializable {}
