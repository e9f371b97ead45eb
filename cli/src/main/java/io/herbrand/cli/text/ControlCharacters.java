package io.herbrand.cli.text;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Escapes control characters, so that printed data neither breaks a line nor commands a terminal.
 */
public final class ControlCharacters {
  private static final Pattern UNPRINTABLE = Pattern.compile("[\\p{Cc}&&[^\\n\\t]]");

  private ControlCharacters() {}

  /** As {@link #escape}, for a text whose line breaks and tabs are its layout. */
  public static String escapeKeepingLayout(String text) {
    return UNPRINTABLE
        .matcher(text.replace("\r\n", "\n"))
        .replaceAll(control -> Matcher.quoteReplacement(escape(control.group())));
  }

  /** The text with each control character in JSON's notation. */
  public static String escape(String text) {
    StringBuilder escaped = new StringBuilder(text.length());
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == '\n') {
        escaped.append("\\n");
      } else if (c == '\r') {
        escaped.append("\\r");
      } else if (c == '\t') {
        escaped.append("\\t");
      } else if (Character.isISOControl(c)) {
        escaped.append(String.format("\\u%04x", (int) c));
      } else {
        escaped.append(c);
      }
    }
    return escaped.toString();
  }
}
