package io.herbrand.storage.file;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The kinds of numbered file in a database's directory. No two files share a number. */
enum FileKind {
  LOG,
  ROWS,
  VALUES,
  SCRATCH;

  private static final Pattern NAME =
      Pattern.compile("(?:log|rows|values|scratch)-(\\d{1,18})\\.hb");

  String fileName(long number) {
    return name().toLowerCase(Locale.ROOT) + "-" + number + ".hb";
  }

  /** The number in a file's name, or -1 if the file is none of ours. */
  static long numberOf(String name) {
    Matcher matcher = NAME.matcher(name);
    return matcher.matches() ? Long.parseLong(matcher.group(1)) : -1;
  }
}
