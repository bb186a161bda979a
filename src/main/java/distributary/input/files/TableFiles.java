package distributary.input.files;

import distributary.UsageException;
import distributary.input.table.ForecastSource;
import distributary.input.table.Header;
import distributary.input.table.InputSettings;
import distributary.input.table.InputTable;
import distributary.input.table.Names;
import distributary.model.Code;
import distributary.model.Findings;
import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;

/** Finds each table's files. */
public final class TableFiles {
  private static final long SPLIT_BYTES = 16L << 20;

  private final List<FileFormat> formats;
  private InputSettings settings;
  private final Set<InputTable> elsewhere;
  private final Configuration hadoop;
  private final InputFolder folder;
  private final Map<InputTable, Path> locations = new EnumMap<>(InputTable.class);
  private final Map<InputTable, List<FileSplit>> splits = new EnumMap<>(InputTable.class);

  private TableFiles(
      List<FileFormat> formats,
      InputSettings settings,
      Set<InputTable> elsewhere,
      Configuration hadoop)
      throws IOException {
    this.formats = formats;
    this.settings = settings;
    this.elsewhere = elsewhere;
    this.hadoop = hadoop;
    folder = InputFolder.open(settings.folder(), formats, hadoop);
  }

  /**
   * Lists the tables, and checks the columns of each one's first file.
   *
   * @param formats the first also takes the files that none claims
   * @param elsewhere the tables that Spark reads
   */
  public static TableFiles find(
      List<FileFormat> formats,
      InputSettings settings,
      Set<InputTable> elsewhere,
      Configuration hadoop,
      Findings notes) {
    try {
      TableFiles files = new TableFiles(formats, settings, elsewhere, hadoop);
      files.settleForecast();
      for (InputTable table : InputTable.ofUsers()) {
        if (!elsewhere.contains(table) && files.settings.purpose().reads(table))
          files.locate(table, notes);
      }
      return files;
    } catch (IOException e) {
      throw new UsageException("Cannot list the input: " + e.getMessage(), e);
    }
  }

  private void settleForecast() {
    ForecastSource asked = settings.forecast();
    boolean fromSales =
        asked != ForecastSource.GIVEN
            && !isOffered(InputTable.DEMAND)
            && (asked.isOwn() || isOffered(InputTable.SALES));
    settings =
        settings.with(
            fromSales ? ForecastSource.SALES : asked.isOwn() ? asked : ForecastSource.GIVEN);
  }

  private boolean isOffered(InputTable table) {
    return elsewhere.contains(table)
        || settings.paths().containsKey(table)
        || settings.describes(table)
        || folder.find(table, false, new Findings()) != null;
  }

  /** The settings, with the source of the forecast settled by the tables that are there. */
  public InputSettings settings() {
    return settings;
  }

  private void locate(InputTable table, Findings notes) throws IOException {
    String given = settings.paths().get(table);
    if (given != null) {
      locateAt(table, given, notes);
    } else if (table == InputTable.PLANT_CAPACITY && !hasRoutings()) {
      // Without routings, a file of that name may well be what input.capacity.path names.
      if (!settings.paths().containsKey(InputTable.CAPACITY))
        folder.warnOfPlantsWithoutRoutings(notes);
    } else {
      FileStatus root = folder.find(table, settings.sheets().containsKey(table), notes);
      if (root != null) {
        if (!(table.is(InputTable.Trait.HAS_A_COMMON_NAME) && servesAnother(table, root)))
          addFound(table, root, notes);
      } else if (isRequired(table) || settings.sheets().containsKey(table)) {
        throw folder.lacking(table);
      } else {
        folder.warnOfLookalikes(
            table,
            Stream.concat(settings.paths().values().stream(), settings.sheets().values().stream())
                .toList(),
            notes);
      }
    }
  }

  /** Whether a setting has given the file or sheet to another table, as to demand. */
  private boolean servesAnother(InputTable table, FileStatus root) {
    if (settings.sheets().containsKey(table)) return false;
    return folder.isWorkbook()
        ? settings.sheets().values().stream()
            .anyMatch(sheet -> Names.plain(sheet).equals(Names.plain(table.label())))
        : folder.isRead(root, read(), settings.sources().values());
  }

  /** A workbook with an optional table's name is that table, unless it is known to be another. */
  private void addFound(InputTable table, FileStatus root, Findings notes) throws IOException {
    try {
      add(table, root.getPath(), LiveFiles.of(table, root, hadoop, notes), notes);
    } catch (UsageException e) {
      if (table.is(InputTable.Trait.HAS_A_COMMON_NAME)
          && !settings.describes(table)
          && !isRequired(table)
          && (e.getCause() instanceof Header.LacksColumns || !folder.isSurelyTable(root))) {
        ignore(
            table,
            "What is called %s is ignored. %s".formatted(table.label(), e.getMessage()),
            notes);
        return;
      }
      if (isRequired(table) || folder.isSurelyTable(root) || settings.sheets().containsKey(table))
        throw e;
      if (!holdsAnotherTable(table))
        throw new UsageException(
            "%s If '%s' is not meant as the %s table, rename it."
                .formatted(e.getMessage(), root.getPath().getName(), table.label()),
            e);
      ignore(
          table,
          "'%s' is ignored, because it has another table's columns. %s"
              .formatted(root.getPath().getName(), e.getMessage()),
          notes);
    }
  }

  private void ignore(InputTable table, String why, Findings notes) {
    locations.remove(table);
    splits.remove(table);
    notes.add(Code.IGNORED_FILE, table.label(), why);
  }

  private boolean holdsAnotherTable(InputTable table) {
    return !splits(table).isEmpty()
        && splits(table).stream()
            .allMatch(
                split ->
                    split.onDriver(
                        () -> split.format().holdsAnotherTable(split, settings, hadoop)));
  }

  /**
   * Refuses a path for Spark's plain formats as it would one that the job reads itself. Spark
   * reports a path that is missing, and the files that it leaves out are no matter for a finding.
   */
  public void checkPlain(InputTable table, String place) {
    try {
      if (exists(place)) {
        LiveFiles.of(table, InputFolder.status(place, "The input", hadoop), hadoop, new Findings());
      } else if (LiveFiles.isPattern(place)) {
        matching(table, place, new Findings());
      }
    } catch (IOException e) {
      throw new UsageException("Cannot list the input: " + e.getMessage(), e);
    }
  }

  /** A name that exists is no pattern, whatever letters it has. */
  private void locateAt(InputTable table, String given, Findings notes) throws IOException {
    String place = resolve(given);
    if (LiveFiles.isPattern(given) && !exists(place)) {
      for (String pattern : folder.placesOf(given)) {
        Map<String, FileStatus> matches = matching(table, pattern, notes);
        if (matches.isEmpty()) continue;
        add(
            table,
            new Path(pattern).getFileSystem(hadoop).makeQualified(new Path(pattern)),
            matches,
            notes);
        return;
      }
      throw new UsageException(
          "input.%s.path %s matches no file. Check the pattern.".formatted(table.label(), given));
    }
    FileStatus root = InputFolder.status(place, "input." + table.label() + ".path", hadoop);
    add(table, root.getPath(), LiveFiles.of(table, root, hadoop, notes), notes);
  }

  private Map<String, FileStatus> matching(InputTable table, String pattern, Findings notes)
      throws IOException {
    try {
      return LiveFiles.matching(table, new Path(pattern), hadoop, notes);
    } catch (IllegalArgumentException e) {
      throw new UsageException(
          """
          The pattern %s cannot be matched: %s. Hadoop's patterns fail on a colon in any name \
          beside them, so give the files a folder of their own.\
          """
              .formatted(pattern, e.getMessage()),
          e);
    }
  }

  private void add(InputTable table, Path location, Map<String, FileStatus> files, Findings notes) {
    locations.put(table, location);
    List<FileSplit> found = split(table, files);
    boolean required = isRequired(table);
    if (found.isEmpty() && required)
      throw new UsageException(
          "The %s table at %s is empty. Export it again.".formatted(table.label(), location));
    boolean hasRows =
        found.stream()
            .anyMatch(
                split -> split.onDriver(() -> split.format().hasRows(split, settings, hadoop)));
    // A header alone is a usual way to say that nothing is in transit; a failed export is not.
    if (!hasRows && (found.isEmpty() || required))
      notes.add(
          Code.EMPTY_TABLE,
          table.label(),
          "'%s' has no rows. If it should have some, export it again."
              .formatted(location.getName()));
  }

  /** Adds a table that lies elsewhere, and is not among {@link #locations()}. */
  public void addStored(InputTable table, Path stored) throws IOException {
    split(
        table,
        LiveFiles.of(
            table,
            InputFolder.status(stored.toString(), "The earlier run's table", hadoop),
            hadoop,
            new Findings()));
  }

  private List<FileSplit> split(InputTable table, Map<String, FileStatus> files) {
    FormatFinder finder = new FormatFinder(formats, table, hadoop);
    List<FileSplit> found = new ArrayList<>();
    files.forEach(
        (name, file) -> {
          if (file.getLen() > 0) found.addAll(finder.whole(name, file).cut(SPLIT_BYTES));
        });
    splits.put(table, found);
    return found;
  }

  public Map<InputTable, Path> locations() {
    return locations;
  }

  /** The names of the table files in the input folder that nothing reads. */
  public List<String> unused() {
    return folder.unused(read(), settings.sources().values());
  }

  private Stream<Path> read() {
    return Stream.concat(
        locations.values().stream(),
        splits.values().stream().flatMap(List::stream).map(FileSplit::path));
  }

  public List<FileSplit> splits(InputTable table) {
    return splits.getOrDefault(table, List.of());
  }

  /** A relative path is looked for in the input folder first. */
  public String resolve(String given) {
    String inside = folder.placesOf(given).get(0);
    return exists(inside) ? inside : given;
  }

  private boolean exists(String location) {
    try {
      Path path = new Path(location);
      return path.getFileSystem(hadoop).exists(path);
    } catch (IOException | IllegalArgumentException e) {
      return false;
    }
  }

  /** Networks on a shared plant need no capacity of their own, and a default stands for any. */
  public boolean isRequired(InputTable table) {
    if (table == InputTable.SALES) return settings.forecast().isOwn();
    if (table == InputTable.DEMAND) return settings.forecast() != ForecastSource.SALES;
    return table.is(InputTable.Trait.REQUIRED)
        && !(table == InputTable.CAPACITY
            && (hasRoutings() || !Double.isNaN(settings.conventions().capacity())));
  }

  private boolean hasRoutings() {
    return locations.containsKey(InputTable.ROUTINGS) || elsewhere.contains(InputTable.ROUTINGS);
  }
}
