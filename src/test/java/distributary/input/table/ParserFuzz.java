package distributary.input.table;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.typesafe.config.ConfigFactory;
import distributary.UsageException;
import distributary.input.csv.CsvFormat;
import distributary.input.files.FileSplit;
import distributary.input.gather.Parcel;
import distributary.input.gather.SplitParcels;
import distributary.job.settings.Settings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.apache.hadoop.conf.Configuration;

/**
 * What our own parsers must do with any bytes. {@code src/bench/run.sh fuzz} lets Jazzer call this.
 */
public final class ParserFuzz {
  private static final Configuration HADOOP = new Configuration(false);
  private static final InputSettings SETTINGS =
      Settings.of(ConfigFactory.parseString("calendar { bucket = day, zone = Asia/Seoul }"), null)
          .input();

  private ParserFuzz() {}

  /** The first byte picks the parser. */
  public static void fuzzerTestOneInput(byte[] input) throws IOException {
    if (input.length == 0) return;
    byte[] rest = Arrays.copyOfRange(input, 1, input.length);
    switch (input[0]) {
      case 'n' -> number(new String(rest, UTF_8));
      case 'd' -> date(new String(rest, UTF_8));
      case 'f' -> csv(rest);
      default -> {}
    }
  }

  /** A text that shows its decimal mark is a number under that mark. */
  static void number(String text) {
    for (NumberText.Mark mark : NumberText.Mark.values()) {
      try {
        double value = NumberText.parse(text, mark, () -> "here");
        if (mark != NumberText.Mark.UNKNOWN && NumberText.evidence(text) == mark)
          assertThat(value).isNotNaN();
      } catch (UsageException e) {
        assertThat(e).hasMessageContaining("input.decimal-mark");
      }
    }
  }

  static void date(String text) {
    DateText dates = new DateText(SETTINGS, DateText.evidence(text));
    try {
      if (dates.parse(text, () -> "here") == null) return;
      assertThat(dates.span(text)).isNotNull();
      assertThat(DateText.secondOfDay(text)).isBetween(FieldValue.NO_INSTANT, 86_399);
    } catch (UsageException e) {
      assertThat(e).hasMessageContaining("calendar.format");
    }
  }

  /** A file is read, or refused with a message of our own, and no message is endless. */
  static void csv(byte[] content) throws IOException {
    Path file = Files.write(Files.createTempFile("demand", ".csv"), content);
    FileSplit split =
        new FileSplit(
            InputTable.DEMAND,
            new CsvFormat(),
            file.toUri(),
            "demand.csv",
            content.length,
            Files.getLastModifiedTime(file).toMillis(),
            0,
            content.length);
    try (SplitParcels parcels = new SplitParcels(split, SETTINGS, HADOOP)) {
      parcels.forEachRemaining(
          keyed -> {
            Parcel parcel = keyed._2();
            if (parcel.stop() != null)
              assertThat(parcel.stop()).doesNotStartWith("Cannot read").contains("demand.csv");
            if (parcel.findings() != null)
              assertThat(parcel.findings().list())
                  .allSatisfy(finding -> assertThat(finding.message()).hasSizeLessThan(1000));
          });
    } finally {
      Files.delete(file);
    }
  }
}
