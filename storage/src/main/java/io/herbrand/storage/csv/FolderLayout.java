package io.herbrand.storage.csv;

import io.herbrand.storage.csv.CsvOptions.Header;
import io.herbrand.storage.csv.Likeness.Verdict;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.limit.Cancellation;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/**
 * Finds the one layout of all parts of a folder. A program cuts parts at any row, so every line but
 * the header is a row, whatever it looks like.
 */
final class FolderLayout {
  private static final String NO_HEADER = "if no part has a header, add HEADER false";

  private final List<CsvFile> files;
  private final CsvOptions options;
  private final Sample sample;
  private final Cancellation cancellation;

  private FolderLayout(Path folder, CsvOptions stated, OptionalInt width, Cancellation cancellation)
      throws IOException {
    this.options = stated.forParts();
    this.files = Folder.parts(folder, options, cancellation);
    this.sample = Delimiters.byTrial(files, options, width);
    this.cancellation = cancellation;
    if (sample.fault() != null) {
      throw sample.fault();
    }
  }

  /** For a folder whose columns are to be inferred. */
  static Layout infer(Path folder, CsvOptions options, Cancellation cancellation)
      throws IOException {
    FolderLayout parts = new FolderLayout(folder, options, OptionalInt.empty(), cancellation);
    if (parts.sample.lines().isEmpty()) {
      throw new HerbrandException(
              ErrorCode.BAD_CSV,
              "all parts of " + folder + " are empty, so its columns are unknown")
          .withHint("write the parts with a header line that names them");
    }
    int width = parts.sample.lines().get(0).width();
    Starts starts = parts.readStarts(width, new FolderHeader.ByRows(parts.sample, parts.options));
    Line header = starts.header();
    List<String> headings = header == null ? Collections.nCopies(width, "") : header.cells();
    return parts.layout(starts, ColumnNames.of(headings));
  }

  /** For a folder whose rows go to known columns. */
  static Layout into(Path folder, CsvOptions options, Targets targets, Cancellation cancellation)
      throws IOException {
    int width = targets.names().size();
    FolderLayout parts = new FolderLayout(folder, options, OptionalInt.of(width), cancellation);
    Starts starts = parts.readStarts(width, new FolderHeader.ByColumns(targets));
    Line header = starts.header();
    return parts.layout(
        starts, header == null ? targets.names() : targets.inOrderOf(header, parts.options));
  }

  /**
   * What the first lines of the parts tell.
   *
   * @param parts those that are not empty, each from its first row on
   * @param fewestFields of any first line that holds a value, or 0 if none does
   */
  private record Starts(@Nullable Line header, List<Part> parts, int fewestFields) {}

  /** A line holds on to its chunk, so only those that an error could show are kept. */
  private Starts readStarts(int width, FolderHeader detector) throws IOException {
    List<Part> whole = new ArrayList<>();
    List<Part> belowFirstLine = new ArrayList<>();
    Line first = null;
    Line different = null;
    Line laterHeader = null;
    int fewestFields = 0;
    for (CsvFile file : files) {
      cancellation.check();
      Part part = new Part(file, sample.skipped());
      Line line = firstLine(part, width);
      if (line == null) {
        continue;
      }
      whole.add(part);
      belowFirstLine.add(new Part(file, line.lastLine()));
      if (line.filled() > 0 && (fewestFields == 0 || line.width() < fewestFields)) {
        fewestFields = line.width();
      }
      if (first == null) {
        first = line;
      } else if (!line.hasCellsOf(first)) {
        different = different == null ? line : different;
        if (laterHeader == null && detectsHeader() && detector.isPlain(line, file)) {
          laterHeader = line;
        }
      }
    }
    if (first == null || !isHeader(first, whole.size() > 1 && different == null, detector)) {
      if (first != null && laterHeader != null) {
        throw laterHeader.error(
            "this part seems to have a header, but " + first.chunk().file() + " has none",
            "give a header to every part or to none; " + NO_HEADER);
      }
      return new Starts(null, whole, fewestFields);
    } else if (different != null) {
      throw otherHeader(different, first);
    }
    return new Starts(first, belowFirstLine, fewestFields);
  }

  /** Null if the part is empty. In a single column, a blank line is a NULL and so counts. */
  private @Nullable Line firstLine(Part part, int width) throws IOException {
    try (Chunks chunks = new Chunks(List.of(part), sample.dialect(), Footer.unchecked(options))) {
      for (Chunk chunk = chunks.next(); chunk != null; chunk = chunks.next()) {
        Fields fields = new Fields(chunk, sample.dialect());
        if (width == 1 || fields.skipBlankLines(false)) {
          return fields.readLine();
        }
      }
    }
    return null;
  }

  private boolean detectsHeader() {
    return options.header() == Header.UNSTATED;
  }

  private boolean isHeader(Line first, boolean repeated, FolderHeader detector) {
    if (!detectsHeader()) {
      return options.header() != Header.ABSENT;
    }
    Verdict verdict = first.filled() == 0 ? Verdict.ROW : detector.judge(first, repeated);
    if (verdict == Verdict.OPEN) {
      throw Likeness.open(first);
    }
    return verdict != Verdict.ROW;
  }

  private static HerbrandException otherHeader(Line line, Line header) {
    int field = 0;
    while (field < header.width() && line.cell(field).equals(header.cell(field))) {
      field++;
    }
    String difference =
        line.width() == header.width()
            ? "field %s is '%s', not '%s'"
                .formatted(field + 1, line.cell(field), header.cell(field))
            : "the number of fields is %s, not %s".formatted(line.width(), header.width());
    return line.error(
        "this part does not start with the header of " + header.chunk().file() + ": " + difference,
        "give every part the same header, or load this one by itself; " + NO_HEADER);
  }

  private Layout layout(Starts starts, List<String> names) {
    boolean crlf = sample.lines().stream().anyMatch(Line::endsInCrLf);
    boolean decimalComma = false;
    for (CsvFile file : files) {
      decimalComma |=
          sample.dialect().suggestsDecimalComma(file.encoding(), crlf || file.isMarked());
    }
    return new Layout(
        starts.parts(),
        options,
        sample.dialect(),
        names,
        Math.max(names.size(), starts.fewestFields()),
        Layout.kept(names),
        Footer.unchecked(options),
        decimalComma,
        Map.of());
  }
}
