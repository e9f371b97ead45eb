package io.herbrand.storage.file;

import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.limit.Cancellation;
import io.herbrand.storage.reclaim.Churn;
import io.herbrand.storage.reclaim.TableTranslator;
import io.herbrand.storage.value.Dictionary;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;

/** Writes an image as a new database, with no dead row and no unused value. */
final class Backup {
  /** The first file to be made and the last to go, which keeps the copy from being opened. */
  static final String UNFINISHED = "herbrand.unfinished";

  private Backup() {}

  static void write(Image image, Path target, Disk disk, Sizes sizes, Cancellation cancellation) {
    if (!Admission.contents(target).isEmpty()) {
      throw new HerbrandException(ErrorCode.IO, "the directory " + target + " is not empty")
          .withHint("a backup replaces nothing; name a directory that is new or empty");
    }
    Directory.makePrivate(target, disk);
    Path mark = target.resolve(UNFINISHED);
    try {
      disk.create(mark);
    } catch (IOException e) {
      throw Faults.unwritable(mark, e);
    }
    Directory directory = new Directory(target, disk);
    RowFiles rowFiles = new RowFiles(directory, sizes);
    try {
      copy(image, directory, rowFiles, sizes, cancellation);
      disk.delete(mark);
      disk.syncDirectory(target);
    } catch (IOException e) {
      remove(target, directory);
      throw Faults.unwritable(target, e);
    } catch (RuntimeException | Error e) {
      rowFiles.abandon();
      remove(target, directory);
      throw e;
    }
  }

  private static void copy(
      Image image, Directory directory, RowFiles rowFiles, Sizes sizes, Cancellation cancellation) {
    StoredPool pool = new StoredPool(directory, sizes, List.of());
    Dictionary dictionary = new Dictionary(pool);
    TableTranslator translator =
        new TableTranslator(image.dictionary(), dictionary, rowFiles, cancellation);
    Image copy = image.map(translator::copy).with(dictionary);
    cancellation.check();
    Churn churn = Churn.of(pool.totalBytes(), 0);
    Checkpoint.write(directory, rowFiles, copy, pool.flushed(), Set.of(), churn, null)
        .log()
        .close();
  }

  /** Leaves the target empty, or else marked as unfinished. */
  private static void remove(Path target, Directory directory) {
    boolean removed = directory.delete(Directory.MANIFEST);
    for (String name : Directory.list(target)) {
      if (FileKind.numberOf(name) >= 0 || name.equals(Directory.NEXT_MANIFEST)) {
        removed &= directory.delete(name);
      }
    }
    if (removed) {
      directory.delete(UNFINISHED);
    }
  }
}
