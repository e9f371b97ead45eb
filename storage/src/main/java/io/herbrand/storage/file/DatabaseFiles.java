package io.herbrand.storage.file;

import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.limit.RunContext;
import io.herbrand.storage.reclaim.DictionaryChurn;
import io.herbrand.storage.reclaim.ReclaimPolicy;
import io.herbrand.storage.reclaim.ReclaimedTables;
import io.herbrand.storage.table.SegmentStore;
import io.herbrand.storage.table.Table;
import io.herbrand.storage.value.Dictionary;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * A database in a directory, which it keeps locked until it is closed.
 *
 * <p>One writer at a time makes new versions of the {@linkplain #current current} tables, interns
 * their values in the current dictionary, and ends with {@link #commit} or {@link #rollback}. These
 * and {@link #checkpoint} return the image to go on with. Its tables may be other objects with
 * equal rows, and its dictionary may be a new one, in which the values have other words. A writer
 * that goes on for long calls {@link #reclaimDraft} between its statements.
 */
public final class DatabaseFiles implements AutoCloseable {
  /** The multiple of its usual size at which a log takes no more, if checkpoints keep failing. */
  private static final int MAX_LOG_FACTOR = 8;

  /** The checkpoints that reclaim nothing after an attempt to has failed, as on a full disk. */
  private static final int RECLAIM_PAUSE = 16;

  private final DirectoryLock lock;
  private final DatabaseDirectory directory;
  private final RowFiles rowFiles;
  private final FileThresholds sizes;

  private volatile DatabaseImage current;
  private Manifest manifest;
  private WriteAheadLog log;
  private StoredPool pool;
  private DictionaryChurn churn;

  /** The runs that the manifest names. */
  private List<DictionaryRun> savedRuns;

  // The part of the dictionary that is in those runs or in the log.
  private int durableEntries;
  private long durableEntryBytes;

  /** What a checkpoint would free, in the log and in removed rows, since one was last tried. */
  private long reclaimableBytes;

  private int reclaimPause;
  private boolean closed;

  private DatabaseFiles(DirectoryLock lock, DatabaseDirectory directory, FileThresholds sizes) {
    this.lock = lock;
    this.directory = directory;
    this.sizes = sizes;
    this.rowFiles = new RowFiles(directory, sizes);
    this.manifest = ManifestFormat.read(directory.resolve(DatabaseDirectory.MANIFEST));
    directory.resume(manifest);
    this.savedRuns =
        manifest.runs().stream().map(run -> DictionaryRun.open(directory, run)).toList();
    this.pool = new StoredPool(directory, sizes, savedRuns);
    LogReplay replay = new LogReplay(pool, rowFiles.open(manifest), manifest.definitions());
    this.log = WriteAheadLog.recover(directory, manifest, replay);
    this.current = replay.finish(rowFiles);
    this.churn = manifest.churn().plus(replay.removedRows());
    this.durableEntries = pool.size();
    this.durableEntryBytes = pool.totalBytes();
    this.reclaimableBytes = log.size();
    directory.sweep();
  }

  /** Opens a database and recovers it, or creates one in a directory that is absent or empty. */
  public static DatabaseFiles open(Path path) {
    return open(path, new LocalDisk(), FileThresholds.DEFAULT);
  }

  static DatabaseFiles open(Path path, Disk disk, FileThresholds sizes) {
    if (!DirectoryCheck.holdsDatabase(path)) {
      DatabaseDirectory.makePrivate(path, disk);
    }
    DirectoryLock lock = DirectoryLock.take(path);
    try {
      // Another process may have been here since the first look.
      if (!DirectoryCheck.holdsDatabase(path)) {
        create(new DatabaseDirectory(path, disk), sizes);
      }
      return new DatabaseFiles(lock, new DatabaseDirectory(path, disk), sizes);
    } catch (RuntimeException | Error e) {
      lock.close();
      throw e;
    }
  }

  private static void create(DatabaseDirectory directory, FileThresholds sizes) {
    directory.sweep();
    DatabaseImage empty = new DatabaseImage(new Dictionary(), Map.of(), "");
    RowFiles rowFiles = new RowFiles(directory, sizes);
    Checkpoint.write(directory, rowFiles, empty, List.of(), Set.of(), DictionaryChurn.NONE, null)
        .log()
        .close();
  }

  /**
   * Writes an image, also one that is only in memory, as a new database in a directory that is
   * absent or empty. Any thread may call it at any time.
   */
  public static void backup(DatabaseImage image, Path target, RunContext context) {
    Backup.write(image, target, new LocalDisk(), FileThresholds.DEFAULT, context);
  }

  /** What has been committed. A new database has no table, and empty definitions. */
  public DatabaseImage current() {
    return current;
  }

  /** The store for new tables, which lets them grow beyond memory. */
  public SegmentStore segmentStore() {
    return rowFiles;
  }

  /**
   * Makes a change to the {@linkplain #current current} image durable. If this throws, nothing is
   * committed, with one exception: after {@link ErrorCode#OUTCOME_UNKNOWN} it may be, and no more
   * can be written.
   */
  @SuppressWarnings("ReferenceEquality") // An equal image may have its rows in other slots.
  public synchronized DatabaseImage commit(CommitRecord record) {
    if (record.before() != current) {
      throw new IllegalArgumentException("the commit does not follow the current image");
    }
    if (record.isEmpty()) {
      return current;
    }
    directory.checkWritable();
    boolean logged = fitsLog(record);
    if (logged) {
      append(record);
    } else {
      save(record.after(), pool, churn.plus(record.removedRows()));
    }
    if (!logged || reclaimableBytes >= sizes.log()) {
      maintain();
    }
    return current;
  }

  /**
   * As {@link #commit}, for an image whose dictionary comes from {@link #reclaimDraft}. Its values
   * have other words than those in the log, so it is written as a checkpoint.
   */
  public synchronized DatabaseImage commitReclaimed(DatabaseImage next) {
    if (!(next.dictionary().pool() instanceof StoredPool values)
        || !values.isCurrentIn(directory)) {
      throw new IllegalArgumentException("the image does not have a current dictionary");
    }
    directory.checkWritable();
    save(next, values, DictionaryChurn.NONE);
    maintain();
    return current;
  }

  /** The log never refers to another file, so a commit that has made files is a checkpoint. */
  private boolean fitsLog(CommitRecord record) {
    return !directory.hasPending()
        && record.bytes() + pool.totalBytes() - durableEntryBytes <= sizes.record()
        && log.size() < (long) MAX_LOG_FACTOR * sizes.log();
  }

  private void append(CommitRecord record) {
    int entries = pool.size();
    byte[] bytes = record.encode(pool, durableEntries, entries);
    log.append(bytes);
    current = record.after();
    durableEntries = entries;
    durableEntryBytes = pool.totalBytes();
    churn = churn.plus(record.removedRows());
    reclaimableBytes += bytes.length + record.removedBytes();
  }

  /**
   * Frees what the writer has made and no longer uses. Its earlier versions stay readable, and can
   * still be committed.
   *
   * @param tables all that the writer has now
   * @param since what the last call gave for this dictionary, or {@link DictionaryChurn#NONE}
   */
  public synchronized ReclaimedTables reclaimDraft(
      Dictionary dictionary, Collection<Table> tables, DictionaryChurn since) {
    // Committed garbage is left to checkpoints, whose work no rollback undoes.
    boolean grewSince = since.usedBytes() + since.unusedBytes() > durableEntryBytes;
    DictionaryChurn known =
        dictionary.pool() != pool || grewSince ? since : DictionaryChurn.of(durableEntryBytes, 0);
    ReclaimPolicy policy = ReclaimPolicy.routine(sizes.log(), 2);
    rowFiles.releaseUnused(tables, policy);
    ReclaimedTables draft = ReclaimedTables.values(dictionary, tables, known, policy, rowFiles);
    if (draft.dictionary() != dictionary) {
      List<DictionaryRun> runs = ((StoredPool) draft.dictionary().pool()).runs();
      List<MappedFile> needed = runs.stream().map(DictionaryRun::file).toList();
      directory.pending(FileKind.VALUES).stream()
          .filter(file -> !needed.contains(file))
          .forEach(directory::release);
    }
    return draft;
  }

  /**
   * Frees the files that a writer has filled and will not commit, which matters most after a full
   * disk. It does not fail, and costs nothing after a small transaction. The tables keep their
   * words, but the dictionary may be a new one without the values that were never committed.
   */
  public synchronized DatabaseImage rollback() {
    if (closed) {
      return current;
    }
    if (pool.totalBytes() - durableEntryBytes > sizes.record() || !pool.runs().equals(savedRuns)) {
      forgetNewEntries();
    }
    if (directory.hasPending()) {
      sweep();
    }
    return current;
  }

  private void forgetNewEntries() {
    StoredPool committed = new StoredPool(directory, sizes, savedRuns);
    try {
      for (int entry = committed.size(); entry < durableEntries; entry++) {
        committed.restore(pool.bytes(entry));
      }
    } catch (HerbrandException e) {
      // The entries then stay, until a checkpoint finds that no row uses them.
      return;
    }
    pool.retire();
    pool = committed;
    current = current.with(new Dictionary(committed));
  }

  /** Empties the log, and reclaims the space of deleted rows, dropped tables and their values. */
  public synchronized DatabaseImage checkpoint() {
    directory.checkWritable();
    emptyLog();
    reclaim(ReclaimPolicy.THOROUGH);
    return current;
  }

  /** A checkpoint that nobody has asked for, and whose failure is therefore nobody's. */
  private void maintain() {
    reclaimableBytes = 0;
    try {
      emptyLog();
      if (reclaimPause > 0) {
        reclaimPause--;
      } else {
        // The pause stands unless reclaiming succeeds.
        reclaimPause = RECLAIM_PAUSE;
        reclaim(ReclaimPolicy.routine(sizes.waste(), 2));
        reclaimPause = 0;
      }
    } catch (RuntimeException | OutOfMemoryError e) {
      // All commits are safe. A lasting fault is reported by the next statement that it hinders.
    }
  }

  /** This comes before reclaiming, as it needs little space and frees that of dropped tables. */
  private void emptyLog() {
    if (log.size() > 0) {
      save(current, pool, churn);
    }
  }

  private void save(DatabaseImage image, StoredPool values, DictionaryChurn newChurn) {
    try {
      publish(image, values, values.flushed(), Set.of(), newChurn);
    } finally {
      sweep();
    }
  }

  private void reclaim(ReclaimPolicy policy) {
    try {
      rowFiles.finish();
      Collection<Table> tables = current.tables().values();
      ReclaimedTables plan =
          ReclaimedTables.values(current.dictionary(), tables, churn, policy, rowFiles)
              .withoutDeadRows(tables, policy);
      DatabaseImage image = current.map(plan::replacement).with(plan.dictionary());
      StoredPool values = (StoredPool) plan.dictionary().pool();
      Set<MappedFile> vacated = rowFiles.toVacate(image.tables().values(), policy);
      boolean differs = values != pool || !plan.copies().isEmpty() || !plan.churn().equals(churn);
      if (differs || !vacated.isEmpty() || StoredPool.countToMerge(pool.runs()) > 0) {
        publish(image, values, values.merged(values.flushed()), vacated, plan.churn());
      }
    } finally {
      sweep();
    }
  }

  private void publish(
      DatabaseImage image,
      StoredPool newPool,
      List<DictionaryRun> runs,
      Set<MappedFile> vacated,
      DictionaryChurn newChurn) {
    Checkpoint done =
        Checkpoint.write(directory, rowFiles, image, runs, vacated, newChurn, manifest);
    log.close();
    log = done.log();
    manifest = done.manifest();
    current = done.image();
    churn = newChurn;
    reclaimableBytes = 0;
    if (newPool != pool) {
      pool.retire();
      pool = newPool;
    }
    savedRuns = runs;
    durableEntries = runs.stream().mapToInt(DictionaryRun::size).sum();
    durableEntryBytes = pool.totalBytes();
    pool.install(runs);
  }

  private void sweep() {
    rowFiles.abandon();
    directory.sweep();
  }

  /** Drops what is not committed, empties the log if it can, and unlocks. It does not fail. */
  @Override
  public synchronized void close() {
    if (closed) {
      return;
    }
    try {
      rollback();
      if (log.size() > 0) {
        maintain();
      }
    } finally {
      closed = true;
      pool.retire();
      directory.close();
      rowFiles.abandon();
      log.close();
      lock.close();
    }
  }
}
