package distributary.input.files;

import distributary.UsageException;
import distributary.input.table.InputTable;
import distributary.input.table.Names;
import distributary.input.table.SparkSource;
import distributary.model.Code;
import distributary.model.Findings;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.GlobPattern;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/** What {@code --input} names, a folder or a workbook, and which table each thing in it is. */
final class InputFolder {
  private final @Nullable String location;
  private final @Nullable Path folder;
  private final List<Entry> entries;
  private final boolean workbook;

  /** A file, folder or sheet. */
  private record Entry(String name, String stem, Standing standing, FileStatus file) {
    static Entry of(FileStatus file) {
      String name = file.getPath().getName();
      String stem = name.replaceFirst("\\..*", "");
      String ending = name.substring(stem.length());
      Standing standing =
          name.startsWith("~")
              ? Standing.NO_TABLE
              : Endings.USUAL.matcher(ending).matches() || (file.isDirectory() && ending.isEmpty())
                  ? Standing.USUAL
                  : Endings.OTHER.matcher(ending).matches() ? Standing.OTHER : Standing.NO_TABLE;
      return new Entry(name, stem, standing, file);
    }

    boolean is(InputTable table) {
      return standing != Standing.NO_TABLE && Names.plain(stem).equals(Names.plain(table.label()));
    }
  }

  private enum Standing {
    USUAL,
    OTHER,
    NO_TABLE
  }

  private InputFolder(
      @Nullable String location, @Nullable Path folder, List<Entry> entries, boolean workbook) {
    this.location = location;
    this.folder = folder;
    this.entries = entries;
    this.workbook = workbook;
  }

  static InputFolder open(@Nullable String location, List<FileFormat> formats, Configuration hadoop)
      throws IOException {
    if (location == null) return new InputFolder(null, null, List.of(), false);
    FileStatus given = status(location, "The input", hadoop);
    Path path = given.getPath();
    if (given.isDirectory())
      return new InputFolder(
          location,
          path,
          Arrays.stream(path.getFileSystem(hadoop).listStatus(path))
              .sorted()
              .filter(file -> !LiveFiles.isHidden(file.getPath().getName()))
              .map(Entry::of)
              .toList(),
          false);
    FileSplit file =
        new FormatFinder(formats, InputTable.NODES, hadoop).whole(path.getName(), given);
    List<String> sheets = file.onDriver(() -> file.format().sheets(file, hadoop));
    if (sheets.isEmpty())
      throw new UsageException(
          """
          The input %s is a file. Give the folder that holds the tables, or a workbook with a \
          sheet for each.\
          """
              .formatted(path));
    return new InputFolder(
        location,
        path.getParent(),
        sheets.stream().map(sheet -> new Entry(sheet, sheet, Standing.USUAL, given)).toList(),
        true);
  }

  static FileStatus status(String location, String what, Configuration hadoop) {
    try {
      Path path = new Path(location);
      return path.getFileSystem(hadoop).getFileStatus(path);
    } catch (FileNotFoundException e) {
      throw new UsageException(what + " " + location + " does not exist. Check the path.", e);
    } catch (IOException | IllegalArgumentException e) {
      throw new UsageException(what + " " + location + " cannot be read: " + e.getMessage(), e);
    }
  }

  /**
   * Where a relative path or pattern may be meant: in the folder or beside the workbook, and then
   * as it stands.
   */
  List<String> placesOf(String given) {
    try {
      return folder == null ? List.of(given) : List.of(new Path(folder, given).toString(), given);
    } catch (IllegalArgumentException noPath) {
      return List.of(given);
    }
  }

  /**
   * The table's file or folder, or null. {@code onNamedSheet} tells whether a setting names its
   * sheet.
   */
  @Nullable FileStatus find(InputTable table, boolean onNamedSheet, Findings notes) {
    if (workbook && onNamedSheet) return entries.get(0).file;
    List<Entry> named =
        entries.stream()
            .filter(entry -> entry.is(table))
            .sorted(Comparator.comparing(Entry::standing))
            .toList();
    if (named.isEmpty()) return null;
    if (named.size() > 1 && named.get(0).standing == named.get(1).standing)
      throw new UsageException(
          """
          The input holds the %s table more than once: %s. Remove all but one, or name it in %s.\
          """
              .formatted(table.label(), names(named), setting(table)));
    if (named.size() > 1)
      ignore(
          table,
          "%s is ignored, because %s is the %s table. To read it instead, name it in %s."
              .formatted(
                  names(named.subList(1, named.size())),
                  named.get(0).name,
                  table.label(),
                  setting(table)),
          notes);
    return named.get(0).file;
  }

  boolean isSurelyTable(FileStatus file) {
    return workbook || Entry.of(file).standing == Standing.USUAL;
  }

  UsageException lacking(InputTable table) {
    String orDefault =
        table == InputTable.CAPACITY
            ? " Without any limit, set input.capacity.default = inf."
            : table == InputTable.DEMAND
                ? " With a sales table in its place, the job makes the forecast."
                : table == InputTable.SALES ? " The setting forecast = auto needs it." : "";
    if (location == null)
      return new UsageException(
          """
          No %1$s table is given. Pass --input, or set input.%1$s.path or input.%1$s.table.%2$s\
          """
              .formatted(table.label(), orDefault));
    return new UsageException(
        "The input %s has no %s table. It holds: %s. Add %s, or set %s.%s"
            .formatted(
                location,
                table.label(),
                names(entries),
                (workbook
                        ? "a sheet called %s"
                        : "%1$s.parquet, %1$s.csv, %1$s.xlsx or a folder %1$s/")
                    .formatted(table.label()),
                setting(table),
                orDefault));
  }

  /** Warns of what looks like a table that was not found, unless a setting has put it to use. */
  void warnOfLookalikes(InputTable table, Collection<String> used, Findings notes) {
    for (Entry entry : entries) {
      if (Names.resembles(entry.stem, table.label())
          && !used.contains(entry.name)
          && InputTable.ofUsers().stream().noneMatch(entry::is))
        ignore(
            table,
            "'%s' is ignored. If it is the %s table, call it %s, or name it in %s."
                .formatted(
                    entry.name,
                    table.label(),
                    workbook
                        ? table.label()
                        : table.label() + ".csv or " + table.label() + ".parquet",
                    setting(table)),
            notes);
    }
  }

  /** The files and folders that could hold a table, but are not read, nor anything in them. */
  List<String> unused(Stream<Path> read, Collection<SparkSource> sources) {
    if (workbook) return List.of();
    Set<Path> used = used(read, sources);
    return entries.stream()
        .filter(
            entry -> entry.file.isDirectory() || Endings.TABLE_NAME.matcher(entry.name).matches())
        .filter(
            entry -> !used.contains(Path.getPathWithoutSchemeAndAuthority(entry.file.getPath())))
        .map(entry -> entry.file.isDirectory() ? entry.name + "/" : entry.name)
        .toList();
  }

  boolean isWorkbook() {
    return workbook;
  }

  boolean isRead(FileStatus file, Stream<Path> read, Collection<SparkSource> sources) {
    return used(read, sources).contains(Path.getPathWithoutSchemeAndAuthority(file.getPath()));
  }

  private Set<Path> used(Stream<Path> read, Collection<SparkSource> sources) {
    Stream<Path> bySpark =
        sources.stream().map(SparkSource::path).filter(Objects::nonNull).flatMap(this::inside);
    return Stream.concat(read, bySpark)
        .flatMap(path -> Stream.iterate(path, Objects::nonNull, Path::getParent))
        .map(Path::getPathWithoutSchemeAndAuthority)
        .collect(Collectors.toSet());
  }

  /** What a source's path may name here. It may also be a pattern, or no path at all. */
  private Stream<Path> inside(String given) {
    try {
      Path path = new Path(placesOf(given).get(0));
      GlobPattern name = new GlobPattern(path.getName());
      return Stream.concat(
          Stream.of(path),
          entries.stream()
              .filter(entry -> name.matches(entry.name))
              .map(entry -> entry.file.getPath()));
    } catch (RuntimeException noPath) {
      return Stream.empty();
    }
  }

  void warnOfPlantsWithoutRoutings(Findings notes) {
    List<Entry> named =
        entries.stream().filter(entry -> entry.is(InputTable.PLANT_CAPACITY)).toList();
    if (!named.isEmpty())
      ignore(
          InputTable.PLANT_CAPACITY,
          """
          %s is ignored, because no routings table says which networks each plant makes. Add one.\
          """
              .formatted(names(named)),
          notes);
  }

  private static void ignore(InputTable table, String message, Findings notes) {
    notes.add(Code.IGNORED_FILE, table.label(), message);
  }

  private String setting(InputTable table) {
    return "input." + table.label() + (workbook ? ".sheet" : ".path");
  }

  private static String names(List<Entry> entries) {
    return entries.isEmpty()
        ? "nothing"
        : entries.stream().limit(30).map(Entry::name).collect(Collectors.joining(", "));
  }
}
