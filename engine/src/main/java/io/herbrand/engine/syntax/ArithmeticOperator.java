package io.herbrand.engine.syntax;

/** The operations on two numbers. The last two can be written only as built-in predicates. */
public enum ArithmeticOperator {
  ADD,
  SUBTRACT,
  MULTIPLY,
  DIVIDE,
  MODULO,
  ABSOLUTE_DIFFERENCE
}
