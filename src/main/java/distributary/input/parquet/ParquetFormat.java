package distributary.input.parquet;

import distributary.input.files.FileFormat;
import distributary.input.files.FileSplit;
import distributary.input.table.InputSettings;
import distributary.input.table.Rows;
import distributary.model.Findings;
import java.io.IOException;
import java.util.Locale;
import org.apache.hadoop.conf.Configuration;

/** Parquet, read with the library that Spark ships. */
public record ParquetFormat() implements FileFormat {
  @Override
  public String label() {
    return "Parquet";
  }

  @Override
  public boolean recognises(String start) {
    return start.startsWith("PAR1");
  }

  @Override
  public boolean claims(String fileName) {
    return fileName.toLowerCase(Locale.ROOT).endsWith(".parquet");
  }

  @Override
  public boolean isSplittable() {
    return true;
  }

  @Override
  public Rows open(FileSplit split, InputSettings settings, Configuration hadoop, Findings notes)
      throws IOException {
    return new ParquetRows(split, settings, hadoop, notes).lengthwise();
  }
}
