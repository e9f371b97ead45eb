package io.herbrand.storage.csv;

import io.herbrand.storage.diagnostic.HerbrandException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** Compares a line with those below it, to tell a header from a row. */
final class Likeness {
  enum Verdict {
    /** It differs from the rows as only a header does. */
    HEADER,
    /** Nothing speaks for a row, as in a file of nothing but words. */
    LIKELY_HEADER,
    ROW,
    OPEN
  }

  private static final Set<String> PLACEHOLDERS =
      Set.of("na", "n/a", "#n/a", "null", "none", "\\n", "-", "?");

  private final Line line;
  private final List<Line> below;
  private final List<Integer> yearColumns = new ArrayList<>();

  /** Words above numbers, dates or the like. */
  private int labels;

  /** Such words that stand for a missing value. */
  private int placeholders;

  /** Values and codes, other than years, like those below. */
  private int alike;

  /** Numbers and dates above words. */
  private int strays;

  /** Words that their column has again. */
  private int recurring;

  private Likeness(Line line, List<Line> below) {
    this.line = line;
    this.below = below;
    for (int column = 0; column < line.width(); column++) {
      if (!line.cell(column).isEmpty()) {
        compare(column);
      }
    }
  }

  /** The verdict on one of these lines. */
  static Verdict of(List<Line> lines, int index) {
    return new Likeness(lines.get(index), lines.subList(index + 1, lines.size())).verdict();
  }

  static HerbrandException open(Line line) {
    return line.error(
        "the first line could be a header or a row",
        "add HEADER true if it names the columns, or else HEADER false");
  }

  private void compare(int column) {
    String cell = line.cell(column);
    List<String> values = values(column);
    int own = Traits.of(cell);
    int others = 0;
    boolean digits = false;
    for (String value : values) {
      others |= Traits.has(others, Traits.TEXT) ? 0 : Traits.of(value);
      digits |= Traits.hasDigit(value);
    }
    if (isYear(cell)) {
      yearColumns.add(column);
    } else if (!Traits.isTyped(own) && hasPatternOfAny(cell, values)) {
      alike++;
    } else if (Traits.isTyped(others) && !Traits.isTyped(own | others)) {
      boolean missing = PLACEHOLDERS.contains(cell.toLowerCase(Locale.ROOT));
      placeholders += missing ? 1 : 0;
      labels += missing ? 0 : 1;
    } else if (Traits.isTyped(own)) {
      boolean fits = digits || Traits.isTyped(own | others);
      alike += fits ? 1 : 0;
      strays += fits ? 0 : 1;
    } else if (values.contains(cell)) {
      recurring++;
    }
  }

  private Verdict verdict() {
    if (countsColumns()) {
      if (line.cell(0).isEmpty() || strays + labels > 0) {
        return Verdict.HEADER;
      }
      return hasOnlyFractions(0) && hasOnlyFractions(1) ? Verdict.OPEN : Verdict.ROW;
    } else if (labels > 0) {
      return alike == 0 ? Verdict.HEADER : alike < labels ? Verdict.LIKELY_HEADER : Verdict.OPEN;
    } else if (alike > 0) {
      return strays > 0 ? Verdict.OPEN : Verdict.ROW;
    } else if (strays + placeholders > 0) {
      return Verdict.OPEN;
    } else if (!yearColumns.isEmpty()) {
      return verdictOnYears();
    }
    boolean repeats = line.width() > 1 && 2 * recurring >= line.width();
    return repeats ? Verdict.OPEN : Verdict.LIKELY_HEADER;
  }

  /** Years head the columns of many a table, and are values in many another. */
  private Verdict verdictOnYears() {
    boolean allYears = true;
    boolean anyNear = false;
    boolean series = yearColumns.size() > 1;
    int previous = 0;
    for (int column : yearColumns) {
      for (String value : values(column)) {
        allYears &= isYear(value);
        anyNear |= hasFourDigits(value);
      }
      int year = Integer.parseInt(line.cell(column));
      series &= previous == 0 || Math.abs(year - previous) == 1;
      previous = year;
    }
    if (allYears) {
      return Verdict.ROW;
    } else if (yearColumns.size() < line.extent()) {
      return series || !anyNear ? Verdict.HEADER : Verdict.OPEN;
    }
    return anyNear && !series ? Verdict.ROW : Verdict.OPEN;
  }

  /** Whether it is 0, 1, 2 and so on, perhaps after an unnamed index, as data frames write. */
  private boolean countsColumns() {
    int first = line.cell(0).isEmpty() ? 1 : 0;
    for (int column = first; column < line.width(); column++) {
      if (!line.cell(column).equals(Integer.toString(column - first))) {
        return false;
      }
    }
    return line.width() > 1
        && (first == 0 || (!below.isEmpty() && below.get(0).cell(0).equals("0")));
  }

  private boolean hasOnlyFractions(int column) {
    List<String> values = values(column);
    return !values.isEmpty() && values.stream().allMatch(value -> value.contains("."));
  }

  private List<String> values(int column) {
    List<String> values = new ArrayList<>();
    for (Line row : below) {
      if (!row.cell(column).isEmpty()) {
        values.add(row.cell(column));
      }
    }
    return values;
  }

  /** Whether it is a code such as 007 or SKU-12, or an e-mail address, above another. */
  private static boolean hasPatternOfAny(String cell, List<String> values) {
    if (cell.indexOf('@') > 0) {
      return values.stream().anyMatch(value -> value.indexOf('@') > 0);
    } else if (!Traits.hasDigit(cell)) {
      return false;
    }
    String pattern = cell.replaceAll("\\d+", "0");
    return values.stream().anyMatch(value -> value.replaceAll("\\d+", "0").equals(pattern));
  }

  private static boolean isYear(String cell) {
    return hasFourDigits(cell) && (cell.startsWith("19") || cell.startsWith("20"));
  }

  private static boolean hasFourDigits(String cell) {
    boolean digits = cell.length() == 4;
    for (int i = 0; i < cell.length() && digits; i++) {
      digits = cell.charAt(i) >= '0' && cell.charAt(i) <= '9';
    }
    return digits;
  }
}
