package io.herbrand.connectors.csv;

import io.herbrand.connectors.csv.CsvOptions.Header;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.table.Column;
import io.herbrand.storage.value.Coercion;
import io.herbrand.storage.value.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** The columns that a file's fields go to, and what its header says of them. */
final class TargetColumns {
  private static final String BY_POSITION = "to go by position, add HEADER false and SKIP ";

  private final List<Column> columns;
  private final List<String> names = new ArrayList<>();
  private final List<String> keys = new ArrayList<>();

  TargetColumns(List<Column> columns) {
    this.columns = columns;
    for (Column column : columns) {
      names.add(column.name());
      keys.add(ColumnNames.key(column.name()));
    }
  }

  static boolean isText(Type type) {
    return type.kind() == Type.Kind.VARCHAR || type.kind() == Type.Kind.TERM;
  }

  List<String> names() {
    return names;
  }

  boolean areText() {
    return columns.stream().allMatch(column -> isText(column.type()));
  }

  boolean areNullable() {
    return columns.stream().allMatch(Column::nullable);
  }

  /** Whether the line is a header, by the names and types of the columns. */
  HeaderVerdict judge(SampleLine line) {
    checkWidth(line);
    int known = known(line);
    int labels = labels(line);
    if (areNamedBy(line)) {
      boolean inOrder = true;
      for (int field = 0; field < names.size(); field++) {
        inOrder &= columnOf(line.cell(field), field) == field;
      }
      return labels > 0
          ? HeaderVerdict.HEADER
          : inOrder || !areText() ? HeaderVerdict.LIKELY_HEADER : HeaderVerdict.OPEN;
    } else if (haveValueIn(line)) {
      return HeaderVerdict.ROW;
    } else if (labels > 0) {
      // A single word in the wrong place may be the fault of a row.
      return known > 0 || labels > 1 ? HeaderVerdict.LIKELY_HEADER : HeaderVerdict.ROW;
    }
    return 2 * known > (areText() ? names.size() : line.filled())
        ? HeaderVerdict.OPEN
        : HeaderVerdict.ROW;
  }

  /** How many of the line's cells are words that their columns cannot hold. */
  int labels(SampleLine line) {
    int labels = 0;
    for (int field = 0; field < columns.size(); field++) {
      labels += isLabel(line.cell(field), field) ? 1 : 0;
    }
    return labels;
  }

  /** Whether the line names every column. */
  boolean areNamedBy(SampleLine line) {
    return known(line) == names.size() && Set.copyOf(line.cells()).size() >= names.size();
  }

  /** Whether the line has a value, and not a name, for a column that takes no text. */
  boolean haveValueIn(SampleLine line) {
    for (int field = 0; field < columns.size(); field++) {
      String cell = line.cell(field);
      if (!isText(columns.get(field).type())
          && !cell.isEmpty()
          && !isLabel(cell, field)
          && !isName(cell, field)) {
        return true;
      }
    }
    return false;
  }

  /** The names in the order in which the fields come. */
  List<String> inOrderOf(SampleLine header, CsvOptions options) {
    checkWidth(header);
    List<String> found = new ArrayList<>();
    List<String> ordered = new ArrayList<>();
    String displaced = null;
    for (int field = 0; field < header.extent(); field++) {
      int column = columnOf(header.cell(field), field);
      if (column >= 0 && !ordered.contains(names.get(column))) {
        ordered.add(names.get(column));
        displaced = displaced == null && column != field ? names.get(column) : displaced;
      } else {
        found.add(header.cell(field));
      }
    }
    boolean complete = found.isEmpty() && ordered.size() == names.size();
    String list = "list the columns in the file's order, as in COPY t (b, a) FROM ...; ";
    String hint = list + BY_POSITION + header.lastLine();
    if (options.header() == Header.MATCH && (!complete || displaced != null)) {
      throw header.error("the header does not match the columns " + String.join(", ", names), hint);
    } else if (displaced == null || (options.listsColumns() && !complete)) {
      return names;
    } else if (complete && !options.listsColumns()) {
      return ordered;
    }
    throw header.error(
        "the header has "
            + displaced
            + " in another place than the columns "
            + String.join(", ", names)
            + (found.isEmpty() ? "" : ", and '" + found.get(0) + "' is none of them"),
        hint);
  }

  /** Fails if a line names all columns and has more, such as the index of a data frame. */
  private void checkWidth(SampleLine header) {
    if (header.extent() <= names.size() || known(header) != names.size()) {
      return;
    }
    int extra = 0;
    while (columnOf(header.cell(extra), extra) >= 0) {
      extra++;
    }
    String heading =
        header.cell(extra).isEmpty() ? "has no name" : "is '" + header.cell(extra) + "'";
    throw header.error(
        "field " + (extra + 1) + " of the header " + heading + ", and there is no column for it",
        "save the file without it, or load all of it with CREATE TABLE ... FROM and insert from there");
  }

  /** How many of the line's cells name a column. */
  int known(SampleLine line) {
    int known = 0;
    for (int field = 0; field < line.width(); field++) {
      known += isName(line.cell(field), field) ? 1 : 0;
    }
    return known;
  }

  /** A second column is called c2 for want of a heading, so a 2 is rather a value. */
  private boolean isName(String cell, int field) {
    int column = columnOf(cell, field);
    return column >= 0
        && (names.get(column).equals(cell) || !cell.equals(Integer.toString(column + 1)));
  }

  private boolean isLabel(String cell, int field) {
    Type type = columns.get(field).type();
    if (isText(type)
        || cell.isEmpty()
        || !(Character.isLetter(cell.codePointAt(0)) || cell.charAt(0) == '_')
        || HeaderDetector.isLikeValue(cell)) {
      return false;
    }
    try {
      Coercion.parse(cell, type);
      return false;
    } catch (HerbrandException e) {
      return true;
    }
  }

  /** The column that a heading names, or -1. Names that differ only in case go by position. */
  private int columnOf(String heading, int field) {
    int exact = names.indexOf(heading);
    if (exact >= 0 || heading.isEmpty()) {
      return exact;
    }
    String key = ColumnNames.key(heading);
    return field < keys.size() && keys.get(field).equals(key) ? field : keys.indexOf(key);
  }
}
