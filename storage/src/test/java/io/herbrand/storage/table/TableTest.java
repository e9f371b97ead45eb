package io.herbrand.storage.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.herbrand.storage.value.Type;
import io.herbrand.storage.value.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class TableTest {
  private static final Type TERM = Type.of(Type.Kind.TERM);
  private static final Table EMPTY = Table.empty(List.of(new Column("x", TERM, true)));

  @Test
  void everyVersionKeepsItsRowsWhileOthersBranchFromIt() {
    Random random = new Random(1);
    List<Table> versions = new ArrayList<>(List.of(EMPTY));
    List<long[]> expected = new ArrayList<>(List.of(new long[0]));
    for (int step = 0; step < 150; step++) {
      int parent = Math.max(0, versions.size() - 1 - random.nextInt(3));
      long[] words = randomWords(random);
      versions.add(append(versions.get(parent), words));
      expected.add(
          LongStream.concat(Arrays.stream(expected.get(parent)), Arrays.stream(words)).toArray());
    }

    assertThat(expected).anyMatch(words -> words.length > 2 * Segment.MAX_ROWS);
    for (int i = 0; i < versions.size(); i++) {
      assertThat(Arrays.mismatch(read(versions.get(i)), expected.get(i))).isEqualTo(-1);
    }
  }

  @Test
  void tellsNullFromTheEndsOfANarrowRange() {
    for (long span = (1L << 32) - 3; span <= 1L << 32; span++) {
      assertThat(read(append(EMPTY, 0, Words.NULL, span))).containsExactly(0, Words.NULL, span);
    }
    assertThat(read(append(append(EMPTY, 0), Integer.MIN_VALUE)))
        .containsExactly(0, Integer.MIN_VALUE);
  }

  @Test
  void storesCloseWordsInFourBytes() {
    int rows = 2 * Segment.MAX_ROWS;
    long[] close = LongStream.range(0, rows).map(i -> i % 9 == 0 ? Words.NULL : i << 8).toArray();
    long[] far = LongStream.range(0, rows).map(i -> i << 32).toArray();

    assertThat(bytesOf(append(EMPTY, close))).isEqualTo(4L * rows);
    assertThat(bytesOf(append(EMPTY, far))).isEqualTo(8L * rows);
    assertThat(bytesOf(append(EMPTY, 1, 2, 3))).isEqualTo(32);
  }

  @Test
  void storesVeryCloseWordsInTwoBytes() {
    int rows = 2 * Segment.MAX_ROWS;
    long[] days =
        LongStream.range(0, rows).map(i -> i % 9 == 0 ? Words.NULL : 700_000 + i % 999).toArray();
    Table table = append(EMPTY, days);

    assertThat(bytesOf(table)).isEqualTo(2L * rows);
    assertThat(Arrays.mismatch(read(table), days)).isEqualTo(-1);
  }

  @Test
  void tellsNullFromTheEndsOfATwoByteRangeAlsoOncePacked() {
    for (long span = (1L << 16) - 3; span <= 1L << 16; span++) {
      Table table = append(EMPTY, 0, Words.NULL, span);
      Segment.Packed packed = table.groups().get(0).segments()[0].pack(3);
      long[] unpacked = new long[3];
      Segment.of(() -> packed).read(0, 3, unpacked, 0);

      assertThat(read(table)).containsExactly(0, Words.NULL, span);
      assertThat(unpacked).containsExactly(0, Words.NULL, span);
    }
    assertThat(read(append(append(EMPTY, 0), Short.MIN_VALUE))).containsExactly(0, Short.MIN_VALUE);
  }

  @Test
  void copiesARelationAcrossSegments() {
    long[] words = LongStream.range(0, Segment.MAX_ROWS + 10).toArray();
    Table.Appender appender = append(EMPTY, -2).append();
    appender.add(new long[] {-1});
    appender.addAll(append(EMPTY, words).rows());

    long[] middle = new long[4];
    appender.finish().rows().read(0, Segment.MAX_ROWS - 2, 4, middle);
    assertThat(middle).containsExactly(65_532, 65_533, 65_534, 65_535);
  }

  @Test
  void failedWriteLeavesNoRow() {
    Table table = append(Table.empty(List.of(new Column("id", TERM, false))), 1);
    long[] words = new long[10_000];
    words[9_999] = Words.NULL;

    assertThatThrownBy(() -> append(table, words)).hasMessageContaining("id is NOT NULL");
    assertThatThrownBy(() -> table.append().addAll(append(EMPTY, words).rows()))
        .hasMessageContaining("id is NOT NULL");
    assertThat(read(append(table, 2))).containsExactly(1, 2);
  }

  private static long[] randomWords(Random random) {
    long[] words = new long[random.nextInt(8) == 0 ? random.nextInt(60_000) : random.nextInt(4)];
    long bound = 1L << (random.nextInt(10) == 0 ? 61 : random.nextInt(33));
    Arrays.setAll(words, i -> random.nextInt(5) == 0 ? Words.NULL : random.nextLong(-bound, bound));
    return words;
  }

  private static Table append(Table table, long... words) {
    Table.Appender appender = table.append();
    for (long word : words) {
      appender.add(new long[] {word});
    }
    return appender.finish();
  }

  private static long[] read(Table table) {
    long[] words = new long[table.rows().size()];
    table.rows().read(0, 0, words.length, words);
    return words;
  }

  private static long bytesOf(Table table) {
    return table.groups().stream().mapToLong(group -> group.segments()[0].bytes()).sum();
  }
}
