package io.herbrand.connectors.csv;

import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A file's first records that are not blank, from which its layout is found. The delimiter that
 * splits them comes from the options, from a line such as {@code sep=;}, or by trial.
 *
 * @param skipped the lines of each file that were passed over unread
 * @param fault the malformed record that ended the sample early
 */
record RecordSample(
    CsvDialect dialect, long skipped, List<SampleLine> lines, @Nullable HerbrandException fault) {
  static final String USUAL_DELIMITERS = ",\t;|";
  private static final int RECORDS = 64;

  /** A spreadsheet that saves the line again pads it with delimiters. */
  private static final Pattern SEPARATOR_LINE =
      Pattern.compile("(?i)sep=([\\x00-~&&\\P{Alnum}])(\\1|\\p{javaWhitespace})*+");

  /** The width is the number of fields that each record should have, or 0 if that is unknown. */
  static RecordSample detect(List<TextFile> files, boolean folder, CsvOptions options, int width) {
    CsvDialect stated = options.dialect();
    boolean settled = options.has(CsvOption.DELIMITER) || options.isText();
    int skipped = options.lines(CsvOption.SKIP);
    boolean keepsTop = folder || options.isText() || options.is(CsvOption.SKIP, "0");
    Matcher named = SEPARATOR_LINE.matcher(keepsTop ? "" : files.get(0).firstLine());
    if (named.matches() && named.group(1).charAt(0) != stated.quote()) {
      CsvDialect dialect = settled ? stated : stated.withDelimiter(named.group(1).charAt(0));
      return read(files, dialect, Math.max(1, skipped));
    }
    RecordSample first = read(files, stated, skipped);
    RecordSample best = first;
    RecordSample rival = null;
    for (char other : (settled || width == 1 ? "" : USUAL_DELIMITERS.substring(1)).toCharArray()) {
      if (other == stated.quote() || other == stated.escape() || first.lacks(other)) {
        continue;
      }
      RecordSample trial = read(files, stated.withDelimiter(other), skipped);
      // A part has no title, so its delimiter is in its first line.
      if (trial.splits() && (!folder || trial.lines.get(0).width() > 1)) {
        int order = best.splits() ? Arrays.compare(trial.merits(width), best.merits(width)) : 1;
        rival = order > 0 ? null : order == 0 ? trial : rival;
        best = order > 0 ? trial : best;
      }
    }
    if (rival != null) {
      String problem = "both " + best.shown() + " and " + rival.shown() + " could be the delimiter";
      String hint = "name it with DELIMITER " + best.shown() + " or DELIMITER " + rival.shown();
      throw best.lines.get(0).error(problem, hint);
    }
    return best;
  }

  static RecordSample read(List<TextFile> files, CsvDialect dialect, long skipped) {
    List<FileRange> ranges = files.stream().map(file -> new FileRange(file, skipped)).toList();
    List<SampleLine> lines = new ArrayList<>();
    try (Chunker chunks = new Chunker(ranges, dialect)) {
      Chunk chunk;
      while (lines.size() < RECORDS && (chunk = chunks.next(Chunk.NONE)) != null) {
        FieldTokenizer fields = new FieldTokenizer(dialect).begin(chunk);
        while (lines.size() < RECORDS && fields.skipBlankLines(true)) {
          lines.add(SampleLine.read(fields));
        }
      }
    } catch (HerbrandException e) {
      if (e.code() != ErrorCode.BAD_CSV) {
        throw e;
      }
      return new RecordSample(dialect, skipped, lines, e);
    }
    if (lines.stream().anyMatch(line -> line.width() > 1)) {
      // A row of NULLs, as COPY TO writes it, says nothing about the file's shape.
      lines.removeIf(line -> line.width() == 1 && line.filled() == 0);
    }
    return new RecordSample(dialect, skipped, lines, null);
  }

  /** The lines that follow so many at the top of the file. */
  List<SampleLine> below(long top) {
    return lines.stream().filter(line -> line.linesBefore() >= top).toList();
  }

  /** The names of inferred columns. With {@code trims}, blank ones at the end are left out. */
  List<String> names(@Nullable SampleLine header, boolean trims) {
    SampleLine first = header == null ? lines.get(0) : header;
    IntStream extents = below(first.linesBefore()).stream().mapToInt(SampleLine::extent);
    int width = trims ? Math.min(first.width(), extents.reduce(1, Math::max)) : first.width();
    List<String> headings = header == null ? Collections.nCopies(width, "") : first.cells();
    return ColumnNames.of(headings.subList(0, width));
  }

  /** Whether the first line has quotes for no reason, or is values that are quoted like all. */
  boolean quotesAll() {
    SampleLine top = lines.get(0);
    IntPredicate reason = i -> CsvWriter.mayQuote(top.fields().text(top.first() + i), dialect);
    return top.any(i -> top.isQuoted(i) && !reason.test(i))
        || (lines.stream().allMatch(line -> line.count(line::isQuoted) >= line.filled())
            && top.any(i -> FieldTraits.isTyped(FieldTraits.of(top.cell(i)))));
  }

  /** Whether a space follows every delimiter, and starts some unquoted text below line one. */
  boolean hasSpacedDelimiters() {
    boolean spaced = dialect.quoting();
    boolean startsText = false;
    for (SampleLine line : lines.subList(Math.min(1, lines.size()), lines.size())) {
      for (int i = 1; i < line.width() && spaced; i++) {
        if (!line.isQuoted(i) && !line.written(i).isEmpty()) {
          spaced = line.written(i).startsWith(" ");
          startsText |= FieldTraits.of(line.cell(i)) == FieldTraits.TEXT;
        }
      }
    }
    return spaced && startsText;
  }

  /** Whether a whole sample is without the character, so that a trial with it is pointless. */
  private boolean lacks(char character) {
    boolean held = lines.stream().anyMatch(line -> line.written().indexOf(character) >= 0);
    return !held && fault == null && !lines.isEmpty();
  }

  /** Whether the delimiter splits the first record, or all from some title on but for a footer. */
  private boolean splits() {
    long title = lines.stream().takeWhile(line -> line.width() == 1).count();
    long split = lines.stream().skip(title).takeWhile(line -> line.width() > 1).count();
    return title == 0 ? split > 0 : split > 1 && title + split >= lines.size() - 1;
  }

  /** How well the delimiter explains the records, as counts of falling weight. */
  private int[] merits(int expected) {
    int usual = SampleLine.usualWidth(lines);
    String quote = Character.toString(dialect.quote());
    int fitting = 0;
    int split = 0;
    int clean = 0;
    int alike = 0;
    int lastAlike = 0;
    for (SampleLine line : lines) {
      int width = expected > 0 ? expected : line.width();
      fitting += line.width() > 1 && line.extent() <= width && width <= line.width() ? 1 : 0;
      split += line.width() > 1 ? 1 : 0;
      clean += line.any(i -> !line.isQuoted(i) && line.cell(i).contains(quote)) ? 0 : 1;
      alike += line.width() == usual ? 1 : 0;
      lastAlike = line.width() == usual ? lastAlike + 1 : 0;
    }
    return new int[] {fitting, split, clean, alike, lastAlike};
  }

  private String shown() {
    return dialect.delimiter() == '\t' ? "'\\t'" : "'" + (char) dialect.delimiter() + "'";
  }
}
