package io.herbrand.connectors.csv;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;

/** Finds a file's delimiter from the options, from a line such as {@code sep=;}, or by trial. */
final class DelimiterDetector {
  static final String USUAL = ",\t;|";
  static final String SEPARATOR_LINE = "sep=";

  private DelimiterDetector() {}

  /** The width is the number of fields that each record should have, if that is known. */
  static RecordSample detect(
      List<CsvFile> files, boolean areParts, CsvOptions options, OptionalInt width) {
    CsvDialect stated = options.dialect();
    long skipped = options.skip().orElse(0);
    String firstLine = stated.quoting() && !areParts ? files.get(0).firstLine() : "";
    if (isSeparatorLine(firstLine, stated) && options.skip().orElse(1) > 0) {
      char named = firstLine.charAt(SEPARATOR_LINE.length());
      CsvDialect dialect = options.detectsDelimiter() ? stated.withDelimiter(named) : stated;
      return RecordSample.read(files, dialect, Math.max(1, skipped), options);
    }
    RecordSample best = RecordSample.read(files, stated, skipped, options);
    if (!options.detectsDelimiter() || width.equals(OptionalInt.of(1))) {
      return best;
    }
    RecordSample first = best;
    RecordSample rival = null;
    for (char delimiter : USUAL.substring(1).toCharArray()) {
      if (delimiter == stated.quote() || delimiter == stated.escape() || !holds(first, delimiter)) {
        continue;
      }
      RecordSample candidate =
          RecordSample.read(files, stated.withDelimiter(delimiter), skipped, options);
      // A part has no title, so its delimiter is in its first line.
      if (areParts && (candidate.lines().isEmpty() || candidate.lines().get(0).width() == 1)) {
        continue;
      }
      int order = Arrays.compare(merits(candidate, width), merits(best, width));
      if (order > 0) {
        best = candidate;
        rival = null;
      } else if (order == 0 && splits(candidate.lines())) {
        rival = candidate;
      }
    }
    if (rival != null) {
      String one = shown(best);
      String other = shown(rival);
      throw best.lines()
          .get(0)
          .error(
              "both " + one + " and " + other + " could be the delimiter",
              "name it with DELIMITER " + one + " or DELIMITER " + other);
    }
    return best;
  }

  /** A spreadsheet that saves the line again pads it with delimiters. */
  private static boolean isSeparatorLine(String line, CsvDialect dialect) {
    int at = SEPARATOR_LINE.length();
    if (line.length() <= at || !line.regionMatches(true, 0, SEPARATOR_LINE, 0, at)) {
      return false;
    }
    char named = line.charAt(at);
    return named < 0x7F
        && named != dialect.quote()
        && !Character.isLetterOrDigit(named)
        && line.substring(at).replace(String.valueOf(named), "").isBlank();
  }

  private static boolean holds(RecordSample sample, char delimiter) {
    if (sample.fault() != null || sample.lines().isEmpty()) {
      return true;
    }
    for (SampleLine line : sample.lines()) {
      if (ByteSearch.indexOf((byte) delimiter, line.chunk().bytes(), line.start(), line.end())
          < line.end()) {
        return true;
      }
    }
    return false;
  }

  /** How well a delimiter explains the records, as counts of falling weight. */
  private static int[] merits(RecordSample sample, OptionalInt expected) {
    List<SampleLine> lines = sample.lines();
    if (!splits(lines)) {
      return new int[0];
    }
    int usual = RecordSample.usualWidth(lines);
    int fitting = 0;
    int split = 0;
    int clean = 0;
    int alike = 0;
    int lastAlike = 0;
    for (SampleLine line : lines) {
      int width = expected.orElse(line.width());
      fitting += line.width() > 1 && line.extent() <= width && width <= line.width() ? 1 : 0;
      split += line.width() > 1 ? 1 : 0;
      clean += line.hasStrayQuote() ? 0 : 1;
      alike += line.width() == usual ? 1 : 0;
      lastAlike = line.width() == usual ? lastAlike + 1 : 0;
    }
    return new int[] {fitting, split, clean, alike, lastAlike};
  }

  /** Whether it splits the first record, or else all from some title on, but for a footer. */
  private static boolean splits(List<SampleLine> lines) {
    int first = 0;
    while (first < lines.size() && lines.get(first).width() == 1) {
      first++;
    }
    int end = first;
    while (end < lines.size() && lines.get(end).width() > 1) {
      end++;
    }
    return end > first && (first == 0 || (end - first > 1 && end >= lines.size() - 1));
  }

  private static String shown(RecordSample sample) {
    char delimiter = (char) sample.dialect().delimiter();
    return delimiter == '\t' ? "'\\t'" : "'" + delimiter + "'";
  }
}
