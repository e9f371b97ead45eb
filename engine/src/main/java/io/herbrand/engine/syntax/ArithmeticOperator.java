package io.herbrand.engine.syntax;

/** The arithmetic of the rule language. The last two can be written only as built-in predicates. */
public enum ArithmeticOperator {
  ADD,
  SUBTRACT,
  MULTIPLY,
  DIVIDE,
  MODULO,
  ABSOLUTE_DIFFERENCE
}
