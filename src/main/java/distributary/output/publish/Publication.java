package distributary.output.publish;

import distributary.UsageException;
import distributary.output.Manifest;
import distributary.output.OutputTable;
import distributary.output.RunLayout;
import distributary.output.StagedFile;
import distributary.output.Storage;
import distributary.output.UnsettledRunException;
import java.io.Closeable;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URI;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import org.apache.commons.io.function.IOSupplier;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.slf4j.LoggerFactory;

/**
 * Publishes a run whole or not at all.
 *
 * <p>A job works in a folder of its own, and every step that touches the published tables is a move
 * out of that folder or into it. So there is no lock to go stale: before it publishes, a job moves
 * the folders of all other jobs with its run id into its own, and from then on none of them, dead
 * or alive, can change anything. A run that is being replaced waits in the job's folder, from where
 * a failure, or the next job after a crash, puts it back.
 */
public final class Publication implements Closeable {
  private static final int TRIES = 3;
  private static final String MANIFEST = "manifest.json";
  private static final String REPORT = "report.html";
  private static final String NEW = "new";
  private static final String OLD = "old";

  /** Marks that all of the old run is out of the way, so that what stands in its place is new. */
  private static final String CLEARED = "cleared";

  /** Made once, at the start, so its absence shows that the job's folder was taken. */
  private static final String RIVALS = "rivals";

  private final Set<OutputTable> written = EnumSet.noneOf(OutputTable.class);
  private final RunLayout run;
  private final boolean overwrite;
  private final FileSystem files;
  private final Path mine;
  private boolean published;
  private boolean inDoubt;

  private Publication(RunLayout run, boolean overwrite, FileSystem files) {
    this.run = run;
    this.overwrite = overwrite;
    this.files = files;
    mine = new Path(run.staging(), UUID.randomUUID().toString());
  }

  /**
   * Starts a run.
   *
   * @throws UsageException if the id is taken, or the output cannot be written
   */
  public static Publication begin(RunLayout run, boolean overwrite, FileSystem files)
      throws IOException {
    Publication publication = new Publication(run, overwrite, files);
    Storage.makeOutput(files, new Path(publication.mine, RIVALS));
    try {
      if (!publication.interruptedSwaps(run.staging()).isEmpty()) publication.takeOver();
      publication.checkIdIsFree();
      return publication;
    } catch (IOException | RuntimeException e) {
      publication.close();
      throw e;
    }
  }

  /** Where tasks write their files. */
  public URI attempts() {
    return new Path(mine, "attempts").toUri();
  }

  /**
   * Moves the parts into place, and then the manifest. If this returns, the run is published.
   *
   * @throws UnsettledRunException if that is not known; after any other exception it is not
   */
  public void publish(List<StagedFile> parts, Manifest manifest) throws IOException {
    byte[] json = manifest.toJson();
    try {
      stage(parts, json);
      takeOver();
      checkIdIsFree();
      swapTables();
    } catch (IOException e) {
      checkStillMine();
      throw e;
    }
    try {
      Storage.move(files, new Path(mine, MANIFEST), run.manifest());
    } catch (IOException | RuntimeException e) {
      // A move can fail after it took effect, or between its copy and its delete.
      if (!isLive(json, e)) {
        checkStillMine();
        throw e;
      }
    }
    published = true;
  }

  private boolean isLive(byte[] manifest, Exception failure) throws UnsettledRunException {
    for (int tries = 0; tries < TRIES; tries++) {
      try (InputStream in = files.open(run.manifest())) {
        return Arrays.equals(in.readAllBytes(), manifest);
      } catch (FileNotFoundException e) {
        return false;
      } catch (IOException | RuntimeException e) {
        failure.addSuppressed(e);
      }
    }
    inDoubt = true;
    throw new UnsettledRunException(
        """
        The storage failed in the last step, so the run may or may not be published. If %s \
        exists, it is, and whole; if not, plan it again.\
        """
            .formatted(run.manifest()),
        failure);
  }

  private void stage(List<StagedFile> parts, byte[] manifest) throws IOException {
    parts.forEach(part -> written.add(part.table()));
    Storage.inParallel(
        parts.stream().map(this::folderOf).distinct().toList(),
        folder -> Storage.makeFolder(files, folder));
    Storage.inParallel(
        parts,
        part ->
            Storage.move(
                files,
                new Path(new Path(attempts()), part.fileName()),
                new Path(folderOf(part), part.fileName())));
    try (OutputStream out = Storage.create(files, new Path(mine, MANIFEST))) {
      out.write(manifest);
    }
    Storage.makeFolder(files, new Path(mine, OLD));
  }

  private Path folderOf(StagedFile part) {
    return new Path(
        mine, NEW + "/" + part.table().label() + "/" + RunLayout.partition(part.scenarioId()));
  }

  private void takeOver() throws IOException {
    Path rivals = new Path(mine, RIVALS);
    checkStillMine();
    // Where a crash can leave a folder half moved, no run may be waiting in it.
    if (Storage.movesByCopying(files)) restoreFrom(run.staging());
    for (Path rival : Storage.list(files, run.staging())) {
      if (rival.getName().equals(mine.getName())) continue;
      try {
        Storage.move(files, rival, new Path(rivals, UUID.randomUUID().toString()));
      } catch (IOException e) {
        if (files.exists(rival)) throw e;
      }
    }
    checkStillMine();
    restoreFrom(rivals);
  }

  private void restoreFrom(Path folder) throws IOException {
    // The newest comes first. Once it is back, those that it had replaced are history.
    for (Path job : interruptedSwaps(folder)) {
      if (holdsOldRun(job)) restore(job);
    }
  }

  private void swapTables() throws IOException {
    Path old = new Path(mine, OLD);
    moveIfThere(run.manifest(), new Path(old, MANIFEST));
    moveIfThere(run.report(), new Path(old, REPORT));
    for (OutputTable table : OutputTable.values())
      moveIfThere(run.table(table), new Path(old, table.label()));
    Storage.create(files, new Path(old, CLEARED)).close();
    for (OutputTable table : written) {
      Path staged = new Path(mine, NEW + "/" + table.label());
      Storage.makeFolder(files, run.table(table).getParent());
      Storage.move(files, staged, run.table(table));
    }
    Storage.makeFolder(files, run.manifest().getParent());
  }

  /**
   * The jobs in the folder, and those that they took over, that hold a run which they failed to
   * replace.
   */
  private List<Path> interruptedSwaps(Path folder) throws IOException {
    List<Path> jobs = new ArrayList<>();
    for (Path job : Storage.list(files, folder)) {
      if (holdsOldRun(job)) jobs.add(job);
      jobs.addAll(interruptedSwaps(new Path(job, RIVALS)));
    }
    return jobs;
  }

  private boolean holdsOldRun(Path job) throws IOException {
    return files.exists(new Path(job, MANIFEST))
        && files.exists(new Path(job, OLD + "/" + MANIFEST))
        && !files.exists(run.manifest());
  }

  /** Puts a replaced run back. It can be cut short at any step and started again. */
  private void restore(Path job) throws IOException {
    Path old = new Path(job, OLD);
    if (files.exists(new Path(old, CLEARED))) {
      for (OutputTable table : OutputTable.values()) discard(table);
      Storage.move(files, new Path(old, CLEARED), new Path(job, CLEARED + UUID.randomUUID()));
    }
    for (OutputTable table : OutputTable.values())
      moveBack(new Path(old, table.label()), run.table(table));
    moveBack(new Path(old, REPORT), run.report());
    Storage.move(files, new Path(old, MANIFEST), run.manifest());
  }

  /** An object store moves a folder file by file, so some of it may never have left. */
  private void moveBack(Path saved, Path place) throws IOException {
    if (!files.exists(place)) {
      moveIfThere(saved, place);
    } else if (files.getFileStatus(place).isDirectory()) {
      for (Path child : Storage.list(files, saved))
        moveBack(child, new Path(place, child.getName()));
    }
  }

  private void discard(OutputTable table) throws IOException {
    moveIfThere(run.table(table), new Path(mine, RIVALS + "/" + UUID.randomUUID()));
  }

  private void moveIfThere(Path from, Path to) throws IOException {
    if (files.exists(from)) Storage.move(files, from, to);
  }

  private void checkIdIsFree() throws IOException {
    if (!overwrite && files.exists(run.manifest())) {
      throw new UsageException(
          """
          The run '%s' already exists in %s. Choose another --run-id, or pass --overwrite to \
          replace it.\
          """
              .formatted(run.id().text(), run.output()));
    }
  }

  /** Runs tasks. They fail when a rival takes their folder, and that is then the better message. */
  public <T> T whileMine(IOSupplier<T> tasks) throws IOException {
    try {
      return tasks.get();
    } catch (Exception e) {
      checkStillMine();
      throw e;
    }
  }

  private void checkStillMine() throws IOException {
    if (!files.exists(new Path(mine, RIVALS)))
      throw new UsageException(
          """
          Another job took the run id '%s' while this one was running, so this one published \
          nothing. Choose another --run-id.\
          """
              .formatted(run.id().text()));
  }

  /**
   * Undoes an unfinished publication, and removes the job's folder unless an earlier run is still
   * in it. Once the run is published, nothing that goes wrong here counts.
   */
  @Override
  public void close() throws IOException {
    if (inDoubt) return;
    if (!published) undo();
    try {
      if (!published && !interruptedSwaps(new Path(mine, RIVALS)).isEmpty()) return;
      // Without its manifest, what is left of the folder cannot pass for an interrupted swap.
      files.delete(new Path(mine, MANIFEST), false);
      files.delete(mine, true);
      // Not recursive, so this fails harmlessly while another job is at work there.
      files.delete(run.staging(), false);
    } catch (IOException | RuntimeException e) {
      LoggerFactory.getLogger(Publication.class)
          .debug("Left {} for the next job with this run id", run.staging(), e);
    }
  }

  private void undo() throws UnsettledRunException {
    for (int tries = 1; ; tries++) {
      try {
        if (holdsOldRun(mine)) {
          restore(mine);
        } else if (files.exists(new Path(mine, OLD + "/" + CLEARED))
            && files.exists(new Path(mine, MANIFEST))
            && !files.exists(run.manifest())) {
          for (OutputTable table : OutputTable.values()) discard(table);
        }
        return;
      } catch (IOException | RuntimeException e) {
        if (tries == TRIES)
          throw new UnsettledRunException(
              """
              The job published nothing, and could not clear up. If it was replacing a run, that \
              may be waiting in %s; the next job with this run id puts it back.\
              """
                  .formatted(mine),
              e);
      }
    }
  }
}
