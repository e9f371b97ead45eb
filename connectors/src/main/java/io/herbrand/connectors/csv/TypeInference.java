package io.herbrand.connectors.csv;

import static io.herbrand.connectors.csv.FieldTraits.has;

import io.herbrand.storage.value.Type.Kind;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Decides how to read each column. An option counts first, then the column's own values, then the
 * other columns if they agree with each other. Values that may be codes or lists stay text.
 */
final class TypeInference {
  private static final long OPEN_MARKS = FieldTraits.OPEN_POINT | FieldTraits.OPEN_COMMA;
  private static final long MARKS = FieldTraits.NEEDS_POINT | FieldTraits.NEEDS_COMMA;
  private static final long ORDERS = FieldTraits.NOT_DMY | FieldTraits.NOT_MDY;
  private static final char UNKNOWN = '?';
  private static final InferredColumn TEXT = plain(Kind.VARCHAR);

  private final CsvLayout layout;
  private final CsvOptions options;
  private final List<InferredColumn> columns = new ArrayList<>();
  private final List<String> notices = new ArrayList<>();

  /** The traits of all columns that are not text. */
  private final long file;

  TypeInference(FileSurvey survey) {
    this.layout = survey.layout();
    this.options = layout.options();
    long all = 0;
    for (int column = 0; column < layout.width(); column++) {
      long traits = survey.column(column).traits() & ~FieldTraits.MISSING;
      if (FieldTraits.isTyped(traits) && !isMarkedAsText(traits)) {
        all |= has(traits, FieldTraits.DOTTED) ? traits & ~ORDERS : traits;
      }
    }
    this.file = all;
    for (int column = 0; column < layout.width(); column++) {
      ColumnSurvey seen = survey.column(column);
      InferredColumn reading =
          layout.infersTypes()
              ? inferred(seen)
              : declared(seen.traits(), survey.kinds().get(column));
      if (reading.kind() != Kind.VARCHAR && seen.missing() != null && !options.namesNull()) {
        tell("read " + seen.missing() + " as NULL; if it is text, add NULL ''");
      }
      columns.add(reading);
    }
  }

  List<InferredColumn> columns() {
    return columns;
  }

  /** What was assumed. */
  List<String> notices() {
    return notices;
  }

  /** For a column whose type is known. A value that contradicts the reading fails later. */
  private InferredColumn declared(long traits, Kind kind) {
    boolean integer = kind == Kind.SMALLINT || kind == Kind.INTEGER || kind == Kind.BIGINT;
    char mark = decimalMark(traits);
    if (mark == UNKNOWN && integer && layout.hasCommas() && !has(traits, FieldTraits.OPEN_POINT)) {
      mark = '.';
    }
    tellMark(traits, mark);
    DateOrder order = order(traits);
    tellOrder(traits, order);
    ColumnAmbiguity doubt =
        mark == UNKNOWN ? ColumnAmbiguity.DECIMAL_MARK : order == null ? dateDoubt(traits) : null;
    return new InferredColumn(
        kind, new ColumnNotation(mark, order == null ? DateOrder.NONE : order), doubt);
  }

  /** With the narrowest type that holds all values. */
  private InferredColumn inferred(ColumnSurvey seen) {
    long traits = seen.traits() & ~(options.namesNull() ? 0 : FieldTraits.MISSING);
    if (!FieldTraits.isTyped(traits)) {
      String odd = seen.oddText();
      if (odd == null) {
        return TEXT;
      }
      String remedy =
          TotalsDetector.isLabel(odd) ? "; FOOTER 1 leaves out a last line of totals" : "";
      return text("it holds '" + odd + "' among values of another type" + remedy);
    } else if (isMarkedAsText(traits)) {
      return text("all its values are quoted" + remedy(traits));
    } else if (has(traits, FieldTraits.NUMBER)) {
      return number(traits);
    } else if (has(traits, FieldTraits.DATES)) {
      return date(traits);
    }
    return plain(has(traits, FieldTraits.TIME) ? Kind.TIME : Kind.BOOLEAN);
  }

  private boolean isMarkedAsText(long traits) {
    return layout.infersTypes()
        && layout.style().quotesMarkText()
        && !has(traits, FieldTraits.UNQUOTED)
        && !(has(traits, FieldTraits.NUMBER) && options.decimalMark().isPresent())
        && !(has(traits, FieldTraits.DATES) && options.dateOrder().isPresent());
  }

  private InferredColumn number(long traits) {
    char mark = decimalMark(traits);
    if (has(traits, mark == ',' ? FieldTraits.NEEDS_POINT : FieldTraits.NEEDS_COMMA)) {
      return text("some of its numbers have another decimal separator");
    }
    Kind kind = Kind.BIGINT;
    if (has(traits, FieldTraits.EXPONENT | FieldTraits.BARE_EXPONENT | FieldTraits.NOT_FINITE)) {
      kind = Kind.DOUBLE;
    } else if (has(
        traits,
        FieldTraits.FRACTION | (mark == ',' ? FieldTraits.OPEN_COMMA : FieldTraits.OPEN_POINT))) {
      kind = Kind.DECIMAL;
    }
    if (kind != Kind.DECIMAL
        && has(
            traits, kind == Kind.DOUBLE ? FieldTraits.BEYOND_DOUBLE : FieldTraits.BEYOND_BIGINT)) {
      return text("some of its numbers have too many digits for a " + kind);
    } else if (options.decimalMark().isEmpty()) {
      long zeros = mark == ',' ? FieldTraits.ZEROS_AFTER_COMMA : FieldTraits.ZEROS_AFTER_POINT;
      if (mayBeLists(traits, mark)) {
        return text("its values could be lists of numbers" + remedy(traits));
      } else if (mayBeCodesWithE(traits)) {
        return text("it could hold codes such as 1e3 and 1000" + remedy(traits));
      } else if (mark != UNKNOWN
          && has(traits, zeros)
          && !has(
              traits, FieldTraits.NEGATIVE | FieldTraits.GROUPED_FRACTION | FieldTraits.EXPONENT)) {
        return text("it could hold codes such as 1.1 and 1.10" + remedy(traits));
      }
    }
    tellMark(traits, mark);
    return new InferredColumn(
        kind,
        new ColumnNotation(mark, DateOrder.NONE),
        mark == UNKNOWN ? ColumnAmbiguity.DECIMAL_MARK : null);
  }

  /**
   * 1e3 is a number only among measurements such as 0.5 and 1e-7, and if no integer can equal it.
   */
  private static boolean mayBeCodesWithE(long traits) {
    return has(traits, FieldTraits.BARE_EXPONENT)
        && (has(traits, FieldTraits.SHORT_WHOLE | FieldTraits.LONG_WHOLE)
            || !has(traits, FieldTraits.MAYBE_FRACTION));
  }

  /** As 101,102,103 may be anywhere, and 1,5 or 101,102 where commas separate fields. */
  private boolean mayBeLists(long traits, char mark) {
    long lists =
        FieldTraits.COMMA_GROUPS
            | (layout.dialect().delimiter() == ','
                ? FieldTraits.OPEN_COMMA | FieldTraits.NEEDS_COMMA
                : 0);
    boolean proved =
        has(file, FieldTraits.GROUPED_FRACTION)
            || (mark == ',' ? has(file, FieldTraits.DOTTED) : has(traits, FieldTraits.FRACTION));
    return has(traits, lists) && !proved;
  }

  private InferredColumn date(long traits) {
    if (has(traits, FieldTraits.ZONED) && has(traits, FieldTraits.DATE)) {
      return text("only some of its times have a zone");
    } else if (has(traits, FieldTraits.VERSION_LIKE) && options.dateOrder().isEmpty()) {
      return text("it could hold versions such as 2023.1.2" + remedy(traits));
    }
    Kind local = has(traits, FieldTraits.WITH_TIME) ? Kind.TIMESTAMP : Kind.DATE;
    Kind kind = has(traits, FieldTraits.ZONED) ? Kind.TIMESTAMPTZ : local;
    DateOrder order = order(traits);
    if (order == null) {
      return new InferredColumn(kind, TEXT.notation(), dateDoubt(traits));
    }
    long contradicting =
        switch (order) {
          case DMY -> FieldTraits.NOT_DMY;
          case MDY -> FieldTraits.NOT_MDY;
          case YMD -> FieldTraits.NOT_YMD;
          case NONE -> FieldTraits.NEEDS_ORDER;
        };
    if (has(traits, contradicting)) {
      return order == DateOrder.NONE && options.dateOrder().isPresent()
          ? TEXT
          : text("its values are not all dates in one order");
    }
    tellOrder(traits, order);
    return new InferredColumn(kind, new ColumnNotation('.', order), null);
  }

  private char decimalMark(long traits) {
    if (options.decimalMark().isPresent()) {
      return options.decimalMark().get();
    } else if (has(traits, MARKS)) {
      return has(traits, FieldTraits.NEEDS_POINT) ? '.' : ',';
    } else if (!has(traits, OPEN_MARKS)) {
      return '.';
    }
    boolean onlyPoints = !has(traits, FieldTraits.OPEN_COMMA);
    boolean foreign = layout.style().suggestsDecimalComma();
    if (onlyPoints && layout.hasCommas() && !has(file, FieldTraits.NEEDS_COMMA)) {
      return '.';
    } else if ((file & MARKS) == FieldTraits.NEEDS_COMMA) {
      return onlyPoints && layout.hasCommas() && !has(file, FieldTraits.DOTTED) ? UNKNOWN : ',';
    } else if ((file & MARKS) == FieldTraits.NEEDS_POINT) {
      return onlyPoints || !foreign ? '.' : UNKNOWN;
    }
    foreign |= has(file, FieldTraits.DOTTED | FieldTraits.NEEDS_COMMA);
    // Beside 987, and with no other fraction in the file, 1.234 looks like a grouped integer.
    boolean grouped = isBesideShortIntegers(traits) && !layout.style().plain();
    return onlyPoints && !foreign && !grouped ? '.' : UNKNOWN;
  }

  /** Null if it is open. */
  private @Nullable DateOrder order(long traits) {
    if (options.dateOrder().isPresent()) {
      return options.dateOrder().get();
    } else if (!has(traits, FieldTraits.NEEDS_ORDER)) {
      return DateOrder.NONE;
    }
    if (has(traits, FieldTraits.SHORT_YEAR)) {
      boolean yearFirst = !has(traits, FieldTraits.NOT_YMD);
      if ((traits & ORDERS) == ORDERS || (has(traits, FieldTraits.DASHED) && yearFirst)) {
        return yearFirst ? null : DateOrder.NONE;
      } else if (has(traits, FieldTraits.DOTTED) && !has(traits, FieldTraits.NOT_MDY)) {
        // 10.11.12 and 10.13.16 are versions, unless the file is from a country of such dates.
        boolean local = layout.style().suggestsDecimalComma() && !has(traits, FieldTraits.NOT_DMY);
        return local ? DateOrder.DMY : null;
      }
    }
    if (has(traits, ORDERS) || !has(traits, FieldTraits.OPEN_ORDER)) {
      return (traits & ORDERS) == FieldTraits.NOT_DMY ? DateOrder.MDY : DateOrder.DMY;
    } else if ((file & ORDERS) == FieldTraits.NOT_DMY) {
      return DateOrder.MDY;
    }
    return (file & ORDERS) == FieldTraits.NOT_MDY ? DateOrder.DMY : null;
  }

  private void tellMark(long traits, char mark) {
    if (mark == UNKNOWN || options.decimalMark().isPresent()) {
      return;
    }
    boolean open = has(traits, OPEN_MARKS) && !has(traits, MARKS);
    boolean assumed =
        mark == ','
            ? open || layout.dialect().delimiter() != ';'
            : open
                && (has(traits, FieldTraits.OPEN_COMMA)
                    || layout.style().suggestsDecimalComma()
                    || (isBesideShortIntegers(traits) && !layout.hasCommas()));
    if (assumed) {
      tell(
          "took '%s' for the decimal separator; otherwise add DECIMAL_SEPARATOR '%s'"
              .formatted(mark, mark == ',' ? '.' : ','));
    }
  }

  private void tellOrder(long traits, @Nullable DateOrder order) {
    if (order == null || order == DateOrder.NONE || options.dateOrder().isPresent()) {
      return;
    }
    String first = "read dates with the " + (order == DateOrder.DMY ? "day" : "month") + " first";
    if (has(traits, FieldTraits.SHORT_YEAR)) {
      tell(first + ", in the years 1969 to 2068; DATE_ORDER names another order");
    } else if (!has(traits, ORDERS) && has(traits, FieldTraits.OPEN_ORDER | FieldTraits.DOTTED)) {
      tell(first + "; DATE_ORDER names another order");
    }
  }

  private InferredColumn text(String reason) {
    tell("read as text, because " + reason);
    return TEXT;
  }

  /** Adds a notice about the column that is being decided. */
  private void tell(String text) {
    notices.add(layout.name() + ": column " + layout.names().get(columns.size()) + ": " + text);
  }

  private static String remedy(long traits) {
    if (has(traits, FieldTraits.NUMBER)) {
      char mark = has(traits, FieldTraits.NEEDS_COMMA) ? ',' : '.';
      return "; for numbers, name the mark, as in DECIMAL_SEPARATOR '" + mark + "'";
    }
    return has(traits, FieldTraits.DATES)
        ? "; for dates, name the order, as in DATE_ORDER 'YMD'"
        : "";
  }

  private static boolean isBesideShortIntegers(long traits) {
    return (traits & (FieldTraits.SHORT_WHOLE | FieldTraits.LONG_WHOLE)) == FieldTraits.SHORT_WHOLE;
  }

  private static ColumnAmbiguity dateDoubt(long traits) {
    return has(traits, FieldTraits.SHORT_YEAR)
        ? ColumnAmbiguity.SHORT_DATE
        : ColumnAmbiguity.DAY_AND_MONTH;
  }

  private static InferredColumn plain(Kind kind) {
    return new InferredColumn(kind, new ColumnNotation('.', DateOrder.NONE), null);
  }
}
