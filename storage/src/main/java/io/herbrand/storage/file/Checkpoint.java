package io.herbrand.storage.file;

import io.herbrand.storage.reclaim.DictionaryChurn;
import io.herbrand.storage.table.RowGroup;
import io.herbrand.storage.table.Segment;
import io.herbrand.storage.table.Table;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The outcome of a checkpoint: an image that is wholly in files, the manifest that says so, and a
 * log that is still empty.
 */
record Checkpoint(DatabaseImage image, Manifest manifest, WriteAheadLog log) {
  /**
   * Writes the segments that are not in files yet, and publishes a manifest. After a failure the
   * previous manifest stands, and the files of this attempt are left to be swept.
   *
   * @param runs hold the image's dictionary
   * @param vacated files of rows whose blocks are to be moved
   */
  static Checkpoint write(
      DatabaseDirectory directory,
      RowFiles rowFiles,
      DatabaseImage image,
      List<DictionaryRun> runs,
      Set<MappedFile> vacated,
      DictionaryChurn churn,
      @Nullable Manifest previous) {
    DatabaseImage saved = image.map(table -> rowFiles.save(table, vacated));
    rowFiles.finish();
    List<MappedFile> files = new ArrayList<>(usedBytes(saved.tables().values()).keySet());
    files.sort(Comparator.comparingLong(MappedFile::number));
    List<Manifest.TableEntry> tables = new ArrayList<>();
    for (Map.Entry<String, Table> entry : saved.tables().entrySet()) {
      Table table = entry.getValue();
      tables.add(new Manifest.TableEntry(entry.getKey(), table.columns(), table.groups()));
    }

    WriteAheadLog log = WriteAheadLog.create(directory);
    try {
      Manifest manifest =
          new Manifest(
              directory.nextNumber(),
              log.number(),
              log.salt(),
              churn,
              runs.stream().map(DictionaryRun::entry).toList(),
              files,
              saved.definitions(),
              tables);
      directory.publish(manifest, previous);
      return new Checkpoint(saved, manifest, log);
    } catch (RuntimeException | Error e) {
      log.close();
      throw e;
    }
  }

  /** The bytes that tables use in each file of rows. */
  static Map<MappedFile, Long> usedBytes(Collection<Table> tables) {
    Map<MappedFile, Long> used = new LinkedHashMap<>();
    for (Table table : tables) {
      for (RowGroup group : table.groups()) {
        for (Segment segment : group.segments()) {
          ColumnBlock block = ColumnBlock.of(segment);
          if (block != null) {
            used.merge(block.file(), (long) block.bytes(), Long::sum);
          }
        }
      }
    }
    return used;
  }
}
