package io.herbrand.connectors.csv;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** Compares a line with those below it, to tell a header from a row. */
final class HeaderDetector {
  private static final Set<String> PLACEHOLDERS =
      Set.of("na", "n/a", "#n/a", "null", "none", "\\n", "-", "?", "nan", "inf", "infinity");

  /** So many rows without a year show that one in the first line is a heading. */
  private static final int ROWS_TO_TELL = 10;

  /** A wider line that counts up from 0 hardly does so by chance. */
  private static final int MAX_COUNTING_ROW = 3;

  private final SampleLine line;
  private final List<SampleLine> below;
  private final boolean quotesMarkText;
  private final List<Integer> years = new ArrayList<>();

  /** Words above numbers, dates or the like. */
  private int labels;

  /** Values and codes like those below. */
  private int alike;

  /** Integers above nothing but fractions, which may number the columns. */
  private int ordinals;

  /** Values above words, and signs for no value above values. */
  private int strays;

  private HeaderDetector(SampleLine line, List<SampleLine> below, boolean quotesMarkText) {
    this.line = line;
    this.below = below;
    this.quotesMarkText = quotesMarkText;
    for (int column = 0; column < line.width(); column++) {
      if (!line.cell(column).isEmpty()) {
        compare(column);
      }
    }
  }

  /**
   * The verdict on one of these lines.
   *
   * @param quotesMarkText whether a quoted field is a text, whatever it looks like
   */
  static HeaderVerdict of(List<SampleLine> lines, int index, boolean quotesMarkText) {
    List<SampleLine> below = lines.subList(index + 1, lines.size());
    return new HeaderDetector(lines.get(index), below, quotesMarkText).verdict();
  }

  /** Whether a heading would speak for a row. */
  static boolean isLikeValue(String cell) {
    return FieldTraits.isTyped(FieldTraits.of(cell)) || isPlaceholder(cell);
  }

  static boolean isPlaceholder(String cell) {
    return PLACEHOLDERS.contains(cell.toLowerCase(Locale.ROOT)) || FieldTraits.isMissing(cell);
  }

  /** The same for codes such as SKU-7 and SKU-12, and for all e-mail addresses. */
  static String pattern(String cell) {
    if (cell.indexOf('@') > 0) {
      return "@";
    } else if (!FieldTraits.hasDigit(cell)) {
      return cell;
    }
    StringBuilder pattern = new StringBuilder();
    for (int i = 0; i < cell.length(); i++) {
      if (!Character.isDigit(cell.charAt(i))) {
        pattern.append(cell.charAt(i));
      } else if (i == 0 || !Character.isDigit(cell.charAt(i - 1))) {
        pattern.append('0');
      }
    }
    return pattern.toString();
  }

  private void compare(int column) {
    String cell = line.cell(column);
    List<String> values = values(column);
    long others = 0;
    for (String value : values) {
      others |= FieldTraits.has(others, FieldTraits.TEXT) ? 0 : FieldTraits.of(value);
    }
    long own = FieldTraits.of(cell);
    // A comma is a reason for quotes around a number too.
    if (isMarked(line, column) && !cell.contains(",")) {
      return;
    } else if (isYear(cell)) {
      years.add(column);
    } else if (FieldTraits.isTyped(own) || FieldTraits.has(own, FieldTraits.CODE_LIKE)) {
      if (FieldTraits.has(own, FieldTraits.SHORT_WHOLE) && areFractions(values)) {
        ordinals++;
      } else if (FieldTraits.isTyped(own | others)
          || values.stream().anyMatch(FieldTraits::hasDigit)) {
        alike++;
      } else {
        strays++;
      }
    } else if (FieldTraits.isTyped(others)) {
      boolean fits = isPlaceholder(cell) || values.contains(cell);
      strays += fits ? 1 : 0;
      labels += fits ? 0 : 1;
    } else if (FieldTraits.hasDigit(cell) || cell.indexOf('@') > 0) {
      String pattern = pattern(cell);
      alike += values.stream().anyMatch(value -> pattern(value).equals(pattern)) ? 1 : 0;
    }
  }

  private HeaderVerdict verdict() {
    if (labels > 0) {
      int values = alike + ordinals;
      return values == 0
          ? HeaderVerdict.HEADER
          : values < labels ? HeaderVerdict.LIKELY_HEADER : HeaderVerdict.OPEN;
    } else if (numbersColumns() && hasUnnamedIndex()) {
      return HeaderVerdict.LIKELY_HEADER;
    } else if (strays > 0
        || (ordinals > 1 && ordinals > alike)
        || (numbersColumns() && line.width() > MAX_COUNTING_ROW)) {
      return HeaderVerdict.OPEN;
    } else if (alike + ordinals > 0) {
      return HeaderVerdict.ROW;
    } else if (!years.isEmpty()) {
      return verdictOnYears();
    }
    return recurs() ? HeaderVerdict.OPEN : HeaderVerdict.LIKELY_HEADER;
  }

  /** Years head the columns of many a table, and are values in many another. */
  private HeaderVerdict verdictOnYears() {
    boolean allYears = true;
    boolean anyNear = false;
    boolean unlike = below.size() >= ROWS_TO_TELL;
    for (int column : years) {
      for (String value : values(column)) {
        allYears &= isYear(value);
        anyNear |= hasFourDigits(value);
      }
      unlike |= areFractions(values(column));
    }
    boolean series = years.size() > 1;
    for (int i = 1; i < years.size(); i++) {
      int step =
          Integer.parseInt(line.cell(years.get(i))) - Integer.parseInt(line.cell(years.get(i - 1)));
      series &= Math.abs(step) == 1 || (step > 0 && !anyNear);
    }
    boolean onlyYears = years.size() == line.filled() && !line.cell(0).isEmpty();
    if (allYears || (onlyYears && anyNear && !series)) {
      return HeaderVerdict.ROW;
    }
    return (series || (unlike && !anyNear)) && !onlyYears
        ? HeaderVerdict.LIKELY_HEADER
        : HeaderVerdict.OPEN;
  }

  /** Whether it is 0, 1, 2 and so on, as a data frame names columns, perhaps after an index. */
  private boolean numbersColumns() {
    int start = line.cell(0).equals("0") && !line.cell(1).equals("0") ? 0 : 1;
    for (int column = start; column < line.width(); column++) {
      if (!line.cell(column).equals(Integer.toString(column - start))) {
        return false;
      }
    }
    return true;
  }

  private boolean hasUnnamedIndex() {
    return line.cell(0).isEmpty() && !below.isEmpty() && below.get(0).cell(0).equals("0");
  }

  /** Whether one of its words is a value further down, as in a list of edges. */
  private boolean recurs() {
    Set<String> cells = new HashSet<>();
    for (int column = 0; column < line.width(); column++) {
      cells.add(isMarked(line, column) ? "" : line.cell(column));
    }
    for (int column = 0; column < line.width(); column++) {
      if (values(column).stream().anyMatch(cells::contains)) {
        return true;
      }
    }
    return false;
  }

  private List<String> values(int column) {
    List<String> values = new ArrayList<>();
    for (SampleLine row : below) {
      String cell = row.cell(column);
      if (!cell.isEmpty() && !isMarked(row, column) && !FieldTraits.isMissing(cell)) {
        values.add(cell);
      }
    }
    return values;
  }

  private boolean isMarked(SampleLine row, int column) {
    return quotesMarkText && row.quoted().get(column);
  }

  private static boolean areFractions(List<String> values) {
    return !values.isEmpty()
        && values.stream()
            .allMatch(value -> FieldTraits.has(FieldTraits.of(value), FieldTraits.MAYBE_FRACTION));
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
