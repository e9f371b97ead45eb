package io.herbrand.storage.table;

import io.herbrand.storage.limit.DirectMemory;
import java.nio.ByteBuffer;

/**
 * Where a table puts its full groups of rows and its large scratch memory: in memory, or in the
 * files of a database.
 */
public interface SegmentStore {
  /** Keeps everything in memory. */
  SegmentStore MEMORY =
      new SegmentStore() {
        @Override
        public Segment[] store(Segment[] fullGroup) {
          return fullGroup;
        }

        @Override
        public ByteBuffer scratch(int bytes) {
          return DirectMemory.allocate(bytes);
        }
      };

  /** Takes the segments of a group that has become full, and gives segments with the same words. */
  Segment[] store(Segment[] fullGroup);

  /** Zeroed memory outside the heap that need not outlast the process. */
  ByteBuffer scratch(int bytes);
}
