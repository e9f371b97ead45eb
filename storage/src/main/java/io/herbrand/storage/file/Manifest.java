package io.herbrand.storage.file;

import io.herbrand.storage.reclaim.DictionaryChurn;
import io.herbrand.storage.table.Column;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The root of a database's files: its state at a checkpoint, and the log that continues from it.
 *
 * @param nextNumber above the number of every file so far
 * @param salt a random number that ties the log to this manifest
 * @param rowFiles the length of each file of rows, by its number
 */
record Manifest(
    long nextNumber,
    long log,
    long salt,
    DictionaryChurn churn,
    List<Manifest.RunEntry> runs,
    Map<Long, Integer> rowFiles,
    String definitions,
    List<Manifest.TableEntry> tables) {

  /** A file of values, with the sizes that its layout follows from. */
  record RunEntry(long file, int salt, int entries, int textBytes, int slots) {}

  record TableEntry(String key, List<Column> columns, List<GroupEntry> groups) {}

  record GroupEntry(int slots, long[] deleted, List<BlockEntry> blocks) {}

  /** The words of one column in one group. */
  record BlockEntry(long file, int offset, int width, long base, int checksum) {}

  Set<String> fileNames() {
    Set<String> names = new LinkedHashSet<>();
    rowFiles.keySet().forEach(number -> names.add(FileKind.ROWS.fileName(number)));
    runs.forEach(run -> names.add(FileKind.VALUES.fileName(run.file())));
    names.add(FileKind.LOG.fileName(log));
    return names;
  }
}
