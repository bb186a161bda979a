package distributary.input.gather;

import distributary.UsageException;
import distributary.input.files.FileBytes;
import distributary.input.files.FileSplit;
import distributary.input.files.StoreFailure;
import distributary.input.table.InputSettings;
import distributary.input.table.Rows;
import distributary.model.Findings;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.apache.hadoop.conf.Configuration;

/** The parcels of a file, or of a range of one. */
public final class SplitParcels extends ParcelReader {
  private final FileSplit split;
  private final Configuration hadoop;

  public SplitParcels(FileSplit split, InputSettings settings, Configuration hadoop) {
    super(split.table(), split.part(settings), settings);
    this.split = split;
    this.hadoop = hadoop;
  }

  @Override
  protected Rows open(InputSettings settings, Findings notes) throws IOException {
    return split.open(settings, hadoop, notes);
  }

  @Override
  protected void checkWhole() throws IOException {
    FileBytes.checkUnchanged(split, hadoop);
  }

  @Override
  protected UsageException mistakeBehind(Exception failure) {
    try {
      checkWhole();
      StoreFailure passing = StoreFailure.behind(failure).orElse(null);
      if (passing != null) throw passing;
      return split.unreadable(failure);
    } catch (UsageException changed) {
      return changed;
    } catch (IOException e) {
      throw new UncheckedIOException(e.getMessage(), e);
    }
  }
}
