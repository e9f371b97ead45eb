package io.herbrand.sql.function;

import static io.herbrand.sql.function.Form.strict;

import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.value.Value;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The functions and operators that match regular expressions. */
final class Regexes {
  private static final Pattern REFERENCE = Pattern.compile("\\\\([1-9&\\\\])");

  private Regexes() {}

  static List<Form> forms(String name) {
    return switch (name) {
      case "~", "regexp_like" ->
          List.of(
              strict(
                  "text, text, text? -> boolean",
                  arguments -> found(arguments, arguments.text(1), flags(arguments, 2))));
      case "~*" ->
          List.of(
              strict(
                  "text, text -> boolean", arguments -> found(arguments, arguments.text(1), "i")));
      case "similar to" -> List.of(strict("text, text, text? -> boolean", Regexes::similar));
      case "substring" -> List.of(strict("text, text -> text", Regexes::substring));
      case "regexp_match" -> List.of(strict("text, text, text? -> text[]", Regexes::groups));
      case "regexp_replace" -> List.of(strict("text, text, text, text? -> text", Regexes::replace));
      case "regexp_split_to_array" ->
          List.of(strict("text, text, text? -> text[]", Regexes::split));
      case "regexp_count" ->
          List.of(
              strict(
                  "text, text, bigint?, text? -> integer",
                  arguments ->
                      new Value.Int(
                          fromStart(arguments, flags(arguments, 3), Long.MAX_VALUE).size())));
      case "regexp_substr" ->
          List.of(strict("text, text, bigint?, bigint?, text?, bigint? -> text", Regexes::nthText));
      case "regexp_instr" ->
          List.of(strict("text, text, bigint?, bigint? -> integer", Regexes::nthPosition));
      default -> List.of();
    };
  }

  private static String flags(Arguments arguments, int index) {
    return index < arguments.count() ? arguments.text(index) : "";
  }

  private static List<MatchResult> matches(String text, Pattern pattern, int from, long limit) {
    Matcher matcher =
        pattern.matcher(new Metered(text)).useAnchoringBounds(false).useTransparentBounds(true);
    matcher.region(from, text.length());
    List<MatchResult> matches = new ArrayList<>();
    try {
      while (matches.size() < limit && matcher.find()) {
        matches.add(matcher.toMatchResult());
      }
    } catch (StackOverflowError e) {
      throw tooHard();
    }
    return matches;
  }

  private static List<MatchResult> matches(Arguments arguments, String flags, long limit) {
    return matches(arguments.text(0), RegexSyntax.compile(arguments.text(1), flags), 0, limit);
  }

  /** The matches from the character that the third argument names. */
  private static List<MatchResult> fromStart(Arguments arguments, String flags, long limit) {
    String text = arguments.text(0);
    long skipped = positive(arguments, 2) - 1;
    if (skipped > text.codePointCount(0, text.length())) {
      return List.of();
    }
    return matches(
        text,
        RegexSyntax.compile(arguments.text(1), flags),
        text.offsetByCodePoints(0, (int) skipped),
        limit);
  }

  private static long positive(Arguments arguments, int index) {
    long number = index < arguments.count() ? arguments.integer(index) : 1;
    if (number < 1) {
      throw Library.invalid("the start and the number of a match count from 1");
    }
    return number;
  }

  private static Value found(Arguments arguments, String regex, String flags) {
    return new Value.Bool(
        !matches(arguments.text(0), RegexSyntax.compile(regex, flags), 0, 1).isEmpty());
  }

  private static Value similar(Arguments arguments) {
    String escape = arguments.count() > 2 ? arguments.text(2) : "\\";
    return found(arguments, RegexSyntax.ofSimilar(arguments.text(1), escape), "");
  }

  private static Value group(MatchResult match, long group) {
    String text = group < 0 || group > match.groupCount() ? null : match.group((int) group);
    return text == null ? Value.NULL : new Value.Text(text);
  }

  private static Value substring(Arguments arguments) {
    return groups(arguments) instanceof Value.Sequence groups
        ? groups.elements().get(0)
        : Value.NULL;
  }

  /** Those of the first match, or all of it if the pattern has no groups. */
  private static Value groups(Arguments arguments) {
    List<MatchResult> matches = matches(arguments, flags(arguments, 2), 1);
    if (matches.isEmpty()) {
      return Value.NULL;
    }
    MatchResult match = matches.get(0);
    return new Value.Sequence(
        IntStream.rangeClosed(Math.min(match.groupCount(), 1), match.groupCount())
            .mapToObj(i -> group(match, i))
            .toList());
  }

  private static Optional<MatchResult> nth(Arguments arguments) {
    long number = positive(arguments, 3);
    return fromStart(arguments, flags(arguments, 4), number).stream().skip(number - 1).findFirst();
  }

  private static Value nthText(Arguments arguments) {
    long group = arguments.count() > 5 ? arguments.integer(5) : 0;
    return nth(arguments).map(match -> group(match, group)).orElse(Value.NULL);
  }

  private static Value nthPosition(Arguments arguments) {
    return new Value.Int(
        nth(arguments)
            .map(match -> arguments.text(0).codePointCount(0, match.start()) + 1)
            .orElse(0));
  }

  private static Value replace(Arguments arguments) {
    String text = arguments.text(0);
    String flags = flags(arguments, 3);
    Matcher references = REFERENCE.matcher(arguments.text(2));
    StringBuilder result = new StringBuilder();
    int next = 0;
    for (MatchResult match : matches(arguments, flags, flags.contains("g") ? Long.MAX_VALUE : 1)) {
      result.append(text, next, match.start());
      result.append(
          references.replaceAll(
              reference -> Matcher.quoteReplacement(referent(reference.group(1), match))));
      TextFunctions.checkLength(result.length());
      next = match.end();
    }
    return new Value.Text(result.append(text, next, text.length()).toString());
  }

  private static String referent(String reference, MatchResult match) {
    return switch (reference) {
      case "\\" -> reference;
      case "&" -> match.group();
      default ->
          group(match, Integer.parseInt(reference)) instanceof Value.Text text ? text.value() : "";
    };
  }

  /** An empty match splits nothing off at either end, or right after another match. */
  private static Value split(Arguments arguments) {
    String text = arguments.text(0);
    List<Value> parts = new ArrayList<>();
    int next = 0;
    for (MatchResult match : matches(arguments, flags(arguments, 2), Long.MAX_VALUE)) {
      boolean insideCharacter =
          match.start() < text.length() && Character.isLowSurrogate(text.charAt(match.start()));
      if (match.start() < text.length() && match.end() > next && !insideCharacter) {
        parts.add(new Value.Text(text.substring(next, match.start())));
        next = match.end();
      }
    }
    parts.add(new Value.Text(text.substring(next)));
    return new Value.Sequence(parts);
  }

  private static HerbrandException tooHard() {
    return new HerbrandException(
            ErrorCode.LIMIT_EXCEEDED, "the regular expression takes too many steps on this text")
        .withHint("avoid a repetition of a repetition or of a choice, as in (a+)+ or (a|b)*");
  }

  /** A text that can be read only so often, since a matcher cannot be cancelled. */
  private static final class Metered implements CharSequence {
    private static final long READS = 50_000_000;
    private static final long READS_PER_CHARACTER = 100;

    private final String text;
    private long readsLeft;

    Metered(String text) {
      this.text = text;
      this.readsLeft = READS + READS_PER_CHARACTER * text.length();
    }

    @Override
    public char charAt(int index) {
      if (--readsLeft < 0) {
        throw tooHard();
      }
      return text.charAt(index);
    }

    @Override
    public int length() {
      return text.length();
    }

    @Override
    public CharSequence subSequence(int from, int to) {
      return text.substring(from, to);
    }

    @Override
    public String toString() {
      return text;
    }
  }
}
