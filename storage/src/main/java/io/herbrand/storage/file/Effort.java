package io.herbrand.storage.file;

import io.herbrand.storage.table.Table;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Decides which garbage is worth the work of reclaiming it. */
final class Effort {
  /** Small files are merged only once there are more than this many. */
  private static final int SPARE_FILES = 8;

  private final Sizes sizes;
  private final boolean thorough;

  private Effort(Sizes sizes, boolean thorough) {
    this.sizes = sizes;
    this.thorough = thorough;
  }

  /** Copies no more than it frees, so that its cost is in proportion to the changes. */
  static Effort routine(Sizes sizes) {
    return new Effort(sizes, /* thorough= */ false);
  }

  /** For a user who asks: rewrites whatever is garbage by an eighth. */
  static Effort thorough(Sizes sizes) {
    return new Effort(sizes, /* thorough= */ true);
  }

  boolean isWasteful(long usedBytes, long totalBytes) {
    long waste = totalBytes - usedBytes;
    return thorough
        ? waste > 0 && waste >= totalBytes / 8
        : waste >= sizes.waste() && waste >= totalBytes / 2;
  }

  boolean compacts(Table table) {
    long rowBytes = (long) table.columns().size() * Integer.BYTES;
    return isWasteful(table.rows().size() * rowBytes, table.slots().size() * rowBytes);
  }

  /** Whether enough may have become garbage in the dictionary to search for it. */
  boolean surveys(Image image, long dictionaryBytes, Churn churn) {
    if (!isWasteful(0, dictionaryBytes)) {
      return false;
    }
    long rows = image.tables().values().stream().mapToLong(table -> table.rows().size()).sum();
    boolean manyRemoved = churn.removedRows() > (thorough ? 0 : rows / 2);
    return manyRemoved || isWasteful(churn.surveyedBytes(), dictionaryBytes);
  }

  /** The files of rows that are largely unused, and those small ones that are worth merging. */
  Set<MappedFile> toVacate(Image image) {
    Set<MappedFile> vacated = new HashSet<>();
    List<MappedFile> small = new ArrayList<>();
    Checkpoint.usedBytes(image)
        .forEach(
            (file, used) -> {
              if (isWasteful(used, file.length())) {
                vacated.add(file);
              } else if (file.length() < sizes.rowFile() / 4) {
                small.add(file);
              }
            });
    if (small.size() > SPARE_FILES) {
      small.sort(Comparator.comparingInt(MappedFile::length).reversed());
      vacated.addAll(Tiers.toMerge(small, sizes.rowFile()));
    }
    return vacated;
  }
}
