package io.herbrand.sql.catalog;

import io.herbrand.engine.analysis.DependencyGraph;
import io.herbrand.engine.ir.Predicate;
import io.herbrand.engine.lower.DefinedPredicate;
import io.herbrand.engine.lower.TypedPredicate;
import io.herbrand.engine.program.DatabaseProgram;
import io.herbrand.storage.diagnostic.Location;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * A program of rules in the catalog, compiled against the entries that it reads. It keeps its text,
 * to be compiled again when one of those is replaced.
 */
public final class StoredProgram implements ViewOrProgram {
  private final ObjectId id = ObjectId.next();
  private final ProgramText text;
  private final Location start;
  private final DatabaseProgram compiled;
  private final Map<Predicate, QualifiedName> inputs = new HashMap<>();
  private final List<CatalogEntry> entries = new ArrayList<>();

  /** Compiles the text. Its rules name the entries of other schemas as {@code schema.name}. */
  public StoredProgram(ProgramText text, Location start, Catalog catalog) {
    this.text = text;
    this.start = start;
    this.compiled =
        DatabaseProgram.compile(text.name(), text.rules(), start, input -> find(input, catalog));
    for (DefinedPredicate defined : compiled.views()) {
      addEntry(Catalog.SCHEMA, defined, ReasoningMode.CAUTIOUS);
      for (ReasoningMode mode : ReasoningMode.values()) {
        addEntry(mode.schema(), defined, mode);
      }
    }
  }

  private void addEntry(String schema, DefinedPredicate defined, ReasoningMode mode) {
    QualifiedName qualified = new QualifiedName(schema, defined.name());
    entries.add(new ProgramPredicate(ObjectId.next(), qualified, defined, this, mode));
  }

  private Optional<TypedPredicate> find(String input, Catalog catalog) {
    int dot = input.indexOf('.');
    QualifiedName qualified =
        dot < 0
            ? QualifiedName.of(input)
            : new QualifiedName(input.substring(0, dot), input.substring(dot + 1));
    catalog.refuseCycle(qualified);
    Optional<CatalogEntry> entry = catalog.find(qualified);
    entry.ifPresent(found -> inputs.put(found.forRules().predicate(), found.name()));
    return entry.map(CatalogEntry::forRules);
  }

  public ObjectId id() {
    return id;
  }

  public String name() {
    return text.name();
  }

  public DatabaseProgram compiled() {
    return compiled;
  }

  @Override
  public Text text() {
    return text;
  }

  @Override
  public List<CatalogEntry> entries() {
    return Collections.unmodifiableList(entries);
  }

  @Override
  public Set<QualifiedName> reads() {
    return Set.copyOf(inputs.values());
  }

  /** The entries that the rows of one of its predicates depend on. */
  public Set<QualifiedName> readsOf(Predicate predicate) {
    if (compiled.needsSearch()) {
      return reads();
    }
    Set<QualifiedName> names = new HashSet<>();
    for (Predicate reached :
        DependencyGraph.of(compiled.program()).reachableFrom(List.of(predicate))) {
      if (inputs.containsKey(reached)) {
        names.add(inputs.get(reached));
      }
    }
    return names;
  }

  @Override
  public ViewOrProgram recompiled(Catalog catalog) {
    return new StoredProgram(text, start, catalog);
  }
}
