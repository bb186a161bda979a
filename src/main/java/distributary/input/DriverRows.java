package distributary.input;

import distributary.UsageException;
import distributary.input.dataframe.FrameTable;
import distributary.input.files.FileBytes;
import distributary.input.files.FileSplit;
import distributary.input.files.TableFiles;
import distributary.input.table.Clues;
import distributary.input.table.ColumnSurvey;
import distributary.input.table.InputSettings;
import distributary.input.table.InputTable;
import distributary.input.table.RowFilter;
import distributary.input.table.RowReader;
import distributary.input.table.Rows;
import distributary.model.Findings;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.hadoop.conf.Configuration;

/** Reads the tables that are about the whole portfolio, and small, on the driver. */
final class DriverRows {
  static final int MOST_ROWS = 1_000_000;

  /** Turns the current row into a value, or into none. */
  interface Reader<T> {
    Optional<T> of(Rows rows, RowReader cells);
  }

  final Clues clues = new Clues();
  final ColumnSurvey columns = new ColumnSurvey();
  private final TableFiles files;
  private final Map<InputTable, FrameTable> frames;
  private final InputSettings settings;
  private final Configuration hadoop;
  private final Findings notes;

  DriverRows(
      TableFiles files,
      Map<InputTable, FrameTable> frames,
      InputSettings settings,
      Configuration hadoop,
      Findings notes) {
    this.files = files;
    this.frames = frames;
    this.settings = settings;
    this.hadoop = hadoop;
    this.notes = notes;
  }

  <T> List<T> read(InputTable table, Reader<T> reader) {
    FrameTable frame = frames.get(table);
    if (frame != null) {
      try (Rows rows = frame.onDriver(MOST_ROWS + 1, settings)) {
        return all(table, rows, reader, 0);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    List<T> values = new ArrayList<>();
    for (FileSplit split : files.splits(table)) {
      values.addAll(
          split.onDriver(
              () -> {
                try (Rows rows = split.open(settings, hadoop, notes)) {
                  List<T> some = all(table, rows, reader, values.size());
                  FileBytes.checkUnchanged(split, hadoop);
                  return some;
                }
              }));
    }
    return values;
  }

  private <T> List<T> all(InputTable table, Rows rows, Reader<T> reader, int before)
      throws IOException {
    List<T> values = new ArrayList<>();
    RowReader cells = new RowReader(table, rows, settings);
    columns.note(table, rows);
    RowFilter filter = new RowFilter(table, settings, rows, columns);
    for (int read = before; rows.next(); read++) {
      if (read >= MOST_ROWS)
        throw new UsageException(
            "%s passes the limit of %s rows. Split the study over several runs."
                .formatted(rows.place(), MOST_ROWS));
      if (filter.keeps()) reader.of(rows, cells).ifPresent(values::add);
    }
    filter.checkWhole();
    cells.times().check(table, settings);
    clues.addAll(cells.clues());
    return values;
  }
}
