package distributary.input.parquet;

import distributary.input.files.FileBytes;
import distributary.input.files.FileSplit;
import java.io.IOException;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.io.DelegatingSeekableInputStream;
import org.apache.parquet.io.InputFile;
import org.apache.parquet.io.SeekableInputStream;

/** A file as the Parquet library wants it. */
record ParquetSource(FileSplit split, Configuration hadoop) implements InputFile {
  @Override
  public long getLength() {
    return split.length();
  }

  @Override
  public SeekableInputStream newStream() throws IOException {
    FileBytes bytes = new FileBytes(split, hadoop);
    return new DelegatingSeekableInputStream(bytes) {
      @Override
      public long getPos() {
        return bytes.position();
      }

      @Override
      public void seek(long position) throws IOException {
        bytes.seek(position);
      }
    };
  }

  @Override
  public String toString() {
    return split.name();
  }
}
