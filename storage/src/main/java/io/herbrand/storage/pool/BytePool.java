package io.herbrand.storage.pool;

import io.herbrand.storage.limit.DirectMemory;
import io.herbrand.storage.limit.MemoryBudget;
import io.herbrand.storage.limit.Polling;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.function.IntFunction;

/**
 * A {@link StringPool} in memory. Only the first sight of a string takes a lock: the writer
 * completes an entry and then publishes its slot, and never changes either again.
 *
 * <p>An entry is its length in 4 bytes and then its bytes, within one page. Its address is the
 * page's number above the offset. A slot is the entry's hash above its number plus one, or zero.
 */
public final class BytePool implements StringPool, SearchableEntries {
  private static final int FIRST_ENTRIES = 4;
  private static final int FIRST_PAGE_BYTES = 1 << 10;
  private static final int MAX_PAGE_BYTES = 1 << 20;
  private static final long MULTIPLIER = 0x9E3779B97F4A7C15L;
  private static final VarHandle SLOT = MethodHandles.arrayElementVarHandle(long[].class);
  private static final VarHandle EIGHT_BYTES =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  private final IntFunction<ByteBuffer> allocator;
  private final MemoryBudget budget;
  private volatile ByteBuffer[] pages = new ByteBuffer[0];
  private volatile long[] addresses;
  private volatile long[] slots;
  private int size;
  private int pageOffset;
  private long totalBytes;

  /** A pool outside the heap, with no budget. */
  public BytePool() {
    this(FIRST_ENTRIES);
  }

  /** The same, with room for this many entries before it has to grow. */
  public BytePool(int entries) {
    this(DirectMemory::allocate, MemoryBudget.unlimited(), entries);
  }

  /** The allocator gives little-endian pages. */
  private BytePool(IntFunction<ByteBuffer> allocator, MemoryBudget budget, int entries) {
    int capacity = 2 * Integer.highestOneBit(Math.max(entries, FIRST_ENTRIES) - 1);
    this.allocator = allocator;
    this.budget = budget;
    this.addresses = new long[capacity];
    this.slots = new long[2 * capacity];
  }

  /** A pool for one statement. Its pages are on the heap, where they are freed sooner. */
  public static BytePool onHeap(MemoryBudget budget) {
    return new BytePool(
        bytes -> ByteBuffer.allocate(bytes).order(ByteOrder.LITTLE_ENDIAN), budget, FIRST_ENTRIES);
  }

  /** Stored databases hold these hashes, so the function must never change. */
  public static int hash(byte[] bytes, int from, int length) {
    long hash = length * MULTIPLIER;
    int i = 0;
    for (; i + Long.BYTES <= length; i += Long.BYTES) {
      hash = mix(hash ^ (long) EIGHT_BYTES.get(bytes, from + i));
    }
    long rest = 0;
    for (; i < length; i++) {
      rest = rest << 8 | (bytes[from + i] & 0xFF);
    }
    return (int) mix(mix(hash ^ rest));
  }

  private static long mix(long bits) {
    long product = bits * MULTIPLIER;
    return product ^ product >>> 32;
  }

  /** Takes the lock, so that the count includes exactly the entries that can be found. */
  @Override
  public synchronized int size() {
    return size;
  }

  @Override
  public synchronized long totalBytes() {
    return totalBytes;
  }

  /** The two pools share whole pages, to which neither adds. */
  @Override
  public synchronized StringPool successor(int entries) {
    int sharedPages =
        entries < size ? (int) (addresses[entries] >>> 32) : Math.max(0, pages.length - 1);
    int kept = entries;
    while (kept > 0 && addresses[kept - 1] >>> 32 >= sharedPages) {
      kept--;
    }
    BytePool next = new BytePool(allocator, budget, kept);
    next.pages = Arrays.copyOf(pages, sharedPages);
    next.pageOffset = sharedPages == 0 ? 0 : pages[sharedPages - 1].capacity();
    next.size = kept;
    System.arraycopy(addresses, 0, next.addresses, 0, kept);
    for (long slot : slots) {
      int entry = (int) slot - 1;
      if (slot != 0 && entry < kept) {
        place(next.slots, slot);
        next.totalBytes += (long) length(entry) + ENTRY_BYTES;
      }
    }
    return next;
  }

  @Override
  public int find(byte[] bytes, int from, int length, int hash) {
    long[] table = slots;
    int mask = table.length - 1;
    for (int i = hash & mask; ; i = (i + 1) & mask) {
      long slot = (long) SLOT.getAcquire(table, i);
      if (slot == 0) {
        return ABSENT;
      }
      int entry = (int) slot - 1;
      if ((int) (slot >>> 32) == hash && matches(entry, bytes, from, length)) {
        return entry;
      }
    }
  }

  @Override
  public long firstSlot(int hash) {
    long[] table = slots;
    return (long) SLOT.getAcquire(table, hash & (table.length - 1));
  }

  @Override
  public int add(byte[] bytes, int from, int length, int hash) {
    int known = find(bytes, from, length, hash);
    return known != ABSENT ? known : addLocked(bytes, from, length, hash);
  }

  @Override
  public void addAll(LookupBatch lookups) {
    lookups.add(lookups.search(lookups.missing(), this, 0), this::addLocked);
  }

  private synchronized int addLocked(byte[] bytes, int from, int length, int hash) {
    int known = find(bytes, from, length, hash);
    return known != ABSENT ? known : append(bytes, from, length, hash);
  }

  /** Adds bytes that the caller knows to be new, and gives their number. */
  public synchronized int append(byte[] bytes, int from, int length, int hash) {
    if (size == addresses.length) {
      grow();
    }
    ByteBuffer page = pageWithRoom(Math.addExact(Integer.BYTES, length));
    page.putInt(pageOffset, length).put(pageOffset + Integer.BYTES, bytes, from, length);
    long[] current = addresses;
    current[size] = (long) (pages.length - 1) << 32 | pageOffset;
    pageOffset += Integer.BYTES + length;
    totalBytes += (long) length + ENTRY_BYTES;
    size++;
    place(slots, (long) hash << 32 | size);
    return size - 1;
  }

  /** For each entry, in no order, its hash above its number plus one. */
  public synchronized long[] usedSlots() {
    long[] used = new long[size];
    int count = 0;
    long[] table = slots;
    // Half of the slots are free, so a branch on that would often be mispredicted.
    for (int i = 0; count < used.length; i++) {
      used[count] = table[i];
      count += (int) ((table[i] | -table[i]) >>> 63);
    }
    return used;
  }

  @Override
  public ByteBuffer view(int entry) {
    long address = addresses[entry];
    return page(address).slice((int) address + Integer.BYTES, length(entry));
  }

  @Override
  public int length(int entry) {
    long address = addresses[entry];
    return page(address).getInt((int) address);
  }

  @Override
  public long longAt(int entry, int index) {
    long address = addresses[entry];
    return page(address).getLong((int) address + Integer.BYTES + index * Long.BYTES);
  }

  @Override
  public byte[] bytes(int entry) {
    byte[] bytes = new byte[length(entry)];
    copy(entry, bytes, 0);
    return bytes;
  }

  /** Copies an entry into an array. */
  public void copy(int entry, byte[] into, int at) {
    long address = addresses[entry];
    page(address).get((int) address + Integer.BYTES, into, at, length(entry));
  }

  /** Orders an entry and one of any pool by their unsigned bytes. */
  public int compare(int entry, BytePool otherPool, int otherEntry) {
    long left = addresses[entry];
    long right = otherPool.addresses[otherEntry];
    ByteBuffer leftPage = page(left);
    ByteBuffer rightPage = otherPool.page(right);
    int leftLength = leftPage.getInt((int) left);
    int rightLength = rightPage.getInt((int) right);
    int end = Integer.BYTES + Math.min(leftLength, rightLength);
    Polling.beforeSteps(end);
    for (int i = Integer.BYTES; i < end; i++) {
      int order =
          Byte.compareUnsigned(leftPage.get((int) left + i), rightPage.get((int) right + i));
      if (order != 0) {
        return order;
      }
    }
    return Integer.compare(leftLength, rightLength);
  }

  private ByteBuffer page(long address) {
    return pages[(int) (address >>> 32)];
  }

  private boolean matches(int entry, byte[] bytes, int from, int length) {
    long address = addresses[entry];
    ByteBuffer page = page(address);
    return page.getInt((int) address) == length
        && matches(page, (int) address + Integer.BYTES, bytes, from, length);
  }

  /** Whether a little-endian buffer has these bytes at a place. */
  public static boolean matches(ByteBuffer page, int start, byte[] bytes, int from, int length) {
    int i = 0;
    for (; i + Long.BYTES <= length; i += Long.BYTES) {
      if (page.getLong(start + i) != (long) EIGHT_BYTES.get(bytes, from + i)) {
        return false;
      }
    }
    for (; i < length; i++) {
      if (page.get(start + i) != bytes[from + i]) {
        return false;
      }
    }
    return true;
  }

  private ByteBuffer pageWithRoom(int bytes) {
    int count = pages.length;
    int lastCapacity = count == 0 ? 0 : pages[count - 1].capacity();
    if (lastCapacity - pageOffset >= bytes) {
      return pages[count - 1];
    }
    int usual = (int) Math.min(MAX_PAGE_BYTES, Math.max(FIRST_PAGE_BYTES, 2L * lastCapacity));
    int capacity = Math.max(usual, bytes);
    budget.reserve(capacity);
    ByteBuffer[] more = Arrays.copyOf(pages, count + 1);
    more[count] = allocator.apply(capacity);
    pages = more;
    pageOffset = 0;
    return more[count];
  }

  /** Doubles both arrays, which keeps at least half of the slots free. */
  private void grow() {
    StringPool.checkRoom(size);
    budget.reserve((long) Long.BYTES * (addresses.length + slots.length));
    long[] moreAddresses = Arrays.copyOf(addresses, 2 * addresses.length);
    long[] moreSlots = new long[2 * slots.length];
    for (long slot : slots) {
      if (slot != 0) {
        place(moreSlots, slot);
      }
    }
    addresses = moreAddresses;
    slots = moreSlots;
  }

  private static void place(long[] table, long slot) {
    int mask = table.length - 1;
    int i = (int) (slot >>> 32) & mask;
    while (table[i] != 0) {
      i = (i + 1) & mask;
    }
    SLOT.setRelease(table, i, slot);
  }
}
