package io.herbrand.storage.csv;

import static io.herbrand.storage.csv.Traits.has;

import io.herbrand.storage.value.Type.Kind;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Decides how to read each column. An option counts first, then the column's own values, then the
 * other columns if they agree with each other.
 */
final class Readings {
  private static final int OPEN_MARKS = Traits.OPEN_POINT | Traits.OPEN_COMMA;
  private static final int MARKS = Traits.NEEDS_POINT | Traits.NEEDS_COMMA;
  private static final int ORDERS = Traits.NOT_DMY | Traits.NOT_MDY;
  private static final char UNKNOWN = '?';

  private final Layout layout;
  private final Survey survey;

  /** The traits of all columns that are not text. */
  private final int file;

  Readings(Layout layout, Survey survey) {
    this.layout = layout;
    this.survey = survey;
    int all = 0;
    for (int column = 0; column < survey.width(); column++) {
      int traits = survey.traits(column);
      if (Traits.isTyped(traits)) {
        all |= has(traits, Traits.DOTTED | Traits.SHORT_YEAR) ? traits & ~ORDERS : traits;
      }
    }
    this.file = all;
  }

  /** With the narrowest types that hold all values. */
  List<Reading> inferred() {
    List<Reading> readings = new ArrayList<>();
    for (int column = 0; column < survey.width(); column++) {
      readings.add(inferred(survey.traits(column)));
    }
    return readings;
  }

  /** For a column whose type is known. A value that contradicts the reading fails later. */
  Reading declared(int column, Kind kind) {
    int traits = survey.traits(column);
    boolean integer = kind == Kind.SMALLINT || kind == Kind.INTEGER || kind == Kind.BIGINT;
    char mark = decimalMark(traits);
    if (mark == UNKNOWN && integer && isCommaSeparated() && !has(traits, Traits.OPEN_POINT)) {
      mark = '.';
    }
    DateOrder order = order(traits);
    Doubt doubt = mark == UNKNOWN ? Doubt.DECIMAL_MARK : order == null ? dateDoubt(traits) : null;
    return new Reading(kind, new Notation(mark, order == null ? DateOrder.NONE : order), doubt);
  }

  private Reading inferred(int traits) {
    Kind kind = Kind.VARCHAR;
    if (has(traits, Traits.MISSING)) {
      boolean open =
          !layout.options().namesNull() && inferred(traits & ~Traits.MISSING).kind() != kind;
      return new Reading(kind, new Notation('.', DateOrder.NONE), open ? Doubt.MISSING : null);
    }
    if (Traits.isTyped(traits) && has(traits, Traits.NUMBER)) {
      return number(traits);
    } else if (Traits.isTyped(traits) && has(traits, Traits.DATES)) {
      return date(traits);
    } else if (Traits.isTyped(traits)) {
      kind = traits == Traits.TIME ? Kind.TIME : Kind.BOOLEAN;
    }
    return plain(kind);
  }

  private Reading number(int traits) {
    char mark = decimalMark(traits);
    if (has(traits, mark == ',' ? Traits.NEEDS_POINT : Traits.NEEDS_COMMA)) {
      return plain(Kind.VARCHAR);
    }
    Kind kind = Kind.BIGINT;
    if (has(traits, Traits.EXPONENT | Traits.NOT_FINITE)) {
      kind = has(traits, Traits.BEYOND_DOUBLE) ? Kind.VARCHAR : Kind.DOUBLE;
    } else if (has(
        traits, Traits.FRACTION | (mark == ',' ? Traits.OPEN_COMMA : Traits.OPEN_POINT))) {
      kind = Kind.DECIMAL;
    } else if (has(traits, Traits.BEYOND_BIGINT)) {
      kind = Kind.VARCHAR;
    }
    if (kind == Kind.VARCHAR) {
      return plain(kind);
    }
    boolean mayBeList =
        mark == ','
            && isCommaSeparated()
            && layout.options().decimalMark().isEmpty()
            && !has(file, Traits.DOTTED);
    Doubt doubt = mark == UNKNOWN ? Doubt.DECIMAL_MARK : null;
    if (mayBeList) {
      doubt = has(traits, Traits.NEEDS_COMMA) ? Doubt.LIST : Doubt.DECIMAL_MARK;
    }
    return new Reading(kind, new Notation(mark, DateOrder.NONE), doubt);
  }

  private Reading date(int traits) {
    if (has(traits, Traits.ZONED) && has(traits, Traits.DATE)) {
      return plain(Kind.VARCHAR);
    }
    Kind local = has(traits, Traits.WITH_TIME) ? Kind.TIMESTAMP : Kind.DATE;
    Kind kind = has(traits, Traits.ZONED) ? Kind.TIMESTAMPTZ : local;
    DateOrder order = order(traits);
    if (order == null) {
      return new Reading(kind, new Notation('.', DateOrder.NONE), dateDoubt(traits));
    }
    int contradicting =
        switch (order) {
          case DMY -> Traits.NOT_DMY;
          case MDY -> Traits.NOT_MDY;
          case YMD -> Traits.NOT_YMD;
          case NONE -> Traits.NEEDS_ORDER;
        };
    return has(traits, contradicting)
        ? plain(Kind.VARCHAR)
        : new Reading(kind, new Notation('.', order), null);
  }

  private char decimalMark(int traits) {
    if (layout.options().decimalMark().isPresent()) {
      return layout.options().decimalMark().get();
    } else if (has(traits, MARKS)) {
      return has(traits, Traits.NEEDS_POINT) ? '.' : ',';
    } else if (!has(traits, OPEN_MARKS)) {
      return '.';
    }
    boolean onlyPoints = !has(traits, Traits.OPEN_COMMA);
    if ((file & MARKS) == Traits.NEEDS_COMMA) {
      return onlyPoints && isCommaSeparated() && !has(file, Traits.DOTTED) ? UNKNOWN : ',';
    } else if ((file & MARKS) == Traits.NEEDS_POINT) {
      return onlyPoints || !layout.suggestsDecimalComma() ? '.' : UNKNOWN;
    }
    boolean foreign =
        layout.suggestsDecimalComma()
            || (!isCommaSeparated() && has(file, Traits.DOTTED | Traits.NEEDS_COMMA));
    // Beside 987, and with no other fraction in the file, 1.234 looks like a grouped integer.
    boolean grouped =
        (traits & (Traits.SHORT_WHOLE | Traits.LONG_WHOLE)) == Traits.SHORT_WHOLE
            && layout.dialect().quoting()
            && (!isCommaSeparated() || survey.width() == 1);
    return onlyPoints && !foreign && !(grouped && survey.infersTypes()) ? '.' : UNKNOWN;
  }

  /** Null if it is open. */
  private @Nullable DateOrder order(int traits) {
    if (layout.options().dateOrder().isPresent()) {
      return layout.options().dateOrder().get();
    } else if (!has(traits, Traits.NEEDS_ORDER)) {
      return DateOrder.NONE;
    } else if (has(traits, Traits.SHORT_YEAR)) {
      int all = ORDERS | Traits.NOT_YMD;
      return (traits & all) == all ? DateOrder.NONE : null;
    } else if (has(traits, ORDERS) || !has(traits, Traits.OPEN_ORDER)) {
      return (traits & ORDERS) == Traits.NOT_DMY ? DateOrder.MDY : DateOrder.DMY;
    }
    return switch (file & ORDERS) {
      case Traits.NOT_DMY -> DateOrder.MDY;
      case Traits.NOT_MDY -> DateOrder.DMY;
      default -> null;
    };
  }

  private boolean isCommaSeparated() {
    return layout.dialect().delimiter() == ',';
  }

  private static Doubt dateDoubt(int traits) {
    return has(traits, Traits.SHORT_YEAR) ? Doubt.CENTURY : Doubt.DAY_AND_MONTH;
  }

  private static Reading plain(Kind kind) {
    return new Reading(kind, new Notation('.', DateOrder.NONE), null);
  }
}
