package distributary.input;

import distributary.input.gather.Parcel;
import distributary.input.gather.Workload;
import distributary.input.table.Clues;
import distributary.input.table.InputSettings;
import distributary.spark.Wire;
import org.apache.spark.api.java.JavaRDD;
import scala.Tuple2;

/** Every parcel, read and kept on the executors' disks, and the sizes that this showed. */
record FirstPass(Wire.Kept<Tuple2<String, Parcel>> parcels, Workload workload)
    implements AutoCloseable {
  /**
   * Runs the Spark job.
   *
   * @throws UsageException if a table cannot be read
   */
  static FirstPass over(JavaRDD<Tuple2<String, Parcel>> read, InputSettings settings) {
    Wire.Kept<Tuple2<String, Parcel>> parcels = Wire.keep(read);
    try {
      Workload workload = Workload.of(parcels.values(), settings);
      workload.summary().fingerprint().checkWhole();
      return new FirstPass(parcels, workload);
    } catch (Exception e) {
      parcels.close();
      throw e;
    }
  }

  Clues clues() {
    return workload.periods().clues();
  }

  @Override
  public void close() {
    parcels.close();
  }
}
