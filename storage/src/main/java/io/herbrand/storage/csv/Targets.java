package io.herbrand.storage.csv;

import io.herbrand.storage.csv.CsvOptions.Header;
import io.herbrand.storage.table.Column;
import io.herbrand.storage.value.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The columns that a file's fields go to, and what its header says of them. */
final class Targets {
  private static final String BY_POSITION = "to go by position, add HEADER false and SKIP ";

  private final List<Column> columns;
  private final List<String> names = new ArrayList<>();
  private final List<String> keys = new ArrayList<>();

  Targets(List<Column> columns) {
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

  /** The header among a file's first lines, or null if it has none. */
  @Nullable Line findHeader(List<Line> lines, CsvOptions options) {
    if (options.header() == Header.ABSENT) {
      return null;
    } else if (options.header() != Header.UNSTATED) {
      return lines.get(options.detectsTitle() ? titleLength(lines) : 0);
    }
    boolean titled = options.detectsTitle() && known(lines.get(0)) == 0;
    int index = titled ? new Title(lines).firstFull() : 0;
    Line line = lines.get(index);
    checkWidth(line);
    if (areText()) {
      boolean mostly = options.dialect().quoting() && areMostlyNamedBy(line);
      if (mostly && (index == 0 || lines.get(0).filled() == 1)) {
        throw Likeness.open(line);
      }
      return null;
    }
    return known(line) >= (index == 0 ? 1 : names.size()) && labelsAllValues(line) ? line : null;
  }

  /** Whether the line names every column, or names some and cannot be a row. */
  boolean areNamedBy(Line line) {
    int known = known(line);
    boolean distinct = Set.copyOf(line.cells()).size() >= names.size();
    return areText() ? known == names.size() && distinct : known > 0 && labelsAllValues(line);
  }

  boolean areMostlyNamedBy(Line line) {
    return 2 * known(line) > names.size();
  }

  /** The names in the order in which the fields come. */
  List<String> inOrderOf(Line header, CsvOptions options) {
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
  private void checkWidth(Line header) {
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

  private int titleLength(List<Line> lines) {
    if (areMostlyNamedBy(lines.get(0))) {
      return 0;
    }
    Title title = new Title(lines);
    int full = title.firstFull();
    if (known(lines.get(full)) == names.size()) {
      return full;
    } else if (full + 1 < lines.size() && known(lines.get(full + 1)) == names.size()) {
      throw Title.open(lines, full + 1);
    }
    return title.length();
  }

  /** How many of the line's cells name a column. */
  private int known(Line line) {
    int known = 0;
    for (int field = 0; field < line.width(); field++) {
      int column = columnOf(line.cell(field), field);
      // A second column is called c2 for want of a heading, so a 2 is rather a value.
      known += column >= 0 && !line.cell(field).equals(Integer.toString(column + 1)) ? 1 : 0;
    }
    return known;
  }

  /** Whether the line cannot be a row, as it has a name for each column that takes no text. */
  boolean labelsAllValues(Line line) {
    boolean allKnown = known(line) == names.size();
    boolean anyWord = false;
    for (int field = 0; field < columns.size(); field++) {
      String cell = line.cell(field);
      if (!isText(columns.get(field).type())) {
        boolean word = Traits.of(cell) == Traits.TEXT && Character.isLetter(cell.codePointAt(0));
        boolean named = columnOf(cell, field) >= 0;
        if (!named && (!word || columns.get(field).type().kind() == Type.Kind.BOOLEAN)) {
          return false;
        }
        anyWord |= named || Survey.spellings(columns.get(field).type().kind()) != 0;
      }
    }
    return allKnown || anyWord;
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
