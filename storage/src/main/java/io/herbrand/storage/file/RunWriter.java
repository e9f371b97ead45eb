package io.herbrand.storage.file;

import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.value.BytePool;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.IntBuffer;
import java.nio.LongBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import java.util.zip.CRC32C;

/** Writes a {@link Run} from front to back. */
final class RunWriter {
  private static final int BUFFER_BYTES = 16 * Run.PAGE_BYTES;

  private final Disk.Output output;
  private final int salt = ThreadLocalRandom.current().nextInt();
  private final ByteBuffer buffer =
      ByteBuffer.allocate(BUFFER_BYTES).order(ByteOrder.LITTLE_ENDIAN);
  private final Encoder checksums = new Encoder();
  private int written;

  private RunWriter(Disk.Output output) {
    this.output = output;
  }

  /** The contents of a run that holds the entries of a pool. */
  static Run.Contents contentsOf(BytePool pool) {
    long[] slots = pool.usedSlots();
    flipSigns(slots);
    Arrays.sort(slots);
    flipSigns(slots);
    int[] offsets = new int[slots.length + 1];
    for (int i = 0; i < slots.length; i++) {
      offsets[i + 1] = offsets[i] + pool.length(i);
    }
    ByteBuffer text = ByteBuffer.allocate(offsets[slots.length]);
    for (int i = 0; i < slots.length; i++) {
      text.put(pool.view(i));
    }
    return new Run.Contents(IntBuffer.wrap(offsets), text.flip(), LongBuffer.wrap(slots));
  }

  /** Turns signed order into unsigned order, and back. */
  private static void flipSigns(long[] numbers) {
    for (int i = 0; i < numbers.length; i++) {
      numbers[i] ^= Long.MIN_VALUE;
    }
  }

  /** A pending run with the entries of these, one after the other. */
  static Run write(Directory directory, List<Run.Contents> parts) {
    MappedFile file = directory.createMapped(FileKind.VALUES);
    try (Disk.Output output = directory.disk().open(file.path())) {
      return new RunWriter(output).write(file, parts);
    } catch (IOException e) {
      HerbrandException failure = Faults.unwritable(file.path(), e);
      directory.release(file);
      throw failure;
    }
  }

  private Run write(MappedFile file, List<Run.Contents> parts) throws IOException {
    int entries = 0;
    int textBytes = 0;
    for (Run.Contents part : parts) {
      for (int i = 0; i < part.entries(); i++) {
        room().putInt(textBytes + part.offsets().get(i));
      }
      entries += part.entries();
      textBytes += part.text().limit();
    }
    room().putInt(textBytes);
    for (Run.Contents part : parts) {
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
    return new Run(file, new Manifest.RunEntry(file.number(), salt, entries, textBytes, slots));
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
  private int writeSlots(List<Run.Contents> parts, int entries) throws IOException {
    SlotCursor[] cursors = new SlotCursor[parts.size()];
    int firstEntry = 0;
    for (int i = 0; i < cursors.length; i++) {
      cursors[i] = new SlotCursor(parts.get(i).slots(), firstEntry);
      firstEntry += parts.get(i).entries();
    }
    int position = 0;
    for (int done = 0; done < entries; done++) {
      SlotCursor least = cursors[0];
      for (SlotCursor cursor : cursors) {
        least = Long.compareUnsigned(cursor.slot, least.slot) < 0 ? cursor : least;
      }
      for (int home = Run.home((int) (least.slot >>> 32), entries); position < home; position++) {
        room().putLong(0);
      }
      room().putLong(least.slot);
      position++;
      least.advance();
    }
    // Every search must end at a free slot, from whichever home it starts.
    int length = Math.max(position, Run.home(-1, entries)) + 1;
    for (; position < length; position++) {
      room().putLong(0);
    }
    return length;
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
    for (int start = 0; start < length; start += Run.PAGE_BYTES) {
      CRC32C checksum = new CRC32C();
      checksum.update(buffer.array(), start, Math.min(Run.PAGE_BYTES, length - start));
      checksums.putInt((int) checksum.getValue() ^ salt);
    }
    output.write(written, buffer.array(), length);
    written += length;
    buffer.clear();
  }

  /** The used slots of one part, renumbered for the merged run. */
  private static final class SlotCursor {
    /** Above every slot, as an unsigned number. */
    private static final long END = -1;

    private final LongBuffer slots;
    private final int firstEntry;
    private long slot;

    SlotCursor(LongBuffer slots, int firstEntry) {
      this.slots = slots;
      this.firstEntry = firstEntry;
      advance();
    }

    void advance() {
      long next = 0;
      while (next == 0 && slots.hasRemaining()) {
        next = slots.get();
      }
      slot = next == 0 ? END : next + firstEntry;
    }
  }
}
