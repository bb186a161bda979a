package distributary.input.table;

import distributary.Secrets;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A table that Spark reads for the job.
 *
 * @param name the catalog table, the query or the format
 * @param path where a format's data is, if it takes a path
 */
public record SparkSource(
    Kind kind, String name, @Nullable String path, Map<String, String> options)
    implements Serializable {

  /**
   * Sources name their secrets as they like, so only options that are known to hold none are shown.
   */
  private static final Set<String> OPEN_OPTIONS =
      Set.of(
          "dbtable",
          "query",
          "driver",
          "fetchsize",
          "partitioncolumn",
          "numpartitions",
          "lowerbound",
          "upperbound",
          "versionasof",
          "timestampasof",
          "snapshotid",
          "asoftimestamp",
          "branch",
          "tag",
          "header",
          "sep",
          "delimiter",
          "inferschema",
          "mergeschema");

  private static final Set<String> FILE_FORMATS =
      Set.of("parquet", "orc", "avro", "csv", "json", "xml", "text");

  /** The secret within a longer option, such as a JDBC URL. */
  private static final Pattern INNER_SECRET =
      Pattern.compile("(?i)(?:password|pwd|secret|token|key|sig)\\w*=([^;&\\s]+)|:([^:/@\\s]+)@");

  /** The setting by which the source was given. */
  public enum Kind {
    TABLE,
    QUERY,
    FORMAT
  }

  /** Whether Spark takes every file that it finds, knowing nothing of a table's versions. */
  public boolean isPlainFiles() {
    return kind == Kind.FORMAT && FILE_FORMATS.contains(name.toLowerCase(Locale.ROOT));
  }

  public static boolean mayBeSecret(String option) {
    return !OPEN_OPTIONS.contains(Names.plain(option));
  }

  /** A message from the source, without the values that may be secret. */
  public String withoutSecrets(String message) {
    List<String> secrets = new ArrayList<>();
    options.forEach(
        (option, value) -> {
          if (!mayBeSecret(option) || value.isBlank() || value.matches("(?i)true|false")) return;
          secrets.add(value);
          INNER_SECRET
              .matcher(value)
              .results()
              .forEach(
                  inner -> secrets.add(Objects.requireNonNullElse(inner.group(1), inner.group(2))));
        });
    secrets.sort(Comparator.comparingInt(secret -> -secret.length()));
    String shown = Secrets.hiddenIn(message);
    // Whole words only, or the user "sa" would be cut out of "message".
    for (String secret : secrets)
      shown =
          shown.replaceAll(
              "(?<!\\p{Alnum})" + Pattern.quote(secret) + "(?!\\p{Alnum})", Secrets.HIDDEN);
    return shown;
  }

  /** The source as the manifest and messages name it. */
  @Override
  public String toString() {
    return Stream.of(
            kind.name().toLowerCase(Locale.ROOT),
            name,
            path == null ? null : Secrets.hiddenIn(path),
            options.get("dbtable"))
        .filter(Objects::nonNull)
        .collect(Collectors.joining(" "));
  }
}
