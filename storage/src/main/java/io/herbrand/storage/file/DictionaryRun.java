package io.herbrand.storage.file;

import io.herbrand.storage.pool.BytePool;
import io.herbrand.storage.pool.SearchableEntries;
import io.herbrand.storage.pool.StringPool;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.IntBuffer;
import java.nio.LongBuffer;
import java.nio.file.Path;
import java.util.Objects;

/**
 * Consecutive entries of the dictionary in one file, with a hash table to find them. Each page is
 * checked before it is first used.
 *
 * <pre>
 * offsets | text | padding | slots | the checksum of each page of all that
 * </pre>
 *
 * <p>A slot is an entry's hash above its number plus one, or zero. The slots are in the order of
 * their hashes, each at its {@linkplain #home home} or pushed past it. So runs are merged in one
 * pass, with no table in memory.
 */
final class DictionaryRun implements SearchableEntries {
  static final int PAGE_BYTES = 1 << 14;

  private final MappedFile file;
  private final Manifest.RunEntry entry;
  private final ByteBuffer bytes;
  private final int textStart;
  private final int slotStart;
  private final int end;

  /** Threads that race on a flag only check a page twice. */
  private final boolean[] checked;

  /** The three parts of a run, each from index zero. Slots may be in order without any gaps. */
  record Contents(IntBuffer offsets, ByteBuffer text, LongBuffer slots) {
    int entries() {
      return offsets.limit() - 1;
    }
  }

  DictionaryRun(MappedFile file, Manifest.RunEntry entry) {
    this.file = file;
    this.entry = entry;
    this.bytes = file.map();
    this.textStart = textStart(entry);
    this.slotStart = slotStart(entry);
    this.end = end(entry);
    this.checked = new boolean[pages(entry)];
  }

  static DictionaryRun open(DatabaseDirectory directory, Manifest.RunEntry entry) {
    int length = end(entry) + pages(entry) * Integer.BYTES;
    Path path = directory.resolve(FileKind.VALUES.fileName(entry.file()));
    return new DictionaryRun(directory.open(new MappedFile(path, entry.file(), length)), entry);
  }

  private static int textStart(Manifest.RunEntry entry) {
    return (entry.entries() + 1) * Integer.BYTES;
  }

  private static int slotStart(Manifest.RunEntry entry) {
    return ColumnBlock.aligned(textStart(entry) + entry.textBytes());
  }

  private static int end(Manifest.RunEntry entry) {
    return slotStart(entry) + entry.slots() * Long.BYTES;
  }

  private static int pages(Manifest.RunEntry entry) {
    return (end(entry) + PAGE_BYTES - 1) / PAGE_BYTES;
  }

  /** The first slot that a hash may be in. There are three homes for two entries. */
  static int home(int hash, int entries) {
    return (int) ((Integer.toUnsignedLong(hash) * (entries + entries / 2)) >>> 32);
  }

  MappedFile file() {
    return file;
  }

  Manifest.RunEntry entry() {
    return entry;
  }

  int size() {
    return entry.entries();
  }

  @Override
  public long firstSlot(int hash) {
    return slot(home(hash, size()));
  }

  @Override
  public int find(byte[] wanted, int from, int length, int hash) {
    for (int at = home(hash, size()); ; at++) {
      long slot = slot(at);
      int order = Integer.compareUnsigned((int) (slot >>> 32), hash);
      if (slot == 0 || order > 0) {
        return StringPool.ABSENT;
      }
      if (order == 0 && matches((int) slot - 1, wanted, from, length)) {
        return (int) slot - 1;
      }
    }
  }

  private long slot(int index) {
    int at = slotStart + index * Long.BYTES;
    checkPage(at / PAGE_BYTES);
    return bytes.getLong(at);
  }

  private boolean matches(int index, byte[] wanted, int from, int length) {
    if (length(index) != length) {
      return false;
    }
    int start = textStart + offset(index);
    check(start, length);
    return BytePool.matches(bytes, start, wanted, from, length);
  }

  @Override
  public int length(int index) {
    return offset(index + 1) - offset(index);
  }

  @Override
  public ByteBuffer view(int index) {
    return range(textStart + offset(index), length(index));
  }

  @Override
  public byte[] bytes(int index) {
    int start = textStart + offset(index);
    byte[] copy = new byte[length(index)];
    check(start, copy.length);
    bytes.get(start, copy);
    return copy;
  }

  @Override
  public long longAt(int index, int position) {
    int at = textStart + offset(index) + position * Long.BYTES;
    check(at, Long.BYTES);
    return bytes.getLong(at);
  }

  /** All of the run, checked anew, so that no damage is copied under a fresh checksum. */
  Contents contents() {
    verify(0, checked.length);
    return new Contents(
        range(0, textStart).asIntBuffer(),
        range(textStart, entry.textBytes()),
        range(slotStart, end - slotStart).asLongBuffer());
  }

  private int offset(int index) {
    int at = Objects.checkIndex(index, size() + 1) * Integer.BYTES;
    checkPage(at / PAGE_BYTES);
    return bytes.getInt(at);
  }

  private ByteBuffer range(int start, int length) {
    check(start, length);
    return bytes.slice(start, length).order(ByteOrder.LITTLE_ENDIAN);
  }

  private void check(int start, int length) {
    for (int page = start / PAGE_BYTES; page * PAGE_BYTES < start + length; page++) {
      checkPage(page);
    }
  }

  private void checkPage(int page) {
    if (!checked[page]) {
      verify(page, 1);
    }
  }

  private void verify(int first, int count) {
    // The checksums come last, so a file that still has them has the pages too.
    ByteBuffer checksums = file.unchecked(end + first * Integer.BYTES, count * Integer.BYTES);
    byte[] chunk = new byte[PAGE_BYTES];
    for (int page = first; page < first + count; page++) {
      int start = page * PAGE_BYTES;
      ByteBuffer content = bytes.slice(start, Math.min(PAGE_BYTES, end - start));
      file.verify(content, start, checksums.getInt() ^ entry.salt(), chunk);
      checked[page] = true;
    }
  }
}
