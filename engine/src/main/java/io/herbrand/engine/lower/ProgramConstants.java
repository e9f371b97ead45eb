package io.herbrand.engine.lower;

import io.herbrand.engine.builtin.HerbrandUniverse;
import io.herbrand.engine.builtin.TermLimits;
import io.herbrand.engine.builtin.ValueNotation;
import io.herbrand.engine.syntax.Condition;
import io.herbrand.engine.syntax.Dialect;
import io.herbrand.engine.syntax.NamedConstants;
import io.herbrand.engine.syntax.ProgramParser;
import io.herbrand.engine.syntax.ProgramSource;
import io.herbrand.engine.syntax.ProgramStatement;
import io.herbrand.engine.syntax.WrittenTerm;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.diagnostic.Location;
import io.herbrand.storage.value.Type;
import io.herbrand.storage.value.Value;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** Gives ground terms their values during lowering, and keeps the limit on integers. */
public final class ProgramConstants {
  private final TermLimits limits;
  private OptionalLong maxInt;
  private long largest;
  private @Nullable Location placeOfLargest;
  private WrittenTerm.@Nullable Constant firstSymbol;

  public ProgramConstants(OptionalLong maxInt, TermLimits limits) {
    this.maxInt = maxInt;
    this.limits = limits;
  }

  public TermLimits limits() {
    return limits;
  }

  /** The values that exist, once all texts have been read. */
  public HerbrandUniverse universe(Dialect dialect) {
    return new HerbrandUniverse(dialect, maxInt.orElse(Long.MAX_VALUE), limits);
  }

  OptionalLong maxInt() {
    return maxInt;
  }

  public void setMaxInt(ProgramStatement.MaxInt statement) {
    if (maxInt.isPresent() && maxInt.getAsLong() != statement.value()) {
      throw new HerbrandException(
              ErrorCode.INVALID_STATEMENT, "the integer limit is already " + maxInt.getAsLong())
          .at(statement.location())
          .withHint("set it once, by -N or by #maxint");
    }
    maxInt = OptionalLong.of(statement.value());
  }

  long requireMaxInt(String user, Location location) {
    if (maxInt.isEmpty()) {
      throw new HerbrandException(ErrorCode.INVALID_STATEMENT, user + " needs an integer limit")
          .at(location)
          .withHint("write #maxint = 100. in the program, or pass -N=100");
    }
    return maxInt.getAsLong();
  }

  /** The first unquoted constant of the classic dialect. */
  public WrittenTerm.@Nullable Constant firstSymbol() {
    return firstSymbol;
  }

  /** The value of a term, or null if something in it has to be bound or computed. */
  public @Nullable Value valueOf(WrittenTerm term, Dialect dialect) {
    if (term instanceof WrittenTerm.Constant constant) {
      if (dialect == Dialect.CLASSIC) {
        noteClassic(constant);
      } else if (constant.value() instanceof Value.Symbol symbol) {
        return new Value.Text(symbol.name());
      }
      return constant.value();
    }
    if (term instanceof WrittenTerm.Compound compound) {
      List<Value> arguments = valuesOf(compound.parts(), dialect);
      return arguments == null
          ? null
          : checked(new Value.Compound(compound.functor(), arguments), term);
    }
    if (term instanceof WrittenTerm.Sequence list && !list.hasTail()) {
      List<Value> elements = valuesOf(list.parts(), dialect);
      return elements == null ? null : checked(new Value.Sequence(elements), term);
    }
    return null;
  }

  public @Nullable List<Value> valuesOf(List<WrittenTerm> terms, Dialect dialect) {
    List<Value> values = new ArrayList<>(terms.size());
    for (WrittenTerm term : terms) {
      Value value = valueOf(term, dialect);
      if (value == null) {
        return null;
      }
      values.add(value);
    }
    return values;
  }

  /**
   * The value that {@link ValueNotation#DATABASE} writes like this. Any other text stands for
   * itself.
   */
  public static Value parse(String text) {
    ProgramSource source = ProgramSource.named("", "value(" + text + ").");
    try {
      List<Condition> read = ProgramParser.parseLiterals(source, new NamedConstants(), "");
      if (read.size() == 1 && read.get(0) instanceof Condition.Atom atom) {
        List<Value> values =
            new ProgramConstants(OptionalLong.empty(), TermLimits.NONE)
                .valuesOf(atom.arguments(), Dialect.DATABASE);
        if (values != null && values.size() == 1) {
          return values.get(0);
        }
      }
      return new Value.Text(text);
    } catch (HerbrandException e) {
      return new Value.Text(text);
    }
  }

  static Type typeOf(WrittenTerm term, Value value) {
    boolean hasPoint = term instanceof WrittenTerm.Constant numeral && numeral.hasPoint();
    return hasPoint ? TypeLattice.DECIMAL : TypeLattice.ofConstant(value);
  }

  /** Makes an integer of the classic dialect subject to {@link #checkLimit}. */
  public void noteInteger(long value, Location location) {
    if (value > largest) {
      largest = value;
      placeOfLargest = location;
    }
  }

  /** To be called last, as {@code #maxint} may follow the facts that it limits. */
  void checkLimit() {
    if (largest > maxInt.orElse(Long.MAX_VALUE)) {
      throw new HerbrandException(
              ErrorCode.OUT_OF_RANGE, largest + " is above the integer limit " + maxInt.getAsLong())
          .at(placeOfLargest)
          .withHint("raise -N or #maxint");
    }
  }

  private Value checked(Value value, WrittenTerm term) {
    if (!limits.equals(TermLimits.NONE) && !limits.allows(value, 0)) {
      throw new HerbrandException(ErrorCode.LIMIT_EXCEEDED, "this term is too deep or too long")
          .at(term.location())
          .withHint("raise -maxnesting or -maxlist");
    }
    return value;
  }

  private void noteClassic(WrittenTerm.Constant constant) {
    if (!constant.hasPoint() && constant.value() instanceof Value.Int whole && whole.value() >= 0) {
      noteInteger(whole.value(), constant.location());
    } else if (constant.isNumber()) {
      Dialect.CLASSIC.requireDatabase(
          "numbers but the integers from 0 to 2^63-1", constant.location());
    } else if (firstSymbol == null && constant.value() instanceof Value.Symbol) {
      firstSymbol = constant;
    }
  }
}
