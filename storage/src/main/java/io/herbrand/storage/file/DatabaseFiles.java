package io.herbrand.storage.file;

import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.limit.Cancellation;
import io.herbrand.storage.reclaim.Churn;
import io.herbrand.storage.reclaim.ReclaimPolicy;
import io.herbrand.storage.reclaim.Reclaimed;
import io.herbrand.storage.table.Shelf;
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
  private final Directory directory;
  private final RowFiles rowFiles;
  private final Sizes sizes;

  private volatile Image current;
  private Manifest manifest;
  private Log log;
  private StoredPool pool;
  private Churn churn;

  /** The runs that the manifest names. */
  private List<Run> savedRuns;

  // The part of the dictionary that is in those runs or in the log.
  private int durableEntries;
  private long durableEntryBytes;

  /** What a checkpoint would free, in the log and in removed rows, since one was last tried. */
  private long reclaimableBytes;

  private int reclaimPause;
  private boolean closed;

  private DatabaseFiles(DirectoryLock lock, Directory directory, Sizes sizes) {
    this.lock = lock;
    this.directory = directory;
    this.sizes = sizes;
    this.rowFiles = new RowFiles(directory, sizes);
    this.manifest = ManifestFormat.read(directory.resolve(Directory.MANIFEST));
    directory.resume(manifest);
    this.savedRuns = manifest.runs().stream().map(run -> Run.open(directory, run)).toList();
    this.pool = new StoredPool(directory, sizes, savedRuns);
    Replay replay = new Replay(pool, rowFiles.open(manifest), manifest.definitions());
    this.log = Log.recover(directory, manifest, replay);
    this.current = replay.finish(rowFiles);
    this.churn = manifest.churn().plus(replay.removedRows());
    this.durableEntries = pool.size();
    this.durableEntryBytes = pool.totalBytes();
    this.reclaimableBytes = log.size();
    directory.sweep();
  }

  /** Opens a database and recovers it, or creates one in a directory that is absent or empty. */
  public static DatabaseFiles open(Path path) {
    return open(path, new LocalDisk(), Sizes.DEFAULT);
  }

  static DatabaseFiles open(Path path, Disk disk, Sizes sizes) {
    if (!Admission.holdsDatabase(path)) {
      Directory.makePrivate(path, disk);
    }
    DirectoryLock lock = DirectoryLock.take(path);
    try {
      // Another process may have been here since the first look.
      if (!Admission.holdsDatabase(path)) {
        create(new Directory(path, disk), sizes);
      }
      return new DatabaseFiles(lock, new Directory(path, disk), sizes);
    } catch (RuntimeException | Error e) {
      lock.close();
      throw e;
    }
  }

  private static void create(Directory directory, Sizes sizes) {
    directory.sweep();
    Image empty = new Image(new Dictionary(), Map.of(), "");
    RowFiles rowFiles = new RowFiles(directory, sizes);
    Checkpoint.write(directory, rowFiles, empty, List.of(), Set.of(), Churn.NONE, null)
        .log()
        .close();
  }

  /**
   * Writes an image, also one that is only in memory, as a new database in a directory that is
   * absent or empty. Any thread may call it at any time.
   */
  public static void backup(Image image, Path target, Cancellation cancellation) {
    Backup.write(image, target, new LocalDisk(), Sizes.DEFAULT, cancellation);
  }

  /** What has been committed. A new database has no table, and empty definitions. */
  public Image current() {
    return current;
  }

  /** The shelf for new tables, which lets them grow beyond memory. */
  public Shelf shelf() {
    return rowFiles;
  }

  /**
   * Makes an image durable, whose dictionary is the current one or comes from {@link
   * #reclaimDraft}. If this throws, nothing is committed, with one exception: after {@link
   * ErrorCode#OUTCOME_UNKNOWN} it may be, and no more can be written.
   */
  public synchronized Image commit(Image next) {
    if (!(next.dictionary().pool() instanceof StoredPool values)
        || (values != pool && !values.isCurrentIn(directory))) {
      throw new IllegalArgumentException("the image does not have the current dictionary");
    }
    Delta delta = new Delta(current, next);
    if (values == pool && delta.isEmpty()) {
      return next;
    }
    directory.checkWritable();
    boolean logged = values == pool && fitsLog(delta);
    if (logged) {
      append(delta, next);
    } else {
      save(next, values, values == pool ? churn.plus(delta.removedRows()) : Churn.NONE);
    }
    if (!logged || reclaimableBytes >= sizes.log()) {
      maintain();
    }
    return current;
  }

  /** The log never refers to another file, so a commit that has made files is a checkpoint. */
  private boolean fitsLog(Delta delta) {
    return !directory.hasPending()
        && delta.bytes() + pool.totalBytes() - durableEntryBytes <= sizes.record()
        && log.size() < (long) MAX_LOG_FACTOR * sizes.log();
  }

  private void append(Delta delta, Image next) {
    int entries = pool.size();
    byte[] record = delta.encode(pool, durableEntries, entries);
    log.append(record);
    current = next;
    durableEntries = entries;
    durableEntryBytes = pool.totalBytes();
    churn = churn.plus(delta.removedRows());
    reclaimableBytes += record.length + delta.removedBytes();
  }

  /**
   * Frees what the writer has made and no longer uses. Its earlier versions stay readable, and can
   * still be committed.
   *
   * @param tables all that the writer has now
   * @param since what the last call gave for this dictionary, or {@link Churn#NONE}
   */
  public synchronized Reclaimed reclaimDraft(
      Dictionary dictionary, Collection<Table> tables, Churn since) {
    // Committed garbage is left to checkpoints, whose work no rollback undoes.
    boolean grewSince = since.usedBytes() + since.unusedBytes() > durableEntryBytes;
    Churn known = dictionary.pool() != pool || grewSince ? since : Churn.of(durableEntryBytes, 0);
    ReclaimPolicy policy = ReclaimPolicy.routine(sizes.log(), 2);
    rowFiles.releaseUnused(tables, policy);
    Reclaimed draft = Reclaimed.values(dictionary, tables, known, policy, rowFiles);
    if (draft.dictionary() != dictionary) {
      List<Run> runs = ((StoredPool) draft.dictionary().pool()).runs();
      List<MappedFile> needed = runs.stream().map(Run::file).toList();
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
  public synchronized Image rollback() {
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
  public synchronized Image checkpoint() {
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

  private void save(Image image, StoredPool values, Churn newChurn) {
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
      Reclaimed plan =
          Reclaimed.values(current.dictionary(), tables, churn, policy, rowFiles)
              .withoutDeadRows(tables, policy);
      Image image = current.map(plan::replacement).with(plan.dictionary());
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
      Image image, StoredPool newPool, List<Run> runs, Set<MappedFile> vacated, Churn newChurn) {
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
    durableEntries = runs.stream().mapToInt(Run::size).sum();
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
