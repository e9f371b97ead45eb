package io.herbrand.storage.value;

import java.util.regex.Pattern;

/** Writes a name or a text in quotes, so that a parser reads back the same characters. */
public final class Quoting {
  private Quoting() {}

  /** A name as SQL quotes it: in double quotes, with those inside it doubled. */
  public static String name(String name) {
    return between("\"", name);
  }

  /** The same, unless the name is plain enough to stand as it is. */
  public static String nameUnless(Pattern plain, String name) {
    return plain.matcher(name).matches() ? name : name(name);
  }

  /** A text between two quotes, with each such quote inside it doubled. */
  public static String between(String quote, String text) {
    return quote + text.replace(quote, quote + quote) + quote;
  }

  /** A text in double quotes, with a backslash before each double quote and backslash inside it. */
  public static String withBackslashes(String text) {
    return '"' + text.replace("\\", "\\\\").replace("\"", "\\\"") + '"';
  }
}
