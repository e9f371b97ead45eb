package io.herbrand.spark.submit.csv;

import io.herbrand.storage.csv.CsvOptions;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The options of {@code #load} that tasks can honour, and {@code text}. */
final class ReadOptions {
  static final String REWRITE =
      "load the file with ./herbrand sql, and write it out plainly with COPY TO";

  private static final String TEXT = "text";
  private static final List<String> FREE =
      List.of("header", "delimiter", "quote", "escape", "null", "encoding", "skip");

  /** The one value that each of these may have, which says that the file has nothing to detect. */
  private static final Map<String, String> FIXED =
      Map.of(
          "format", "csv",
          "footer", "0",
          "totals", "keep",
          "decimal_separator", ".",
          "date_order", "none");

  private static final Pattern IN_SQL =
      Pattern.compile(
          "\\b(HEADER|DELIMITER|QUOTE|ESCAPE|NULL|ENCODING|SKIP|FOOTER|DECIMAL_SEPARATOR|TOTALS"
              + "|DATE_ORDER|TEXT)\\b(?: ('[^']*'|\\d+|true|false))?");

  private final Map<String, String> given;

  ReadOptions(Map<String, String> given) {
    this.given = given;
    given.forEach(ReadOptions::checkSupported);
    // The engine checks the values.
    of(given);
  }

  /** The engine's options for the first records, which cannot show what all values mean. */
  CsvOptions forStart() {
    Map<String, String> all = new HashMap<>(FIXED);
    all.putAll(given);
    return of(all);
  }

  /** Its options for records that have nothing above them but the header. */
  CsvOptions forRecords(Layout layout) {
    Map<String, String> all = new HashMap<>(given);
    all.put("skip", "0");
    all.put("header", Boolean.toString(layout.header() != null));
    all.put("delimiter", Character.toString(layout.dialect().delimiter()));
    return of(all);
  }

  boolean statesDelimiter() {
    return given.containsKey("delimiter");
  }

  /** The columns that are to be text, whatever they hold. */
  List<String> textColumns() {
    String names = given.get(TEXT);
    return names == null ? List.of() : Arrays.stream(names.split(",")).map(String::strip).toList();
  }

  Dialect dialect(boolean folder) {
    char quote = character("quote", '"');
    return new Dialect(
        character("delimiter", ','),
        quote,
        character("escape", quote),
        given.getOrDefault("null", ""),
        encoding().name(),
        Integer.parseInt(given.getOrDefault("skip", "0")),
        folder || "".equals(given.get("null")));
  }

  /** The error, with the options that its hint names as the command line takes them. */
  static HerbrandException reworded(HerbrandException error, String input) {
    String hint = error.hint();
    if (hint == null) {
      return error;
    }
    boolean possible = IN_SQL.matcher(hint).results().allMatch(ReadOptions::isSupported);
    String reworded =
        IN_SQL.matcher(hint).replaceAll(option -> Matcher.quoteReplacement(spelled(option, input)));
    return error.withHint(
        possible ? reworded : reworded + "; for an option in capitals, first " + REWRITE);
  }

  private static String spelled(MatchResult option, String input) {
    if (!isSupported(option)) {
      return option.group();
    }
    String name = "--option " + input + "." + option.group(1).toLowerCase(Locale.ROOT);
    return option.group(2) == null ? name : name + "=" + option.group(2);
  }

  private static boolean isSupported(MatchResult option) {
    String only = FIXED.get(option.group(1).toLowerCase(Locale.ROOT));
    return only == null
        || (option.group(2) != null && option.group(2).replace("'", "").equals(only));
  }

  private static CsvOptions of(Map<String, String> values) {
    CsvOptions options = CsvOptions.defaults().withThreads(1);
    for (Map.Entry<String, String> option : values.entrySet()) {
      if (!option.getKey().equals(TEXT)) {
        options = options.with(option.getKey(), option.getValue());
      }
    }
    return options;
  }

  private static void checkSupported(String key, String value) {
    String only = FIXED.get(key);
    if (only != null && !only.equalsIgnoreCase(value)) {
      throw new HerbrandException(
              ErrorCode.NOT_SUPPORTED, "on Spark the option " + key + " can only be '" + only + "'")
          .withHint(REWRITE);
    } else if (only == null && !FREE.contains(key) && !key.equals(TEXT)) {
      throw new HerbrandException(ErrorCode.INVALID_ARGUMENT, "a CSV input has no option " + key)
          .withHint("its main options are " + String.join(", ", FREE) + " and " + TEXT);
    }
  }

  private char character(String key, char usual) {
    String value = given.get(key);
    return value == null ? usual : value.equals("\\t") ? '\t' : value.charAt(0);
  }

  /**
   * Lines are found before they are decoded, so a line break must be a byte that nothing shares.
   */
  private Charset encoding() {
    String name = given.getOrDefault("encoding", "UTF-8").toUpperCase(Locale.ROOT);
    Charset charset =
        Charset.forName(
            name.replaceFirst("^WIN866$", "IBM866")
                .replaceFirst("^WIN(?=\\d)", "windows-")
                .replaceFirst("^ISO_8859_", "ISO-8859-")
                .replaceFirst("^KOI8(?=[RU])", "KOI8-"));
    boolean likeAscii =
        charset.canEncode()
            && charset.newEncoder().maxBytesPerChar() == 1
            && Arrays.equals("\r\n".getBytes(charset), new byte[] {'\r', '\n'});
    if (!likeAscii && !charset.equals(StandardCharsets.UTF_8)) {
      throw new HerbrandException(ErrorCode.NOT_SUPPORTED, "Spark cannot split a file in " + name)
          .withHint("convert it to UTF-8");
    }
    return charset;
  }
}
