package io.herbrand.sql.function.scalar;

import static io.herbrand.sql.function.Overload.all;
import static io.herbrand.sql.function.Overload.lenient;
import static io.herbrand.sql.function.Overload.strict;

import io.herbrand.sql.function.CallArguments;
import io.herbrand.sql.function.Overload;
import io.herbrand.storage.limit.Polling;
import io.herbrand.storage.value.Coercion;
import io.herbrand.storage.value.Value;
import io.herbrand.storage.value.ValueLimits;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.PrimitiveIterator;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import org.apache.calcite.sql.fun.SqlTrimFunction;

/** The family of scalar functions on text, whose characters are code points. */
final class TextFunctions {
  static final String NAMES =
      """
      ascii, btrim, char_length, character_length, chr, concat, concat_ws, format, ilike, initcap,
      left, length, like, lower, lpad, ltrim, overlay, position, quote_ident, quote_literal,
      quote_nullable, repeat, replace, reverse, right, rpad, rtrim, split_part, starts_with,
      strpos, substr, substring, translate, upper, ||
      """;

  private TextFunctions() {}

  static List<Overload> overloads(String name) {
    return switch (name) {
      case "||" ->
          all(
              strict("text, scalar -> text", TextFunctions::concat),
              strict("scalar, text -> text", TextFunctions::concat));
      case "concat" -> lenient("any, any* -> text", TextFunctions::concat);
      case "concat_ws" -> lenient("text, any, any* -> text", TextFunctions::concatWithSeparator);
      case "length", "char_length", "character_length" ->
          strict("text -> integer", TextFunctions::length);
      case "position" ->
          strict("text, text, bigint? -> integer", arguments -> position(arguments, 1));
      case "strpos" -> strict("text, text -> integer", arguments -> position(arguments, 0));
      case "substring", "substr" ->
          strict("text, bigint, bigint? -> text", TextFunctions::substring);
      case "left" -> strict("text, bigint -> text", TextFunctions::left);
      case "right" -> strict("text, bigint -> text", TextFunctions::right);
      case "repeat" -> strict("text, bigint -> text", TextFunctions::repeat);
      case "lpad" -> strict("text, bigint, text? -> text", TextFunctions::padLeft);
      case "rpad" -> strict("text, bigint, text? -> text", TextFunctions::padRight);
      case "btrim" -> trimming(SqlTrimFunction.Flag.BOTH);
      case "ltrim" -> trimming(SqlTrimFunction.Flag.LEADING);
      case "rtrim" -> trimming(SqlTrimFunction.Flag.TRAILING);
      case "upper" -> rewriting(text -> map(text, Character::toUpperCase));
      case "lower" -> rewriting(text -> map(text, Character::toLowerCase));
      case "initcap" -> rewriting(TextFunctions::capitalize);
      case "reverse" -> rewriting(text -> new StringBuilder(text).reverse().toString());
      case "quote_ident" -> rewriting(FormatFunction::quoteName);
      case "quote_literal" -> strict("any -> text", FormatFunction::quote);
      case "quote_nullable" -> lenient("any -> text", FormatFunction::quote);
      case "format" -> lenient("text, any* -> text", FormatFunction::format);
      case "replace" -> strict("text, text, text -> text", TextFunctions::replace);
      case "translate" -> strict("text, text, text -> text", TextFunctions::translate);
      case "overlay" -> strict("text, text, bigint, bigint? -> text", TextFunctions::overlay);
      case "split_part" -> strict("text, text, bigint -> text", TextFunctions::splitPart);
      case "starts_with" ->
          strict(
              "text, text -> boolean",
              arguments -> new Value.Bool(arguments.text(0).startsWith(arguments.text(1))));
      case "ascii" ->
          strict(
              "text -> integer",
              arguments -> new Value.Int(arguments.text(0).codePoints().findFirst().orElse(0)));
      case "chr" -> strict("bigint -> text", TextFunctions::character);
      case "like" -> strict("text, text, text? -> boolean", LikePattern::like);
      case "ilike" -> strict("text, text, text? -> boolean", LikePattern::likeIgnoringCase);
      default -> List.of();
    };
  }

  private static List<Overload> trimming(SqlTrimFunction.Flag ends) {
    return strict("text, text? -> text", arguments -> trim(arguments, ends));
  }

  private static List<Overload> rewriting(UnaryOperator<String> change) {
    return strict("text -> text", arguments -> new Value.Text(change.apply(arguments.text(0))));
  }

  private static Value concat(CallArguments arguments) {
    return join("", arguments.values().iterator());
  }

  private static Value concatWithSeparator(CallArguments arguments) {
    return arguments.isNull(0)
        ? Value.NULL
        : join(arguments.text(0), arguments.values().listIterator(1));
  }

  private static Value length(CallArguments arguments) {
    return new Value.Int(length(arguments.text(0)));
  }

  /** Where one of the first two arguments occurs in the other. */
  private static Value position(CallArguments arguments, int searched) {
    String text = arguments.text(searched);
    int from =
        arguments.count() > 2 ? slice(text, 0, Math.max(arguments.integer(2), 1) - 1).length() : 0;
    int offset = new TextSearch(text, arguments.text(1 - searched)).from(from);
    return new Value.Int(offset < 0 ? 0 : text.codePointCount(0, offset) + 1);
  }

  static Value substring(CallArguments arguments) {
    long from = Math.subtractExact(arguments.integer(1), 1);
    long to = Long.MAX_VALUE;
    if (arguments.count() > 2) {
      if (arguments.integer(2) < 0) {
        throw CallArguments.invalid("the length of a substring cannot be negative");
      }
      to = Math.addExact(from, arguments.integer(2));
    }
    return new Value.Text(slice(arguments.text(0), from, to));
  }

  /** A negative count says how many characters to leave out, here and in {@link #right}. */
  private static Value left(CallArguments arguments) {
    String text = arguments.text(0);
    long count = arguments.integer(1);
    return new Value.Text(slice(text, 0, count < 0 ? length(text) + count : count));
  }

  private static Value right(CallArguments arguments) {
    String text = arguments.text(0);
    long count = arguments.integer(1);
    return new Value.Text(slice(text, count < 0 ? -count : length(text) - count, Long.MAX_VALUE));
  }

  private static Value repeat(CallArguments arguments) {
    String text = arguments.text(0);
    long times = text.isEmpty() ? 0 : Math.max(arguments.integer(1), 0);
    ValueLimits.checkLength(Math.multiplyExact(times, text.length()));
    return new Value.Text(text.repeat((int) times));
  }

  private static Value padLeft(CallArguments arguments) {
    return new Value.Text(padding(arguments) + slice(arguments.text(0), 0, arguments.integer(1)));
  }

  private static Value padRight(CallArguments arguments) {
    return new Value.Text(slice(arguments.text(0), 0, arguments.integer(1)) + padding(arguments));
  }

  /** Takes the characters of the second argument, or else blanks, off the ends of the first. */
  private static Value trim(CallArguments arguments, SqlTrimFunction.Flag ends) {
    String text = arguments.text(0);
    BitSet unwanted = new BitSet();
    arguments.text(1, " ").codePoints().forEach(unwanted::set);
    int from = 0;
    int to = text.length();
    while (ends.getLeft() > 0 && from < to && unwanted.get(text.codePointAt(from))) {
      Polling.atStep(from);
      from = text.offsetByCodePoints(from, 1);
    }
    while (ends.getRight() > 0 && from < to && unwanted.get(text.codePointBefore(to))) {
      Polling.atStep(to);
      to = text.offsetByCodePoints(to, -1);
    }
    return new Value.Text(text.substring(from, to));
  }

  /** Changes each character, and drops one that changes to a negative number. */
  static String map(String text, IntUnaryOperator change) {
    StringBuilder result = new StringBuilder(text.length());
    for (int offset = 0, steps = 0; offset < text.length(); steps++) {
      Polling.atStep(steps);
      int character = text.codePointAt(offset);
      offset += Character.charCount(character);
      int changed = change.applyAsInt(character);
      if (changed >= 0) {
        result.appendCodePoint(changed);
      }
    }
    return result.toString();
  }

  /** A word is a run of letters and digits. */
  private static String capitalize(String text) {
    boolean[] inWord = {false};
    return map(
        text,
        character -> {
          int changed =
              inWord[0] ? Character.toLowerCase(character) : Character.toUpperCase(character);
          inWord[0] = Character.isLetterOrDigit(character);
          return changed;
        });
  }

  private static Value replace(CallArguments arguments) {
    return new Value.Text(replace(arguments.text(0), arguments.text(1), arguments.text(2)));
  }

  static String replace(String text, String sought, String replacement) {
    StringBuilder result = new StringBuilder();
    split(
        text,
        sought,
        (number, part) -> {
          result.append(number > 1 ? replacement : "").append(part);
          ValueLimits.checkLength(result.length());
        });
    return result.toString();
  }

  /** A character with no counterpart is dropped. */
  private static Value translate(CallArguments arguments) {
    Map<Integer, Integer> counterparts = new HashMap<>();
    PrimitiveIterator.OfInt from = arguments.text(1).codePoints().iterator();
    PrimitiveIterator.OfInt to = arguments.text(2).codePoints().iterator();
    for (int steps = 0; from.hasNext(); steps++) {
      Polling.atStep(steps);
      counterparts.putIfAbsent(from.nextInt(), to.hasNext() ? to.nextInt() : -1);
    }
    return new Value.Text(
        map(arguments.text(0), character -> counterparts.getOrDefault(character, character)));
  }

  private static Value overlay(CallArguments arguments) {
    String text = arguments.text(0);
    if (arguments.integer(2) < 1) {
      throw CallArguments.invalid("the start of an overlay counts from 1");
    }
    long from = arguments.integer(2) - 1;
    long count = arguments.integer(3, length(arguments.text(1)));
    return new Value.Text(
        slice(text, 0, from)
            + arguments.text(1)
            + slice(text, Math.addExact(from, count), Long.MAX_VALUE));
  }

  /** A negative number counts from the end. */
  private static Value splitPart(CallArguments arguments) {
    long given = arguments.integer(2);
    if (given == 0) {
      throw CallArguments.invalid("the parts of a text count from 1, or back from -1");
    }
    String text = arguments.text(0);
    String separator = arguments.text(1);
    long wanted = given > 0 ? given : split(text, separator, (number, part) -> {}) + given + 1;
    StringBuilder found = new StringBuilder();
    split(text, separator, (number, part) -> found.append(number == wanted ? part : ""));
    return new Value.Text(found.toString());
  }

  private static Value character(CallArguments arguments) {
    long code = arguments.integer(0);
    if (code < 1
        || code > Character.MAX_CODE_POINT
        || Character.getType((int) code) == Character.SURROGATE) {
      throw CallArguments.invalid("there is no character with the code " + code);
    }
    return new Value.Text(Character.toString((int) code));
  }

  /** Takes the parts of a text, which are numbered from 1. */
  interface Parts {
    void accept(int number, String part);
  }

  /** Gives the number of parts. An empty separator occurs nowhere. */
  static int split(String text, String separator, Parts parts) {
    TextSearch search = new TextSearch(text, separator);
    int count = 0;
    int from = 0;
    for (int at = search.from(0); at >= 0 && !separator.isEmpty(); at = search.from(from)) {
      parts.accept(++count, text.substring(from, at));
      from = at + separator.length();
    }
    parts.accept(++count, text.substring(from));
    return count;
  }

  /** The characters {@code [from, to)}, counted from 0, as far as the text has them. */
  static String slice(String text, long from, long to) {
    int start = (int) Math.max(0, Math.min(from, length(text)));
    int end = (int) Math.max(start, Math.min(to, length(text)));
    if (length(text) == text.length()) {
      return text.substring(start, end);
    }
    int offset = text.offsetByCodePoints(0, start);
    return text.substring(offset, text.offsetByCodePoints(offset, end - start));
  }

  private static String padding(CallArguments arguments) {
    String filler = arguments.text(2, " ");
    long missing = Math.max(arguments.integer(1), 0) - length(arguments.text(0));
    if (missing <= 0 || filler.isEmpty()) {
      return "";
    }
    ValueLimits.checkLength(missing);
    return slice(filler.repeat((int) (missing / length(filler)) + 1), 0, missing);
  }

  /** It passes over NULLs. */
  static Value join(String separator, Iterator<Value> values) {
    StringBuilder joined = new StringBuilder();
    String before = "";
    for (int steps = 0; values.hasNext(); steps++) {
      Polling.atStep(steps);
      Value value = values.next();
      if (!value.equals(Value.NULL)) {
        joined.append(before).append(Coercion.toText(abridged(value)));
        before = separator;
        ValueLimits.checkLength(joined.length());
      }
    }
    return new Value.Text(joined.toString());
  }

  /** A truth value is one letter wherever PostgreSQL writes it without a cast. */
  static Value abridged(Value value) {
    return value instanceof Value.Bool truth ? new Value.Text(truth.value() ? "t" : "f") : value;
  }

  private static int length(String text) {
    return text.codePointCount(0, text.length());
  }
}
