package io.herbrand.engine.ir;

import io.herbrand.storage.value.Value;
import java.util.List;

/** An expression over the variables of a rule. */
public sealed interface Term {
  Term TRUE = new Constant(Value.TRUE);
  Term NULL = new Constant(Value.NULL);

  static Term call(ScalarOperator operator, Term... arguments) {
    return new Call(operator, List.of(arguments));
  }

  /** A variable. Within a rule one name is one variable, in nested bodies too. */
  record Variable(String name) implements Term {
    @Override
    public String toString() {
      return name;
    }
  }

  /** A value. */
  record Constant(Value value) implements Term {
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
    public String toString() {
      if (operator instanceof Builtin builtin && builtin.isInfix()) {
        return "(" + Printing.join(arguments, " " + builtin.symbol() + " ") + ")";
      }
      return operator.symbol() + "(" + Printing.join(arguments, ",") + ")";
    }
  }
}
