package io.herbrand.storage.csv;

import io.herbrand.storage.value.Type;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds notes under the table, which a spreadsheet pads with delimiters to the width of a row. */
final class Notes {
  /** How many of a file's last lines are looked at. */
  static final int MAX_LINES = 12;

  private final Layout layout;
  private final @Nullable Type firstType;

  /** The file's last records, of which the first few serve as examples of rows. */
  private final List<Line> lines = new ArrayList<>();

  /**
   * Reads the last records of a file.
   *
   * @param firstType that of the first field, or null if types are inferred
   */
  Notes(Layout layout, Chunk last, @Nullable Type firstType) {
    this.layout = layout;
    this.firstType = firstType;
    int records = 0;
    for (Fields all = new Fields(last, layout.dialect()); all.skipBlankLines(true); records++) {
      all.readRecord();
    }
    Fields fields = new Fields(last, layout.dialect());
    for (int left = records; fields.skipBlankLines(true); left--) {
      if (left > 2 * MAX_LINES) {
        fields.readRecord();
      } else {
        lines.add(fields.readLine());
      }
    }
  }

  /** Fails if the file ends in lines that are emptier than the rows, and start like a note. */
  void check() {
    for (int start = Math.max(1, lines.size() - MAX_LINES); start < lines.size(); start++) {
      if (startsNotes(start)) {
        long count = 0;
        for (Line line : lines.subList(start, lines.size())) {
          count += line.chunk().text(line.start(), line.end()).lines().filter(this::counts).count();
        }
        throw lines
            .get(start)
            .error(
                "this line seems to be a note under the table",
                "add FOOTER %s to end the table above it, or FOOTER 0 to load it as a row"
                    .formatted(count));
      }
    }
  }

  private boolean counts(String line) {
    return !line.replace((char) layout.dialect().delimiter(), ' ').isBlank();
  }

  private boolean startsNotes(int start) {
    Line note = lines.get(start);
    int column = note.firstFilled();
    String text = note.cell(column);
    boolean setOff = Title.isGapBefore(lines, start);
    if (text.chars().noneMatch(Character::isLetter) || (!setOff && isMarkedAsRow(note))) {
      return false;
    }
    for (Line line : lines.subList(start, lines.size())) {
      if (line.filled() >= layout.names().size()) {
        return false;
      }
    }
    Rows rows = Rows.of(lines.subList(0, start), column);
    boolean alone = note.filled() == 1;
    if (!alone && note.filled() >= rows.mostCells()) {
      return false;
    } else if (Labels.startsNote(text) && !rows.haveNotes() && (alone || column == 0)) {
      return true;
    } else if (column > 0 || Traits.of(text) != Traits.TEXT) {
      return false;
    }
    int words = Labels.words(text);
    boolean wide = layout.names().size() > 2;
    if (Traits.isTyped(rows.traits())
        && (firstType == null || Survey.spellings(firstType.kind()) != 0)) {
      boolean phrase = words > rows.mostWords() || (alone && wide && !Traits.hasDigit(text));
      return Character.isLetter(text.charAt(0)) && (phrase || setOff);
    }
    boolean prose = Labels.isSentence(text) || (rows.fewestCells() > 2 && Labels.mayBeNote(text));
    boolean apart = setOff && !rows.haveGaps() && words > rows.mostWords();
    return alone && rows.fewestCells() > 1 && (apart || (prose && words > 2 * rows.mostWords()));
  }

  /** COPY TO quotes what could be taken for a note. */
  private boolean isMarkedAsRow(Line line) {
    byte[] bytes = line.chunk().bytes();
    return Bytes.indexOf(layout.dialect().quote(), bytes, line.start(), line.end()) < line.end()
        && !layout.footer().quotesText()
        && line.endsInLineFeedAlone()
        && (line.hasNeedlessQuotes()
            || (firstType != null && (line.firstFilled() > 0 || Targets.isText(firstType))));
  }

  /** What the rows above a line are like, in the column where it starts. */
  private record Rows(
      int fewestCells,
      int mostCells,
      int mostWords,
      int traits,
      boolean haveGaps,
      boolean haveNotes) {
    static Rows of(List<Line> rows, int column) {
      int fewestCells = Integer.MAX_VALUE;
      int mostCells = 0;
      int mostWords = 0;
      int traits = 0;
      boolean gaps = false;
      boolean notes = false;
      for (int row = 0; row < rows.size(); row++) {
        String cell = rows.get(row).cell(column);
        fewestCells = Math.min(fewestCells, rows.get(row).filled());
        mostCells = Math.max(mostCells, rows.get(row).filled());
        mostWords = Math.max(mostWords, Labels.words(cell));
        traits |= Traits.of(cell);
        gaps |= row > 0 && Title.isGapBefore(rows, row);
        notes |= Labels.startsNote(cell);
      }
      return new Rows(fewestCells, mostCells, mostWords, traits, gaps, notes);
    }
  }
}
