package io.herbrand.jdbc.backend;

import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A metadata call's pattern: {@code %} and {@code _} are wildcards, unless after a backslash. */
final class NamePattern {
  private final Pattern regex;

  /** A null pattern matches every name. */
  NamePattern(@Nullable String pattern) {
    String like = pattern == null ? "%" : pattern;
    StringBuilder translated = new StringBuilder();
    int[] codePoints = like.codePoints().toArray();
    for (int i = 0; i < codePoints.length; i++) {
      if (codePoints[i] == '%') {
        translated.append(".*");
      } else if (codePoints[i] == '_') {
        translated.append('.');
      } else {
        if (codePoints[i] == '\\' && i + 1 < codePoints.length) {
          i++;
        }
        translated.append(Pattern.quote(Character.toString(codePoints[i])));
      }
    }
    regex = Pattern.compile(translated.toString(), Pattern.DOTALL);
  }

  boolean matches(String name) {
    return regex.matcher(name).matches();
  }
}
