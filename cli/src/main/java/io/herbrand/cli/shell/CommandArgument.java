package io.herbrand.cli.shell;

/** What follows a backslash command, and so what Tab offers there. */
public enum CommandArgument {
  NONE,
  /** A table, a view, a predicate or a program. */
  NAME,
  PROGRAM,
  SCHEMA,
  FORMAT,
  SWITCH,
  FILE
}
