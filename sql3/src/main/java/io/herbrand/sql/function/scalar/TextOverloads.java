package io.herbrand.sql.function.scalar;

import static io.herbrand.sql.function.Overload.lenient;
import static io.herbrand.sql.function.Overload.strict;

import io.herbrand.sql.function.CallArguments;
import io.herbrand.sql.function.Overload;
import io.herbrand.storage.value.Value;
import java.util.List;
import java.util.function.UnaryOperator;
import org.apache.calcite.sql.fun.SqlTrimFunction;

/** The signatures of the functions on text. */
public final class TextOverloads {
  private TextOverloads() {}

  public static List<Overload> of(String name) {
    return switch (name) {
      case "||" ->
          List.of(
              strict("text, scalar -> text", TextFunctions::concat),
              strict("scalar, text -> text", TextFunctions::concat));
      case "concat" -> List.of(lenient("any, any* -> text", TextFunctions::concat));
      case "concat_ws" ->
          List.of(lenient("text, any, any* -> text", TextFunctions::concatWithSeparator));
      case "length", "char_length", "character_length" ->
          List.of(strict("text -> integer", TextFunctions::length));
      case "position" -> List.of(strict("text, text, bigint? -> integer", TextFunctions::position));
      case "strpos" ->
          List.of(
              strict(
                  "text, text -> integer",
                  arguments ->
                      TextFunctions.position(
                          new CallArguments(List.of(arguments.get(1), arguments.get(0))))));
      case "substring", "substr" ->
          List.of(strict("text, bigint, bigint? -> text", TextFunctions::substring));
      case "left" -> List.of(strict("text, bigint -> text", TextFunctions::left));
      case "right" -> List.of(strict("text, bigint -> text", TextFunctions::right));
      case "repeat" -> List.of(strict("text, bigint -> text", TextFunctions::repeat));
      case "lpad" -> List.of(strict("text, bigint, text? -> text", TextFunctions::padLeft));
      case "rpad" -> List.of(strict("text, bigint, text? -> text", TextFunctions::padRight));
      case "btrim" -> trimming(SqlTrimFunction.Flag.BOTH);
      case "ltrim" -> trimming(SqlTrimFunction.Flag.LEADING);
      case "rtrim" -> trimming(SqlTrimFunction.Flag.TRAILING);
      case "upper" -> rewriting(text -> TextFunctions.map(text, Character::toUpperCase));
      case "lower" -> rewriting(text -> TextFunctions.map(text, Character::toLowerCase));
      case "initcap" -> rewriting(TextFunctions::capitalize);
      case "reverse" -> rewriting(text -> new StringBuilder(text).reverse().toString());
      case "quote_ident" -> rewriting(FormatFunction::quoteName);
      case "quote_literal" ->
          List.of(
              strict(
                  "any -> text",
                  arguments -> new Value.Text(FormatFunction.quoteValue(arguments.get(0)))));
      case "quote_nullable" ->
          List.of(
              lenient(
                  "any -> text",
                  arguments -> new Value.Text(FormatFunction.quoteValue(arguments.get(0)))));
      case "format" -> List.of(lenient("text, any* -> text", FormatFunction::format));
      case "replace" -> List.of(strict("text, text, text -> text", TextFunctions::replace));
      case "translate" -> List.of(strict("text, text, text -> text", TextFunctions::translate));
      case "overlay" ->
          List.of(strict("text, text, bigint, bigint? -> text", TextFunctions::overlay));
      case "split_part" -> List.of(strict("text, text, bigint -> text", TextFunctions::splitPart));
      case "starts_with" ->
          List.of(
              strict(
                  "text, text -> boolean",
                  arguments -> new Value.Bool(arguments.text(0).startsWith(arguments.text(1)))));
      case "ascii" ->
          List.of(
              strict(
                  "text -> integer",
                  arguments ->
                      new Value.Int(arguments.text(0).codePoints().findFirst().orElse(0))));
      case "chr" -> List.of(strict("bigint -> text", TextFunctions::character));
      case "like" -> List.of(strict("text, text, text? -> boolean", LikePattern::like));
      case "ilike" ->
          List.of(strict("text, text, text? -> boolean", LikePattern::likeIgnoringCase));
      default -> List.of();
    };
  }

  private static List<Overload> trimming(SqlTrimFunction.Flag ends) {
    return List.of(strict("text, text? -> text", arguments -> TextFunctions.trim(arguments, ends)));
  }

  private static List<Overload> rewriting(UnaryOperator<String> change) {
    return List.of(
        strict("text -> text", arguments -> new Value.Text(change.apply(arguments.text(0)))));
  }
}
