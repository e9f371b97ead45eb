package io.herbrand.storage.csv;

import io.herbrand.storage.limit.Cancellation;
import io.herbrand.storage.value.Type;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Looks for lines that have the shape of rows but are totals or notes. Only a file whose first or
 * last rows raise a suspicion is read once more for that.
 *
 * @param firstType that of the first field, or null if types are inferred
 */
record Extras(Layout layout, @Nullable Type firstType, Cancellation cancellation) {
  private static final int FIRST_ROWS = 100;

  /** Runs before the load, and tells whether it has seen the end of the file too. */
  boolean checkStart() throws IOException {
    if (!layout.dialect().quoting() || layout.names().size() == 1) {
      return true;
    }
    try (Chunks chunks = layout.open()) {
      Chunk start = chunks.next();
      if (start == null) {
        return true;
      } else if (chunks.last() != null) {
        checkEnd(start);
      }
      Fields fields = Fields.of(start, layout, null);
      int end = Math.min(fields.count(), FIRST_ROWS * layout.names().size());
      Totals totals = new Totals(layout);
      if (layout.options().detectsTotals() && totals.suspects(fields, 0, end)) {
        if (chunks.last() == null) {
          totals.checkStart(start);
        } else {
          totals.checkAll(cancellation);
        }
      }
      return chunks.last() != null;
    }
  }

  void checkEnd(Chunk last) throws IOException {
    if (layout.options().footer().isEmpty()) {
      new Notes(layout, last, firstType).check();
    }
    Fields fields = Fields.of(last, layout, null);
    int lastRow = Math.max(0, fields.count() - layout.names().size());
    Totals totals = new Totals(layout);
    if (layout.options().detectsTotals() && totals.suspects(fields, lastRow, fields.count())) {
      totals.checkAll(cancellation);
    }
  }
}
