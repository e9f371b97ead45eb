package io.herbrand.storage.index;

import io.herbrand.storage.value.Words;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/** Ways in which words arrive, which between them take sets and indexes through all their forms. */
enum Distribution {
  FEW,
  DENSE,
  ASCENDING,
  DESCENDING,
  SPARSE,
  DENSE_WITH_NULLS,
  DENSE_WITH_OUTLIERS,
  EXTREME;

  long word(Random random, int position) {
    return switch (this) {
      case FEW -> random.nextInt(5);
      case DENSE -> random.nextInt(3000) - 1000;
      case ASCENDING -> position - random.nextInt(3);
      case DESCENDING -> -7L * position + random.nextInt(9);
      case SPARSE -> random.nextInt(2000) * 0x1_0000_0040L;
      case DENSE_WITH_NULLS -> random.nextInt(10) == 0 ? Words.NULL : random.nextInt(500);
      case DENSE_WITH_OUTLIERS ->
          position > 900 && random.nextInt(200) == 0 ? random.nextLong() : random.nextInt(500);
      case EXTREME ->
          (random.nextBoolean() ? Long.MAX_VALUE - 99 : Long.MIN_VALUE + 1) + random.nextInt(100);
    };
  }

  long[][] batch(Random random, int arity, int position, int count) {
    long[][] columns = new long[arity][count];
    for (long[] column : columns) {
      Arrays.setAll(column, row -> word(random, position + row));
    }
    return columns;
  }

  static List<Long> row(long[][] columns, int row) {
    return Arrays.stream(columns).map(column -> column[row]).toList();
  }
}
