package distributary.input.excel;

import distributary.input.files.FileFormat;
import distributary.input.files.FileSplit;
import distributary.input.table.InputSettings;
import distributary.input.table.Rows;
import distributary.model.Findings;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import org.apache.hadoop.conf.Configuration;

/** A workbook. One task reads each sheet. */
public record ExcelFormat() implements FileFormat {
  @Override
  public String label() {
    return "an Excel workbook";
  }

  @Override
  public boolean recognises(String start) {
    return start.startsWith("PK\3\4") || start.startsWith(Archive.OLD_OR_LOCKED);
  }

  @Override
  public boolean claims(String fileName) {
    return fileName.toLowerCase(Locale.ROOT).endsWith(".xlsx");
  }

  @Override
  public List<String> sheets(FileSplit split, Configuration hadoop) throws IOException {
    try (WorkbookFile workbook = new WorkbookFile(split, hadoop)) {
      return workbook.sheets().stream().map(WorkbookFile.Sheet::name).toList();
    }
  }

  @Override
  public boolean holdsAnotherTable(FileSplit split, InputSettings settings, Configuration hadoop)
      throws IOException {
    try (WorkbookFile workbook = new WorkbookFile(split, hadoop)) {
      return SheetLayout.areAllOfOtherTables(workbook, split, settings);
    }
  }

  @Override
  public Rows open(FileSplit split, InputSettings settings, Configuration hadoop, Findings notes)
      throws IOException {
    WorkbookFile workbook = new WorkbookFile(split, hadoop);
    SheetLayout layout = SheetLayout.find(workbook, split, settings);
    layout.heading().check(layout.name(), notes);
    return layout
        .header()
        .lengthwise(new SheetRows(workbook, split.table(), layout, settings, notes));
  }
}
