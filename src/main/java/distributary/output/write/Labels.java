package distributary.output.write;

import java.io.Serializable;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The names that people know a network and its nodes by, where {@code nodes} gives any.
 *
 * @param ofNodes by node id
 */
public record Labels(@Nullable String ofNetwork, Map<String, String> ofNodes)
    implements Serializable {}
