package io.herbrand.benchmarks.logictest;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * The sqllogictest files that are run unless others are named. The choice depends on their names
 * alone.
 */
final class DefaultFiles {
  private static final int FURTHER_FILES = 30;

  private DefaultFiles() {}

  /**
   * The files in no folder, and 30 more. The folders, to a depth of two, take turns in alphabetical
   * order, and each gives its files in the order of the hashes of their paths.
   */
  static List<String> of(List<String> paths) {
    List<String> sample = new ArrayList<>();
    Map<String, List<String>> folders = new TreeMap<>();
    for (String path : paths) {
      List<String> parts = List.of(path.split("/"));
      String folder = String.join("/", parts.subList(0, Math.min(2, parts.size() - 1)));
      (folder.isEmpty() ? sample : folders.computeIfAbsent(folder, key -> new ArrayList<>()))
          .add(path);
    }
    sample.sort(Comparator.naturalOrder());
    int size = Math.min(paths.size(), sample.size() + FURTHER_FILES);
    folders
        .values()
        .forEach(
            files -> files.sort(Comparator.comparing(path -> LogicTestAnswer.md5(List.of(path)))));
    for (int turn = 0; sample.size() < size; turn++) {
      for (List<String> files : folders.values()) {
        if (turn < files.size() && sample.size() < size) {
          sample.add(files.get(turn));
        }
      }
    }
    return sample;
  }
}
