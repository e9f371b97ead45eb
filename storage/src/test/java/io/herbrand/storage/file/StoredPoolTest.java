package io.herbrand.storage.file;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.herbrand.storage.limit.MemoryBudget;
import io.herbrand.storage.pool.BytePool;
import io.herbrand.storage.value.Dictionary;
import io.herbrand.storage.value.Words;
import java.nio.LongBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StoredPoolTest {
  @TempDir Path root;
  private DatabaseDirectory directory;
  private StoredPool pool;

  @BeforeEach
  void createPool() {
    directory = new DatabaseDirectory(root, new LocalDisk());
    pool = new StoredPool(directory, Images.SMALL, List.of());
  }

  private static byte[] text(int number) {
    return ("text " + number).getBytes(UTF_8);
  }

  private static long[] oneByOne(Dictionary dictionary, byte[][] texts) {
    return Arrays.stream(texts).mapToLong(t -> dictionary.encodeUtf8(t, 0, t.length)).toArray();
  }

  private static long[] together(Dictionary dictionary, byte[][] texts) {
    long[] words = new long[texts.length];
    dictionary.encodeUtf8(texts, texts.length, words);
    return words;
  }

  @Test
  void givesTheWordsOfAPoolInMemoryThroughSpillsCheckpointsAndReopenings() {
    Random random = new Random(1);
    Dictionary model = new Dictionary();
    for (int step = 1; step <= 400; step++) {
      byte[][] texts =
          random
              .ints(random.nextInt(200), 0, 50 * step)
              .mapToObj(StoredPoolTest::text)
              .toArray(byte[][]::new);
      Dictionary stored = new Dictionary(pool);
      assertThat(random.nextBoolean() ? together(stored, texts) : oneByOne(stored, texts))
          .isEqualTo(oneByOne(model, texts));
      switch (random.nextInt(20)) {
        case 0 -> pool = new StoredPool(directory, Images.SMALL, pool.flushed());
        case 1, 2 -> pool.install(pool.flushed());
        case 3 -> pool.install(pool.merged(pool.flushed()));
        default -> {}
      }
    }
  }

  @Test
  void threadsAgreeOnEachWord() {
    byte[][] texts = IntStream.range(0, 5000).mapToObj(i -> text(i)).toArray(byte[][]::new);
    Dictionary dictionary = new Dictionary(pool);
    CompletableFuture<long[]> other =
        CompletableFuture.supplyAsync(() -> oneByOne(dictionary, texts));
    LongBuffer words = LongBuffer.allocate(texts.length);
    for (int from = 0; from < texts.length; from += 20) {
      words.put(together(dictionary, Arrays.copyOfRange(texts, from, from + 20)));
    }
    assertThat(words.array()).isEqualTo(other.join());
    assertThat(pool.size()).isEqualTo(texts.length);
  }

  @Test
  void textsOfOneHashKeepTheirOwnWords() {
    Map<Integer, byte[]> byHash = new HashMap<>();
    List<byte[]> pairs = new ArrayList<>();
    for (int i = 0; pairs.size() < 8; i++) {
      byte[] text = text(i);
      byte[] earlier = byHash.put(BytePool.hash(text, 0, text.length), text);
      if (earlier != null) {
        pairs.addAll(List.of(earlier, text));
      }
    }
    byte[][] texts = pairs.toArray(byte[][]::new);
    Dictionary dictionary = new Dictionary(pool);
    together(dictionary, Arrays.copyOf(texts, 3));
    pool.install(pool.flushed());
    long[] words = together(dictionary, texts);
    pool.install(pool.flushed());
    assertThat(words).doesNotHaveDuplicates().isEqualTo(together(dictionary, texts));
  }

  @Test
  void aBatchMayHoldNullsAndGoToAFork() {
    Dictionary dictionary = new Dictionary(pool);
    long known = oneByOne(dictionary, new byte[][] {text(1)})[0];
    Dictionary fork = dictionary.fork(MemoryBudget.unlimited());
    long[] words = together(fork, new byte[][] {null, text(2), text(1), null, text(2)});
    assertThat(words).containsExactly(Words.NULL, known + 1, known, Words.NULL, known + 1);
    assertThat(pool.size()).isEqualTo(1);
  }

  @Test
  void slotsAreSortedAsUnsignedNumbers() {
    Random random = new Random(2);
    int[] hashes = random.ints(3000).toArray();
    long[] slots = new long[5000];
    Arrays.setAll(slots, i -> ((long) hashes[random.nextInt(hashes.length)] << 32) | (5000 - i));
    List<Long> expected = Arrays.stream(slots).boxed().sorted(Long::compareUnsigned).toList();
    assertThat(Arrays.stream(SlotOrder.sorted(slots)).boxed().toList()).isEqualTo(expected);
  }

  @Test
  void aFullFilterPassesItsOwnHashesAndFewOthers() {
    Random random = new Random(3);
    HashFilter filter = new HashFilter(1 << 14);
    long[] slots = random.longs(filter.capacity()).toArray();
    filter.addAll(LongBuffer.wrap(slots));
    assertThat(Arrays.stream(slots)).allMatch(slot -> filter.mayHold((int) (slot >>> 32)));
    assertThat(random.ints(100_000).filter(filter::mayHold).count()).isLessThan(2000);
  }
}
