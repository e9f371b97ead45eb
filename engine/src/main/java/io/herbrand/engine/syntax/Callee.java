package io.herbrand.engine.syntax;

/** What {@code #name(...)} can call: a built-in, or a plugin of the application. */
public interface Callee {
  /** The name as it is written, with its {@code #}. */
  String spelling();

  /** The number of its arguments, the output included. */
  int arity();

  /** Whether the last argument is computed from the others. Otherwise all are only checked. */
  boolean hasOutput();
}
