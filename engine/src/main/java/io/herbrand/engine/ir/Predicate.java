package io.herbrand.engine.ir;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The name of a relation in the IR. Names that we generate hold a character that no rule can spell.
 * The origin plays no part in equality.
 */
public record Predicate(String name, int arity, Semantics semantics, @Nullable Origin origin)
    implements Serializable {
  /**
   * What a name was made from, so that a proof can speak in the user's words.
   *
   * @param scope the name of the predicate within whose definition it stands, if any
   * @param word the user's name for it or, for a helper, its purpose
   */
  public record Origin(@Nullable String scope, String word, boolean isHelper)
      implements Serializable {}

  /** Which of the derived rows are kept. */
  public enum Semantics {
    SET,
    BAG,
    /**
     * A set that may leave out a row if another has the same but for a lesser value in its last
     * column.
     */
    MIN,
    /** The same for a greater value. */
    MAX
  }

  public Predicate(String name, int arity, Semantics semantics) {
    this(name, arity, semantics, null);
  }

  /** A predicate that the user has named within a query. */
  public static Predicate named(String word, int arity, Semantics semantics) {
    return new Predicate(word, arity, semantics, new Origin(null, word, false));
  }

  /** A predicate that a front end adds. The number keeps it apart from others of its purpose. */
  public static Predicate helper(String purpose, int number, int arity, Semantics semantics) {
    return new Predicate(purpose + "#" + number, arity, semantics, new Origin(null, purpose, true));
  }

  /** This predicate as a part of another's definition. An origin is kept for one level only. */
  public Predicate within(Predicate outer) {
    Origin inner =
        origin == null || origin.scope() != null
            ? null
            : new Origin(outer.name, origin.word(), origin.isHelper());
    return new Predicate(outer.name + "/" + name, arity, semantics, inner);
  }

  public Predicate withShape(int otherArity, Semantics otherSemantics) {
    return new Predicate(name, otherArity, otherSemantics, origin);
  }

  public static Predicate set(String name, int arity) {
    return new Predicate(name, arity, Semantics.SET);
  }

  public static Predicate bag(String name, int arity) {
    return new Predicate(name, arity, Semantics.BAG);
  }

  /** The numbers of its columns, without those given. */
  public List<Integer> columnsExcept(List<Integer> left) {
    List<Integer> columns = new ArrayList<>();
    for (int column = 0; column < arity; column++) {
      if (!left.contains(column)) {
        columns.add(column);
      }
    }
    return columns;
  }

  public List<Integer> columns() {
    return columnsExcept(List.of());
  }

  public boolean isSet() {
    return semantics == Semantics.SET;
  }

  public boolean isBag() {
    return semantics == Semantics.BAG;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Predicate that
        && arity == that.arity
        && semantics == that.semantics
        && name.equals(that.name);
  }

  @Override
  public int hashCode() {
    return 31 * name.hashCode() + arity;
  }

  @Override
  public String toString() {
    return name + "/" + arity;
  }
}
