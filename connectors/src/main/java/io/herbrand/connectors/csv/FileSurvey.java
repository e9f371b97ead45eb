package io.herbrand.connectors.csv;

import io.herbrand.storage.limit.RunContext;
import io.herbrand.storage.value.Type.Kind;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the rows of some chunks show: the looks of each column, and the lines to tell the user
 * about. Each thread or task keeps one, and their sum decides how the file is read.
 */
final class FileSurvey implements Serializable {
  final CsvLayout layout;
  final List<ColumnSurvey> columns;
  final LineTally tally = new LineTally();
  private boolean endsInTotal;

  private FileSurvey(CsvLayout layout, Stream<ColumnSurvey> columns) {
    this.layout = layout;
    this.columns = columns.toList();
  }

  /** The function gives the kind of a column by its name, or null if it is to be inferred. */
  static FileSurvey of(CsvLayout layout, Function<String, @Nullable Kind> kinds) {
    Stream<String> names = layout.names.stream();
    return new FileSurvey(layout, names.map(name -> new ColumnSurvey(name, kinds.apply(name))));
  }

  /** A survey of no rows that leads to the same readings as this one. */
  FileSurvey assumed() {
    return new FileSurvey(layout, columns.stream().map(ColumnSurvey::assumed));
  }

  /** Adds the rows of a chunk, and tells whether they have shown a new trait. */
  boolean add(FieldTokenizer fields) {
    boolean changed = false;
    for (int i = 0; i < columns.size(); i++) {
      long before = columns.get(i).traits;
      columns.get(i).add(fields, i, columns.size());
      changed |= columns.get(i).traits != before;
    }
    if (fields.chunk.endsFile() && fields.count > 0 && layout.mayHaveNotes()) {
      int last = fields.count - columns.size();
      endsInTotal = TotalsDetector.sign(fields, last, layout) != TotalsDetector.Sign.NONE;
      addNotes(fields);
    }
    return changed;
  }

  /** Adds a survey that counts its lines from below so many others. */
  void add(FileSurvey other, long linesAbove) {
    for (int i = 0; i < columns.size(); i++) {
      columns.get(i).add(other.columns.get(i));
    }
    tally.add(other.tally, linesAbove);
    endsInTotal |= other.endsInTotal;
  }

  /** How to read each column, by the rows so far. */
  List<ColumnReading> readings() {
    return new TypeInference(layout, columns).readings;
  }

  /**
   * The notices of a survey of all rows. It fails if a line or a value is in doubt, and reads the
   * files again to show the first.
   */
  List<String> conclude(Iterable<FileRange> files, RunContext context) {
    List<String> notices = new ArrayList<>(layout.notices);
    new TotalsDetector(layout).check(files, endsInTotal, context).ifPresent(notices::add);
    tally.report(layout, notices);
    TypeInference inference = new TypeInference(layout, columns);
    for (ColumnReading reading : inference.readings) {
      if (reading.doubt() != 0) {
        layout.scan(files, context, Long.MAX_VALUE, fields -> reading.check(fields, layout));
        throw TextFile.changed(layout.name);
      }
    }
    notices.addAll(inference.notices);
    return notices;
  }

  /** Last rows with only a first field may be notes, unless the rows above have such too. */
  private void addNotes(FieldTokenizer fields) {
    IntStream rows = IntStream.iterate(0, i -> i < fields.count, i -> i + layout.width);
    int[] notes = rows.filter(first -> isLikeNote(fields, first)).toArray();
    int start = fields.count - notes.length * layout.width;
    boolean onlyAtEnd = notes.length > 0 && notes[0] == start && start > 0;
    for (int i = 0; i < notes.length && onlyAtEnd && !layout.options.has(CsvOption.FOOTER); i++) {
      tally.add(LineTally.Event.NOTE_KEPT, fields.chunk, fields.start(notes[i]));
    }
  }

  private boolean isLikeNote(FieldTokenizer fields, int first) {
    return IntStream.range(1, columns.size()).allMatch(i -> fields.length(first + i) == 0)
        && FieldTraits.has(FieldTraits.of(fields, first), FieldTraits.TEXT);
  }
}
