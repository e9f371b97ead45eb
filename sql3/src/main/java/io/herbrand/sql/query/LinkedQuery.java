package io.herbrand.sql.query;

import io.herbrand.connectors.chronicle.SharedFile;
import io.herbrand.engine.analysis.DependencyGraph;
import io.herbrand.engine.ir.Predicate;
import io.herbrand.engine.ir.Program;
import io.herbrand.engine.ir.Transform;
import io.herbrand.sql.catalog.CatalogEntry;
import io.herbrand.sql.catalog.ReasoningMode;
import io.herbrand.sql.catalog.StoredProgram;
import io.herbrand.sql.table.attached.AttachedTable;
import io.herbrand.storage.relation.Relation;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * All that some predicates depend on.
 *
 * @param tables the stored rows
 * @param shared the shared tables, which are read only when the rules are run
 * @param attached the tables of other databases, likewise
 * @param reused the rows that have been computed before
 * @param solved the predicates whose rows come from a search for answer sets
 * @param searched the programs that are read, and that only a search can answer for
 */
record LinkedQuery(
    Program program,
    Map<Predicate, Relation> tables,
    Map<Predicate, SharedFile> shared,
    Map<Predicate, AttachedTable> attached,
    Map<Predicate, Relation> reused,
    Map<Predicate, CatalogEntry.Derived> solved,
    Set<StoredProgram> searched) {
  /** Those of {@link #solved} that hold each answer set. */
  Set<Predicate> models() {
    Set<Predicate> models = new HashSet<>(solved.keySet());
    models.removeIf(predicate -> readingOf(predicate) != ReasoningMode.MODELS);
    return models;
  }

  /** Without the models that a predicate does not depend on, so that they are not enumerated. */
  LinkedQuery partFor(Predicate output) {
    Set<Predicate> unread = models();
    if (unread.isEmpty()) {
      return this;
    }
    Set<Predicate> needed = DependencyGraph.of(program).reachableFrom(List.of(output));
    unread.removeAll(needed);
    Map<Predicate, CatalogEntry.Derived> rest = new LinkedHashMap<>(solved);
    rest.keySet().removeAll(unread);
    List<Transform> transforms =
        program.transforms().stream().filter(each -> needed.contains(each.output())).toList();
    return new LinkedQuery(
        new Program(program.rules(), transforms), tables, shared, attached, reused, rest, searched);
  }

  /** With the rows that a transform gives in its place. */
  LinkedQuery with(Transform transform, Relation rows) {
    List<Transform> others = new ArrayList<>(program.transforms());
    others.remove(transform);
    Map<Predicate, Relation> more = new HashMap<>(reused);
    more.put(transform.output(), rows);
    return new LinkedQuery(
        new Program(program.rules(), others), tables, shared, attached, more, solved, searched);
  }

  /** The predicate that stands for a solved one within its program. */
  static Predicate ownForm(Predicate predicate, CatalogEntry.Derived entry) {
    return entry.reading() == ReasoningMode.CAUTIOUS
        ? predicate
        : entry.view().forSql().predicate();
  }

  private ReasoningMode readingOf(Predicate predicate) {
    return Objects.requireNonNull(solved.get(predicate)).reading();
  }
}
