package io.herbrand.connectors.csv;

import io.herbrand.storage.limit.RunContext;
import io.herbrand.storage.value.Type;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What the rows of some chunks show: the looks of each column, and the lines to tell the user
 * about. Each thread or task keeps one, and their sum decides how the file is read.
 */
final class FileSurvey implements Serializable {
  private static final long serialVersionUID = 1L;

  final CsvLayout layout;
  final List<ColumnSurvey> columns = new ArrayList<>();
  final LineTally tally = new LineTally();
  private long rows;
  private boolean endsInTotal;

  /** The kinds are those of the fields' columns, or none if they are to be inferred. */
  FileSurvey(CsvLayout layout, List<Type.Kind> kinds) {
    this.layout = layout;
    for (int column = 0; column < layout.width(); column++) {
      columns.add(new ColumnSurvey(kinds.isEmpty() ? null : kinds.get(column)));
    }
  }

  /** A survey of no rows that leads to the same readings as this one. */
  FileSurvey assumed() {
    FileSurvey next = new FileSurvey(layout, List.of());
    next.columns.clear();
    columns.forEach(column -> next.columns.add(column.assumed()));
    return next;
  }

  /** Adds the rows of a chunk, and tells whether they have shown a new trait. */
  boolean add(FieldTokenizer fields) {
    boolean changed = false;
    for (int i = 0; i < columns.size(); i++) {
      long before = columns.get(i).traits();
      columns.get(i).add(fields, i, columns.size());
      changed |= columns.get(i).traits() != before;
    }
    rows += fields.count() / columns.size();
    if (fields.chunk().endsFile() && fields.count() > 0 && layout.mayHaveNotes()) {
      endsInTotal = TotalsDetector.isSuspect(fields, fields.count() - columns.size(), layout);
      addNotes(fields);
    }
    return changed;
  }

  /** Adds a survey that counts its lines from below so many others. */
  void add(FileSurvey other, long linesAbove) {
    for (int i = 0; i < columns.size(); i++) {
      columns.get(i).add(other.columns.get(i));
    }
    rows += other.rows;
    tally.add(other.tally, linesAbove);
    endsInTotal |= other.endsInTotal;
  }

  long rows() {
    return rows;
  }

  /** How to read each column, by the rows so far. */
  List<ColumnReading> readings() {
    return TypeInference.of(this, new ArrayList<>());
  }

  /**
   * The notices of a survey of all rows. It fails if a line or a value is in doubt, and reads the
   * files again to show the first.
   */
  List<String> conclude(Iterable<FileRange> files, RunContext context) {
    List<String> notices = new ArrayList<>();
    new TotalsDetector(layout, notices).check(files, endsInTotal, context);
    tally.report(layout, notices);
    List<ColumnReading> readings = TypeInference.of(this, notices);
    for (int i = 0; i < readings.size(); i++) {
      int column = i;
      ColumnReading.Doubt doubt = readings.get(column).doubt();
      if (doubt != null) {
        layout.scan(files, context, Long.MAX_VALUE, fields -> doubt.check(fields, column, layout));
        throw CsvFile.changed(layout.name());
      }
    }
    return notices;
  }

  /** Last rows with only a first field may be notes, unless the rows above have such too. */
  private void addNotes(FieldTokenizer fields) {
    int width = columns.size();
    int start = 0;
    while (start < fields.count() && !isLikeNote(fields, start)) {
      start += width;
    }
    boolean notes = start > 0 && !layout.options().has(CsvOption.FOOTER);
    for (int first = start; first < fields.count() && notes; first += width) {
      notes = isLikeNote(fields, first);
    }
    for (int first = start; first < fields.count() && notes; first += width) {
      tally.add(LineTally.Event.NOTE_KEPT, fields.chunk(), fields.start(first));
    }
  }

  private boolean isLikeNote(FieldTokenizer fields, int first) {
    return IntStream.range(1, columns.size()).allMatch(i -> fields.length(first + i) == 0)
        && FieldTraits.has(FieldTraits.of(fields, first), FieldTraits.TEXT);
  }
}
