package io.herbrand.connectors.csv;

import io.herbrand.connectors.csv.HeaderEvidence.Verdict;
import io.herbrand.storage.table.Column;
import io.herbrand.storage.value.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The columns that COPY puts a file's fields into, and what they say about its first line. */
final class TargetColumns {
  final List<String> names;
  private final List<Column> columns;
  private final List<String> keys;
  private final boolean listed;

  TargetColumns(List<Column> columns, boolean listed) {
    this.listed = listed;
    this.columns = columns;
    this.names = columns.stream().map(Column::name).toList();
    this.keys = names.stream().map(ColumnNames::key).toList();
  }

  static boolean isText(Column column) {
    return column.type().kind() == Type.Kind.VARCHAR || column.type().kind() == Type.Kind.TERM;
  }

  Type.Kind kindOf(String name) {
    return columns.get(names.indexOf(name)).type().kind();
  }

  boolean areText() {
    return columns.stream().allMatch(TargetColumns::isText);
  }

  boolean areNullable() {
    return columns.stream().allMatch(Column::nullable);
  }

  /** Whether the line is a header, by the names and types of the columns. */
  Verdict judge(SampleLine line) {
    checkWidth(line);
    int labels = labels(line);
    if (areNamedBy(line)) {
      boolean inOrder = line.count(field -> columnOf(line, field) == field) == names.size();
      Verdict byNames = inOrder || !areText() ? Verdict.LIKELY_HEADER : Verdict.OPEN;
      return labels > 0 ? Verdict.HEADER : byNames;
    } else if (haveValueIn(line)) {
      return Verdict.ROW;
    } else if (labels > 0) {
      // A single word in the wrong place may be the fault of a row.
      return known(line) > 0 || labels > 1 ? Verdict.LIKELY_HEADER : Verdict.ROW;
    }
    int cells = areText() ? names.size() : line.filled();
    return 2 * known(line) > cells ? Verdict.OPEN : Verdict.ROW;
  }

  /** How many of the line's cells are words that their columns cannot hold. */
  int labels(SampleLine line) {
    return line.count(field -> isLabel(line, field));
  }

  /** How many of the line's cells name a column. */
  int known(SampleLine line) {
    return line.count(field -> isName(line, field));
  }

  /** Whether the line names every column. */
  boolean areNamedBy(SampleLine line) {
    return known(line) == names.size() && Set.copyOf(line.cells()).size() >= names.size();
  }

  /** Whether the line has a value, and not a name, for a column that takes no text. */
  boolean haveValueIn(SampleLine line) {
    return line.any(i -> takesNoText(line, i) && !isLabel(line, i) && !isName(line, i));
  }

  /** The names in the order in which the fields come. */
  List<String> inOrderOf(@Nullable SampleLine header, CsvOptions options) {
    if (header == null) {
      return names;
    }
    checkWidth(header);
    List<String> ordered = new ArrayList<>();
    String unknown = null;
    String displaced = null;
    for (int field = 0; field < header.extent(); field++) {
      int column = columnOf(header, field);
      if (column >= 0 && !ordered.contains(names.get(column))) {
        ordered.add(names.get(column));
        displaced = displaced == null && column != field ? names.get(column) : displaced;
      } else if (unknown == null) {
        unknown = header.cell(field);
      }
    }
    boolean complete = unknown == null && ordered.size() == names.size();
    String all = "the columns " + String.join(", ", names);
    String hint =
        "list the columns in the file's order, as in COPY t (b, a) FROM ...; to go by position, add HEADER false and SKIP "
            + header.lastLine();
    if (options.is(CsvOption.HEADER, "MATCH") && (!complete || displaced != null)) {
      throw header.error("the header does not match " + all, hint);
    } else if (displaced == null || (listed && !complete)) {
      return names;
    } else if (complete && !listed) {
      return ordered;
    }
    String more = unknown == null ? "" : ", and '" + unknown + "' is none of them";
    String problem = "the header has " + displaced + " in another place than " + all + more;
    throw header.error(problem, hint);
  }

  /** Fails if a line names all columns and has more, such as the index of a data frame. */
  private void checkWidth(SampleLine header) {
    if (header.extent() > names.size() && known(header) == names.size()) {
      int extra = 0;
      while (columnOf(header, extra) >= 0) {
        extra++;
      }
      String is = header.cell(extra).isEmpty() ? "has no name" : "is '" + header.cell(extra) + "'";
      throw header.error(
          "field " + (extra + 1) + " of the header " + is + ", and there is no column for it",
          "save the file without it, or load all of it with CREATE TABLE ... FROM and insert from there");
    }
  }

  /** A second column is called c2 for want of a heading, so a 2 is rather a value. */
  private boolean isName(SampleLine line, int field) {
    int column = columnOf(line, field);
    String cell = line.cell(field);
    return column >= 0
        && (names.get(column).equals(cell) || !cell.equals(Integer.toString(column + 1)));
  }

  /** Whether the cell is filled, and its column is not one of text. */
  private boolean takesNoText(SampleLine line, int field) {
    return field < columns.size() && !isText(columns.get(field)) && line.isFilled(field);
  }

  private boolean isLabel(SampleLine line, int field) {
    String cell = line.cell(field);
    return takesNoText(line, field)
        && (Character.isLetter(cell.codePointAt(0)) || cell.charAt(0) == '_')
        && !HeaderEvidence.isLikeValue(cell)
        && !FieldTraits.isValid(cell, columns.get(field).type());
  }

  /** The column that a heading names, or -1. Names that differ only in case go by position. */
  private int columnOf(SampleLine line, int field) {
    int exact = names.indexOf(line.cell(field));
    if (exact >= 0 || line.cell(field).isEmpty()) {
      return exact;
    }
    String key = ColumnNames.key(line.cell(field));
    return field < keys.size() && keys.get(field).equals(key) ? field : keys.indexOf(key);
  }
}
