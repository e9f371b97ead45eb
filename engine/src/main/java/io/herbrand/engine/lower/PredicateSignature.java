package io.herbrand.engine.lower;

import io.herbrand.engine.ir.Predicate;
import io.herbrand.engine.syntax.Condition;
import io.herbrand.engine.syntax.Dialect;
import io.herbrand.engine.syntax.WrittenTerm;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.diagnostic.Location;
import io.herbrand.storage.table.Column;
import io.herbrand.storage.value.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * The arity, column names and types of one predicate while a program is lowered. The types of a
 * defined one widen as its rules are read.
 */
public final class PredicateSignature {
  /** Begins the name of a predicate that lowering adds. */
  static final String HIDDEN = "#";

  private final String name;
  private final Predicate predicate;
  private final Location location;
  private final Type[] types;
  private final List<List<String>> headers = new ArrayList<>();
  private List<String> columnNames = List.of();
  private boolean derived;
  private boolean usedByClassic;
  private boolean usedByDatabase;

  PredicateSignature(String name, Predicate predicate, Location location) {
    this.name = name;
    this.predicate = predicate;
    this.location = location;
    types = new Type[predicate.arity()];
    Arrays.fill(types, TypeLattice.NONE);
  }

  /** The name in the program's text. */
  public String name() {
    return name;
  }

  boolean isHidden() {
    return name.startsWith(HIDDEN);
  }

  public Predicate predicate() {
    return predicate;
  }

  /** Where it is first defined or, failing that, first read. */
  public Location location() {
    return location;
  }

  int arity() {
    return types.length;
  }

  Type type(int column) {
    return types[column];
  }

  /** Lets a column hold values of this type too, and says whether that is news. */
  boolean widen(int column, Type type) {
    Type before = types[column];
    types[column] = TypeLattice.union(before, type);
    return !types[column].equals(before);
  }

  String columnName(int column) {
    return columnNames.isEmpty() ? "c" + (column + 1) : columnNames.get(column);
  }

  void nameColumns(List<String> names) {
    columnNames = List.copyOf(names);
    headers.clear();
  }

  /** Names the columns as one more table does, whose rows are added by position. */
  void addHeader(List<String> names) {
    columnNames = List.copyOf(names);
    headers.add(columnNames);
  }

  /** Takes names and types from a table's columns. */
  void adopt(List<Column> columns) {
    for (int i = 0; i < columns.size(); i++) {
      widen(i, columns.get(i).type());
    }
    nameColumns(columns.stream().map(Column::name).toList());
  }

  /** Whether something other than a fact defines it. */
  public boolean isDerived() {
    return derived;
  }

  void markDerived() {
    derived = true;
  }

  void markUsedBy(Dialect dialect) {
    usedByClassic |= dialect == Dialect.CLASSIC;
    usedByDatabase |= dialect == Dialect.DATABASE;
  }

  public boolean isUsedByBothDialects() {
    return usedByClassic && usedByDatabase;
  }

  /** The argument for each column: an atom with named arguments gets {@code _} for the rest. */
  List<WrittenTerm> byPosition(Condition.Atom atom) {
    if (atom.columns().isEmpty()) {
      return atom.arguments();
    }
    WrittenTerm anonymous = new WrittenTerm.Variable("_", atom.location());
    List<WrittenTerm> arguments = new ArrayList<>(Collections.nCopies(arity(), anonymous));
    Set<Integer> given = new HashSet<>();
    for (int i = 0; i < atom.columns().size(); i++) {
      WrittenTerm argument = atom.arguments().get(i);
      int column = find(atom.columns().get(i), argument.location());
      if (!given.add(column)) {
        throw new HerbrandException(
                ErrorCode.DUPLICATE_NAME, "the column " + columnName(column) + " is given twice")
            .at(argument.location())
            .withHint("give it one variable, and compare that with =");
      }
      arguments.set(column, argument);
    }
    return arguments;
  }

  private int find(String columnName, Location place) {
    List<String> names = IntStream.range(0, arity()).mapToObj(this::columnName).toList();
    int column = names.indexOf(columnName);
    if (column < 0) {
      column = names.indexOf(columnName.toLowerCase(Locale.ROOT));
    }
    if (column < 0) {
      List<String> alike = names.stream().filter(columnName::equalsIgnoreCase).toList();
      column = alike.size() == 1 ? names.indexOf(alike.get(0)) : -1;
    }
    if (column < 0) {
      throw new HerbrandException(ErrorCode.UNKNOWN_COLUMN, name + " has no column " + columnName)
          .at(place)
          .withHint("its columns are (" + String.join(", ", names) + ")");
    }
    checkUnambiguous(column, place);
    return column;
  }

  private void checkUnambiguous(int column, Location place) {
    String wanted = columnName(column);
    for (List<String> header : headers) {
      for (int other = 0; other < header.size(); other++) {
        boolean rivals =
            header.get(column).equals(wanted)
                ? header.get(other).equals(wanted)
                : header.get(other).equalsIgnoreCase(wanted);
        if (rivals && other != column) {
          throw new HerbrandException(
                  ErrorCode.DUPLICATE_NAME,
                  "%s names both column %d and column %d in the inputs of %s"
                      .formatted(
                          wanted, Math.min(column, other) + 1, Math.max(column, other) + 1, name))
              .at(place)
              .withHint(
                  "rows are added by position: reorder or rename the columns, or use #columns");
        }
      }
    }
  }
}
