package distributary.integration;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.yarn.conf.YarnConfiguration;
import org.apache.hadoop.yarn.server.MiniYARNCluster;

/**
 * Hadoop's mini YARN cluster as a process. It writes its addresses to the given file, and links
 * yarn-logs to its containers' logs.
 */
final class YarnCluster {
  static final String READY = "YARN is ready";

  private YarnCluster() {}

  public static void main(String[] args) throws IOException, InterruptedException {
    // A cluster that half started would keep the process alive.
    Thread.currentThread()
        .setUncaughtExceptionHandler(
            (main, failure) -> {
              failure.printStackTrace();
              System.exit(1);
            });
    YarnConfiguration yarn = new YarnConfiguration();
    yarn.set(YarnConfiguration.RM_BIND_HOST, "127.0.0.1");
    yarn.set(YarnConfiguration.NM_BIND_HOST, "127.0.0.1");
    // No locale is among them, as on many a real node.
    yarn.set(YarnConfiguration.NM_ENV_WHITELIST, "JAVA_HOME,JAVA_TOOL_OPTIONS,SPARK_LOCAL_IP");
    yarn.set(YarnConfiguration.NM_MAX_PER_DISK_UTILIZATION_PERCENTAGE, "100");
    yarn.set(YarnConfiguration.RM_NM_HEARTBEAT_INTERVAL_MS, "100");
    yarn.set("yarn.scheduler.capacity.maximum-am-resource-percent", "1");
    yarn.set("yarn.scheduler.capacity.root.queues", "default");
    yarn.set("yarn.scheduler.capacity.root.default.capacity", "100");
    MiniYARNCluster cluster = new MiniYARNCluster("yarn", 1, 1, 1);
    cluster.init(yarn);
    cluster.start();
    Files.createSymbolicLink(
        Path.of("yarn-logs"),
        Path.of(cluster.getNodeManager(0).getConfig().get(YarnConfiguration.NM_LOG_DIRS)));

    Configuration site = new Configuration(false);
    for (String key :
        List.of(
            YarnConfiguration.RM_ADDRESS,
            YarnConfiguration.RM_SCHEDULER_ADDRESS,
            YarnConfiguration.RM_WEBAPP_ADDRESS)) site.set(key, cluster.getConfig().get(key));
    try (OutputStream out = Files.newOutputStream(Path.of(args[0]))) {
      site.writeXml(out);
    }
    System.out.println(READY);
    Thread.currentThread().join();
  }
}
