package distributary.input.csv;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import distributary.Workspace;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class CsvInputTest {
  @TempDir Path folder;

  private static Arguments form(String name, Charset charset, UnaryOperator<String> change) {
    return Arguments.of(name, charset, change);
  }

  static Stream<Arguments> ordinaryForms() {
    return Stream.of(
        form("byte-order mark and title", UTF_8, text -> "\uFEFFThe \"plan, 2026\n\n" + text),
        form(
            "UTF-16",
            StandardCharsets.UTF_16,
            text -> text.replace(',', '\t').replace("\n", "\r\n")),
        form("UTF-16 unmarked", StandardCharsets.UTF_16LE, text -> text),
        form(
            "Excel in Europe",
            Charset.forName("windows-1252"),
            text -> "sep=;\n" + text.replace(',', ';').replaceAll("(?m)(\\d)$", "$1,0") + ";;;\n"),
        form(
            "header case and spaces",
            UTF_8,
            text ->
                text.replace("network_id", " Network ID")
                    .replace("node_id", "nodeId")
                    .replace(",", " , ")),
        form("everything quoted", UTF_8, text -> text.replaceAll("[^,\n]+", "\"$0\"")),
        form("pandas floats", UTF_8, text -> text.replaceAll("(?<=,)\\d+", "$0.0")),
        form(
            "R's missing values",
            UTF_8,
            text -> text.replace(",,", ",NA,").replace(",\n", ",NA\n")),
        form(
            "trailing separators",
            UTF_8,
            text -> text.replace("\n", ",\n").replaceFirst(",\n", "\n")),
        form(
            "two files joined",
            UTF_8,
            text -> text + "\n" + text.lines().findFirst().orElseThrow()),
        form("accents as two characters", UTF_8, text -> text.replaceFirst("é", "e\u0301")),
        form("old Mac line ends", UTF_8, text -> text.replace('\n', '\r')));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("ordinaryForms")
  void anOrdinaryFileGivesTheSamePlan(String name, Charset charset, UnaryOperator<String> change)
      throws IOException {
    Workspace work = Workspace.example(folder);
    for (String table : Workspace.TABLES)
      Files.write(
          work.csv(table), change.apply(Files.readString(work.csv(table))).getBytes(charset));
    work.expectTheExample();
    assertThat(work.select("DISTINCT network_id, node_id", "plans", "ORDER BY ALL"))
        .as(name)
        .containsExactly("café|1", "café|2", "café|3");
  }

  @Test
  void anotherScriptNeedsItsEncoding() throws IOException {
    Workspace work = Workspace.example(folder);
    for (String table : Workspace.TABLES)
      Files.write(
          work.csv(table),
          Files.readString(work.csv(table))
              .replace("café", "김치")
              .getBytes(Charset.forName("MS949")));
    assertThat(work.plan("r").expect(2).console()).contains("input.encoding");
    work.expectTheExample("input.encoding=MS949");
    assertThat(work.select("network_id", "cost_summaries", "")).containsExactly("김치");
  }

  @Test
  void aNumberThatReadsTwoWaysStopsTheJob() throws IOException {
    Workspace work =
        Workspace.example(folder).write("capacity", "network_id;period;quantity\ncafé;;30.000\n");
    assertThat(work.plan("r").expect(2).console())
        .contains("capacity.csv line 2", "'30.000' is 30000", "input.decimal-mark");
    work.expectTheExample("input.decimal-mark=point");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {",|1.250|1,5", ",|1,250|12,5", ";|1.250|12.5"})
  void oneOddNumberDoesNotSettleTheDecimalMark(String separator, String usual, String odd)
      throws IOException {
    String rows =
        "network_id|node_id|period|quantity\ncafé|2|1|\"%s\"\ncafé|2|2|\"%1$s\"\ncafé|3|1|\"%s\"\n"
            .formatted(usual, odd);
    Workspace work = Workspace.example(folder).write("demand", rows.replace("|", separator));
    assertThat(work.validate().expect(2).console())
        .contains("demand.csv line 2", "input.decimal-mark");
  }

  @Test
  void aStrayByteInUtf8IsPointedOut() throws IOException {
    Workspace work = Workspace.example(folder);
    Files.write(
        work.csv("demand"),
        "café,2,1,0\n".getBytes(StandardCharsets.ISO_8859_1),
        StandardOpenOption.APPEND);
    assertThat(work.validate().expect(2).console())
        .contains("demand.csv looks like UTF-8, but line 12");
  }

  @Test
  void joinedFilesMustHaveTheSameColumns() throws IOException {
    Workspace work =
        Workspace.example(folder)
            .write(
                "scenarios",
                "scenario_id,parameter,operation,value\nup,demand,multiply,2\n"
                    + Workspace.SCENARIO_HEADER
                    + "down,demand,multiply,0.5,,,,\n");
    assertThat(work.validate().expect(2).console())
        .contains("scenarios.csv line 3 is a second header");
  }

  @Test
  void whatIsLeftOutIsWarnedOf() throws IOException {
    Workspace work =
        Workspace.example(folder)
            .edit("nodes", text -> text.replace("backorder_cost", "backorder_cost,MOQ,colour"))
            .edit(
                "demand",
                text ->
                    text.replace("quantity", "quantity,note")
                        .replace("2,4,20", "2,4,20,\"12 inch")
                        .replace("3,1,15", "3,1,15,pipe 3\""))
            .write("in_transit", "")
            .write(
                "scenarios",
                "scenario_id,parameter,operation,value,sku\nstop,capacity,set,0,café\n");
    assertThat(work.validate().expect(0).console())
        .contains(
            "6 warnings",
            "out_of_reach in network 'café' under 'stop'",
            "'MOQ' of nodes is ignored. If it means min_order",
            "demand.csv line 5 opens a quote",
            "'in_transit.csv' has no rows",
            "'sku' of scenarios is ignored. If it means network_id or");
    work.write("demand", "network_id,node_id,period,quantity\n");
    assertThat(work.validate("horizon=5").expect(0).console()).contains("'demand.csv' has no rows");
  }

  @Test
  void aCompressedFileThatWasCutShortIsUnreadable() throws IOException {
    Workspace work = Workspace.example(folder);
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      out.write((Workspace.DEMAND + "café,2,1,0\n".repeat(100_000)).getBytes(UTF_8));
    }
    Files.delete(work.csv("demand"));
    Files.write(
        work.input().resolve("demand.csv.gz"),
        Arrays.copyOf(packed.toByteArray(), packed.size() / 2));
    assertThat(work.validate().expect(2).console()).contains("demand.csv.gz", "export it again");
  }

  @Test
  void anUnquotedDecimalCommaIsNotReadAsTwoValues() throws IOException {
    Workspace work =
        Workspace.example(folder)
            .edit("nodes", text -> text.replace("café,1,,1,1,", "café,1,,1,1,5,"));
    assertThat(work.validate().expect(3).console())
        .contains("nodes.csv line 2 has 7 fields, but the header has 6");
  }

  @Test
  void aQuoteThatIsNeverClosedCannotSwallowRows() throws IOException {
    Workspace work =
        Workspace.example(folder)
            .edit(
                "demand",
                text ->
                    text.replace("quantity", "quantity,note")
                        .replace("café,2,5,35", "café,2,5,35,\"big"));
    assertThat(work.validate().expect(2).console()).contains("demand.csv line 6 opens a quote");
  }

  @Test
  void idsThatASpreadsheetRoundedAreRefused() throws IOException {
    Workspace work = Workspace.example(folder).copyAs("4.00638E+12");
    assertThat(work.validate().expect(3).console()).contains("bad_id", "lost its last digits");
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 100})
  void anEndlessLineIsRefusedWithoutBeingRead(int rowsBefore) throws IOException {
    Workspace work =
        Workspace.example(folder)
            .write(
                "demand",
                "network_id,node_id,period,quantity\r\n"
                    + "café,2,1,0\r\n".repeat(rowsBefore)
                    + "x".repeat(100_000));
    try (RandomAccessFile sparse = new RandomAccessFile(work.csv("demand").toFile(), "rw")) {
      sparse.setLength(4L << 30);
    }
    assertThat(work.validate().expect(2).console())
        .contains("demand.csv line " + (rowsBefore + 2), "1,000,000 characters");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "2.3.2026  List  1/-----------/|HEAD|/|---------|/ROWS-----------/2.3.2026  List "
            + " 2/|HEAD|/",
        "+---+---+/|HEAD|/+---+---+/ROWS+---+---+/(10 rows)/",
        "|HEAD|/|:--|---|---|--:|/ROWS"
      })
  void aPrintedListIsReadWithoutItsFrame(String page) throws IOException {
    List<String> lines = Workspace.DEMAND.replace(",", " | ").lines().toList();
    Workspace.example(folder)
        .write(
            "demand",
            page.replace('/', '\n')
                .replace("HEAD", lines.get(0))
                .replace(
                    "ROWS",
                    lines.stream()
                        .skip(1)
                        .map(line -> "|" + line + "|\n")
                        .collect(Collectors.joining())))
        .expectTheExample();
  }

  @Test
  void aNumberWithBothMarksSettlesThemForTheFile() throws IOException {
    Workspace work =
        Workspace.example(folder)
            .write(
                "demand",
                """
                network_id|node_id|period|quantity
                café|2|1|10,000
                café|2|2|20,000
                café|2|3|1.030,500
                """);
    work.plan("r").expect(0);
    assertThat(work.select("demand", "cost_summaries", "")).containsExactly("1060.5");
  }
}
