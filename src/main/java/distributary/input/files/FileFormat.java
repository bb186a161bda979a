package distributary.input.files;

import distributary.input.table.InputSettings;
import distributary.input.table.Rows;
import distributary.model.Findings;
import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import org.apache.hadoop.conf.Configuration;

/** A kind of file that can hold a table. It travels to the executors with each split. */
public interface FileFormat extends Serializable {
  /** The format's name in messages. */
  String label();

  /** Whether a file that starts so, with a letter for each byte, is of this format. */
  boolean recognises(String start);

  /** Whether a file of this name is meant to be; it decides where the content does not. */
  boolean claims(String fileName);

  /** Whether tasks can share a file by ranges of bytes. */
  default boolean isSplittable() {
    return false;
  }

  /** The names of the tables in a file that can hold several. */
  default List<String> sheets(FileSplit split, Configuration hadoop) throws IOException {
    return List.of();
  }

  /** Whether the file lacks its table's columns, and surely has those of another table. */
  default boolean holdsAnotherTable(FileSplit split, InputSettings settings, Configuration hadoop)
      throws IOException {
    return false;
  }

  /** Opens the rows and checks the columns; warnings about the file go to the notes. */
  Rows open(FileSplit split, InputSettings settings, Configuration hadoop, Findings notes)
      throws IOException;

  /**
   * Checks the columns, and tells whether any row follows them. This must be quick for any file.
   */
  default boolean hasRows(FileSplit split, InputSettings settings, Configuration hadoop)
      throws IOException {
    try (Rows rows = open(split, settings, hadoop, new Findings())) {
      return rows.next();
    }
  }
}
