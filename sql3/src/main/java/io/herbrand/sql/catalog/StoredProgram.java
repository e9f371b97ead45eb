package io.herbrand.sql.catalog;

import io.herbrand.engine.lower.DatabaseProgram;
import io.herbrand.storage.diagnostic.Location;
import java.util.Collections;
import java.util.Set;
import java.util.TreeSet;

/**
 * A program in the catalog. It keeps its text, to be compiled again when what it reads is replaced.
 *
 * @param reads the names of the entries that its rules read
 */
public record StoredProgram(
    String name, String text, Location start, DatabaseProgram compiled, Set<String> reads) {
  static StoredProgram compile(String name, String text, Location start, Catalog catalog) {
    DatabaseProgram compiled =
        DatabaseProgram.compile(
            name, text, start, predicate -> catalog.find(predicate).map(Entry::forRules));
    Set<String> reads = new TreeSet<>();
    for (Entry entry : catalog.entries()) {
      if (compiled.reads().contains(entry.forRules().predicate())) {
        reads.add(entry.name());
      }
    }
    return new StoredProgram(name, text, start, compiled, Collections.unmodifiableSet(reads));
  }
}
