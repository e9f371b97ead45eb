package io.herbrand.api;

import io.herbrand.engine.syntax.NameSpelling;

/** Admits to the API only names that a program can write, so that output can be read back. */
final class NameCheck {
  private NameCheck() {}

  static String constant(String name) {
    if (!NameSpelling.isConstant(name)) {
      throw new IllegalArgumentException(
          "'" + name + "' is no name that begins in lower case; Term.string takes any text");
    }
    return name;
  }

  static String predicate(String name) {
    if (!NameSpelling.isWord(name.startsWith("-") ? name.substring(1) : name)) {
      throw new IllegalArgumentException("'" + name + "' cannot name a predicate");
    }
    return name;
  }

  /** The name with the {@code #} that rules put before it. */
  static String plugin(String name) {
    if (!NameSpelling.isWord(name)) {
      throw new IllegalArgumentException("'" + name + "' is no name; give it without the #");
    }
    if (NameSpelling.isReserved("#" + name)) {
      throw new IllegalArgumentException("#" + name + " is part of the rule language");
    }
    return "#" + name;
  }
}
