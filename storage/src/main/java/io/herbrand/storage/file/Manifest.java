package io.herbrand.storage.file;

import io.herbrand.storage.reclaim.DictionaryChurn;
import io.herbrand.storage.table.Column;
import io.herbrand.storage.table.RowGroup;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * The root of a database's files: its state at a checkpoint, and the log that continues from it.
 *
 * @param nextNumber above the number of every file so far
 * @param salt a random number that ties the log to this manifest
 * @param rowFiles the files of rows, in the order of their numbers
 */
record Manifest(
    long nextNumber,
    long log,
    long salt,
    DictionaryChurn churn,
    List<Manifest.RunEntry> runs,
    List<MappedFile> rowFiles,
    String definitions,
    List<Manifest.TableEntry> tables) {

  /** A file of values, with the sizes that its layout follows from. */
  record RunEntry(long file, int salt, int entries, int textBytes, int slots) {}

  /** A table, each of whose segments has a {@link ColumnBlock} as its source. */
  record TableEntry(String key, List<Column> columns, List<RowGroup> groups) {}

  Set<String> fileNames() {
    Set<String> names = new LinkedHashSet<>();
    rowFiles.forEach(file -> names.add(file.name()));
    runs.forEach(run -> names.add(FileKind.VALUES.fileName(run.file())));
    names.add(FileKind.LOG.fileName(log));
    return names;
  }
}
