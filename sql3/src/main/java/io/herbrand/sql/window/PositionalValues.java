package io.herbrand.sql.window;

import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.value.Words;
import java.util.Locale;

/** Computes a {@link PositionalFunction}, in constant time for each row and its frame. */
final class PositionalValues {
  private final WindowInput rows;
  private final FrameCursor frame;
  private final PositionalFunction function;
  private final long[][] arguments;

  PositionalValues(WindowInput rows, FrameCursor frame, WindowTransform.PositionalCall call) {
    this.rows = rows;
    this.frame = frame;
    this.function = call.function();
    this.arguments = rows.columns(call.arguments());
  }

  long valueAt(int row) {
    int first = rows.partitions().start(row);
    int size = rows.partitions().end(row) - first;
    WindowInput.Runs peers = rows.peers();
    return switch (function) {
      case ROW_NUMBER -> row - first + 1L;
      case RANK -> peers.start(row) - first + 1L;
      case DENSE_RANK -> peers.number(row) - peers.number(first) + 1L;
      case PERCENT_RANK -> fraction(peers.start(row) - first, Math.max(1, size - 1));
      case CUME_DIST -> fraction(peers.end(row) - first, size);
      case NTILE -> bucket(row - first, size, arguments[0][first]);
      case LAG -> neighbour(row, -1);
      case LEAD -> neighbour(row, 1);
      case FIRST_VALUE -> nth(row, 1);
      case NTH_VALUE -> nth(row, arguments[1][row]);
      case LAST_VALUE -> {
        int spans = frame.moveTo(row).spans();
        yield spans == 0 ? Words.NULL : arguments[0][frame.to(spans - 1) - 1];
      }
    };
  }

  private long fraction(int part, int whole) {
    return rows.dictionary().encodeDouble((double) part / whole);
  }

  /** The first buckets take one row more than the others. */
  private long bucket(int position, int size, long bucketsWord) {
    if (bucketsWord == Words.NULL) {
      return Words.NULL;
    }
    long buckets = positive(bucketsWord);
    long smallSize = size / buckets;
    long largeCount = size % buckets;
    return position < largeCount * (smallSize + 1)
        ? position / (smallSize + 1) + 1
        : (position - largeCount) / smallSize + 1;
  }

  private long neighbour(int row, int direction) {
    long distance = arguments.length > 1 ? arguments[1][row] : 1;
    if (distance == Words.NULL) {
      return Words.NULL;
    }
    long other = row + direction * rows.count(distance);
    if (other >= rows.partitions().start(row) && other < rows.partitions().end(row)) {
      return arguments[0][(int) other];
    }
    return arguments.length > 2 ? arguments[2][row] : Words.NULL;
  }

  private long nth(int row, long number) {
    int chosen = number == Words.NULL ? -1 : frame.moveTo(row).rowAt(positive(number) - 1);
    return chosen < 0 ? Words.NULL : arguments[0][chosen];
  }

  private long positive(long word) {
    long count = rows.count(word);
    if (count < 1) {
      throw new HerbrandException(
          ErrorCode.INVALID_ARGUMENT,
          function.name().toLowerCase(Locale.ROOT) + " needs a number above zero");
    }
    return count;
  }
}
