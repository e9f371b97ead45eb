package io.herbrand.storage.file;

import io.herbrand.storage.table.Segment;
import org.jspecify.annotations.Nullable;

/** The place in a file of rows that holds the words of one column for one group of rows. */
record ColumnBlock(MappedFile file, int offset, int width, long base, int checksum, int slots)
    implements Segment.Source {
  @Override
  public Segment.Packed load() {
    return new Segment.Packed(width, base, file.checked(offset, slots * width, checksum));
  }

  /** The room that it takes in its file, which keeps the next block aligned. */
  int bytes() {
    return aligned(slots * width);
  }

  static int aligned(int bytes) {
    return (bytes + Long.BYTES - 1) & -Long.BYTES;
  }

  /** The block that a segment's words are in, or null if they are in memory. */
  static @Nullable ColumnBlock of(Segment segment) {
    return segment.source() instanceof ColumnBlock block ? block : null;
  }
}
