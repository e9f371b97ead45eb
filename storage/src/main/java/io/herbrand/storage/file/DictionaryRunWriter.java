package io.herbrand.storage.file;

import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.pool.BytePool;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.IntBuffer;
import java.nio.LongBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;

/**
 * Writes the file of a {@link DictionaryRun} in one pass, from new values or from runs that are
 * merged.
 */
final class DictionaryRunWriter {
  private static final int BUFFER_BYTES = 16 * DictionaryRun.PAGE_BYTES;
  private static final int WINDOW_SLOTS = 1024;

  private final Disk.Output output;
  private final int salt = ThreadLocalRandom.current().nextInt();
  private final ByteBuffer buffer =
      ByteBuffer.allocate(BUFFER_BYTES).order(ByteOrder.LITTLE_ENDIAN);
  private final FieldEncoder checksums = new FieldEncoder();
  private int written;

  private DictionaryRunWriter(Disk.Output output) {
    this.output = output;
  }

  /** The contents of a run that holds the entries of a pool. */
  static DictionaryRun.Contents contentsOf(BytePool pool) {
    long[] slots = SlotOrder.sorted(pool.usedSlots());
    int[] offsets = new int[slots.length + 1];
    for (int i = 0; i < slots.length; i++) {
      offsets[i + 1] = offsets[i] + pool.length(i);
    }
    byte[] text = new byte[offsets[slots.length]];
    for (int i = 0; i < slots.length; i++) {
      pool.copy(i, text, offsets[i]);
    }
    return new DictionaryRun.Contents(
        IntBuffer.wrap(offsets), ByteBuffer.wrap(text), LongBuffer.wrap(slots));
  }

  /** A pending run with the entries of these, one after the other. */
  static DictionaryRun write(DatabaseDirectory directory, List<DictionaryRun.Contents> parts) {
    MappedFile file = directory.createMapped(FileKind.VALUES);
    try (Disk.Output output = directory.disk().open(file.path())) {
      return new DictionaryRunWriter(output).write(file, parts);
    } catch (IOException e) {
      HerbrandException failure = FileErrors.unwritable(file.path(), e);
      directory.release(file);
      throw failure;
    }
  }

  private DictionaryRun write(MappedFile file, List<DictionaryRun.Contents> parts)
      throws IOException {
    int entries = 0;
    int textBytes = 0;
    for (DictionaryRun.Contents part : parts) {
      for (int i = 0; i < part.entries(); i++) {
        room().putInt(textBytes + part.offsets().get(i));
      }
      entries += part.entries();
      textBytes += part.text().limit();
    }
    room().putInt(textBytes);
    for (DictionaryRun.Contents part : parts) {
      writeText(part.text());
    }
    while (buffer.position() % Long.BYTES != 0) {
      buffer.put((byte) 0);
    }
    int slots = writeSlots(parts, entries);
    flush();
    byte[] trailer = checksums.toBytes();
    output.write(written, trailer, trailer.length);
    file.growTo(written + trailer.length);
    return new DictionaryRun(
        file, new Manifest.RunEntry(file.number(), salt, entries, textBytes, slots));
  }

  private void writeText(ByteBuffer text) throws IOException {
    int done = 0;
    while (done < text.limit()) {
      int step = Math.min(room().remaining(), text.limit() - done);
      buffer.put(text.slice(done, step));
      done += step;
    }
  }

  /** Merges the parts' slots by hash, and gives the length of the table. */
  private int writeSlots(List<DictionaryRun.Contents> parts, int entries) throws IOException {
    SlotOrder order = new SlotOrder(parts);
    long[] window = new long[WINDOW_SLOTS];
    int windowStart = 0;
    int position = -1;
    for (int done = 0; done < entries; done++) {
      long slot = order.next();
      position = Math.max(position + 1, DictionaryRun.home((int) (slot >>> 32), entries));
      for (; position - windowStart >= WINDOW_SLOTS; windowStart += WINDOW_SLOTS) {
        drain(window, WINDOW_SLOTS);
      }
      window[position - windowStart] = slot;
    }
    // Every search must end at a free slot, from whichever home it starts.
    int length = Math.max(position + 1, DictionaryRun.home(-1, entries)) + 1;
    for (; windowStart < length; windowStart += WINDOW_SLOTS) {
      drain(window, Math.min(WINDOW_SLOTS, length - windowStart));
    }
    return length;
  }

  /** Writes the first slots of a window, and frees them. */
  private void drain(long[] window, int count) throws IOException {
    int done = 0;
    while (done < count) {
      int step = Math.min(room().remaining() / Long.BYTES, count - done);
      buffer.asLongBuffer().put(window, done, step);
      buffer.position(buffer.position() + step * Long.BYTES);
      done += step;
    }
    Arrays.fill(window, 0);
  }

  /** A field is aligned to its size, so any room is enough for it. */
  private ByteBuffer room() throws IOException {
    if (!buffer.hasRemaining()) {
      flush();
    }
    return buffer;
  }

  private void flush() throws IOException {
    int length = buffer.position();
    for (int start = 0; start < length; start += DictionaryRun.PAGE_BYTES) {
      int pageBytes = Math.min(DictionaryRun.PAGE_BYTES, length - start);
      checksums.putInt(FieldEncoder.checksum(buffer.array(), start, pageBytes) ^ salt);
    }
    output.write(written, buffer.array(), length);
    written += length;
    buffer.clear();
  }
}
