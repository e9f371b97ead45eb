package io.herbrand.connectors.csv;

import io.herbrand.connectors.csv.ColumnReading.Doubt;
import io.herbrand.connectors.csv.DateSpellings.Order;
import io.herbrand.storage.value.Type.Kind;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Decides from a survey how to read a column. An option counts first, then the column's own values,
 * then the other columns if they agree with each other. Values that may be codes or lists stay
 * text.
 */
final class TypeInference {
  private static final char UNKNOWN = '?';
  private static final ColumnReading TEXT = new ColumnReading(Kind.VARCHAR, '.', Order.NONE, null);

  private final CsvLayout layout;
  private final boolean statesMark;
  private final boolean statesOrder;
  private final List<String> notices;
  private String name = ""; // of the column that is being decided
  private long traits; // of that column
  private long file; // the traits of all columns that are not text

  private TypeInference(CsvLayout layout, List<String> notices) {
    this.layout = layout;
    this.statesMark = layout.options().has(CsvOption.DECIMAL_SEPARATOR);
    this.statesOrder = layout.options().has(CsvOption.DATE_ORDER);
    this.notices = notices;
  }

  /** A reading for each column. What is assumed is added to the notices. */
  static List<ColumnReading> of(FileSurvey survey, List<String> notices) {
    return new TypeInference(survey.layout, notices).decide(survey.columns);
  }

  private List<ColumnReading> decide(List<ColumnSurvey> columns) {
    for (ColumnSurvey column : columns) {
      traits = column.traits() & ~FieldTraits.MISSING;
      if (FieldTraits.isTyped(traits) && !isMarkedAsText()) {
        file |= has(FieldTraits.DOTTED) ? traits & ~FieldTraits.ORDERS : traits;
      }
    }
    boolean namesNull = layout.options().namesNull();
    List<ColumnReading> readings = new ArrayList<>();
    for (ColumnSurvey column : columns) {
      name = layout.names().get(readings.size());
      traits = column.traits() & ~(namesNull ? 0 : FieldTraits.MISSING);
      ColumnReading reading = column.kind == null ? inferred(column) : declared(column.kind);
      if (reading.kind() != Kind.VARCHAR && column.missing() != null && !namesNull) {
        tell("read " + column.missing() + " as NULL; if it is text, add NULL ''");
      }
      readings.add(reading);
    }
    return readings;
  }

  /** For a column whose type is known. A value that contradicts the reading fails later. */
  private ColumnReading declared(Kind kind) {
    boolean integer = kind == Kind.SMALLINT || kind == Kind.INTEGER || kind == Kind.BIGINT;
    char mark = decimalMark();
    boolean grouped = integer && layout.hasCommas() && !has(FieldTraits.OPEN_POINT);
    return reading(kind, mark == UNKNOWN && grouped ? '.' : mark, order());
  }

  /** With the narrowest type that holds all values. */
  private ColumnReading inferred(ColumnSurvey column) {
    if (!FieldTraits.isTyped(traits)) {
      String odd = column.oddText();
      boolean total = odd != null && TotalsDetector.isLabel(odd);
      String remedy = total ? "; FOOTER 1 leaves out a last line of totals" : "";
      return odd == null
          ? TEXT
          : text("it holds '" + odd + "' among values of another type" + remedy);
    } else if (isMarkedAsText()) {
      return text("all its values are quoted" + remedy());
    } else if (has(FieldTraits.NUMBER | FieldTraits.DATES)) {
      return has(FieldTraits.NUMBER) ? number() : date();
    }
    return new ColumnReading(
        has(FieldTraits.TIME) ? Kind.TIME : Kind.BOOLEAN, '.', Order.NONE, null);
  }

  private boolean isMarkedAsText() {
    return layout.targets() == null
        && layout.quotesMarkText()
        && !has(FieldTraits.UNQUOTED)
        && !(has(FieldTraits.NUMBER) && statesMark)
        && !(has(FieldTraits.DATES) && statesOrder);
  }

  private ColumnReading number() {
    char mark = decimalMark();
    boolean comma = mark == ',';
    long open = comma ? FieldTraits.OPEN_COMMA : FieldTraits.OPEN_POINT;
    boolean real = has(FieldTraits.EXPONENT | FieldTraits.BARE_EXPONENT | FieldTraits.NOT_FINITE);
    Kind kind = real ? Kind.DOUBLE : has(FieldTraits.FRACTION | open) ? Kind.DECIMAL : Kind.BIGINT;
    boolean zeros = has(comma ? FieldTraits.ZEROS_AFTER_COMMA : FieldTraits.ZEROS_AFTER_POINT);
    long quantities = FieldTraits.NEGATIVE | FieldTraits.GROUPED_FRACTION | FieldTraits.EXPONENT;
    // 1e3 is a number only among measurements such as 0.5 and 1e-7, and if no integer can equal it.
    boolean measured = has(FieldTraits.MAYBE_FRACTION) && !has(FieldTraits.WHOLES);
    if (has(comma ? FieldTraits.NEEDS_POINT : FieldTraits.NEEDS_COMMA)) {
      return text("some of its numbers have another decimal separator");
    } else if (kind != Kind.DECIMAL
        && has(real ? FieldTraits.BEYOND_DOUBLE : FieldTraits.BEYOND_BIGINT)) {
      return text("some of its numbers have too many digits for a " + kind);
    } else if (!statesMark && mayBeLists(comma)) {
      return text("its values could be lists of numbers" + remedy());
    } else if (!statesMark && has(FieldTraits.BARE_EXPONENT) && !measured) {
      return text("it could hold codes such as 1e3 and 1000" + remedy());
    } else if (!statesMark && mark != UNKNOWN && zeros && !has(quantities)) {
      return text("it could hold codes such as 1.1 and 1.10" + remedy());
    }
    return reading(kind, mark, Order.NONE);
  }

  /** As 101,102,103 may be anywhere, and 1,5 or 101,102 where commas separate fields. */
  private boolean mayBeLists(boolean decimalComma) {
    boolean pairs = has(FieldTraits.OPEN_COMMA | FieldTraits.NEEDS_COMMA);
    boolean proved =
        fileHas(FieldTraits.GROUPED_FRACTION)
            || (decimalComma ? fileHas(FieldTraits.DOTTED) : has(FieldTraits.FRACTION));
    return !proved
        && (has(FieldTraits.COMMA_GROUPS) || (pairs && layout.dialect().delimiter() == ','));
  }

  private ColumnReading date() {
    Order order = order();
    if (has(FieldTraits.ZONED) && has(FieldTraits.DATE)) {
      return text("only some of its times have a zone");
    } else if (has(FieldTraits.VERSION_LIKE) && !statesOrder) {
      return text("it could hold versions such as 2023.1.2" + remedy());
    } else if (order != null && contradicts(order)) {
      boolean wanted = order == Order.NONE && statesOrder;
      return wanted ? TEXT : text("its values are not all dates in one order");
    }
    Kind local = has(FieldTraits.WITH_TIME) ? Kind.TIMESTAMP : Kind.DATE;
    return reading(has(FieldTraits.ZONED) ? Kind.TIMESTAMPTZ : local, '.', order);
  }

  private boolean contradicts(Order order) {
    return switch (order) {
      case DMY -> has(FieldTraits.NOT_DMY);
      case MDY -> has(FieldTraits.NOT_MDY);
      case YMD -> has(FieldTraits.NOT_YMD);
      case NONE -> has(FieldTraits.NEEDS_ORDER);
    };
  }

  private char decimalMark() {
    if (statesMark || !has(FieldTraits.MARKS | FieldTraits.OPEN_MARKS)) {
      return layout.options().decimalMark();
    } else if (has(FieldTraits.MARKS)) {
      return has(FieldTraits.NEEDS_POINT) ? '.' : ',';
    }
    boolean onlyPoints = !has(FieldTraits.OPEN_COMMA);
    boolean foreign = layout.style().suggestsDecimalComma();
    if (onlyPoints && layout.hasCommas() && !fileHas(FieldTraits.NEEDS_COMMA)) {
      return '.';
    } else if ((file & FieldTraits.MARKS) == FieldTraits.NEEDS_COMMA) {
      return onlyPoints && layout.hasCommas() && !fileHas(FieldTraits.DOTTED) ? UNKNOWN : ',';
    } else if ((file & FieldTraits.MARKS) == FieldTraits.NEEDS_POINT) {
      return onlyPoints || !foreign ? '.' : UNKNOWN;
    }
    foreign |= fileHas(FieldTraits.DOTTED | FieldTraits.NEEDS_COMMA);
    // Beside 987, and with no other fraction in the file, 1.234 looks like a grouped integer.
    boolean grouped = hasOnlyShortIntegers() && !layout.style().plain();
    return onlyPoints && !foreign && !grouped ? '.' : UNKNOWN;
  }

  /** Null if it is open. */
  private @Nullable Order order() {
    if (statesOrder || !has(FieldTraits.NEEDS_ORDER)) {
      return layout.options().dateOrder();
    }
    boolean dayFirst = !contradicts(Order.DMY);
    boolean monthFirst = !contradicts(Order.MDY);
    boolean yearFirst = !contradicts(Order.YMD);
    if (has(FieldTraits.SHORT_YEAR)) {
      if (!(dayFirst || monthFirst) || (has(FieldTraits.DASHED) && yearFirst)) {
        return yearFirst ? null : Order.NONE;
      } else if (has(FieldTraits.DOTTED) && monthFirst) {
        // 10.11.12 and 10.13.16 are versions, unless the file is from a country of such dates.
        return layout.style().suggestsDecimalComma() && dayFirst ? Order.DMY : null;
      }
    }
    if (has(FieldTraits.ORDERS) || !has(FieldTraits.OPEN_ORDER)) {
      return monthFirst && !dayFirst ? Order.MDY : Order.DMY;
    }
    long others = file & FieldTraits.ORDERS;
    return others == FieldTraits.NOT_DMY
        ? Order.MDY
        : others == FieldTraits.NOT_MDY ? Order.DMY : null;
  }

  /** The reading with this notation. What is open becomes its doubt, and a guess a notice. */
  private ColumnReading reading(Kind kind, char mark, @Nullable Order order) {
    if (mark == UNKNOWN || order == null) {
      Doubt ofDates = has(FieldTraits.SHORT_YEAR) ? Doubt.SHORT_DATE : Doubt.DAY_AND_MONTH;
      return new ColumnReading(
          kind, mark, Order.NONE, mark == UNKNOWN ? Doubt.DECIMAL_MARK : ofDates);
    }
    boolean open = has(FieldTraits.OPEN_MARKS) && !has(FieldTraits.MARKS);
    boolean oddPoint =
        has(FieldTraits.OPEN_COMMA)
            || layout.style().suggestsDecimalComma()
            || (hasOnlyShortIntegers() && !layout.hasCommas());
    if (!statesMark
        && (mark == ',' ? open || layout.dialect().delimiter() != ';' : open && oddPoint)) {
      String text = "took '%s' for the decimal separator; otherwise add DECIMAL_SEPARATOR '%s'";
      tell(text.formatted(mark, mark == ',' ? '.' : ','));
    }
    boolean century = has(FieldTraits.SHORT_YEAR);
    boolean unproved = has(FieldTraits.OPEN_ORDER | FieldTraits.DOTTED) && !has(FieldTraits.ORDERS);
    if (!statesOrder && order != Order.NONE && (century || unproved)) {
      String text = "read dates with the %s first%s; DATE_ORDER names another order";
      tell(
          text.formatted(
              order == Order.DMY ? "day" : "month", century ? ", in the years 1969 to 2068" : ""));
    }
    return new ColumnReading(kind, mark, order, null);
  }

  private ColumnReading text(String reason) {
    tell("read as text, because " + reason);
    return TEXT;
  }

  private void tell(String text) {
    notices.add(layout.name() + ": column " + name + ": " + text);
  }

  private String remedy() {
    if (has(FieldTraits.NUMBER)) {
      char mark = has(FieldTraits.NEEDS_COMMA) ? ',' : '.';
      return "; for numbers, name the mark, as in DECIMAL_SEPARATOR '" + mark + "'";
    }
    return has(FieldTraits.DATES) ? "; for dates, name the order, as in DATE_ORDER 'YMD'" : "";
  }

  private boolean hasOnlyShortIntegers() {
    return (traits & FieldTraits.WHOLES) == FieldTraits.SHORT_WHOLE;
  }

  private boolean has(long any) {
    return (traits & any) != 0;
  }

  private boolean fileHas(long any) {
    return (file & any) != 0;
  }
}
