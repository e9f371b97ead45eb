package io.herbrand.connectors.csv;

import io.herbrand.storage.table.Column;
import io.herbrand.storage.value.Type;
import io.herbrand.storage.value.Type.Kind;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Decides from a survey how to read each column. An option counts first, then the column's values,
 * then the other columns if they agree. Values that may be codes or lists stay text.
 */
final class TypeInference {
  private static final char UNKNOWN = '?';

  final List<ColumnReading> readings = new ArrayList<>();
  final List<String> notices = new ArrayList<>();
  private final CsvLayout layout;
  private final boolean statesMark;
  private final boolean statesOrder;
  private String name = ""; // of the column that is being decided
  private long traits; // of that column
  private long file; // the traits of all columns that are not text

  TypeInference(CsvLayout layout, List<ColumnSurvey> columns) {
    this.layout = layout;
    this.statesMark = layout.options.has(CsvOption.DECIMAL_SEPARATOR);
    this.statesOrder = layout.options.has(CsvOption.DATE_ORDER);
    for (ColumnSurvey column : columns) {
      traits = column.traits & ~FieldTraits.MISSING;
      if (FieldTraits.isTyped(traits) && !isMarkedAsText()) {
        file |= has(FieldTraits.DOTTED) ? traits & ~FieldTraits.ORDERS : traits;
      }
    }
    boolean namesNull = layout.options.namesNull();
    for (ColumnSurvey column : columns) {
      name = column.name;
      traits = column.traits & ~(namesNull ? 0 : FieldTraits.MISSING);
      ColumnReading reading = column.kind == null ? inferred(column) : declared(column.kind);
      if (!TargetColumns.isText(reading.column()) && column.firstMissing != null && !namesNull) {
        tell("read " + column.firstMissing + " as NULL; if it is text, add NULL ''");
      }
      readings.add(reading);
    }
  }

  /** The reading for a column whose type is known. A value that contradicts it fails later. */
  private ColumnReading declared(Kind kind) {
    char mark = decimalMark();
    boolean grouped = kind.isInteger() && layout.hasCommas() && !has(FieldTraits.OPEN_POINT);
    return reading(kind, mark == UNKNOWN && grouped ? '.' : mark, order());
  }

  /** The reading with the narrowest type that holds all values. */
  private ColumnReading inferred(ColumnSurvey column) {
    if (!FieldTraits.isTyped(traits)) {
      String odd = column.oddText();
      if (odd == null) {
        return plain(Kind.VARCHAR);
      }
      String footer =
          TotalsDetector.isLabel(odd) ? "; FOOTER 1 leaves out a last line of totals" : "";
      return text("it holds '" + odd + "' among values of another type" + footer);
    } else if (isMarkedAsText()) {
      return text("all its values are quoted" + remedy());
    } else if (has(FieldTraits.NUMBER | FieldTraits.DATES)) {
      return has(FieldTraits.NUMBER) ? number(column) : date();
    }
    return plain(has(FieldTraits.TIME) ? Kind.TIME : Kind.BOOLEAN);
  }

  private boolean isMarkedAsText() {
    return layout.targets == null
        && layout.quotesMarkText
        && !has(FieldTraits.UNQUOTED)
        && !(has(FieldTraits.NUMBER) && statesMark)
        && !(has(FieldTraits.DATES) && statesOrder);
  }

  private ColumnReading number(ColumnSurvey column) {
    char mark = decimalMark();
    boolean comma = mark == ',';
    long open = comma ? FieldTraits.OPEN_COMMA : FieldTraits.OPEN_POINT;
    boolean real = has(FieldTraits.EXPONENT | FieldTraits.BARE_EXPONENT | FieldTraits.NOT_FINITE);
    Kind kind = real ? Kind.DOUBLE : has(FieldTraits.FRACTION | open) ? Kind.DECIMAL : Kind.BIGINT;
    boolean zeros = column.digits(mark).hasTellingZeros;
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
    return reading(kind, mark, DateOrder.NONE);
  }

  /** 101,102,103 may be a list anywhere, and 1,5 or 101,102 where commas separate fields. */
  private boolean mayBeLists(boolean decimalComma) {
    boolean pairs = has(FieldTraits.OPEN_COMMA | FieldTraits.NEEDS_COMMA);
    boolean proved =
        fileHas(FieldTraits.GROUPED_FRACTION)
            || (decimalComma ? fileHas(FieldTraits.DOTTED) : has(FieldTraits.FRACTION));
    return !proved
        && (has(FieldTraits.COMMA_GROUPS) || (pairs && layout.dialect.delimiter() == ','));
  }

  private ColumnReading date() {
    DateOrder order = order();
    if (has(FieldTraits.ZONED) && has(FieldTraits.DATE)) {
      return text("only some of its times have a zone");
    } else if (has(FieldTraits.VERSION_LIKE) && !statesOrder) {
      return text("it could hold versions such as 2023.1.2" + remedy());
    } else if (order != null && has(order.contradiction)) {
      boolean wanted = order == DateOrder.NONE && statesOrder;
      return wanted ? plain(Kind.VARCHAR) : text("its values are not all dates in one order");
    }
    Kind local = has(FieldTraits.WITH_TIME) ? Kind.TIMESTAMP : Kind.DATE;
    return reading(has(FieldTraits.ZONED) ? Kind.TIMESTAMPTZ : local, '.', order);
  }

  private char decimalMark() {
    if (statesMark || !has(FieldTraits.MARKS | FieldTraits.OPEN_MARKS)) {
      return layout.options.decimalMark();
    } else if (has(FieldTraits.MARKS)) {
      return has(FieldTraits.NEEDS_POINT) ? '.' : ',';
    }
    boolean onlyPoints = !has(FieldTraits.OPEN_COMMA);
    boolean foreign = layout.suggestsDecimalComma;
    if (onlyPoints && layout.hasCommas() && !fileHas(FieldTraits.NEEDS_COMMA)) {
      return '.';
    } else if ((file & FieldTraits.MARKS) == FieldTraits.NEEDS_COMMA) {
      return onlyPoints && layout.hasCommas() && !fileHas(FieldTraits.DOTTED) ? UNKNOWN : ',';
    } else if ((file & FieldTraits.MARKS) == FieldTraits.NEEDS_POINT) {
      return onlyPoints || !foreign ? '.' : UNKNOWN;
    }
    foreign |= fileHas(FieldTraits.DOTTED | FieldTraits.NEEDS_COMMA);
    // Beside 987, and with no other fraction in the file, 1.234 looks like a grouped integer.
    boolean grouped = hasOnlyShortIntegers() && !layout.plain;
    return onlyPoints && !foreign && !grouped ? '.' : UNKNOWN;
  }

  /** The order of the column's dates, or null if nothing decides it. */
  private @Nullable DateOrder order() {
    if (statesOrder || !has(FieldTraits.NEEDS_ORDER)) {
      return layout.options.dateOrder();
    }
    boolean dayFirst = !has(FieldTraits.NOT_DMY);
    boolean monthFirst = !has(FieldTraits.NOT_MDY);
    boolean yearFirst = !has(FieldTraits.NOT_YMD);
    if (has(FieldTraits.SHORT_YEAR)) {
      if (!(dayFirst || monthFirst) || (has(FieldTraits.DASHED) && yearFirst)) {
        return yearFirst ? null : DateOrder.NONE;
      } else if (has(FieldTraits.DOTTED) && monthFirst) {
        // 10.11.12 and 10.13.16 are versions, unless the file is from a country of such dates.
        return layout.suggestsDecimalComma && dayFirst ? DateOrder.DMY : null;
      }
    }
    if (has(FieldTraits.ORDERS) || !has(FieldTraits.OPEN_ORDER)) {
      return monthFirst && !dayFirst ? DateOrder.MDY : DateOrder.DMY;
    }
    boolean othersAgree = Long.bitCount(file & FieldTraits.ORDERS) == 1;
    return !othersAgree ? null : fileHas(FieldTraits.NOT_DMY) ? DateOrder.MDY : DateOrder.DMY;
  }

  /** The reading with this notation. What is open becomes its doubt, and a guess a notice. */
  private ColumnReading reading(Kind kind, char mark, @Nullable DateOrder order) {
    Column column = plain(kind).column();
    if (mark == UNKNOWN || order == null) {
      long dates = has(FieldTraits.SHORT_YEAR) ? FieldTraits.SHORT_YEAR : FieldTraits.OPEN_ORDER;
      long doubt = mark == UNKNOWN ? FieldTraits.OPEN_MARKS : dates;
      return new ColumnReading(column, mark, DateOrder.NONE, doubt);
    }
    boolean open = has(FieldTraits.OPEN_MARKS) && !has(FieldTraits.MARKS);
    boolean oddPoint =
        has(FieldTraits.OPEN_COMMA)
            || layout.suggestsDecimalComma
            || (hasOnlyShortIntegers() && !layout.hasCommas());
    if (!statesMark
        && (mark == ',' ? open || layout.dialect.delimiter() != ';' : open && oddPoint)) {
      String text = "took '%s' for the decimal separator; otherwise add DECIMAL_SEPARATOR '%s'";
      tell(text.formatted(mark, mark == ',' ? '.' : ','));
    }
    boolean century = has(FieldTraits.SHORT_YEAR);
    boolean unproved = has(FieldTraits.OPEN_ORDER | FieldTraits.DOTTED) && !has(FieldTraits.ORDERS);
    if (!statesOrder && order != DateOrder.NONE && (century || unproved)) {
      String first = order == DateOrder.DMY ? "day first" : "month first";
      String years = century ? ", in the years 1969 to 2068" : "";
      tell("read dates with the " + first + years + "; DATE_ORDER names another order");
    }
    return new ColumnReading(column, mark, order, 0);
  }

  private ColumnReading text(String reason) {
    tell("read as text, because " + reason);
    return plain(Kind.VARCHAR);
  }

  private ColumnReading plain(Kind kind) {
    return new ColumnReading(new Column(name, Type.of(kind), true), '.', DateOrder.NONE, 0);
  }

  private void tell(String text) {
    notices.add(layout.name + ": column " + name + ": " + text);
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
