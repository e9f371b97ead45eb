package io.herbrand.connectors.csv;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Compares one of a file's first lines with those below it, to tell a header from a row. */
final class HeaderEvidence {
  /** Whether a line is a header. */
  enum Verdict {
    /** It cannot be a row, as it has words where the rows have numbers or dates. */
    HEADER,
    /** Nothing speaks for a row, as in a file of nothing but words. */
    LIKELY_HEADER,
    ROW,
    OPEN
  }

  private static final Set<String> PLACEHOLDERS =
      Set.of("na", "n/a", "#n/a", "null", "none", "\\n", "-", "?", "nan", "inf", "infinity");
  private static final Predicate<String> YEAR = Pattern.compile("(19|20)\\d\\d").asMatchPredicate();

  /** So many rows without a year show that one in the first line is a heading. */
  private static final int ROWS_TO_TELL = 10;

  /** A wider line that counts up from 0 hardly does so by chance. */
  private static final int MAX_COUNTING_ROW = 3;

  private final SampleLine line;
  private final List<SampleLine> below;
  private final boolean quotesMarkText;
  private final List<Integer> years = new ArrayList<>(); // the columns that a year heads
  private int labels; // words above numbers, dates or the like
  private int alike; // values and codes like those below
  private int ordinals; // integers above nothing but fractions, which may number the columns
  private int strays; // values above words, and signs for no value above values

  /** With {@code quotesMarkText}, a quoted field is a text, whatever it looks like. */
  HeaderEvidence(List<SampleLine> lines, int index, boolean quotesMarkText) {
    this.line = lines.get(index);
    this.below = lines.subList(index + 1, lines.size());
    this.quotesMarkText = quotesMarkText;
    for (int column = 0; column < line.width(); column++) {
      // A comma is a reason for quotes around a number too.
      if (!unmarked(line, column).isEmpty() || line.cell(column).contains(",")) {
        compare(column);
      }
    }
  }

  /** Whether a heading would speak for a row. */
  static boolean isLikeValue(String cell) {
    return FieldTraits.isTyped(FieldTraits.of(cell)) || isPlaceholder(cell);
  }

  /** A pattern that is equal for codes such as SKU-7 and SKU-12, and for all e-mail addresses. */
  static String pattern(String cell) {
    StringBuilder pattern = new StringBuilder();
    for (int i = 0; i < cell.length(); i++) {
      boolean digit = Character.isDigit(cell.charAt(i));
      if (!digit || i == 0 || !Character.isDigit(cell.charAt(i - 1))) {
        pattern.append(digit ? '0' : cell.charAt(i));
      }
    }
    return cell.indexOf('@') > 0 ? "@" : pattern.toString();
  }

  Verdict verdict() {
    int values = alike + ordinals;
    boolean unnamedIndex =
        line.cell(0).isEmpty() && !below.isEmpty() && below.get(0).cell(0).equals("0");
    if (labels > 0) {
      return values == 0 ? Verdict.HEADER : values < labels ? Verdict.LIKELY_HEADER : Verdict.OPEN;
    } else if (numbersColumns() && unnamedIndex) {
      return Verdict.LIKELY_HEADER;
    } else if (strays > 0
        || (ordinals > 1 && ordinals > alike)
        || (numbersColumns() && line.width() > MAX_COUNTING_ROW)) {
      return Verdict.OPEN;
    } else if (values > 0) {
      return Verdict.ROW;
    }
    return !years.isEmpty() ? verdictOnYears() : recurs() ? Verdict.OPEN : Verdict.LIKELY_HEADER;
  }

  private void compare(int column) {
    String cell = line.cell(column);
    List<String> values = values(column);
    long own = FieldTraits.of(cell);
    long others = 0;
    for (String value : values) {
      others |= FieldTraits.has(others, FieldTraits.TEXT) ? 0 : FieldTraits.of(value);
    }
    if (YEAR.test(cell)) {
      years.add(column);
    } else if (FieldTraits.has(own, FieldTraits.SHORT_WHOLE) && areFractions(values)) {
      ordinals++;
    } else if (FieldTraits.isTyped(own) || FieldTraits.has(own, FieldTraits.CODE_LIKE)) {
      boolean fits =
          FieldTraits.isTyped(own | others) || values.stream().anyMatch(FieldTraits::hasDigit);
      alike += fits ? 1 : 0;
      strays += fits ? 0 : 1;
    } else if (FieldTraits.isTyped(others)) {
      boolean fits = isPlaceholder(cell) || values.contains(cell);
      strays += fits ? 1 : 0;
      labels += fits ? 0 : 1;
    } else if (FieldTraits.hasDigit(cell) || cell.indexOf('@') > 0) {
      alike += values.stream().map(HeaderEvidence::pattern).anyMatch(pattern(cell)::equals) ? 1 : 0;
    }
  }

  /** Years head the columns of many a table, and are values in many another. */
  private Verdict verdictOnYears() {
    List<String> values = years.stream().flatMap(column -> values(column).stream()).toList();
    boolean anyNear = values.stream().anyMatch(value -> value.matches("\\d{4}"));
    boolean unlike =
        below.size() >= ROWS_TO_TELL || years.stream().anyMatch(i -> areFractions(values(i)));
    int[] headings = years.stream().map(line::cell).mapToInt(Integer::parseInt).toArray();
    boolean series = headings.length > 1;
    for (int i = 1; i < headings.length; i++) {
      int step = headings[i] - headings[i - 1];
      series &= Math.abs(step) == 1 || (step > 0 && !anyNear);
    }
    boolean onlyYears = years.size() == line.filled() && line.isFilled(0);
    if (values.stream().allMatch(YEAR) || (onlyYears && anyNear && !series)) {
      return Verdict.ROW;
    }
    return (series || (unlike && !anyNear)) && !onlyYears ? Verdict.LIKELY_HEADER : Verdict.OPEN;
  }

  /** Whether it is 0, 1, 2 and so on, as a data frame names columns, perhaps after an index. */
  private boolean numbersColumns() {
    int start = line.cell(0).equals("0") && !line.cell(1).equals("0") ? 0 : 1;
    return !line.any(i -> i >= start && !line.cell(i).equals(Integer.toString(i - start)));
  }

  /** Whether one of its words is a value further down, as in a list of edges. */
  private boolean recurs() {
    Set<String> words = new HashSet<>();
    IntStream.range(0, line.width()).forEach(column -> words.add(unmarked(line, column)));
    return line.any(column -> values(column).stream().anyMatch(words::contains));
  }

  private List<String> values(int column) {
    Stream<String> cells = below.stream().map(row -> unmarked(row, column));
    return cells.filter(cell -> !cell.isEmpty() && !FieldTraits.isMissing(cell)).toList();
  }

  /** The cell, or nothing if quotes mark it as a text. */
  private String unmarked(SampleLine row, int column) {
    return quotesMarkText && row.isQuoted(column) ? "" : row.cell(column);
  }

  private static boolean isPlaceholder(String cell) {
    return PLACEHOLDERS.contains(cell.toLowerCase(Locale.ROOT)) || FieldTraits.isMissing(cell);
  }

  private static boolean areFractions(List<String> values) {
    Stream<Long> traits = values.stream().map(FieldTraits::of);
    return !values.isEmpty() && traits.allMatch(each -> (each & FieldTraits.MAYBE_FRACTION) != 0);
  }
}
