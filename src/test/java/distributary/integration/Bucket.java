package distributary.integration;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URI;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.LocatedFileStatus;
import org.apache.hadoop.fs.RemoteIterator;
import org.jspecify.annotations.Nullable;

/** The bucket s3a://supply, in the memory of an S3Proxy that checks each request's signature. */
final class Bucket implements AutoCloseable {
  private static final String NAME = "supply";
  private static final String KEY = "planner";
  private static final String SECRET = "made-up-for-the-test";

  private final Path folder;

  /** Hadoop keeps S3A's statistics for the whole JVM, so all tests must load its classes once. */
  private static @Nullable ClassLoader s3a;

  private final int port = Processes.freePort();

  private final FileSystem files;

  Bucket(Processes processes, Path folder) throws Exception {
    this.folder = folder;
    String server = processes.server("s3");
    Path properties =
        Files.writeString(
            folder.resolve("s3proxy.properties"),
            """
            s3proxy.endpoint=http://127.0.0.1:%s
            s3proxy.authorization=aws-v4
            s3proxy.identity=%s
            s3proxy.credential=%s
            jclouds.provider=transient
            jclouds.identity=unused
            jclouds.credential=unused
            """
                .formatted(port, KEY, SECRET));
    // Left to itself it logs megabytes a second.
    Path logging =
        Files.writeString(
            folder.resolve("logback.xml"),
            """
            <configuration>
              <appender name="out" class="ch.qos.logback.core.ConsoleAppender">
                <encoder><pattern>%m%n</pattern></encoder>
              </appender>
              <root level="info"><appender-ref ref="out"/></root>
            </configuration>
            """);
    Processes.Running proxy =
        processes.start(
            Map.of(),
            List.of(
                "java",
                "-Dlogback.configurationFile=" + logging,
                "-cp",
                server,
                "org.gaul.s3proxy.Main",
                "--properties",
                properties.toString()));
    proxy.await("S3Proxy", () -> proxy.console().contains("Started Server"));

    Configuration hadoop = new Configuration();
    hadoop.setClassLoader(s3aFrom(processes.jars()));
    settings(port).forEach(hadoop::set);
    files = FileSystem.newInstance(URI.create("s3a://" + NAME), hadoop);
    Object client =
        files.getClass().getMethod("getAmazonS3ClientForTesting", String.class).invoke(files, "");
    client.getClass().getMethod("createBucket", String.class).invoke(client, NAME);
  }

  /** S3A is not on the tests' class path, so it is borrowed from Spark's. */
  private static synchronized ClassLoader s3aFrom(Path sparkJars) throws IOException {
    if (s3a != null) return s3a;
    List<URL> jars = new ArrayList<>();
    try (Stream<Path> all = Files.list(sparkJars)) {
      for (Path jar : all.filter(jar -> jar.getFileName().toString().contains("aws")).toList())
        jars.add(jar.toUri().toURL());
    }
    s3a = new URLClassLoader(jars.toArray(URL[]::new), Bucket.class.getClassLoader());
    return s3a;
  }

  /** All is spelled out, so that S3A has no reason to ask another host for anything. */
  private static Map<String, String> settings(int port) {
    return Map.of(
        "fs.s3a.endpoint", "http://127.0.0.1:" + port,
        "fs.s3a.endpoint.region", "us-east-1",
        "fs.s3a.path.style.access", "true",
        "fs.s3a.connection.ssl.enabled", "false",
        "fs.s3a.aws.credentials.provider", "org.apache.hadoop.fs.s3a.SimpleAWSCredentialsProvider",
        "fs.s3a.access.key", KEY,
        "fs.s3a.secret.key", SECRET);
  }

  int port() {
    return port;
  }

  /** Makes a folder for HADOOP_CONF_DIR, whose core-site.xml looks for the bucket at the port. */
  Path site(int at) throws IOException {
    Configuration hadoop = new Configuration(false);
    settings(at).forEach(hadoop::set);
    Path site = Files.createTempDirectory(folder, "site");
    try (OutputStream out = Files.newOutputStream(site.resolve("core-site.xml"))) {
      hadoop.writeXml(out);
    }
    return site;
  }

  void upload(Path from, String prefix) throws IOException {
    try (Stream<Path> all = Files.walk(from)) {
      for (Path file : all.filter(Files::isRegularFile).toList()) {
        try (OutputStream out = files.create(at(prefix + "/" + from.relativize(file)))) {
          Files.copy(file, out);
        }
      }
    }
  }

  /** Copies the objects under the prefix, as they are now, to a new local folder. */
  Path download(String prefix) throws IOException {
    Path copy = Files.createTempDirectory(folder, "copy");
    for (RemoteIterator<LocatedFileStatus> all = files.listFiles(at(prefix), true);
        all.hasNext(); ) {
      org.apache.hadoop.fs.Path object = all.next().getPath();
      Path file = copy.resolve(object.toUri().getPath().substring(prefix.length() + 2));
      Files.createDirectories(file.getParent());
      try (InputStream in = files.open(object)) {
        Files.copy(in, file);
      }
    }
    return copy;
  }

  private static org.apache.hadoop.fs.Path at(String key) {
    return new org.apache.hadoop.fs.Path("/" + key);
  }

  @Override
  public void close() throws IOException {
    files.close();
  }
}
