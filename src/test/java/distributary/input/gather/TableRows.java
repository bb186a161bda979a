package distributary.input.gather;

import distributary.input.TableFile;
import distributary.input.table.InputSettings;
import distributary.input.table.InputTable;
import distributary.input.table.Rows;
import distributary.model.Findings;
import java.io.IOException;
import java.nio.file.Path;
import org.apache.hadoop.conf.Configuration;

/** Packs a small file of one network without Spark. */
public final class TableRows {
  private TableRows() {}

  public static Parcel of(InputTable table, Path file, InputSettings settings) throws IOException {
    try (Rows rows =
        TableFile.split(table, file).open(settings, new Configuration(false), new Findings())) {
      ParcelBuilder only = new RowPacker(table, settings, rows).pack().values().iterator().next();
      return only.build("", settings.conventions().coveredByRowsOf(table));
    }
  }
}
