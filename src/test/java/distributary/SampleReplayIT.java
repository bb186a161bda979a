package distributary;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The README's two simulations, which take minutes. */
class SampleReplayIT {
  @TempDir Path folder;

  @Test
  void theSamplesReplayGivesWhatTheReadmeShows() throws IOException {
    Workspace work = new Workspace(Path.of("data"), folder);
    assertThat(work.simulate("replay", "--config", "data/plan.conf").expect(0).console())
        .contains(Docs.blocks("README.md", "text").get(1))
        .doesNotContain("warning");
    assertThat(
            work.simulate("advised", "--config", "data/plan.conf", "safety-stock=auto")
                .expect(0)
                .console())
        .contains(Docs.blocks("README.md", "text").get(2));
  }
}
