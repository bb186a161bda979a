package distributary.job;

import com.typesafe.config.ConfigFactory;

/** Facts that the build fills in. */
public final class Release {
  private Release() {}

  public static String version() {
    return ConfigFactory.parseResources(Release.class, "/distributary/build.properties")
        .getString("product");
  }
}
