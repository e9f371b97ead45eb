package io.herbrand.storage.file;

import java.util.List;

/**
 * Chooses the files of rows or values to merge, so that their number stays logarithmic: one is
 * merged once those after it are twice its size.
 */
final class TieredMerge {
  private TieredMerge() {}

  /** The files at the end of the list that are worth merging into one of at most this size. */
  static List<MappedFile> toMerge(List<MappedFile> files, long maxBytes) {
    int first = files.size();
    long later = 0;
    for (int i = files.size() - 1; i >= 0; i--) {
      long length = files.get(i).length();
      if (later + length > maxBytes) {
        break;
      }
      if (2 * length <= later && i < files.size() - 2) {
        first = i;
      }
      later += length;
    }
    return files.subList(first, files.size());
  }
}
