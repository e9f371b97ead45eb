package io.herbrand.connectors.csv;

import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.limit.RunContext;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * How to read each column, once all records have been surveyed.
 *
 * @param notices what is skipped or assumed
 */
record SurveyConclusion(List<InferredColumn> readings, List<String> notices) {
  /** Fails at the first value or line that is in doubt. */
  static SurveyConclusion of(FileSurvey survey, List<FilePart> parts, RunContext context) {
    CsvLayout layout = survey.layout();
    List<String> notices = new ArrayList<>();
    TotalsDetector.check(layout, parts, survey.endsInTotal(), context, notices::add);
    TypeInference readings = new TypeInference(survey);
    for (int column = 0; column < layout.width(); column++) {
      ColumnAmbiguity doubt = readings.columns().get(column).doubt();
      if (doubt != null) {
        throw firstInstance(doubt, column, layout, parts, context);
      }
    }
    survey.tally().report(layout, notices::add);
    notices.addAll(readings.notices());
    return new SurveyConclusion(readings.columns(), notices);
  }

  static HerbrandException changed(String file) {
    return CsvFile.unreadable(file, new IOException("it changed while it was being read"));
  }

  private static HerbrandException firstInstance(
      ColumnAmbiguity doubt,
      int column,
      CsvLayout layout,
      List<FilePart> parts,
      RunContext context) {
    try (PartChunks chunks = layout.open(parts)) {
      for (Chunk chunk = chunks.next(); chunk != null; chunk = chunks.next()) {
        context.check();
        FieldTokenizer fields = FieldTokenizer.of(chunk, layout, null);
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
