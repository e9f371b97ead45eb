package io.herbrand.storage.value;

import io.herbrand.storage.limit.Polling;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads binary strings and UUIDs from PostgreSQL's text forms, and prints binary strings. */
final class BinaryText {
  private static final Pattern UUID_DIGITS = Pattern.compile("(\\p{XDigit}{4}-?){7}\\p{XDigit}{4}");
  private static final Pattern ESCAPE = Pattern.compile("\\\\(\\\\|[0-3][0-7][0-7])?");
  private static final int DIGITS_PER_LONG = 16;
  private static final int BYTES_PER_POLL = 1 << 16;

  private BinaryText() {}

  static Value parseUuid(String text, Type type) {
    boolean braced = text.startsWith("{") && text.endsWith("}");
    String bare = braced ? text.substring(1, text.length() - 1) : text;
    if (!UUID_DIGITS.matcher(bare).matches()) {
      throw Coercion.invalid(text, type).withHint("a UUID has 32 hexadecimal digits");
    }
    String digits = bare.replace("-", "");
    return new Value.Uuid(
        new UUID(
            HexFormat.fromHexDigitsToLong(digits, 0, DIGITS_PER_LONG),
            HexFormat.fromHexDigitsToLong(digits, DIGITS_PER_LONG, digits.length())));
  }

  /** Either {@code \x} and hexadecimal digits, or UTF-8 with octal escapes. */
  static Value parseBytes(String text, Type type) {
    if (text.startsWith("\\x")) {
      try {
        return new Value.Binary(parseHex(text));
      } catch (IllegalArgumentException e) {
        throw Coercion.invalid(text, type).withHint("write two hexadecimal digits for each byte");
      }
    }
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    Matcher escape = ESCAPE.matcher(text);
    int next = 0;
    for (int steps = 0; text.indexOf('\\', next) >= 0; steps++) {
      Polling.atStep(steps);
      escape.find(text.indexOf('\\', next));
      String code = escape.group(1);
      if (code == null) {
        throw Coercion.invalid(text, type)
            .withHint("double the backslash, or write it as in \\x00ff");
      }
      bytes.writeBytes(text.substring(next, escape.start()).getBytes(StandardCharsets.UTF_8));
      bytes.write(code.equals("\\") ? '\\' : Integer.parseInt(code, 8));
      next = escape.end();
    }
    bytes.writeBytes(text.substring(next).getBytes(StandardCharsets.UTF_8));
    return new Value.Binary(bytes.toByteArray());
  }

  static String print(byte[] bytes) {
    StringBuilder text = new StringBuilder("\\x");
    for (int from = 0; from < bytes.length; from += BYTES_PER_POLL) {
      Polling.beforeSteps(from);
      HexFormat.of().formatHex(text, bytes, from, Math.min(from + BYTES_PER_POLL, bytes.length));
    }
    return text.toString();
  }

  /** White space may stand between the bytes. */
  private static byte[] parseHex(String text) {
    ByteBuffer bytes = ByteBuffer.allocate(text.length() / 2);
    int next = "\\x".length();
    for (int steps = 0; next < text.length(); steps++) {
      Polling.atStep(steps);
      if (Character.isWhitespace(text.charAt(next))) {
        next++;
      } else if (next + 1 == text.length()) {
        throw new IllegalArgumentException("half a byte");
      } else {
        bytes.put((byte) HexFormat.fromHexDigits(text, next, next + 2));
        next += 2;
      }
    }
    return Arrays.copyOf(bytes.array(), bytes.position());
  }
}
