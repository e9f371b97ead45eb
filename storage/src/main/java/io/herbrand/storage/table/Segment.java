package io.herbrand.storage.table;

import io.herbrand.storage.limit.DirectMemory;
import io.herbrand.storage.value.Words;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.IntBuffer;
import java.nio.LongBuffer;
import java.nio.ShortBuffer;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * Up to {@link #MAX_ROWS} words of one column, in a buffer.
 *
 * <p>A word that has been written never changes, and each version of a table knows how many are its
 * own. So versions share a segment even while a newer one is filling the rest of it.
 */
public abstract sealed class Segment {
  public static final int MAX_ROWS = 1 << 16;
  static final Segment EMPTY = new Wide(ByteBuffer.allocate(0));

  private static final int LEAST_CAPACITY = 16;

  private final int capacity;
  private final int width;
  private final AtomicInteger written = new AtomicInteger();

  private Segment(int bytes, int width) {
    this.capacity = bytes / width;
    this.width = width;
  }

  /**
   * Words as little-endian bytes.
   *
   * @param width 8 for words as they are, or 4 for distances from the base
   */
  public record Packed(int width, long base, ByteBuffer bytes) {}

  /** Where the words of a segment are kept. */
  public interface Source {
    /** The words, or a failure if they are damaged. */
    Packed load();
  }

  /** A segment that loads its words when they are first read, and has no room for more. */
  public static Segment of(Source source) {
    return new Deferred(source);
  }

  /** What {@link #of} was given, or null for a segment in memory. */
  public @Nullable Source source() {
    return null;
  }

  /** The first words of this segment. Only those of 16 bits are copied. */
  public abstract Packed pack(int count);

  /** Copies the words {@code [from, from + count)} to {@code into}, starting at {@code offset}. */
  abstract void read(int from, int count, long[] into, int offset);

  /** Whether these words fit its width. */
  boolean canHold(long[] words, int count) {
    return true;
  }

  abstract void write(int at, long[] words, int count);

  /** The memory outside the heap that it holds. */
  final int bytes() {
    return capacity * width;
  }

  /**
   * A segment with the first {@code size} words of this one and then the given ones. It is this
   * segment, unless they do not fit or another version has taken the room.
   *
   * @param previous the column's last full segment, if it has one. The next is likely to get as
   *     full and to need as many bits, so it starts that way and is not copied as it grows.
   */
  final Segment append(int size, long[] words, int count, @Nullable Segment previous) {
    int total = size + count;
    if (total <= capacity && canHold(words, count) && written.compareAndSet(size, total)) {
      write(size, words, count);
      return this;
    }
    long[] all = new long[total];
    read(0, size, all, 0);
    System.arraycopy(words, 0, all, size, count);
    int leastCapacity = previous == null ? LEAST_CAPACITY : MAX_ROWS;
    int room = Math.max(leastCapacity, Integer.highestOneBit(2 * total - 1));
    Segment copy = sizedFor(all, room, previous == null || previous instanceof Tiny);
    copy.written.set(total);
    copy.write(0, all, total);
    return copy;
  }

  /** The base is midway, so that each later copy for a new base at least halves the slack. */
  private static Segment sizedFor(long[] words, int capacity, boolean mayBeTiny) {
    long min = Long.MAX_VALUE;
    long max = Long.MIN_VALUE;
    for (long word : words) {
      if (word != Words.NULL) {
        min = Math.min(min, word);
        max = Math.max(max, word);
      }
    }
    if (min > max) {
      return new Narrow(DirectMemory.allocate(capacity * Integer.BYTES), 0);
    }
    long span = max - min;
    if (mayBeTiny && span >= 0 && span <= 2L * Short.MAX_VALUE) {
      return new Tiny(DirectMemory.allocate(capacity * Short.BYTES), min + span / 2);
    }
    return span >= 0 && span <= 2L * Integer.MAX_VALUE
        ? new Narrow(DirectMemory.allocate(capacity * Integer.BYTES), min + span / 2)
        : new Wide(DirectMemory.allocate(capacity * Long.BYTES));
  }

  /** Words as 16-bit distances from a base, which is enough for most dates, counts and codes. */
  private static final class Tiny extends Segment {
    private static final short NULL_DISTANCE = Short.MIN_VALUE;

    private final ShortBuffer distances;
    private final long base;

    Tiny(ByteBuffer buffer, long base) {
      super(buffer.capacity(), Short.BYTES);
      this.distances = buffer.asShortBuffer();
      this.base = base;
    }

    @Override
    public Packed pack(int count) {
      ByteBuffer bytes = ByteBuffer.allocate(count * Integer.BYTES).order(ByteOrder.LITTLE_ENDIAN);
      for (int i = 0; i < count; i++) {
        short distance = distances.get(i);
        bytes.putInt(
            i * Integer.BYTES, distance == NULL_DISTANCE ? Narrow.NULL_DISTANCE : distance);
      }
      return new Packed(Integer.BYTES, base, bytes);
    }

    @Override
    void read(int from, int count, long[] into, int offset) {
      for (int i = 0; i < count; i++) {
        short distance = distances.get(from + i);
        into[offset + i] = distance == NULL_DISTANCE ? Words.NULL : base + distance;
      }
    }

    @Override
    boolean canHold(long[] words, int count) {
      for (int i = 0; i < count; i++) {
        long distance = words[i] - base;
        if ((distance != (short) distance || distance == NULL_DISTANCE) && words[i] != Words.NULL) {
          return false;
        }
      }
      return true;
    }

    @Override
    void write(int at, long[] words, int count) {
      for (int i = 0; i < count; i++) {
        distances.put(at + i, words[i] == Words.NULL ? NULL_DISTANCE : (short) (words[i] - base));
      }
    }
  }

  /** Words as 32-bit distances from a base. */
  private static final class Narrow extends Segment {
    private static final int NULL_DISTANCE = Integer.MIN_VALUE;

    private final ByteBuffer buffer;
    private final IntBuffer distances;
    private final long base;

    Narrow(ByteBuffer buffer, long base) {
      super(buffer.capacity(), Integer.BYTES);
      this.buffer = buffer;
      this.distances = buffer.asIntBuffer();
      this.base = base;
    }

    @Override
    public Packed pack(int count) {
      return new Packed(Integer.BYTES, base, buffer.slice(0, count * Integer.BYTES));
    }

    @Override
    void read(int from, int count, long[] into, int offset) {
      for (int i = 0; i < count; i++) {
        int distance = distances.get(from + i);
        into[offset + i] = distance == NULL_DISTANCE ? Words.NULL : base + distance;
      }
    }

    @Override
    boolean canHold(long[] words, int count) {
      for (int i = 0; i < count; i++) {
        long distance = words[i] - base;
        if ((distance != (int) distance || distance == NULL_DISTANCE) && words[i] != Words.NULL) {
          return false;
        }
      }
      return true;
    }

    @Override
    void write(int at, long[] words, int count) {
      for (int i = 0; i < count; i++) {
        distances.put(at + i, words[i] == Words.NULL ? NULL_DISTANCE : (int) (words[i] - base));
      }
    }
  }

  /** Words as they are. */
  private static final class Wide extends Segment {
    private final ByteBuffer buffer;
    private final LongBuffer stored;

    Wide(ByteBuffer buffer) {
      super(buffer.capacity(), Long.BYTES);
      this.buffer = buffer;
      this.stored = buffer.asLongBuffer();
    }

    @Override
    public Packed pack(int count) {
      return new Packed(Long.BYTES, 0, buffer.slice(0, count * Long.BYTES));
    }

    @Override
    void read(int from, int count, long[] into, int offset) {
      stored.get(from, into, offset, count);
    }

    @Override
    void write(int at, long[] words, int count) {
      stored.put(at, words, 0, count);
    }
  }

  /** Words that lie in a file. Threads that race to load them get equal segments. */
  private static final class Deferred extends Segment {
    private final Source source;
    private @Nullable Segment loaded;

    Deferred(Source source) {
      super(0, Long.BYTES);
      this.source = source;
    }

    @Override
    public Source source() {
      return source;
    }

    @Override
    public Packed pack(int count) {
      Packed all = source.load();
      return new Packed(all.width(), all.base(), all.bytes().slice(0, count * all.width()));
    }

    @Override
    void read(int from, int count, long[] into, int offset) {
      Segment words = loaded;
      if (words == null) {
        words = load();
        loaded = words;
      }
      words.read(from, count, into, offset);
    }

    private Segment load() {
      Packed packed = source.load();
      ByteBuffer bytes = packed.bytes().order(ByteOrder.LITTLE_ENDIAN);
      return packed.width() == Long.BYTES ? new Wide(bytes) : new Narrow(bytes, packed.base());
    }

    @Override
    void write(int at, long[] words, int count) {
      throw new IllegalStateException("a segment in a file never changes");
    }
  }
}
