package io.herbrand.connectors.csv;

import java.io.Serializable;
import java.nio.charset.Charset;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What the user has said about how to read or write a CSV file. */
public record CsvOptions(Map<CsvOption, String> given) implements Serializable {
  public static CsvOptions defaults() {
    return new CsvOptions(Map.of());
  }

  /**
   * These options and one more, as the user wrote it. Fails if it is unknown, wrong or repeated.
   *
   * @param value without SQL's quotes, or null for a name alone, as in {@code (HEADER)}
   */
  public CsvOptions with(String name, @Nullable String value) {
    CsvOption option = CsvOption.named(name);
    Map<CsvOption, String> more = new HashMap<>(given);
    if (more.put(option, option.normalized(value)) != null) {
      throw CsvOption.invalid("the option " + option + " is given twice");
    }
    return new CsvOptions(Map.copyOf(more));
  }

  /**
   * A hint or a notice, with each option that it names spelled by a function.
   *
   * @param spelling takes the name in lower case, and the value as SQL writes it or null
   */
  public static String reword(
      String message, BiFunction<String, @Nullable String, String> spelling) {
    // Without a value, NULL is the value and no option; and a name may be part of a path or a text.
    String option = "(?<= |^)(%s)(?: ('[^']*'|\\d+|true|false|csv)|(?<!NULL))(?=[ ,;:]|$)";
    Matcher options = Pattern.compile(option.formatted(CsvOption.names("|"))).matcher(message);
    return options.replaceAll(
        found ->
            Matcher.quoteReplacement(
                spelling.apply(found.group(1).toLowerCase(Locale.ROOT), found.group(2))));
  }

  boolean has(CsvOption option) {
    return given.containsKey(option);
  }

  /** Whether the option was given with this keyword, which is in upper case. */
  boolean is(CsvOption option, String keyword) {
    return keyword.equals(given.get(option));
  }

  /** The number of lines that SKIP or FOOTER leaves out. */
  int lines(CsvOption option) {
    return Integer.parseInt(given.getOrDefault(option, "0"));
  }

  Charset encoding() {
    return Charset.forName(given.getOrDefault(CsvOption.ENCODING, "UTF-8"));
  }

  char decimalMark() {
    return character(CsvOption.DECIMAL_SEPARATOR, '.');
  }

  DateOrder dateOrder() {
    return DateOrder.valueOf(given.getOrDefault(CsvOption.DATE_ORDER, "NONE"));
  }

  boolean namesNull() {
    return has(CsvOption.NULL) || isText();
  }

  boolean isText() {
    return is(CsvOption.FORMAT, "TEXT");
  }

  void checkForWriting() {
    if (is(CsvOption.HEADER, "MATCH")) {
      throw CsvOption.invalid("HEADER MATCH is only for reading");
    }
    for (CsvOption option : CsvOption.ONLY_FOR_READING) {
      if (has(option)) {
        throw CsvOption.invalid(option + " is only for reading");
      }
    }
  }

  /** The stated or default punctuation. Fails if the options contradict each other. */
  CsvDialect dialect() {
    if (isText() && (has(CsvOption.QUOTE) || has(CsvOption.ESCAPE))) {
      throw CsvOption.invalid("FORMAT text has no QUOTE and no ESCAPE").withHint("use FORMAT csv");
    }
    byte delimiter = (byte) character(CsvOption.DELIMITER, isText() ? '\t' : ',');
    char quote = character(CsvOption.QUOTE, '"');
    byte escape = (byte) character(CsvOption.ESCAPE, isText() ? '\\' : quote);
    String nullText = given.getOrDefault(CsvOption.NULL, isText() ? "\\N" : "");
    if (delimiter == quote || delimiter == escape) {
      throw CsvOption.invalid("DELIMITER must differ from the quote and the escape character");
    } else if (nullText.indexOf(delimiter) >= 0) {
      throw CsvOption.invalid("the text for NULL must not hold the delimiter");
    }
    boolean guards = !is(CsvOption.ESCAPE_FORMULAS, "FALSE");
    int footer = lines(CsvOption.FOOTER);
    return new CsvDialect(!isText(), delimiter, (byte) quote, escape, nullText, guards, footer);
  }

  private char character(CsvOption option, char otherwise) {
    return given.getOrDefault(option, String.valueOf(otherwise)).charAt(0);
  }
}
