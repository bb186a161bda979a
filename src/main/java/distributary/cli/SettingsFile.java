package distributary.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigIncludeContext;
import com.typesafe.config.ConfigIncluder;
import com.typesafe.config.ConfigIncluderClasspath;
import com.typesafe.config.ConfigIncluderFile;
import com.typesafe.config.ConfigIncluderURL;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigParseOptions;
import com.typesafe.config.ConfigSyntax;
import distributary.UsageException;
import java.io.File;
import java.io.FileInputStream;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.net.URI;
import java.net.URL;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.apache.hadoop.fs.Path;
import org.apache.spark.SparkFiles;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/**
 * Reads a HOCON file and all that it includes. The library passes over an include that is missing
 * and knows no Hadoop URIs, so includes are followed here.
 *
 * @param location the file that is being read, as a full URI
 * @param depth how many files include it, one within the other
 */
record SettingsFile(Path location, Cluster cluster, int depth)
    implements ConfigIncluder, ConfigIncluderFile, ConfigIncluderURL, ConfigIncluderClasspath {
  private static final int DEEPEST = 50;
  private static final ConfigParseOptions STRICT =
      ConfigParseOptions.defaults().setAllowMissing(false);

  /** Reads a local file, one sent with {@code --files}, or one at a Hadoop URI. */
  static Config read(String location, Cluster cluster) {
    // On YARN and Kubernetes, --files puts the file in the driver's working folder.
    Path path =
        new File(location).isFile()
            ? local(new File(location))
            : Objects.requireNonNullElseGet(
                sent(location, cluster), () -> cluster.qualify(location));
    try {
      return new SettingsFile(path, cluster, 0).parse(ConfigSyntax.CONF).toConfig();
    } catch (IOException e) {
      throw new UsageException(
          """
          The settings file %s cannot be read: %s. In cluster mode, send it with --files or give \
          a Hadoop URI.\
          """
              .formatted(location, e.getMessage()),
          e);
    }
  }

  private static Path local(File file) {
    return new Path(file.getAbsoluteFile().toURI());
  }

  private static @Nullable Path sent(String name, Cluster cluster) {
    if (name.contains("/")) return null;
    SparkSession unused = cluster.spark();
    File file = new File(SparkFiles.get(name));
    return file.isFile() ? local(file) : null;
  }

  private ConfigObject parse(ConfigSyntax syntax) throws IOException {
    try (Reader reader = new InputStreamReader(open(), UTF_8)) {
      return ConfigFactory.parseReader(
              reader,
              STRICT
                  .setSyntax(syntax)
                  .setOriginDescription(Console.show(location))
                  .setIncluder(this))
          .root();
    }
  }

  /** A local file needs no Spark, so that a mistake in it is reported at once. */
  private InputStream open() throws IOException {
    URI uri = location.toUri();
    return "file".equals(uri.getScheme())
        ? new FileInputStream(uri.getPath())
        : location.getFileSystem(cluster.hadoop()).open(location);
  }

  @Override
  public ConfigObject include(ConfigIncludeContext context, String name) {
    try {
      if (name.matches("(?i)(https?|ftp|jar):.*"))
        return includeURL(context, URI.create(name).toURL());
      return include(name, ending -> new Path(location.getParent(), name + ending));
    } catch (IOException | IllegalArgumentException e) {
      throw unreadable(name, e.getMessage());
    }
  }

  @Override
  public ConfigObject includeFile(ConfigIncludeContext context, File file) {
    return include(file.getPath(), ending -> local(new File(file + ending)));
  }

  /** As in HOCON, a name without a known ending stands for the files with each of them. */
  private ConfigObject include(String name, Function<String, Path> withEnding) {
    if (depth == DEEPEST) throw unreadable(name, "the includes run in a circle");
    ConfigObject all = null;
    for (String ending :
        name.matches(".*\\.(conf|json|properties)")
            ? List.of("")
            : List.of("", ".conf", ".json", ".properties")) {
      Path path = withEnding.apply(ending);
      ConfigSyntax syntax =
          path.getName().endsWith(".properties") ? ConfigSyntax.PROPERTIES : ConfigSyntax.CONF;
      try {
        ConfigObject one = new SettingsFile(path, cluster, depth + 1).parse(syntax);
        all = all == null ? one : all.withFallback(one);
      } catch (FileNotFoundException e) {
        // Another ending may be there.
      } catch (IOException e) {
        throw unreadable(name, e.getMessage());
      }
    }
    if (all == null)
      throw unreadable(name, "there is no readable file " + Console.show(withEnding.apply("")));
    return all;
  }

  @Override
  public ConfigObject includeURL(ConfigIncludeContext context, URL url) {
    if (url.getProtocol().equals("file"))
      return includeFile(context, new File(URI.create(url.toString()).getSchemeSpecificPart()));
    return ConfigFactory.parseURL(url, STRICT).root();
  }

  @Override
  public ConfigObject includeResources(ConfigIncludeContext context, String name) {
    return ConfigFactory.parseResourcesAnySyntax(name, STRICT).root();
  }

  @Override
  public ConfigIncluder withFallback(ConfigIncluder fallback) {
    return this;
  }

  private UsageException unreadable(String name, @Nullable String why) {
    return new UsageException(
        """
        %s includes '%s', which cannot be read: %s. Correct or remove the include; in cluster \
        mode, send that file with --files too.\
        """
            .formatted(Console.show(location), name, why));
  }
}
