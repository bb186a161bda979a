package distributary.input.excel;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** A workbook of one sheet, written as XML, so that it can hold what no library writes. */
public final class RawWorkbook {
  private static final String MAIN = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
  private static final String LINKS =
      "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

  private final Map<String, String> parts = new LinkedHashMap<>();

  /**
   * Each line is a row, with commas between its cells. A cell is a number, a text, or XML from a c
   * element's attributes on, such as {@code t="d"><v>2026-03-02</v>}. Style 1 is a date, and 2 a
   * month.
   */
  public RawWorkbook(String csv, String... merges) {
    StringBuilder sheet = new StringBuilder("<worksheet xmlns=\"" + MAIN + "\"><sheetData>");
    List<String> lines = csv.lines().toList();
    for (int row = 1; row <= lines.size(); row++) {
      sheet.append("<row r=\"").append(row).append("\">");
      String[] cells = lines.get(row - 1).split(",", -1);
      for (int column = 0; column < cells.length; column++) {
        if (cells[column].isEmpty()) continue;
        sheet.append("<c r=\"").append(CellRange.address(row, column)).append("\" ");
        sheet.append(content(cells[column])).append("</c>");
      }
      sheet.append("</row>");
    }
    sheet.append("</sheetData>");
    if (merges.length > 0) {
      sheet.append("<mergeCells>");
      for (String merge : merges) sheet.append("<mergeCell ref=\"").append(merge).append("\"/>");
      sheet.append("</mergeCells>");
    }
    parts.put("xl/worksheets/sheet1.xml", sheet + "</worksheet>");
    parts.put("_rels/.rels", links(link("officeDocument", "xl/workbook.xml")));
    parts.put(
        "xl/workbook.xml",
        """
        <workbook xmlns="%s" xmlns:r="%s"><sheets><sheet name="Sheet1" r:id="worksheet"/>\
        </sheets></workbook>\
        """
            .formatted(MAIN, LINKS));
    parts.put(
        "xl/_rels/workbook.xml.rels",
        links(
            link("worksheet", "worksheets/sheet1.xml")
                + link("styles", "/xl/styles.xml")
                + link("sharedStrings", "texts.xml")));
    parts.put("xl/texts.xml", "<sst xmlns=\"" + MAIN + "\"></sst>");
    parts.put(
        "xl/styles.xml",
        """
        <styleSheet xmlns="%s"><cellStyleXfs><xf numFmtId="14"/></cellStyleXfs><cellXfs>\
        <xf numFmtId="0"/><xf numFmtId="14"/><xf numFmtId="17"/></cellXfs></styleSheet>\
        """
            .formatted(MAIN));
  }

  private static String content(String cell) {
    if (cell.contains(">")) return cell;
    return cell.matches("\\d+")
        ? "><v>" + cell + "</v>"
        : "t=\"inlineStr\"><is><t>" + cell + "</t></is>";
  }

  private static String link(String type, String target) {
    return "<Relationship Id=\"%1$s\" Type=\"%2$s/%1$s\" Target=\"%3$s\"/>"
        .formatted(type, LINKS, target);
  }

  private static String links(String links) {
    return "<Relationships>" + links + "</Relationships>";
  }

  /** Changes the XML of every part. */
  public RawWorkbook edit(UnaryOperator<String> change) {
    parts.replaceAll((name, xml) -> change.apply(xml));
    return this;
  }

  public RawWorkbook strict() {
    return edit(
        xml ->
            xml.replace(MAIN, "http://purl.oclc.org/ooxml/spreadsheetml/main")
                .replace(LINKS, "http://purl.oclc.org/ooxml/officeDocument/relationships"));
  }

  public Path save(Path file) throws IOException {
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
      for (Map.Entry<String, String> part : parts.entrySet()) {
        zip.putNextEntry(new ZipEntry(part.getKey()));
        zip.write(part.getValue().getBytes(UTF_8));
      }
    }
    return file;
  }
}
