package io.herbrand.engine.ir;

import io.herbrand.storage.value.Dictionary;
import io.herbrand.storage.value.Value;
import java.io.Serializable;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** An expression of the IR over the variables of a rule. */
public sealed interface Term extends Serializable {
  Term TRUE = new Constant(Value.TRUE);
  Term NULL = new Constant(Value.NULL);

  static Term call(ScalarOperator operator, Term... arguments) {
    return new Call(operator, List.of(arguments));
  }

  /** The number of calls, variables and constants in a term. */
  static int sizeOf(Term term) {
    int size = 1;
    if (term instanceof Call call) {
      for (Term argument : call.arguments()) {
        size += sizeOf(argument);
      }
    }
    return size;
  }

  /** The words of terms that are all constants. */
  static long[] encode(List<Term> constants, Dictionary dictionary) {
    long[] words = new long[constants.size()];
    for (int i = 0; i < words.length; i++) {
      words[i] = dictionary.encode(((Constant) constants.get(i)).value());
    }
    return words;
  }

  /** A variable. Within a rule one name is one variable, in nested bodies too. */
  record Variable(String name) implements Term {
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Variable variable && name.equals(variable.name);
    }

    @Override
    public int hashCode() {
      return name.hashCode();
    }

    @Override
    public String toString() {
      return name;
    }
  }

  /** A value. */
  record Constant(Value value) implements Term {
    // Most are compared with TRUE, which then needs none of the generated code that is slow to
    // start.
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Constant that && Objects.equals(value, that.value);
    }

    @Override
    public int hashCode() {
      return value.hashCode();
    }

    @Override
    public String toString() {
      return value.toString();
    }
  }

  /** An operator applied to arguments. */
  record Call(ScalarOperator operator, List<Term> arguments) implements Term {
    public Call {
      arguments = List.copyOf(arguments);
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Call that
          && operator.equals(that.operator)
          && arguments.equals(that.arguments);
    }

    @Override
    public int hashCode() {
      return 31 * operator.hashCode() + arguments.hashCode();
    }

    @Override
    public String toString() {
      if (operator instanceof Builtin builtin && builtin.isInfix()) {
        return "(" + IrPrinting.join(arguments, " " + builtin.symbol() + " ") + ")";
      }
      return operator.symbol() + "(" + IrPrinting.join(arguments, ",") + ")";
    }
  }
}
