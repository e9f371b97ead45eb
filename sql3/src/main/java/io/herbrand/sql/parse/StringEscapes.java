package io.herbrand.sql.parse;

import io.herbrand.storage.diagnostic.HerbrandException;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.calcite.sql.SqlLiteral;
import org.apache.calcite.sql.parser.SqlParserPos;

/**
 * Reads, for the parser, the escapes of {@code E'...'}, {@code U&'...'} and {@code U&"..."} as
 * PostgreSQL does.
 */
record StringEscapes(SqlParserPos position, StatementText source) {
  private static final Pattern IN_E_STRING =
      Pattern.compile(
          "(?s)''|(?<bytes>(?:\\\\[0-7]{1,3}|\\\\x\\p{XDigit}{1,2})++)"
              + "|\\\\(?<code>u\\p{XDigit}{4}|U\\p{XDigit}{8})|\\\\(?<other>.)");

  /** The text of a whole token, with its E and its quotes. */
  String ofEString(String token) {
    String inner = token.substring("E'".length(), token.length() - 1);
    Matcher escape = IN_E_STRING.matcher(inner);
    return checked(escape.replaceAll(found -> Matcher.quoteReplacement(meaning(escape))));
  }

  /** A literal whose escapes start with this mark. Without one, which is 0, it stays as it is. */
  SqlLiteral ofUnicode(SqlLiteral literal, char mark) {
    if (mark == 0) {
      return literal;
    }
    String start = Pattern.quote(String.valueOf(mark));
    Matcher escape =
        Pattern.compile(start + "(" + start + "|\\p{XDigit}{4}|\\+\\p{XDigit}{6}|)")
            .matcher(literal.getValueAs(String.class));
    String text =
        escape.replaceAll(
            each ->
                Matcher.quoteReplacement(
                    each.group(1).length() == 1 ? each.group(1) : character(each.group(1))));
    return SqlLiteral.createCharString(checked(text), literal.getParserPosition());
  }

  private String meaning(Matcher parts) {
    if (parts.group().equals("''")) {
      return "'";
    } else if (parts.group("bytes") != null) {
      return utf8(parts.group());
    } else if (parts.group("code") != null) {
      return character(parts.group("code").substring(1));
    }
    return switch (parts.group("other")) {
      case "b" -> "\b";
      case "f" -> "\f";
      case "n" -> "\n";
      case "r" -> "\r";
      case "t" -> "\t";
      case "u", "U" -> throw invalid("a Unicode escape lacks digits");
      default -> parts.group("other");
    };
  }

  /** Octal and hexadecimal escapes are bytes, of which several may make one character. */
  private String utf8(String escapes) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    for (String digits : escapes.substring(1).split("\\\\", -1)) {
      bytes.write(
          digits.startsWith("x")
              ? Integer.parseInt(digits.substring(1), 16)
              : Integer.parseInt(digits, 8));
    }
    try {
      return StandardCharsets.UTF_8
          .newDecoder()
          .decode(ByteBuffer.wrap(bytes.toByteArray()))
          .toString();
    } catch (CharacterCodingException e) {
      throw invalid("the escaped bytes are not UTF-8");
    }
  }

  private String character(String digits) {
    if (digits.isEmpty()) {
      throw invalid("a Unicode escape lacks digits");
    }
    long code = Long.parseLong(digits, 16);
    if (code > Character.MAX_CODE_POINT) {
      throw invalid("a Unicode escape names no character");
    }
    return Character.toString((int) code);
  }

  private String checked(String text) {
    if (text.codePoints().anyMatch(c -> c == 0 || Character.getType(c) == Character.SURROGATE)) {
      throw invalid("an escape gives a zero or half of a surrogate pair");
    }
    return text;
  }

  private HerbrandException invalid(String problem) {
    return source
        .syntaxError(position, problem)
        .withHint(
            "write a character as in E'\\u00e9', E'\\U0001F600', U&'\\00e9' or U&'\\+01F600'");
  }
}
