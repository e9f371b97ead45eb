package io.herbrand.storage.csv;

import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import java.nio.charset.Charset;
import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** How to read a file, in the terms of PostgreSQL's COPY. Immutable. */
public final class CsvOptions {
  private enum Option {
    FORMAT,
    HEADER,
    DELIMITER,
    QUOTE,
    ESCAPE,
    NULL,
    ENCODING
  }

  /** What the first record is. */
  enum Header {
    UNSTATED,
    ABSENT,
    PRESENT,
    MATCH
  }

  private final Map<Option, String> given;
  private final int threads;

  private CsvOptions(Map<Option, String> given, int threads) {
    this.given = given;
    this.threads = threads;
  }

  public static CsvOptions defaults() {
    return new CsvOptions(Map.of(), Runtime.getRuntime().availableProcessors());
  }

  /** These options, for a load on at most so many threads. */
  public CsvOptions withThreads(int count) {
    return new CsvOptions(given, count);
  }

  /**
   * These options and one more, as the user wrote it. Fails if it is unknown, wrong or repeated.
   *
   * @param name in any case
   * @param value without SQL's quotes, or null for a name alone, as in {@code (HEADER)}
   */
  public CsvOptions with(String name, @Nullable String value) {
    Option option = option(name);
    if (value == null && option != Option.HEADER) {
      throw invalid("the option " + option + " needs a value");
    }
    Map<Option, String> more = new EnumMap<>(Option.class);
    more.putAll(given);
    if (more.put(option, checked(option, value == null ? "true" : value)) != null) {
      throw invalid("the option " + option + " is given twice");
    }
    return new CsvOptions(more, threads);
  }

  int threads() {
    return threads;
  }

  Header header() {
    return Header.valueOf(given.getOrDefault(Option.HEADER, Header.UNSTATED.name()));
  }

  Optional<Charset> encoding() {
    return Optional.ofNullable(given.get(Option.ENCODING)).map(Charset::forName);
  }

  boolean detectsDelimiter() {
    return !given.containsKey(Option.DELIMITER) && !isText();
  }

  Dialect dialect() {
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
    return new Dialect(!isText(), delimiter, quote, escape, nullText);
  }

  private boolean isText() {
    return "text".equals(given.get(Option.FORMAT));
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
    throw invalid("there is no option " + name)
        .withHint("the options are FORMAT, HEADER, DELIMITER, QUOTE, ESCAPE, NULL and ENCODING");
  }

  private static String checked(Option option, String value) {
    return switch (option) {
      case FORMAT -> parseFormat(value);
      case HEADER -> parseHeader(value).name();
      case DELIMITER, QUOTE, ESCAPE -> parseCharacter(option, value);
      case NULL -> value;
      case ENCODING -> parseEncoding(value).name();
    };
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
