package io.herbrand.connectors.chronicle;

import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.limit.RunContext;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.function.BiConsumer;
import net.openhft.chronicle.hash.ChecksumEntry;
import net.openhft.chronicle.hash.SegmentLock;
import net.openhft.chronicle.hash.locks.InterProcessLock;
import net.openhft.chronicle.map.ChronicleMap;
import net.openhft.chronicle.map.ExternalMapQueryContext;
import net.openhft.chronicle.map.MapEntry;
import net.openhft.chronicle.map.MapSegmentContext;
import org.jspecify.annotations.Nullable;

/**
 * The {@link TextMap} that wraps a Chronicle Map. Chronicle's own methods would spin on a lock for
 * a minute and could not be cancelled, so each lock is taken here first. Closing one of Chronicle's
 * contexts releases its locks.
 */
final class ChronicleTextMap implements TextMap {
  private static final long POLL_MILLIS = 20;

  private final ChronicleMap<String, String> map;
  private volatile boolean hasChecksums = true;

  ChronicleTextMap(ChronicleMap<String, String> map) {
    this.map = map;
  }

  @Override
  public boolean holdsText() {
    return map.keyClass() == String.class && map.valueClass() == String.class;
  }

  @Override
  public int segments() {
    return map.segments();
  }

  @Override
  public void readSegment(int segment, BiConsumer<String, String> reader, RunContext runContext) {
    try (MapSegmentContext<String, String, ?> context = map.segmentContext(segment)) {
      acquire(((SegmentLock) context).updateLock(), runContext);
      context.forEachSegmentEntry(entry -> reader.accept(entry.key().get(), checkedValue(entry)));
    }
  }

  @Override
  public void awaitSegment(int segment, RunContext runContext) {
    try (MapSegmentContext<String, String, ?> context = map.segmentContext(segment)) {
      acquire(((SegmentLock) context).writeLock(), runContext);
    }
  }

  @Override
  public void clearSegment(
      int segment, String keptKey, BiConsumer<String, String> removed, RunContext runContext) {
    try (MapSegmentContext<String, String, ?> context = map.segmentContext(segment)) {
      InterProcessLock lock = ((SegmentLock) context).writeLock();
      acquire(lock, runContext);
      context.forEachSegmentEntry(
          entry -> {
            // The iteration gives the write lock up after each entry.
            acquire(lock, runContext);
            String key = entry.key().get();
            if (!key.equals(keptKey)) {
              if (isIntact(entry)) {
                removed.accept(key, entry.value().get());
              }
              entry.doRemove();
            }
          });
    }
  }

  @Override
  public @Nullable String get(String key, RunContext runContext) {
    try (ExternalMapQueryContext<String, String, ?> context = map.queryContext(key)) {
      // Chronicle verifies a checksum only under this lock.
      acquire(context.updateLock(), runContext);
      MapEntry<String, String> entry = context.entry();
      return entry == null ? null : checkedValue(entry);
    }
  }

  @Override
  public boolean apply(EntryEdit edit, RunContext runContext) {
    try (ExternalMapQueryContext<String, String, ?> context = map.queryContext(edit.key())) {
      acquire(context.writeLock(), runContext);
      MapEntry<String, String> entry = context.entry();
      if (!Objects.equals(entry == null ? null : checkedValue(entry), edit.before())) {
        return false;
      }
      // Replacing a value in a full map would leave the entry in space that counts as free.
      if (entry != null) {
        entry.doRemove();
      }
      if (edit.after() != null) {
        insertOrRestore(context, edit.after(), edit.before());
      }
      return true;
    }
  }

  private void insertOrRestore(
      ExternalMapQueryContext<String, String, ?> context, String value, @Nullable String old) {
    try {
      insert(context, value);
    } catch (IllegalStateException | IllegalArgumentException e) {
      if (old != null) {
        insert(context, old);
      }
      String message = String.valueOf(e.getMessage());
      if (message.contains("extra segment tier")) {
        throw tooSmall("is full");
      }
      throw message.contains("too large") ? tooSmall("has no room for so long a row") : e;
    }
  }

  private static void insert(ExternalMapQueryContext<String, String, ?> context, String value) {
    Objects.requireNonNull(context.absentEntry()).doInsert(context.wrapValueAsData(value));
  }

  private HerbrandException tooSmall(String problem) {
    return new HerbrandException(ErrorCode.LIMIT_EXCEEDED, map.file() + " " + problem)
        .withHint("copy its rows to a new shared table with a larger CAPACITY or ROW_BYTES");
  }

  private String checkedValue(MapEntry<String, String> entry) {
    if (!isIntact(entry)) {
      throw new HerbrandException(
              ErrorCode.DAMAGED,
              "%s is damaged: the entry under the key '%s' fails its checksum"
                  .formatted(map.file(), entry.key().get()))
          .withHint("have its writer put it again, or TRUNCATE the table");
    }
    return entry.value().get();
  }

  /** Another program may have made the map without checksums, and only asking for one tells. */
  private boolean isIntact(MapEntry<String, String> entry) {
    try {
      return !hasChecksums || ((ChecksumEntry) entry).checkSum();
    } catch (UnsupportedOperationException e) {
      hasChecksums = false;
      return true;
    }
  }

  private static void acquire(InterProcessLock lock, RunContext runContext) {
    long start = System.nanoTime();
    try {
      while (!lock.tryLock() && !lock.tryLock(POLL_MILLIS, TimeUnit.MILLISECONDS)) {
        runContext.check();
        if (System.nanoTime() - start > TimeUnit.SECONDS.toNanos(PATIENCE_SECONDS)) {
          throw new Locked();
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new HerbrandException(ErrorCode.CANCELLED, "the statement was interrupted");
    }
  }

  @Override
  public void close() {
    map.close();
  }
}
