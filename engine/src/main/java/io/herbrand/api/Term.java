package io.herbrand.api;

import io.herbrand.storage.value.Value;
import java.math.BigDecimal;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A ground term: an argument of a fact or of an answer. It is immutable and equal by value. */
public final class Term {
  /** The kinds of terms. */
  public enum Kind {
    /** {@code 42}, and in the database dialect {@code -2.5}. */
    NUMBER,
    /** {@code red}. The database dialect reads it as the string of that name. */
    SYMBOL,
    /** {@code "Bo Li"}. */
    STRING,
    /** {@code f(a,1)}. */
    COMPOUND,
    /** {@code [a,b]}. */
    LIST,
    /** Another value of a loaded table, such as a date or NULL. {@code toString} shows it. */
    OTHER
  }

  private final Value value;

  Term(Value value) {
    this.value = value;
  }

  /** An integer. */
  public static Term number(long number) {
    return new Term(new Value.Int(number));
  }

  /** An exact number. Trailing zeros do not count: 2.0 is 2. */
  public static Term number(BigDecimal number) {
    return new Term(Value.exact(number));
  }

  /**
   * An unquoted constant.
   *
   * @throws IllegalArgumentException if a program could not write the name without quotes
   */
  public static Term symbol(String name) {
    return new Term(new Value.Symbol(NameCheck.constant(name)));
  }

  /** A string, which may hold any text. */
  public static Term string(String text) {
    return new Term(new Value.Text(Objects.requireNonNull(text)));
  }

  /**
   * A function term.
   *
   * @throws IllegalArgumentException if the name is not that of a symbol, or there is no argument
   */
  public static Term compound(String name, Term... arguments) {
    if (arguments.length == 0) {
      throw new IllegalArgumentException("the compound " + name + " needs an argument");
    }
    return new Term(new Value.Compound(NameCheck.constant(name), values(List.of(arguments))));
  }

  /** A list. */
  public static Term list(List<Term> elements) {
    return new Term(new Value.Sequence(values(elements)));
  }

  /** Which of the other methods apply. */
  public Kind kind() {
    if (value instanceof Value.Int
        || value instanceof Value.Decimal
        || (value instanceof Value.Real real && Double.isFinite(real.value()))) {
      return Kind.NUMBER;
    }
    if (value instanceof Value.Symbol) {
      return Kind.SYMBOL;
    }
    if (value instanceof Value.Text) {
      return Kind.STRING;
    }
    if (value instanceof Value.Compound) {
      return Kind.COMPOUND;
    }
    return value instanceof Value.Sequence ? Kind.LIST : Kind.OTHER;
  }

  /**
   * The value of an integer.
   *
   * @throws IllegalStateException for any other term
   */
  public long longValue() {
    if (value instanceof Value.Int whole) {
      return whole.value();
    }
    throw isNot("an integer");
  }

  /**
   * The value of a number.
   *
   * @throws IllegalStateException for any other term
   */
  public BigDecimal decimalValue() {
    if (kind() != Kind.NUMBER) {
      throw isNot("a number");
    }
    return new BigDecimal(value.toString());
  }

  /**
   * The content of a string, or the name of a symbol or a compound.
   *
   * @throws IllegalStateException for any other term
   */
  public String text() {
    if (value instanceof Value.Text text) {
      return text.value();
    }
    if (value instanceof Value.Symbol symbol) {
      return symbol.name();
    }
    if (value instanceof Value.Compound compound) {
      return compound.functor();
    }
    throw isNot("a string, a symbol or a compound");
  }

  /** The arguments of a compound or the elements of a list. Other terms have none. */
  public List<Term> parts() {
    if (value instanceof Value.Compound compound) {
      return terms(compound.arguments());
    }
    return value instanceof Value.Sequence list ? terms(list.elements()) : List.of();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Term that && value.equals(that.value);
  }

  @Override
  public int hashCode() {
    return value.hashCode();
  }

  /** The term as a program would write it. */
  @Override
  public String toString() {
    return value.toString();
  }

  Value value() {
    return value;
  }

  static List<Value> values(List<Term> terms) {
    return terms.stream().map(Term::value).toList();
  }

  static List<Term> terms(List<Value> values) {
    return values.stream().map(Term::new).toList();
  }

  private IllegalStateException isNot(String wanted) {
    return new IllegalStateException(this + " is not " + wanted);
  }
}
