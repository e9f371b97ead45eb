package io.herbrand.sql.query;

import io.herbrand.connectors.chronicle.SharedFile;
import io.herbrand.engine.ir.Predicate;
import io.herbrand.sql.shared.KeyLookups;
import io.herbrand.sql.table.shared.SharedReads;
import io.herbrand.storage.limit.MemoryBudget;
import io.herbrand.storage.relation.Relation;
import io.herbrand.storage.value.Dictionary;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** The rows of shared tables that one evaluation starts from. */
final class SharedInputs {
  private final SharedReads reads;
  private final Dictionary words;
  private final MemoryBudget budget;
  private final Map<SharedFile, Relation> wholeTables = new HashMap<>();

  SharedInputs(SharedReads reads, Dictionary words, MemoryBudget budget) {
    this.reads = reads;
    this.words = words;
    this.budget = budget;
  }

  /** At least those rows that the outputs depend on. */
  Map<Predicate, Relation> rows(LinkedQuery part, List<Predicate> outputs) {
    if (part.shared().isEmpty()) {
      return Map.of();
    }
    KeyLookups lookups = new KeyLookups(part.program(), outputs);
    Map<Predicate, Relation> rows = new HashMap<>();
    part.shared()
        .forEach((table, file) -> rows.put(table, read(file, lookups.keysOf(table, file))));
    return rows;
  }

  private Relation read(SharedFile file, Optional<Set<String>> keys) {
    return keys.isPresent()
        ? reads.rows(file, keys.get(), words, budget)
        : wholeTables.computeIfAbsent(file, absent -> reads.allRows(file, words, budget));
  }

  /** A line of a plan for each table. */
  static List<String> explain(LinkedQuery part, List<Predicate> outputs) {
    List<String> lines = new ArrayList<>();
    for (Map.Entry<Predicate, SharedFile> table : part.shared().entrySet()) {
      String how =
          new KeyLookups(part.program(), outputs)
              .keysOf(table.getKey(), table.getValue())
              .map(keys -> keys.size() + (keys.size() == 1 ? " key" : " keys") + " looked up in")
              .orElse("all rows of");
      lines.add("%s := %s %s.".formatted(table.getKey().name(), how, table.getValue().path()));
    }
    return lines;
  }
}
