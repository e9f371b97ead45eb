package io.herbrand.sql.function.scalar;

import static io.herbrand.sql.function.Overload.all;
import static io.herbrand.sql.function.Overload.strict;

import io.herbrand.sql.function.CallArguments;
import io.herbrand.sql.function.Overload;
import io.herbrand.sql.regex.Regex;
import io.herbrand.sql.regex.RegexMatcher;
import io.herbrand.storage.limit.Polling;
import io.herbrand.storage.value.Value;
import io.herbrand.storage.value.ValueLimits;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** The family of scalar functions and operators that match regular expressions. */
final class RegexFunctions {
  static final String NAMES =
      """
      regexp_count, regexp_instr, regexp_like, regexp_match, regexp_replace,
      regexp_split_to_array, regexp_substr, substring, !~, !~*, similar to, ~, ~*
      """;

  private RegexFunctions() {}

  static List<Overload> overloads(String name) {
    return switch (name) {
      case "~", "~*", "!~", "!~*" -> {
        String flags = name.endsWith("*") ? "i" : "";
        boolean wanted = !name.startsWith("!");
        yield strict(
            "text, text -> boolean",
            arguments ->
                new Value.Bool(
                    Regex.compile(arguments.text(1), flags).occursIn(arguments.text(0)) == wanted));
      }
      case "regexp_like" ->
          strict(
              "text, text, text? -> boolean",
              arguments -> new Value.Bool(regex(arguments, 2).occursIn(arguments.text(0))));
      case "similar to" ->
          strict(
              "text, text, text? -> boolean",
              arguments ->
                  new Value.Bool(SimilarPattern.compile(arguments).occursIn(arguments.text(0))));
      case "substring" ->
          all(
              strict("text, text -> text", arguments -> firstGroup(arguments, regex(arguments, 2))),
              strict(
                  "text, text, text -> text",
                  arguments -> firstGroup(arguments, SimilarPattern.compile(arguments))));
      case "regexp_match" -> strict("text, text, text? -> text[]", RegexFunctions::groups);
      case "regexp_replace" ->
          all(
              strict("text, text, text, text? -> text", RegexFunctions::replaceFirstOrAll),
              strict(
                  "text, text, text, bigint, bigint?, text? -> text", RegexFunctions::replaceNth));
      case "regexp_split_to_array" -> strict("text, text, text? -> text[]", RegexFunctions::split);
      case "regexp_count" -> strict("text, text, bigint?, text? -> integer", RegexFunctions::count);
      case "regexp_substr" ->
          strict("text, text, bigint?, bigint?, text?, bigint? -> text", RegexFunctions::nthText);
      case "regexp_instr" ->
          strict(
              "text, text, bigint?, bigint?, bigint?, text?, bigint? -> integer",
              RegexFunctions::nthPosition);
      default -> List.of();
    };
  }

  private static Regex regex(CallArguments arguments, int flagsIndex) {
    return Regex.compile(arguments.text(1), arguments.text(flagsIndex, ""));
  }

  /** An argument that has a least value, which is also its default. */
  private static long atLeast(long least, CallArguments arguments, int index) {
    long number = arguments.integer(index, least);
    if (number < least) {
      throw CallArguments.invalid("argument " + (index + 1) + " must be at least " + least);
    }
    return number;
  }

  /** The matches from a character on, which is counted from 1. */
  private static RegexMatcher matcher(Regex regex, String text, long start) {
    boolean inside = start - 1 <= text.codePointCount(0, text.length());
    return regex.matcher(
        text, inside ? text.offsetByCodePoints(0, (int) start - 1) : text.length() + 1);
  }

  private static boolean findNth(RegexMatcher matcher, long number) {
    long found = 0;
    while (found < number && matcher.find()) {
      found++;
    }
    return found == number;
  }

  private static Value group(String text, RegexMatcher match, int group) {
    return match.start(group) < 0
        ? Value.NULL
        : new Value.Text(text.substring(match.start(group), match.end(group)));
  }

  /** In a pattern without groups, the whole match stands for the first. */
  private static int numbered(long group, RegexMatcher match) {
    return group == 1 && match.groupCount() == 0 ? 0 : (int) Math.min(group, Integer.MAX_VALUE);
  }

  private static Value firstGroup(CallArguments arguments, Regex regex) {
    RegexMatcher match = regex.matcher(arguments.text(0), 0);
    return match.find() ? group(arguments.text(0), match, numbered(1, match)) : Value.NULL;
  }

  private static Value groups(CallArguments arguments) {
    RegexMatcher match = regex(arguments, 2).matcher(arguments.text(0), 0);
    if (!match.find()) {
      return Value.NULL;
    }
    return new Value.Sequence(
        IntStream.rangeClosed(numbered(1, match), match.groupCount())
            .mapToObj(i -> group(arguments.text(0), match, i))
            .toList());
  }

  private static Value count(CallArguments arguments) {
    RegexMatcher match = matcher(regex(arguments, 3), arguments.text(0), atLeast(1, arguments, 2));
    long count = 0;
    while (match.find()) {
      count++;
    }
    return new Value.Int(count);
  }

  private static Value nthText(CallArguments arguments) {
    RegexMatcher match = matcher(regex(arguments, 4), arguments.text(0), atLeast(1, arguments, 2));
    int group = numbered(atLeast(0, arguments, 5), match);
    return findNth(match, atLeast(1, arguments, 3))
        ? group(arguments.text(0), match, group)
        : Value.NULL;
  }

  private static Value nthPosition(CallArguments arguments) {
    RegexMatcher match = matcher(regex(arguments, 5), arguments.text(0), atLeast(1, arguments, 2));
    int group = numbered(atLeast(0, arguments, 6), match);
    long side = atLeast(0, arguments, 4);
    if (side > 1) {
      throw CallArguments.invalid(
          "argument 5 must be 0 for the start of a match, or 1 for its end");
    }
    if (!findNth(match, atLeast(1, arguments, 3)) || match.start(group) < 0) {
      return new Value.Int(0);
    }
    int offset = side == 0 ? match.start(group) : match.end(group);
    return new Value.Int(arguments.text(0).codePointCount(0, offset) + 1L);
  }

  private static Value replaceFirstOrAll(CallArguments arguments) {
    String flags = arguments.text(3, "");
    return replace(arguments, flags, 1, flags.contains("g") ? 0 : 1);
  }

  private static Value replaceNth(CallArguments arguments) {
    long number = arguments.count() > 4 ? atLeast(0, arguments, 4) : 1;
    return replace(arguments, arguments.text(5, ""), atLeast(1, arguments, 3), number);
  }

  /** Replaces the match of this number, or all for 0. */
  private static Value replace(CallArguments arguments, String flags, long start, long number) {
    String text = arguments.text(0);
    RegexMatcher match =
        matcher(Regex.compile(arguments.text(1), flags.replace("g", "")), text, start);
    StringBuilder result = new StringBuilder();
    int next = 0;
    boolean found = findNth(match, Math.max(number, 1));
    while (found) {
      result.append(text, next, match.start(0));
      expand(arguments.text(2), text, match, result);
      next = match.end(0);
      found = number == 0 && match.find();
    }
    return new Value.Text(result.append(text, next, text.length()).toString());
  }

  /** A backslash before anything but a digit, an ampersand or another stands for itself. */
  private static void expand(
      String replacement, String text, RegexMatcher match, StringBuilder result) {
    int next = 0;
    while (next < replacement.length()) {
      Polling.atStep(next);
      char character = replacement.charAt(next++);
      int group =
          character == '\\' && next < replacement.length()
              ? "&123456789".indexOf(replacement.charAt(next))
              : -1;
      if (group < 0) {
        result.append(character);
        next += character == '\\' && replacement.startsWith("\\", next) ? 1 : 0;
      } else {
        next++;
        if (match.start(group) >= 0) {
          result.append(text, match.start(group), match.end(group));
        }
      }
      ValueLimits.checkLength(result.length());
    }
  }

  /** An empty match splits nothing off at either end, or right after another match. */
  private static Value split(CallArguments arguments) {
    String text = arguments.text(0);
    RegexMatcher match = regex(arguments, 2).matcher(text, 0);
    List<Value> parts = new ArrayList<>();
    int next = 0;
    while (match.find()) {
      if (match.start(0) < text.length() && match.end(0) > next) {
        parts.add(new Value.Text(text.substring(next, match.start(0))));
        ValueLimits.checkElements(parts.size());
        next = match.end(0);
      }
    }
    parts.add(new Value.Text(text.substring(next)));
    return new Value.Sequence(parts);
  }
}
