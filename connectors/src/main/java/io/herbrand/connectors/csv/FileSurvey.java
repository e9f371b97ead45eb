package io.herbrand.connectors.csv;

import io.herbrand.storage.value.Type;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;

/** What some records show: the looks of each column, and the lines to tell the user about. */
final class FileSurvey implements Serializable {
  private static final long serialVersionUID = 1L;

  private final CsvLayout layout;
  private final List<Type.Kind> kinds;
  private final List<ColumnSurvey> columns = new ArrayList<>();
  private final LineTally tally = new LineTally();
  private long rows;
  private boolean endsInTotal;

  /** The kinds are those of the fields' columns, or none if they are to be inferred. */
  FileSurvey(CsvLayout layout, List<Type.Kind> kinds) {
    this.layout = layout;
    this.kinds = kinds;
    for (int column = 0; column < layout.width(); column++) {
      columns.add(new ColumnSurvey(kinds.isEmpty() ? null : kinds.get(column)));
    }
  }

  /** A survey of no records that leads to the same readings as this one. */
  FileSurvey assumed() {
    FileSurvey next = new FileSurvey(layout, kinds);
    for (int column = 0; column < columns.size(); column++) {
      next.columns.get(column).assume(columns.get(column));
    }
    return next;
  }

  /** Adds records, and tells whether they have shown a new trait. */
  boolean add(FieldTokenizer fields) {
    boolean changed = false;
    for (int i = 0; i < columns.size(); i++) {
      long before = columns.get(i).traits();
      columns.get(i).add(fields, i, columns.size());
      changed |= columns.get(i).traits() != before;
    }
    rows += fields.count() / columns.size();
    tally.add(fields.tally(), 0);
    if (fields.endsFile() && fields.count() > 0 && kinds.isEmpty() && layout.folder() == null) {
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

  CsvLayout layout() {
    return layout;
  }

  List<Type.Kind> kinds() {
    return kinds;
  }

  ColumnSurvey column(int index) {
    return columns.get(index);
  }

  LineTally tally() {
    return tally;
  }

  long rows() {
    return rows;
  }

  /** Whether the file's last row looks like a total. */
  boolean endsInTotal() {
    return endsInTotal;
  }

  /** Last rows with only a first field may be notes, unless the rows above have such too. */
  private void addNotes(FieldTokenizer fields) {
    int width = columns.size();
    int start = fields.count();
    while (start > 0 && hasOnlyFirstField(fields, start - width)) {
      start -= width;
    }
    boolean unusual = start > 0 && layout.options().footer().isEmpty();
    for (int first = 0; first < start && unusual; first += width) {
      unusual = !hasOnlyFirstField(fields, first);
    }
    for (int first = start; first < fields.count() && unusual; first += width) {
      tally.add(LineTally.Event.NOTE_KEPT, fields.chunk(), fields.start(first));
    }
  }

  private boolean hasOnlyFirstField(FieldTokenizer fields, int first) {
    for (int field = first + 1; field < first + columns.size(); field++) {
      if (fields.length(field) > 0) {
        return false;
      }
    }
    return FieldTraits.has(FieldTraits.of(fields, first), FieldTraits.TEXT);
  }
}
