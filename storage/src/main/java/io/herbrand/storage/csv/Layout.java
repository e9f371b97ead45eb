package io.herbrand.storage.csv;

import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;

/**
 * How a file is punctuated, from the options and from its first records.
 *
 * @param hasSeparatorLine whether it starts with a line such as {@code sep=;}, as Excel allows
 */
record Layout(CsvFile file, Dialect dialect, boolean hasSeparatorLine) {
  /** Of those that fit equally well the first wins, unless nothing else is known of the file. */
  private static final List<Character> DELIMITERS = List.of(',', '\t', ';', '|');

  private static final String SEPARATOR_LINE = "sep=";
  private static final int SAMPLE_RECORDS = 20;

  /** How well a delimiter explains the first records, worst first. */
  private enum Fit {
    NONE,
    /** It splits all records but the first, which is then a title: an error to be reported. */
    BELOW_TITLE,
    FIRST_RECORD,
    ALL_RECORDS
  }

  /** The width is the number of fields that each record should have, if that is known. */
  static Layout detect(CsvFile file, CsvOptions options, OptionalInt width) throws IOException {
    Dialect stated = options.dialect();
    if (!options.detectsDelimiter() || width.equals(OptionalInt.of(1))) {
      return new Layout(file, stated, false);
    }
    Chunk start;
    try (Chunker chunker = new Chunker(file, stated)) {
      start = chunker.next();
    }
    if (start == null) {
      return new Layout(file, stated, false);
    }
    String firstLine = start.textOfFirstLine();
    Dialect best = stated;
    Fit bestFit = Fit.NONE;
    for (char delimiter : DELIMITERS) {
      if (delimiter == stated.quote() || delimiter == stated.escape()) {
        continue;
      }
      Dialect candidate = stated.withDelimiter(delimiter);
      if (firstLine.equals(SEPARATOR_LINE + delimiter)) {
        return new Layout(file, candidate, true);
      }
      Fit fit = fit(widths(start, candidate), width);
      if (fit == Fit.ALL_RECORDS && bestFit == fit && width.isEmpty()) {
        throw ambiguous(start, best, candidate);
      }
      if (fit.compareTo(bestFit) > 0) {
        best = candidate;
        bestFit = fit;
      }
    }
    return new Layout(file, best, false);
  }

  /** Starts to read at the header, or at the first row if there is none. */
  Chunker open() throws IOException {
    Chunker chunker = new Chunker(file, dialect);
    try {
      if (hasSeparatorLine) {
        chunker.nextRecord();
      }
      return chunker;
    } catch (IOException | HerbrandException e) {
      chunker.close();
      throw e;
    }
  }

  private static HerbrandException ambiguous(Chunk start, Dialect one, Dialect other) {
    String problem =
        "both '%c' and '%c' could be the delimiter".formatted(one.delimiter(), other.delimiter());
    return new HerbrandException(ErrorCode.BAD_CSV, problem.replace("\t", "\\t"))
        .at(start.locate(0))
        .withHint("name it with the option DELIMITER, or quote the fields");
  }

  private static Fit fit(List<Integer> widths, OptionalInt expected) {
    if (widths.isEmpty() || (expected.isPresent() && expected.getAsInt() != widths.get(0))) {
      return Fit.NONE;
    }
    if (widths.get(0) > 1) {
      return Set.copyOf(widths).size() == 1 ? Fit.ALL_RECORDS : Fit.FIRST_RECORD;
    }
    List<Integer> rest = widths.subList(1, widths.size());
    boolean alike = rest.size() > 1 && Set.copyOf(rest).size() == 1;
    return alike && rest.get(0) > 1 ? Fit.BELOW_TITLE : Fit.NONE;
  }

  /** The field counts of the first records. A malformed record counts 0, and is the last. */
  private static List<Integer> widths(Chunk start, Dialect dialect) {
    Fields fields = new Fields(start, dialect);
    List<Integer> widths = new ArrayList<>();
    try {
      while (widths.size() < SAMPLE_RECORDS && fields.skipBlankLines()) {
        widths.add(fields.readRecord());
      }
    } catch (HerbrandException e) {
      widths.add(0);
    }
    return widths;
  }
}
