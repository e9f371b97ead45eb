package io.herbrand.storage.csv;

import io.herbrand.storage.csv.Likeness.Verdict;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Tells the header of a folder's parts from a row, where no option does. */
interface FolderHeader {
  /**
   * The verdict on the folder's first line.
   *
   * @param repeated whether there are several parts, and all start with it
   */
  Verdict judge(Line first, boolean repeated);

  /** Whether the first line of a later part can hardly be a row. */
  boolean isPlain(Line line, CsvFile part) throws IOException;

  /** Goes by the names and types of the columns that are to be filled. */
  record ByColumns(Targets targets) implements FolderHeader {
    @Override
    public Verdict judge(Line first, boolean repeated) {
      if (targets.areNamedBy(first)) {
        return Verdict.HEADER;
      } else if (targets.areText()) {
        return repeated || targets.areMostlyNamedBy(first) ? Verdict.OPEN : Verdict.ROW;
      }
      boolean missing = first.cells().stream().anyMatch(Traits::isMissing);
      return repeated && !missing && targets.labelsAllValues(first) ? Verdict.HEADER : Verdict.ROW;
    }

    @Override
    public boolean isPlain(Line line, CsvFile part) {
      return targets.areNamedBy(line);
    }
  }

  /** Goes by the folder's first rows. */
  record ByRows(Sample sample, CsvOptions options) implements FolderHeader {
    @Override
    public Verdict judge(Line first, boolean repeated) {
      Verdict verdict = aboveRows(first);
      if (!repeated || verdict == Verdict.HEADER) {
        return verdict;
      }
      boolean recurs = rowsBelowFirstLines().stream().anyMatch(first::hasCellsOf);
      return verdict != Verdict.ROW && isWords(first) && !recurs ? Verdict.HEADER : Verdict.OPEN;
    }

    @Override
    public boolean isPlain(Line line, CsvFile part) throws IOException {
      if (!isWords(line) || aboveRows(line) != Verdict.HEADER) {
        return false;
      }
      // A column of numbers may turn into one of text with this part.
      Footer footer = Footer.unchecked(options);
      Sample own = Sample.read(List.of(part), sample.dialect(), sample.skipped(), footer);
      return own.lines().size() > 1 && Likeness.of(own.lines(), 0) == Verdict.HEADER;
    }

    private Verdict aboveRows(Line line) {
      List<Line> lines = new ArrayList<>(List.of(line));
      lines.addAll(rowsBelowFirstLines());
      if (lines.size() == 1) {
        // Each part has one line, so there is nothing else to compare with.
        sample.lines().stream().filter(other -> !other.hasCellsOf(line)).forEach(lines::add);
      }
      return Likeness.of(lines, 0);
    }

    private List<Line> rowsBelowFirstLines() {
      List<Line> lines = sample.lines();
      List<Line> rows = new ArrayList<>();
      for (int i = 1; i < lines.size(); i++) {
        if (lines.get(i).chunk().file().equals(lines.get(i - 1).chunk().file())) {
          rows.add(lines.get(i));
        }
      }
      return rows;
    }

    private static boolean isWords(Line line) {
      return line.cells().stream()
          .noneMatch(cell -> Traits.isTyped(Traits.of(cell)) || Traits.isMissing(cell));
    }
  }
}
