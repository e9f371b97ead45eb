package io.herbrand.connectors.csv;

import static java.util.stream.Collectors.joining;

import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import java.io.Serializable;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.BiFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** How to read or write a file, in the terms of PostgreSQL's COPY. Immutable. */
public final class CsvOptions implements Serializable {
  private static final long serialVersionUID = 1L;

  private enum Option {
    FORMAT,
    HEADER,
    DELIMITER,
    QUOTE,
    ESCAPE,
    NULL,
    ENCODING,
    SKIP,
    FOOTER,
    TOTALS,
    BLANK_ROWS,
    TRIM_SPACES,
    DECIMAL_SEPARATOR,
    DATE_ORDER,
    ESCAPE_FORMULAS
  }

  /** What the first record is. */
  enum Header {
    UNSTATED,
    ABSENT,
    PRESENT,
    MATCH
  }

  private final Map<Option, String> given;

  private final boolean listsColumns;

  private CsvOptions(Map<Option, String> given, boolean listsColumns) {
    this.listsColumns = listsColumns;
    this.given = given;
  }

  public static CsvOptions defaults() {
    return new CsvOptions(Map.of(), false);
  }

  /** These options, for a load whose user has listed the columns in the order of the fields. */
  public CsvOptions withListedColumns() {
    return new CsvOptions(given, true);
  }

  /**
   * These options and one more, as the user wrote it. Fails if it is unknown, wrong or repeated.
   *
   * @param name in any case
   * @param value without SQL's quotes, or null for a name alone, as in {@code (HEADER)}
   */
  public CsvOptions with(String name, @Nullable String value) {
    Option option = option(name);
    if (value == null
        && option != Option.HEADER
        && option != Option.TRIM_SPACES
        && option != Option.ESCAPE_FORMULAS) {
      throw invalid("the option " + option + " needs a value");
    }
    Map<Option, String> more = new EnumMap<>(Option.class);
    more.putAll(given);
    if (more.put(option, checked(option, value == null ? "true" : value)) != null) {
      throw invalid("the option " + option + " is given twice");
    }
    return new CsvOptions(more, listsColumns);
  }

  /**
   * A hint or a notice, with each option that it names spelled by a function.
   *
   * @param spelling takes the name in lower case, and the value as SQL writes it or null
   */
  public static String reword(
      String message, BiFunction<String, @Nullable String, String> spelling) {
    // Without a value, NULL is the value and no option; and a name may be part of a path or a text.
    return Pattern.compile(
            "(?<= |^)("
                + optionNames("|")
                + ")(?: ('[^']*'|\\d+|true|false|csv)|(?<!NULL))(?=[ ,;:]|$)")
        .matcher(message)
        .replaceAll(
            option ->
                Matcher.quoteReplacement(
                    spelling.apply(option.group(1).toLowerCase(Locale.ROOT), option.group(2))));
  }

  Header header() {
    return Header.valueOf(given.getOrDefault(Option.HEADER, Header.UNSTATED.name()));
  }

  Charset encoding() {
    String name = given.get(Option.ENCODING);
    return name == null ? StandardCharsets.UTF_8 : Charset.forName(name);
  }

  boolean statesEncoding() {
    return given.containsKey(Option.ENCODING);
  }

  boolean listsColumns() {
    return listsColumns;
  }

  OptionalInt skip() {
    return count(Option.SKIP);
  }

  OptionalInt footer() {
    return count(Option.FOOTER);
  }

  Optional<Character> decimalMark() {
    String mark = given.get(Option.DECIMAL_SEPARATOR);
    return mark == null ? Optional.empty() : Optional.of(mark.charAt(0));
  }

  Optional<DateOrder> dateOrder() {
    String order = given.get(Option.DATE_ORDER);
    return order == null ? Optional.empty() : Optional.of(DateOrder.valueOf(order));
  }

  /** A line of only delimiters is a row where the options are PostgreSQL's own. */
  Optional<BlankRows> blankRows() {
    String stated = given.get(Option.BLANK_ROWS);
    if (stated != null) {
      return Optional.of(BlankRows.valueOf(stated));
    }
    return isText() || "".equals(given.get(Option.NULL))
        ? Optional.of(BlankRows.KEEP)
        : Optional.empty();
  }

  boolean statesTrim() {
    return given.containsKey(Option.TRIM_SPACES);
  }

  boolean trims() {
    return Boolean.parseBoolean(given.get(Option.TRIM_SPACES));
  }

  boolean namesNull() {
    return given.containsKey(Option.NULL) || isText();
  }

  /** Not if the user has said that the last line, or every line, is a row. */
  boolean doubtsTotals() {
    return !isText() && !"KEEP".equals(given.get(Option.TOTALS)) && footer().orElse(1) > 0;
  }

  boolean skipsTotals() {
    return "SKIP".equals(given.get(Option.TOTALS));
  }

  void checkForWriting() {
    if (header() == Header.MATCH) {
      throw invalid("HEADER MATCH is only for reading");
    }
    for (Option option :
        List.of(
            Option.SKIP,
            Option.FOOTER,
            Option.TOTALS,
            Option.BLANK_ROWS,
            Option.TRIM_SPACES,
            Option.DATE_ORDER)) {
      if (given.containsKey(option)) {
        throw invalid(option + " is only for reading");
      }
    }
  }

  boolean detectsDelimiter() {
    return !given.containsKey(Option.DELIMITER) && !isText();
  }

  CsvDialect dialect() {
    if (isText() && (given.containsKey(Option.QUOTE) || given.containsKey(Option.ESCAPE))) {
      throw invalid("FORMAT text has no QUOTE and no ESCAPE").withHint("use FORMAT csv");
    }
    byte delimiter = character(Option.DELIMITER, isText() ? '\t' : ',');
    byte quote = character(Option.QUOTE, '"');
    byte escape = character(Option.ESCAPE, isText() ? '\\' : quote);
    if (delimiter == quote || delimiter == escape) {
      throw invalid("DELIMITER must differ from the quote and the escape character");
    }
    String nullText = given.getOrDefault(Option.NULL, isText() ? "\\N" : "");
    if (nullText.indexOf(delimiter) >= 0) {
      throw invalid("the text for NULL must not hold the delimiter");
    }
    boolean escapesFormulas = !"false".equals(given.get(Option.ESCAPE_FORMULAS));
    return new CsvDialect(!isText(), delimiter, quote, escape, nullText, escapesFormulas);
  }

  private boolean isText() {
    return "text".equals(given.get(Option.FORMAT));
  }

  private OptionalInt count(Option option) {
    String digits = given.get(option);
    return digits == null ? OptionalInt.empty() : OptionalInt.of(Integer.parseInt(digits));
  }

  private byte character(Option option, int otherwise) {
    String value = given.get(option);
    return (byte) (value == null ? otherwise : value.charAt(0));
  }

  private static Option option(String name) {
    for (Option option : Option.values()) {
      if (option.name().equalsIgnoreCase(name)) {
        return option;
      }
    }
    throw invalid("there is no option " + name).withHint("the options are " + optionNames(", "));
  }

  private static String optionNames(String separator) {
    return Arrays.stream(Option.values()).map(Option::name).collect(joining(separator));
  }

  private static String checked(Option option, String value) {
    return switch (option) {
      case FORMAT -> parseFormat(value);
      case HEADER -> parseHeader(value).name();
      case DELIMITER, QUOTE, ESCAPE -> parseCharacter(option, value);
      case NULL -> value;
      case ENCODING -> parseEncoding(value).name();
      case SKIP, FOOTER -> matching(option, value, "\\d{1,9}", "a number of lines");
      case TOTALS, BLANK_ROWS -> matching(option, value, "KEEP|SKIP", "'keep' or 'skip'");
      case DECIMAL_SEPARATOR -> matching(option, value, "[.,]", "'.' or ','");
      case DATE_ORDER -> matching(option, value, "DMY|MDY|YMD|NONE", "DMY, MDY, YMD or none");
      case TRIM_SPACES, ESCAPE_FORMULAS ->
          String.valueOf(
              matching(option, value, "TRUE|ON|1|FALSE|OFF|0", "true or false")
                  .matches("TRUE|ON|1"));
    };
  }

  /** The value in upper case, if it is one of those allowed. */
  private static String matching(Option option, String value, String pattern, String allowed) {
    String upper = value.toUpperCase(Locale.ROOT);
    if (!upper.matches(pattern)) {
      throw invalid(option + " must be " + allowed + ", not " + value);
    }
    return upper;
  }

  private static String parseFormat(String value) {
    String format = value.toLowerCase(Locale.ROOT);
    if (!format.equals("csv") && !format.equals("text")) {
      throw new HerbrandException(ErrorCode.NOT_SUPPORTED, "FORMAT " + value + " is not supported")
          .withHint("use csv or text");
    }
    return format;
  }

  private static Header parseHeader(String value) {
    return switch (value.toLowerCase(Locale.ROOT)) {
      case "true", "on", "1" -> Header.PRESENT;
      case "false", "off", "0" -> Header.ABSENT;
      case "match" -> Header.MATCH;
      default -> throw invalid("HEADER must be true, false or match, not " + value);
    };
  }

  private static String parseCharacter(Option option, String value) {
    String character = value.equals("\\t") ? "\t" : value;
    if (!character.matches("[\\p{ASCII}&&[^\\r\\n\\x00]]")) {
      throw invalid(option + " must be one ASCII character, and not a line break");
    }
    return character;
  }

  /** Takes Java's names, and PostgreSQL's such as WIN1252, LATIN1 and ISO_8859_5. */
  private static Charset parseEncoding(String value) {
    String name =
        value
            .toUpperCase(Locale.ROOT)
            .replaceFirst("^WIN866$", "IBM866")
            .replaceFirst("^WIN(?=\\d)", "windows-")
            .replaceFirst("^ISO_8859_", "ISO-8859-")
            .replaceFirst("^KOI8(?=[RU])", "KOI8-");
    try {
      return Charset.forName(name);
    } catch (IllegalArgumentException e) {
      throw invalid("there is no encoding " + value)
          .withHint("some encodings are UTF8, UTF-16LE, LATIN1, WIN1252 and SJIS");
    }
  }

  private static HerbrandException invalid(String problem) {
    return new HerbrandException(ErrorCode.INVALID_ARGUMENT, problem);
  }
}
