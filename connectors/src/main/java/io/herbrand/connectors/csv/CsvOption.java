package io.herbrand.connectors.csv;

import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The options of COPY, each with the values that it takes. */
enum CsvOption {
  FORMAT("CSV|TEXT", "csv or text"),
  HEADER("TRUE|FALSE|MATCH", "true, false or match"),
  DELIMITER(CsvOption.CHARACTER, "one ASCII character, and not a line break"),
  QUOTE(CsvOption.CHARACTER, DELIMITER.allowed),
  ESCAPE(CsvOption.CHARACTER, DELIMITER.allowed),
  NULL("(?s).*", "a text"),
  ENCODING("(?s).*", "the name of an encoding"),
  SKIP("\\d{1,9}", "a number of lines"),
  FOOTER("\\d{1,9}", "a number of lines"),
  TOTALS("KEEP|SKIP", "'keep' or 'skip'"),
  BLANK_ROWS("KEEP|SKIP", "'keep' or 'skip'"),
  TRIM_SPACES("TRUE|FALSE", "true or false"),
  DECIMAL_SEPARATOR("[.,]", "'.' or ','"),
  DATE_ORDER("DMY|MDY|YMD|NONE", "DMY, MDY, YMD or none"),
  ESCAPE_FORMULAS("TRUE|FALSE", "true or false");

  static final List<CsvOption> ONLY_FOR_READING =
      List.of(SKIP, FOOTER, TOTALS, BLANK_ROWS, TRIM_SPACES, DATE_ORDER);

  private static final String CHARACTER = "[\\p{ASCII}&&[^\\r\\n\\x00]]";

  private final String pattern;
  private final String allowed;

  CsvOption(String pattern, String allowed) {
    this.pattern = pattern;
    this.allowed = allowed;
  }

  static CsvOption named(String name) {
    for (CsvOption option : values()) {
      if (option.name().equalsIgnoreCase(name)) {
        return option;
      }
    }
    throw invalid("there is no option " + name).withHint("the options are " + names(", "));
  }

  static String names(String separator) {
    return String.join(separator, Arrays.stream(values()).map(CsvOption::name).toList());
  }

  static HerbrandException invalid(String problem) {
    return new HerbrandException(ErrorCode.INVALID_ARGUMENT, problem);
  }

  /** The one spelling of a value, with keywords in upper case. A switch alone means true. */
  String normalized(@Nullable String written) {
    if (written == null && !pattern.startsWith("TRUE")) {
      throw invalid("the option " + this + " needs a value");
    }
    String value = written == null ? "true" : written;
    String upper = value.toUpperCase(Locale.ROOT);
    String normal =
        switch (this) {
          case NULL -> value;
          case ENCODING -> charset(value).name();
          case DELIMITER, QUOTE, ESCAPE -> value.equals("\\t") ? "\t" : value;
          case HEADER, TRIM_SPACES, ESCAPE_FORMULAS ->
              upper.matches("ON|1") ? "TRUE" : upper.matches("OFF|0") ? "FALSE" : upper;
          case SKIP, FOOTER -> value.matches(pattern) ? Integer.valueOf(value).toString() : value;
          default -> upper;
        };
    if (normal.matches(pattern)) {
      return normal;
    } else if (this == FORMAT) {
      throw new HerbrandException(ErrorCode.NOT_SUPPORTED, "FORMAT " + value + " is not supported")
          .withHint("use " + allowed);
    }
    String given = pattern.equals(CHARACTER) ? "" : ", not " + value;
    throw invalid(this + " must be " + allowed + given);
  }

  /** Takes Java's names, and PostgreSQL's such as WIN1252, LATIN1 and ISO_8859_5. */
  private static Charset charset(String name) {
    try {
      return Charset.forName(
          name.toUpperCase(Locale.ROOT)
              .replaceFirst("^WIN866$", "IBM866")
              .replaceFirst("^WIN(?=\\d)", "windows-")
              .replaceFirst("^ISO_8859_", "ISO-8859-")
              .replaceFirst("^KOI8(?=[RU])", "KOI8-"));
    } catch (IllegalArgumentException e) {
      throw invalid("there is no encoding " + name)
          .withHint("some encodings are UTF8, UTF-16LE, LATIN1, WIN1252 and SJIS");
    }
  }
}
