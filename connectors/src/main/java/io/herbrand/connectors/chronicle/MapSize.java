package io.herbrand.connectors.chronicle;

import io.herbrand.storage.table.Column;
import io.herbrand.storage.value.Type;
import java.util.List;

/**
 * The rows that the file of a new shared table makes room for.
 *
 * @param rowBytes the average length of an entry's key and value together
 */
public record MapSize(long rows, long rowBytes) {
  public static final long DEFAULT_ROWS = 100_000;
  private static final int USUAL_TEXT_BYTES = 32;

  /** A guess at {@link #rowBytes} that only long texts exceed. */
  public static long usualRowBytes(List<Column> columns) {
    return columns.stream().mapToLong(column -> usualBytes(column.type()) + 1).sum();
  }

  private static int usualBytes(Type type) {
    return switch (type.kind()) {
      case BOOLEAN, SMALLINT -> 6;
      case INTEGER, DATE -> 11;
      case BIGINT, TIME -> 20;
      case UUID -> 36;
      case DECIMAL -> Math.max(USUAL_TEXT_BYTES, type.precision() + 3);
      default -> USUAL_TEXT_BYTES;
    };
  }
}
