package io.herbrand.storage.file;

import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.limit.DirectMemory;
import io.herbrand.storage.reclaim.ReclaimPolicy;
import io.herbrand.storage.table.RowGroup;
import io.herbrand.storage.table.Segment;
import io.herbrand.storage.table.SegmentStore;
import io.herbrand.storage.table.Table;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel.MapMode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Writes segments to files of rows: full groups as tables make them, and the rest at checkpoints.
 */
final class RowFiles implements SegmentStore {
  private static final int SCRATCH_CHUNK_BYTES = 1 << 20;
  private static final int LEAST_MAPPED_SCRATCH_BYTES = 4 << 20;

  /** Small files are merged only once there are more than this many. */
  private static final int SPARE_FILES = 8;

  private final DatabaseDirectory directory;
  private final FileThresholds sizes;
  private @Nullable Growing growing;

  /** The bytes written since {@link #releaseUnused} last looked. */
  private long recentBytes;

  private record Growing(MappedFile file, Disk.Output output) {}

  RowFiles(DatabaseDirectory directory, FileThresholds sizes) {
    this.directory = directory;
    this.sizes = sizes;
  }

  /** The tables of a manifest. No row is read. */
  Map<String, Table> open(Manifest manifest) {
    manifest.rowFiles().forEach(directory::open);
    Map<String, Table> tables = new LinkedHashMap<>();
    for (Manifest.TableEntry table : manifest.tables()) {
      tables.put(table.key(), Table.of(table.columns(), table.groups()).withSegmentStore(this));
    }
    return tables;
  }

  @Override
  public synchronized Segment[] store(Segment[] fullGroup) {
    Segment[] stored = new Segment[fullGroup.length];
    for (int column = 0; column < stored.length; column++) {
      stored[column] = write(fullGroup[column], Segment.MAX_ROWS);
    }
    return stored;
  }

  /**
   * The table with all its segments in files that the directory holds, other than those to vacate.
   */
  synchronized Table save(Table table, Set<MappedFile> vacated) {
    List<RowGroup> groups = new ArrayList<>();
    boolean moved = false;
    for (RowGroup group : table.groups()) {
      Segment[] segments = group.segments().clone();
      for (int column = 0; column < segments.length; column++) {
        ColumnBlock block = ColumnBlock.of(segments[column]);
        if (block == null || !directory.holds(block.file()) || vacated.contains(block.file())) {
          segments[column] = write(segments[column], group.slots());
          moved = true;
        }
      }
      groups.add(new RowGroup(segments, group.slots(), group.deleted()));
    }
    return (moved ? table.withGroups(groups) : table).withSegmentStore(this);
  }

  private Segment write(Segment segment, int slots) {
    Segment.Packed packed = segment.pack(slots);
    int length = packed.bytes().remaining();
    byte[] bytes = new byte[ColumnBlock.aligned(length)];
    packed.bytes().get(0, bytes, 0, length);
    int checksum = FieldEncoder.checksum(bytes, 0, length);

    Growing target = fileWithRoom();
    MappedFile file = target.file();
    int offset = file.length();
    try {
      target.output().write(offset, bytes, bytes.length);
    } catch (IOException e) {
      throw FileErrors.unwritable(file.path(), e);
    }
    file.growTo(offset + bytes.length);
    recentBytes += bytes.length;
    return Segment.of(
        new ColumnBlock(file, offset, packed.width(), packed.base(), checksum, slots));
  }

  private Growing fileWithRoom() {
    if (growing != null && growing.file().length() >= sizes.rowFile()) {
      finish();
    }
    if (growing == null) {
      MappedFile file = directory.createMapped(FileKind.ROWS);
      try {
        growing = new Growing(file, directory.disk().open(file.path()));
      } catch (IOException e) {
        throw FileErrors.unwritable(file.path(), e);
      }
    }
    return growing;
  }

  /** The files that are largely unused, and those small ones that are worth merging. */
  Set<MappedFile> toVacate(Collection<Table> tables, ReclaimPolicy policy) {
    Set<MappedFile> vacated = new HashSet<>();
    List<MappedFile> small = new ArrayList<>();
    Checkpoint.usedBytes(tables)
        .forEach(
            (file, used) -> {
              if (policy.isWasteful(used, file.length())) {
                vacated.add(file);
              } else if (file.length() < sizes.rowFile() / 4) {
                small.add(file);
              }
            });
    if (small.size() > SPARE_FILES) {
      small.sort(Comparator.comparingInt(MappedFile::length).reversed());
      vacated.addAll(TieredMerge.toMerge(small, sizes.rowFile()));
    }
    return vacated;
  }

  /** Deletes the pending files that a writer's tables have largely left behind. */
  synchronized void releaseUnused(Collection<Table> tables, ReclaimPolicy policy) {
    if (recentBytes < sizes.log()) {
      return;
    }
    recentBytes = 0;
    Map<MappedFile, Long> used = Checkpoint.usedBytes(tables);
    for (MappedFile file : directory.pending(FileKind.ROWS)) {
      long bytes = used.getOrDefault(file, 0L);
      if (bytes == 0 || policy.isWasteful(bytes, file.length())) {
        if (growing != null && growing.file() == file) {
          finish();
        }
        directory.release(file);
      }
    }
  }

  /** Ends the file that is being written. It can then be published or deleted. */
  synchronized void finish() {
    Growing last = growing;
    growing = null;
    if (last != null) {
      // Whether the writes succeeded is for the sync to tell.
      FileErrors.closeQuietly(last.output());
      last.file().map();
    }
  }

  /** Like {@link #finish}, for a file whose rows will not be committed. It does not fail. */
  void abandon() {
    try {
      finish();
    } catch (HerbrandException e) {
      // Whoever still reads these rows gets the same error.
    }
  }

  /**
   * A private mapping counts against no limit of the JVM, and its writes never reach the disk. The
   * file has no holes, because reading one can take space too.
   */
  @Override
  public ByteBuffer scratch(int bytes) {
    if (bytes < LEAST_MAPPED_SCRATCH_BYTES) {
      return DirectMemory.allocate(bytes);
    }
    String name = FileKind.SCRATCH.fileName(directory.create(FileKind.SCRATCH));
    Path file = directory.resolve(name);
    try (Disk.Output output = directory.disk().open(file)) {
      byte[] zeros = new byte[SCRATCH_CHUNK_BYTES];
      for (long done = 0; done < bytes; done += zeros.length) {
        output.write(done, zeros, zeros.length);
      }
      return MappedFile.map(file, MapMode.PRIVATE, bytes);
    } catch (IOException e) {
      throw FileErrors.unwritable(file, e);
    } finally {
      directory.delete(name);
    }
  }
}
