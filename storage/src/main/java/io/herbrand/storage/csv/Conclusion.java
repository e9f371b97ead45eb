package io.herbrand.storage.csv;

import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.limit.Cancellation;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * How to read each column, once all records have been surveyed.
 *
 * @param notices what is skipped or assumed
 */
record Conclusion(List<Reading> readings, List<String> notices) {
  /** Fails at the first value or line that is in doubt. */
  static Conclusion of(Survey survey, List<Part> parts, Cancellation cancellation) {
    Layout layout = survey.layout();
    List<String> notices = new ArrayList<>();
    Totals.check(layout, parts, survey.endsInTotal(), cancellation, notices::add);
    Readings readings = new Readings(survey);
    for (int column = 0; column < layout.width(); column++) {
      Doubt doubt = readings.columns().get(column).doubt();
      if (doubt != null) {
        throw firstInstance(doubt, column, layout, parts, cancellation);
      }
    }
    survey.tally().report(layout, notices::add);
    notices.addAll(readings.notices());
    return new Conclusion(readings.columns(), notices);
  }

  static HerbrandException changed(String file) {
    return CsvFile.unreadable(file, new IOException("it changed while it was being read"));
  }

  private static HerbrandException firstInstance(
      Doubt doubt, int column, Layout layout, List<Part> parts, Cancellation cancellation) {
    try (Chunks chunks = layout.open(parts)) {
      for (Chunk chunk = chunks.next(); chunk != null; chunk = chunks.next()) {
        cancellation.check();
        Fields fields = Fields.of(chunk, layout, null);
        for (int field = column; field < fields.count(); field += layout.width()) {
          if (doubt.isShownBy(fields, field)) {
            return doubt.error(layout.names().get(column), fields, field);
          }
        }
      }
    }
    return changed(layout.name());
  }
}
