package distributary.integration;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The check of CI that keeps one machine's folders out of the repository. */
class CommittedLinksIT {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"/var/cache, 1", "../../elsewhere, 1", "../../project-2, 1", "../data, 0"})
  void aLinkMustStayInTheProject(String target, int exit) throws IOException, InterruptedException {
    Path project = Files.createDirectories(folder.resolve("project"));
    Files.createSymbolicLink(
        Files.createDirectory(project.resolve("docs")).resolve("a link"), Path.of(target));
    try (Processes processes = new Processes(project, Processes.SPARK_3)) {
      processes.start(Map.of(), List.of("git", "init", "--quiet")).expect(0);
      processes.start(Map.of(), List.of("git", "add", "docs")).expect(0);
      String console =
          processes
              .start(Map.of(), List.of(Path.of(".ci/links").toAbsolutePath().toString()))
              .expect(exit);
      assertThat(console.contains("docs/a link is committed as a link to " + target))
          .isEqualTo(exit == 1);
    }
  }
}
