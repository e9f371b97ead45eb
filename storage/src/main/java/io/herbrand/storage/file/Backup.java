package io.herbrand.storage.file;

import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.limit.RunContext;
import io.herbrand.storage.reclaim.DictionaryChurn;
import io.herbrand.storage.reclaim.TableTranslator;
import io.herbrand.storage.value.Dictionary;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;

/**
 * Writes the contents of a database to another directory as a new database, with no dead row and no
 * unused value.
 */
final class Backup {
  /** The first file to be made and the last to go, which keeps the copy from being opened. */
  static final String UNFINISHED = "herbrand.unfinished";

  private Backup() {}

  static void write(
      DatabaseImage image, Path target, Disk disk, FileThresholds sizes, RunContext context) {
    if (!DirectoryCheck.contents(target).isEmpty()) {
      throw new HerbrandException(ErrorCode.IO, "the directory " + target + " is not empty")
          .withHint("a backup replaces nothing; name a directory that is new or empty");
    }
    DatabaseDirectory.makePrivate(target, disk);
    Path mark = target.resolve(UNFINISHED);
    try {
      disk.create(mark);
    } catch (IOException e) {
      throw FileErrors.unwritable(mark, e);
    }
    DatabaseDirectory directory = new DatabaseDirectory(target, disk);
    RowFiles rowFiles = new RowFiles(directory, sizes);
    try {
      copy(image, directory, rowFiles, sizes, context);
      disk.delete(mark);
      disk.syncDirectory(target);
    } catch (IOException e) {
      remove(target, directory);
      throw FileErrors.unwritable(target, e);
    } catch (RuntimeException | Error e) {
      rowFiles.abandon();
      remove(target, directory);
      throw e;
    }
  }

  private static void copy(
      DatabaseImage image,
      DatabaseDirectory directory,
      RowFiles rowFiles,
      FileThresholds sizes,
      RunContext context) {
    StoredPool pool = new StoredPool(directory, sizes, List.of());
    Dictionary dictionary = new Dictionary(pool);
    TableTranslator translator =
        new TableTranslator(image.dictionary(), dictionary, rowFiles, context);
    DatabaseImage copy = image.map(translator::copy).with(dictionary);
    context.check();
    DictionaryChurn churn = DictionaryChurn.of(pool.totalBytes(), 0);
    Checkpoint.write(directory, rowFiles, copy, pool.flushed(), Set.of(), churn, null)
        .log()
        .close();
  }

  /** Leaves the target empty, or else marked as unfinished. */
  private static void remove(Path target, DatabaseDirectory directory) {
    boolean removed = directory.delete(DatabaseDirectory.MANIFEST);
    for (String name : DatabaseDirectory.list(target)) {
      if (FileKind.numberOf(name) >= 0 || name.equals(DatabaseDirectory.NEXT_MANIFEST)) {
        removed &= directory.delete(name);
      }
    }
    if (removed) {
      directory.delete(UNFINISHED);
    }
  }
}
