package io.herbrand.storage.csv;

import io.herbrand.storage.value.Type;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/** The shapes seen in each column of some records. Immutable. */
final class Survey {
  private final List<Set<Shape>> columns;

  private Survey(List<Set<Shape>> columns) {
    this.columns = columns;
  }

  static Survey empty(int width) {
    List<Set<Shape>> columns = new ArrayList<>();
    for (int column = 0; column < width; column++) {
      columns.add(EnumSet.noneOf(Shape.class));
    }
    return new Survey(columns);
  }

  /** This survey and these records. A column that is known to hold text is not looked at. */
  Survey with(Fields fields) {
    int width = columns.size();
    Survey more = with(empty(width));
    for (int column = 0; column < width; column++) {
      Set<Shape> shapes = more.columns.get(column);
      if (!shapes.contains(Shape.TEXT)) {
        collect(fields, column, width, shapes);
      }
    }
    return more;
  }

  Survey with(Survey other) {
    Survey both = empty(columns.size());
    for (int column = 0; column < columns.size(); column++) {
      both.columns.get(column).addAll(columns.get(column));
      both.columns.get(column).addAll(other.columns.get(column));
    }
    return both;
  }

  boolean hasTypesOf(Survey other) {
    return columns.equals(other.columns) || types().equals(other.types());
  }

  List<Type> types() {
    List<Type> types = new ArrayList<>();
    for (Set<Shape> shapes : columns) {
      types.add(Shape.typeOf(shapes));
    }
    return types;
  }

  /**
   * Whether a first record is a row like those surveyed, and so no header: it holds numbers, dates
   * or the like, and a word only where words follow.
   */
  boolean continues(Fields first) {
    List<Type> before = types();
    List<Type> after = with(first).types();
    boolean anyTyped = false;
    for (int column = 0; column < columns.size(); column++) {
      boolean typed = after.get(column).kind() != Type.Kind.VARCHAR;
      if (!typed && before.get(column).kind() != Type.Kind.VARCHAR) {
        return false;
      }
      anyTyped |= typed && Shape.of(first, column) != Shape.BLANK;
    }
    return anyTyped;
  }

  /** The number of columns that have values here, and a blank field in this record. */
  int countUnnamed(Fields header) {
    int unnamed = 0;
    for (int column = 0; column < columns.size(); column++) {
      boolean hasValues = !Set.of(Shape.BLANK).containsAll(columns.get(column));
      if (hasValues && Shape.of(header, column) == Shape.BLANK) {
        unnamed++;
      }
    }
    return unnamed;
  }

  private static void collect(Fields fields, int column, int width, Set<Shape> shapes) {
    Shape last = Shape.BLANK;
    for (int field = column; field < fields.count() && last != Shape.TEXT; field += width) {
      Shape shape = Shape.of(fields, field);
      if (shape != last) {
        shapes.add(shape);
        last = shape;
      }
    }
  }
}
