package io.herbrand.sql.function;

import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.value.Coercion;
import io.herbrand.storage.value.Value;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.IntUnaryOperator;
import org.apache.calcite.sql.fun.SqlTrimFunction;

/** The functions on text that count characters, which are code points here. */
final class TextFunctions {
  /** The longest text that padding, repeating or joining may make. */
  static final int MAX_CHARACTERS = 100_000_000;

  private TextFunctions() {}

  static Value concat(Arguments arguments) {
    return join("", arguments.values());
  }

  static Value concatWithSeparator(Arguments arguments) {
    return arguments.get(0).equals(Value.NULL)
        ? Value.NULL
        : join(arguments.text(0), arguments.values().subList(1, arguments.count()));
  }

  static Value length(Arguments arguments) {
    return new Value.Int(length(arguments.text(0)));
  }

  static Value position(Arguments arguments) {
    String text = arguments.text(1);
    int from =
        arguments.count() > 2 ? slice(text, 0, Math.max(arguments.integer(2), 1) - 1).length() : 0;
    int offset = text.indexOf(arguments.text(0), from);
    return new Value.Int(offset < 0 ? 0 : text.codePointCount(0, offset) + 1);
  }

  static Value substring(Arguments arguments) {
    long from = Math.subtractExact(arguments.integer(1), 1);
    long to = Long.MAX_VALUE;
    if (arguments.count() > 2) {
      if (arguments.integer(2) < 0) {
        throw new HerbrandException(
            ErrorCode.INVALID_ARGUMENT, "the length of a substring cannot be negative");
      }
      to = Math.addExact(from, arguments.integer(2));
    }
    return new Value.Text(slice(arguments.text(0), from, to));
  }

  /** A negative count says how many characters to leave out, here and in {@link #right}. */
  static Value left(Arguments arguments) {
    String text = arguments.text(0);
    long count = arguments.integer(1);
    return new Value.Text(slice(text, 0, count < 0 ? length(text) + count : count));
  }

  static Value right(Arguments arguments) {
    String text = arguments.text(0);
    long count = arguments.integer(1);
    return new Value.Text(slice(text, count < 0 ? -count : length(text) - count, Long.MAX_VALUE));
  }

  static Value repeat(Arguments arguments) {
    String text = arguments.text(0);
    long times = text.isEmpty() ? 0 : Math.max(arguments.integer(1), 0);
    checkLength(Math.multiplyExact(times, text.length()));
    return new Value.Text(text.repeat((int) times));
  }

  static Value padLeft(Arguments arguments) {
    return new Value.Text(padding(arguments) + slice(arguments.text(0), 0, arguments.integer(1)));
  }

  static Value padRight(Arguments arguments) {
    return new Value.Text(slice(arguments.text(0), 0, arguments.integer(1)) + padding(arguments));
  }

  /** Takes the characters of the second argument, or else blanks, off the ends of the first. */
  static Value trim(Arguments arguments, SqlTrimFunction.Flag ends) {
    String text = arguments.text(0);
    String unwanted = arguments.count() > 1 ? arguments.text(1) : " ";
    int from = 0;
    int to = text.length();
    while (ends.getLeft() > 0 && from < to && unwanted.indexOf(text.codePointAt(from)) >= 0) {
      from = text.offsetByCodePoints(from, 1);
    }
    while (ends.getRight() > 0 && from < to && unwanted.indexOf(text.codePointBefore(to)) >= 0) {
      to = text.offsetByCodePoints(to, -1);
    }
    return new Value.Text(text.substring(from, to));
  }

  static String map(String text, IntUnaryOperator change) {
    int[] characters = text.codePoints().map(change).toArray();
    return new String(characters, 0, characters.length);
  }

  /** A word is a run of letters and digits. */
  static String capitalize(String text) {
    StringBuilder result = new StringBuilder();
    boolean inWord = false;
    for (int character : text.codePoints().toArray()) {
      result.appendCodePoint(
          inWord ? Character.toLowerCase(character) : Character.toUpperCase(character));
      inWord = Character.isLetterOrDigit(character);
    }
    return result.toString();
  }

  static Value replace(Arguments arguments) {
    List<String> parts = split(arguments.text(0), arguments.text(1));
    checkLength((parts.size() - 1L) * arguments.text(2).length());
    return new Value.Text(String.join(arguments.text(2), parts));
  }

  /** A character with no counterpart is dropped. */
  static Value translate(Arguments arguments) {
    List<Integer> from = arguments.text(1).codePoints().boxed().toList();
    int[] to = arguments.text(2).codePoints().toArray();
    StringBuilder result = new StringBuilder();
    for (int character : arguments.text(0).codePoints().toArray()) {
      int index = from.indexOf(character);
      if (index < to.length) {
        result.appendCodePoint(index < 0 ? character : to[index]);
      }
    }
    return new Value.Text(result.toString());
  }

  static Value overlay(Arguments arguments) {
    String text = arguments.text(0);
    if (arguments.integer(2) < 1) {
      throw Library.invalid("the start of an overlay counts from 1");
    }
    long from = arguments.integer(2) - 1;
    long count = arguments.count() > 3 ? arguments.integer(3) : length(arguments.text(1));
    return new Value.Text(
        slice(text, 0, from)
            + arguments.text(1)
            + slice(text, Math.addExact(from, count), Long.MAX_VALUE));
  }

  /** A negative number counts from the end. */
  static Value splitPart(Arguments arguments) {
    List<String> parts = split(arguments.text(0), arguments.text(1));
    long number = arguments.integer(2);
    if (number == 0) {
      throw Library.invalid("the parts of a text count from 1, or back from -1");
    }
    long index = number > 0 ? number - 1 : parts.size() + number;
    return new Value.Text(index >= 0 && index < parts.size() ? parts.get((int) index) : "");
  }

  static Value character(Arguments arguments) {
    long code = arguments.integer(0);
    if (code < 1
        || code > Character.MAX_CODE_POINT
        || Character.getType((int) code) == Character.SURROGATE) {
      throw Library.invalid("there is no character with the code " + code);
    }
    return new Value.Text(Character.toString((int) code));
  }

  /** An empty separator occurs nowhere. */
  static List<String> split(String text, String separator) {
    List<String> parts = new ArrayList<>();
    int from = 0;
    for (int at = text.indexOf(separator);
        at >= 0 && !separator.isEmpty();
        at = text.indexOf(separator, from)) {
      parts.add(text.substring(from, at));
      from = at + separator.length();
    }
    parts.add(text.substring(from));
    return parts;
  }

  /** The characters {@code [from, to)}, counted from 0, as far as the text has them. */
  static String slice(String text, long from, long to) {
    int start = (int) Math.max(0, Math.min(from, length(text)));
    int end = (int) Math.max(start, Math.min(to, length(text)));
    return text.substring(text.offsetByCodePoints(0, start), text.offsetByCodePoints(0, end));
  }

  private static String padding(Arguments arguments) {
    String filler = arguments.count() > 2 ? arguments.text(2) : " ";
    long missing = Math.max(arguments.integer(1), 0) - length(arguments.text(0));
    if (missing <= 0 || filler.isEmpty()) {
      return "";
    }
    checkLength(missing);
    return slice(filler.repeat((int) (missing / length(filler)) + 1), 0, missing);
  }

  /** It passes over NULLs, and writes truth values as PostgreSQL does in an array. */
  static Value join(String separator, List<Value> values) {
    StringJoiner joined = new StringJoiner(separator);
    for (Value value : values) {
      if (!value.equals(Value.NULL)) {
        joined.add(
            value instanceof Value.Bool truth
                ? (truth.value() ? "t" : "f")
                : Coercion.toText(value));
        checkLength(joined.length());
      }
    }
    return new Value.Text(joined.toString());
  }

  private static int length(String text) {
    return text.codePointCount(0, text.length());
  }

  static void checkLength(long characters) {
    if (characters > MAX_CHARACTERS) {
      throw new HerbrandException(
          ErrorCode.LIMIT_EXCEEDED, "the text would have over " + MAX_CHARACTERS + " characters");
    }
  }
}
