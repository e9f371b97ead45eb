package io.herbrand.storage.csv;

import io.herbrand.storage.value.Type;
import java.util.Arrays;
import java.util.List;

/** The {@link Traits} of each column of some records. Immutable. */
final class Survey {
  private final int[] columns;

  /** For each column, the traits that are recorded. */
  private final int[] wanted;

  private Survey(int[] columns, int[] wanted) {
    this.columns = columns;
    this.wanted = wanted;
  }

  /** For columns whose types are to be inferred. */
  static Survey ofTypes(int width) {
    int[] wanted = new int[width];
    Arrays.fill(wanted, ~0);
    return new Survey(new int[width], wanted);
  }

  /** For columns of known types, where only the spelling of numbers and dates is of interest. */
  static Survey ofNotations(List<Type.Kind> kinds) {
    int[] wanted = new int[kinds.size()];
    for (int column = 0; column < wanted.length; column++) {
      wanted[column] = spellings(kinds.get(column));
    }
    return new Survey(new int[wanted.length], wanted);
  }

  /** The traits that tell how values of this kind are spelled. */
  static int spellings(Type.Kind kind) {
    return switch (kind) {
      case SMALLINT, INTEGER, BIGINT, DECIMAL, DOUBLE -> Traits.NUMBERS;
      case DATE, TIMESTAMP, TIMESTAMPTZ -> Traits.DATES;
      default -> 0;
    };
  }

  boolean infersTypes() {
    return wanted[0] == ~0;
  }

  int width() {
    return columns.length;
  }

  int traits(int column) {
    return columns[column];
  }

  /** This survey and these records. A column that is known to hold text is not looked at. */
  Survey with(Fields fields) {
    int[] more = columns.clone();
    for (int column = 0; column < more.length; column++) {
      if (wanted[column] != 0) {
        more[column] = collect(fields, column);
      }
    }
    return new Survey(more, wanted);
  }

  Survey with(Survey other) {
    int[] both = columns.clone();
    for (int column = 0; column < both.length; column++) {
      both[column] |= other.columns[column];
    }
    return new Survey(both, wanted);
  }

  boolean hasTraitsOf(Survey other) {
    return Arrays.equals(columns, other.columns);
  }

  private int collect(Fields fields, int column) {
    int traits = columns[column];
    int recorded = wanted[column];
    int field = column;
    for (; field < fields.count() && !Traits.has(traits, Traits.TEXT); field += columns.length) {
      traits |= Traits.of(fields, field) & recorded;
    }
    return traits;
  }
}
