package distributary.input.excel;

import static java.nio.charset.StandardCharsets.UTF_8;

import distributary.UsageException;
import distributary.input.files.FileSplit;
import distributary.input.table.InputSettings;
import distributary.input.table.TypedText;
import java.io.Closeable;
import java.io.IOException;
import java.net.URLDecoder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.apache.commons.io.FilenameUtils;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;

/** A workbook's sheets, and what their cells share. */
final class WorkbookFile implements Closeable {
  /** {@code part} is its name in the archive. */
  record Sheet(String name, boolean visible, String part) {}

  private record Link(String id, String type, String part) {}

  private final Archive archive;
  private final List<Link> links;
  private final List<Sheet> sheets = new ArrayList<>();
  private final Map<Sheet, List<CellRange>> merges = new HashMap<>();
  private final Map<Sheet, SheetSurvey> surveys = new HashMap<>();
  private boolean from1904;

  /** Whether a program wrote it, and left its formulas for a spreadsheet to work out. */
  private boolean uncalculated;

  private @Nullable Cells cells;

  WorkbookFile(FileSplit split, Configuration hadoop) throws IOException {
    archive = new Archive(split, hadoop);
    archive.checkSizes();
    String main =
        part(linksOf(""), "officeDocument", ".*workbook\\d*\\.xml")
            .filter(name -> name.matches("(?i)(?!word/|ppt/).*\\.xml"))
            .orElseThrow(
                () ->
                    new UsageException(
                        """
                        %s is a zip archive or a workbook of another kind, such as .ods or .xlsb. \
                        Unpack it, or save it as .xlsx.\
                        """
                            .formatted(split.name())));
    links = linksOf(main);
    Map<String, String> parts = new HashMap<>();
    links.forEach(link -> parts.put(link.id, link.part));
    try (XmlPart xml = archive.hold(main)) {
      while (xml.next()) {
        from1904 |= xml.is("workbookPr") && xml.flag("date1904");
        uncalculated |= xml.is("calcPr") && xml.flag("fullCalcOnLoad");
        if (xml.is("sheet"))
          sheets.add(
              new Sheet(
                  XmlPart.unescape(xml.attribute("name")),
                  xml.attribute("state").matches("|visible"),
                  parts.getOrDefault(xml.attribute("id"), "")));
      }
    }
  }

  private List<Link> linksOf(String part) throws IOException {
    String folder = FilenameUtils.getPath(part);
    String name = folder + "_rels/" + FilenameUtils.getName(part) + ".rels";
    List<Link> found = new ArrayList<>();
    if (!archive.has(name)) return found;
    try (XmlPart xml = archive.hold(name)) {
      while (xml.next()) {
        if (!xml.is("Relationship") || xml.attribute("TargetMode").equals("External")) continue;
        String target = xml.attribute("Target");
        String path =
            Objects.toString(
                FilenameUtils.normalize(target.startsWith("/") ? target : folder + target, true),
                target);
        found.add(
            new Link(
                xml.attribute("Id"),
                xml.attribute("Type"),
                archive.has(path) ? path : URLDecoder.decode(path.replace("+", "%2B"), UTF_8)));
      }
    }
    return found;
  }

  /** Programs that write workbooks by hand leave out parts, or the links to them. */
  private Optional<String> part(List<Link> among, String type, String usualName) {
    return among.stream()
        .filter(link -> link.type.endsWith("/" + type) && archive.has(link.part))
        .map(Link::part)
        .findFirst()
        .or(() -> archive.find(usualName));
  }

  List<Sheet> sheets() {
    return sheets;
  }

  SheetReader read(Sheet sheet, InputSettings settings) throws IOException {
    if (sheet.part.isEmpty())
      throw new IOException("it does not say where its sheet '%s' is".formatted(sheet.name));
    if (cells == null) cells = new Cells(texts(), formats(), from1904, settings);
    List<CellRange> merged = merges.get(sheet);
    if (merged == null) {
      merged = mergesOf(sheet);
      merges.put(sheet, merged);
    }
    SheetSurvey survey = surveys.get(sheet);
    if (survey == null) {
      survey = new SheetSurvey(() -> archive.stream(sheet.part), cells);
      surveys.put(sheet, survey);
    }
    return new SheetReader(
        archive.stream(sheet.part), cells, survey, new Merges(merged), uncalculated);
  }

  /** They are stored after the cells, and so take a pass of their own. */
  private List<CellRange> mergesOf(Sheet sheet) throws IOException {
    List<CellRange> ranges = new ArrayList<>();
    if (!archive.mentions(sheet.part, "mergeCell")) return ranges;
    try (XmlPart xml = archive.stream(sheet.part)) {
      while (xml.next()) if (xml.is("mergeCell")) ranges.add(CellRange.of(xml.attribute("ref")));
    }
    return ranges;
  }

  private List<String> texts() throws IOException {
    List<String> texts = new ArrayList<>();
    Optional<String> part = part(links, "sharedStrings", ".*/sharedstrings\\d*\\.xml");
    if (part.isEmpty()) return texts;
    try (XmlPart xml = archive.hold(part.get())) {
      while (xml.next()) if (xml.is("si")) texts.add(TypedText.clean(xml.richText()));
    }
    return texts;
  }

  /** The format of each style. */
  private List<CellFormat> formats() throws IOException {
    List<CellFormat> styles = new ArrayList<>();
    Optional<String> part = part(links, "styles", ".*/styles\\d*\\.xml");
    if (part.isEmpty()) return styles;
    Map<String, CellFormat> byId = new HashMap<>();
    try (XmlPart xml = archive.hold(part.get())) {
      while (xml.next()) {
        if (xml.is("numFmts")) {
          while (xml.nextIn("numFmts"))
            if (xml.is("numFmt"))
              byId.put(xml.attribute("numFmtId"), CellFormat.of(xml.attribute("formatCode")));
        } else if (xml.is("cellXfs")) {
          while (xml.nextIn("cellXfs")) {
            if (xml.is("xf"))
              styles.add(byId.computeIfAbsent(xml.attribute("numFmtId"), CellFormat::builtIn));
          }
        }
      }
    }
    return styles;
  }

  @Override
  public void close() throws IOException {
    archive.close();
  }
}
