package distributary;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What submit.sh hands to a spark-submit that only prints its arguments. */
class SubmitScriptTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "--verbose, -Dsite=a:b -Xss4m",
    "--conf spark.driver.extraJavaOptions=-Dmine=1, -Dmine=1",
    "--driver-java-options=-Dflag=1 -c spark.driver.extraJavaOptions=-Dmine=1, -Dflag=1",
    "--properties-file own.conf, -Down=1"
  })
  void theDriversJavaOptionsAreKeptBesideThoseThatJava17Needs(String options, String kept)
      throws IOException, InterruptedException {
    Files.copy(Path.of("submit.sh"), folder.resolve("submit.sh"));
    Files.writeString(folder.resolve("own.conf"), "spark.driver.extraJavaOptions=-Down=1\n");
    Files.writeString(
        Files.createDirectory(folder.resolve("conf")).resolve("spark-defaults.conf"),
"""
# spark.driver.extraJavaOptions no
spark.driver.extraJavaOptions  -Dsite=a\\:b \\
  -Xss4m
""");
    Path submit =
        Files.writeString(
            Files.createDirectory(folder.resolve("bin")).resolve("spark-submit"),
            "#!/bin/sh\nprintf '<%s>' \"$@\"\n");
    assertThat(submit.toFile().setExecutable(true)).isTrue();
    ProcessBuilder script =
        new ProcessBuilder(
                ("bash submit.sh --master spark://127.0.0.1:1 --deploy-mode cluster "
                        + options
                        + " plan")
                    .split(" "))
            .directory(folder.toFile())
            .redirectErrorStream(true);
    script.environment().keySet().removeAll(List.of("DISTRIBUTARY_SPARK", "SPARK_CONF_DIR"));
    script.environment().put("SPARK_HOME", folder.toString());
    Process process = script.start();
    assertThat(new String(process.getInputStream().readAllBytes(), UTF_8))
        .contains("<--driver-java-options><--add-opens=", "=ALL-UNNAMED " + kept + ">");
    assertThat(process.waitFor()).isZero();
  }

  @Test
  void aCacheThatIsABrokenLinkIsNamed() throws IOException, InterruptedException {
    Files.copy(Path.of("submit.sh"), folder.resolve("submit.sh"));
    Files.createSymbolicLink(folder.resolve(".spark"), folder.resolve("gone"));
    ProcessBuilder script =
        new ProcessBuilder("bash", "submit.sh", "plan")
            .directory(folder.toFile())
            .redirectErrorStream(true);
    script.environment().remove("DISTRIBUTARY_CACHE");
    script.environment().put("DISTRIBUTARY_SPARK", "3.5.10");
    Process process = script.start();
    assertThat(new String(process.getInputStream().readAllBytes(), UTF_8))
        .contains(".spark is a link to", "gone, which does not exist");
    assertThat(process.waitFor()).isOne();
  }
}
