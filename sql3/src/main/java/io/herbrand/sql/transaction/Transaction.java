package io.herbrand.sql.transaction;

import io.herbrand.sql.catalog.Catalog;
import io.herbrand.sql.catalog.QualifiedName;
import io.herbrand.sql.table.Draft;
import io.herbrand.sql.table.Participants;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One transaction of a session, from its first statement to its commit. Its first read fixes its
 * snapshot. Its first write takes the write lock, which it keeps to its end, and moves it to the
 * newest commit if all that it has read is the same there. So it has the effect of running at one
 * moment: that of its snapshot, or of taking the lock.
 *
 * <p>Any thread may read. The other methods are called by one thread at a time.
 */
final class Transaction {
  private final DatabaseStore store;
  private final boolean readOnly;
  private final Participants participants;
  private final Instant start = Instant.now();
  private final ReadSet readSet = new ReadSet();
  private final List<Savepoint> savepoints = new ArrayList<>();

  /** What it has read from, until it writes. */
  private @Nullable Catalog snapshot;

  /** The newest commit with its own writes. It is there exactly while it holds the lock. */
  private @Nullable Draft draft;

  /** Its position in {@link #savepoints} is that of the participants' savepoint. */
  private record Savepoint(String name, @Nullable Draft draft) {}

  /** See {@link Participants#isSingleStatement}. */
  Transaction(DatabaseStore store, boolean readOnly, boolean singleStatement) {
    this.store = store;
    this.readOnly = readOnly;
    this.participants = new Participants(store.resources(), singleStatement);
  }

  /** Its parts outside the catalog. */
  Participants participants() {
    return participants;
  }

  boolean isReadOnly() {
    return readOnly;
  }

  synchronized boolean isWriting() {
    return draft != null;
  }

  /** What a statement would see now. Looking at it fixes no snapshot. */
  synchronized Catalog visible() {
    if (draft != null) {
      return draft.catalog();
    }
    return snapshot != null ? snapshot : store.snapshot();
  }

  /** The catalog for a query, given what the query reads in a catalog. */
  synchronized Catalog read(Function<Catalog, Set<QualifiedName>> reads) {
    Catalog catalog = visible();
    Set<QualifiedName> names = reads.apply(catalog);
    if (draft == null && !names.isEmpty()) {
      snapshot = catalog;
      readSet.addAll(names, catalog);
    }
    return catalog.seenFrom(start);
  }

  /** The draft for a write. See {@link WriteLock#acquire} for the parameters. */
  Draft startWrite(Duration timeout, Runnable poll) {
    if (isWriting()) {
      return goOnWith(store.reclaim(visible()));
    }
    // A conflict never goes away, so there is no use in waiting with one.
    checkReads();
    store.lock(timeout, poll);
    try {
      return moveToNewest();
    } finally {
      if (!isWriting()) {
        store.unlock();
      }
    }
  }

  private synchronized void checkReads() {
    if (snapshot != null) {
      readSet.checkUnchanged(snapshot, store.snapshot());
    }
  }

  private synchronized Draft moveToNewest() {
    checkReads();
    snapshot = null;
    draft = newDraft();
    return draft;
  }

  private Draft newDraft() {
    return Draft.of(store.snapshot().seenFrom(start));
  }

  private synchronized Draft goOnWith(Catalog reclaimed) {
    draft = Objects.requireNonNull(draft).with(reclaimed);
    return draft;
  }

  /** Takes the draft that a statement has made from that of {@link #startWrite}. */
  synchronized void finishWrite(Draft written) {
    draft = written;
  }

  /** Makes its writes count. It ends even if that fails. */
  void commit() {
    Draft written;
    // Queries of this transaction must not wait for the disk.
    synchronized (this) {
      written = draft;
    }
    try {
      if (written != null && store.isChangedBy(written)) {
        participants.commit(/* databaseChanged= */ true, () -> store.commit(written));
      } else {
        participants.commit(/* databaseChanged= */ false, () -> {});
      }
    } finally {
      end();
    }
  }

  /** Drops what it has not committed, and lets the next writer in. */
  void end() {
    try {
      participants.close();
    } finally {
      unlock();
    }
  }

  private synchronized void unlock() {
    if (draft != null) {
      draft = null;
      store.unlock();
    }
  }

  synchronized void savepoint(String name) {
    savepoints.add(new Savepoint(name, draft));
    participants.savepoint();
  }

  /** The savepoint stays, and so do the lock and the memory of what was read. */
  synchronized void rollbackTo(String name) {
    int index = indexOf(name);
    participants.rollbackTo(index);
    savepoints.subList(index + 1, savepoints.size()).clear();
    if (draft != null) {
      Draft saved = savepoints.get(index).draft();
      Draft kept = saved != null ? saved : newDraft();
      // The undone writes have left their values in the dictionary of the savepoint.
      draft = kept.with(store.reclaim(kept.catalog()));
      savepoints.set(index, new Savepoint(name, draft));
    }
  }

  synchronized void release(String name) {
    int index = indexOf(name);
    participants.release(index);
    savepoints.subList(index, savepoints.size()).clear();
  }

  private int indexOf(String savepoint) {
    for (int i = savepoints.size() - 1; i >= 0; i--) {
      if (savepoints.get(i).name().equals(savepoint)) {
        return i;
      }
    }
    throw new HerbrandException(ErrorCode.UNKNOWN_SAVEPOINT, "there is no savepoint " + savepoint);
  }
}
