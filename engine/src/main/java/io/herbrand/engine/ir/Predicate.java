package io.herbrand.engine.ir;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * The name of a relation in the IR. Names that we generate hold a character that no rule can spell.
 */
public record Predicate(String name, int arity, Semantics semantics) implements Serializable {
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

  public static Predicate set(String name, int arity) {
    return new Predicate(name, arity, Semantics.SET);
  }

  public static Predicate bag(String name, int arity) {
    return new Predicate(name, arity, Semantics.BAG);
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
