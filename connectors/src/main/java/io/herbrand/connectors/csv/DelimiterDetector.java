package io.herbrand.connectors.csv;

import java.util.Arrays;
import java.util.List;

/** Finds a file's delimiter from the options, from a line such as {@code sep=;}, or by trial. */
final class DelimiterDetector {
  static final String USUAL = ",\t;|";
  static final String SEPARATOR_LINE = "sep=";

  private DelimiterDetector() {}

  /** The width is the number of fields that each record should have, or 0 if that is unknown. */
  static RecordSample detect(List<CsvFile> files, boolean areParts, CsvOptions options, int width) {
    CsvDialect stated = options.dialect();
    boolean settled = options.has(CsvOption.DELIMITER) || options.isText();
    int skipped = options.lines(CsvOption.SKIP);
    int footer = options.lines(CsvOption.FOOTER);
    String firstLine = stated.quoting() && !areParts ? files.get(0).firstLine() : "";
    if (isSeparatorLine(firstLine, stated) && (skipped > 0 || !options.has(CsvOption.SKIP))) {
      CsvDialect named = stated.withDelimiter(firstLine.charAt(SEPARATOR_LINE.length()));
      return RecordSample.read(files, settled ? stated : named, Math.max(1, skipped), footer);
    }
    RecordSample first = RecordSample.read(files, stated, skipped, footer);
    RecordSample best = first;
    RecordSample rival = null;
    for (char delimiter : (settled || width == 1 ? "" : USUAL.substring(1)).toCharArray()) {
      if (delimiter == stated.quote() || delimiter == stated.escape() || lacks(first, delimiter)) {
        continue;
      }
      RecordSample other =
          RecordSample.read(files, stated.withDelimiter(delimiter), skipped, footer);
      // A part has no title, so its delimiter is in its first line.
      if (splits(other.lines()) && (!areParts || other.lines().get(0).width() > 1)) {
        int order = Arrays.compare(merits(other, width), merits(best, width));
        rival = order > 0 ? null : order == 0 ? other : rival;
        best = order > 0 ? other : best;
      }
    }
    if (rival != null) {
      String problem = "both " + shown(best) + " and " + shown(rival) + " could be the delimiter";
      String hint = "name it with DELIMITER " + shown(best) + " or DELIMITER " + shown(rival);
      throw best.lines().get(0).error(problem, hint);
    }
    return best;
  }

  /** A spreadsheet that saves the line again pads it with delimiters. */
  private static boolean isSeparatorLine(String line, CsvDialect dialect) {
    return line.matches(
            "(?i)" + SEPARATOR_LINE + "([\\x00-~&&\\P{Alnum}])(\\1|\\p{javaWhitespace})*+")
        && line.charAt(SEPARATOR_LINE.length()) != dialect.quote();
  }

  /** Whether a whole sample does not have the character, so that a trial with it is pointless. */
  private static boolean lacks(RecordSample sample, char delimiter) {
    boolean lacks = sample.fault() == null && !sample.lines().isEmpty();
    for (SampleLine line : sample.lines()) {
      lacks &= line.fields().chunk().text(line.start(), line.end()).indexOf(delimiter) < 0;
    }
    return lacks;
  }

  /** How well a delimiter explains the records, as counts of falling weight. */
  private static int[] merits(RecordSample sample, int expected) {
    int usual = SampleLine.usualWidth(sample.lines());
    String quote = Character.toString(sample.dialect().quote());
    int fitting = 0;
    int split = 0;
    int clean = 0;
    int alike = 0;
    int lastAlike = 0;
    for (SampleLine line : sample.lines()) {
      int width = expected > 0 ? expected : line.width();
      fitting += line.width() > 1 && line.extent() <= width && width <= line.width() ? 1 : 0;
      split += line.width() > 1 ? 1 : 0;
      clean += line.count(i -> !line.isQuoted(i) && line.cell(i).contains(quote)) == 0 ? 1 : 0;
      alike += line.width() == usual ? 1 : 0;
      lastAlike = line.width() == usual ? lastAlike + 1 : 0;
    }
    return splits(sample.lines())
        ? new int[] {fitting, split, clean, alike, lastAlike}
        : new int[0];
  }

  /** Whether it splits the first record, or else all from some title on, but for a footer. */
  private static boolean splits(List<SampleLine> lines) {
    long title = lines.stream().takeWhile(line -> line.width() == 1).count();
    long split = lines.stream().skip(title).takeWhile(line -> line.width() > 1).count();
    return title == 0 ? split > 0 : split > 1 && title + split >= lines.size() - 1;
  }

  private static String shown(RecordSample sample) {
    char delimiter = (char) sample.dialect().delimiter();
    return delimiter == '\t' ? "'\\t'" : "'" + delimiter + "'";
  }
}
