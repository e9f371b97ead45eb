package io.herbrand.spark.eval;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/** Cuts the seeds of a partition, which are sorted by group, into lists of whole groups. */
final class SeedGroups {
  private final Iterator<Row> source;
  private final int firstGroupColumn;
  private final Deque<Row> waiting = new ArrayDeque<>();

  SeedGroups(Iterator<Row> source, int firstGroupColumn) {
    this.source = source;
    this.firstGroupColumn = firstGroupColumn;
  }

  boolean hasNext() {
    return peek() != null;
  }

  /** Takes groups until they have {@code enough} rows. The last is cut short at {@code most}. */
  List<Row> take(int enough, int most) {
    List<Row> taken = new ArrayList<>();
    while (taken.size() < enough && hasNext()) {
      taken.add(waiting.remove());
    }
    while (taken.size() < most && continues(taken)) {
      taken.add(waiting.remove());
    }
    return taken;
  }

  /** Whether the next row is of the last group that was taken. */
  boolean continues(List<Row> taken) {
    Row next = peek();
    return next != null && inOneGroup(taken.get(taken.size() - 1), next);
  }

  void putBack(List<Row> taken) {
    for (int i = taken.size() - 1; i >= 0; i--) {
      waiting.push(taken.get(i));
    }
  }

  boolean inOneGroup(Row first, Row second) {
    for (int column = firstGroupColumn; column < first.size(); column++) {
      if (!Objects.deepEquals(first.get(column), second.get(column))) {
        return false;
      }
    }
    return true;
  }

  private @Nullable Row peek() {
    if (waiting.isEmpty() && source.hasNext()) {
      waiting.add(source.next());
    }
    return waiting.peek();
  }
}
