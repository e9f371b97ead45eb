package io.herbrand.sql.link;

import io.herbrand.engine.eval.Query;
import io.herbrand.engine.ir.Atoms;
import io.herbrand.engine.ir.Literal.Atom;
import io.herbrand.engine.ir.Predicate;
import io.herbrand.engine.ir.Program;
import io.herbrand.engine.ir.Rule;
import io.herbrand.engine.ir.Term;
import io.herbrand.engine.ir.Transform;
import io.herbrand.sql.catalog.Catalog;
import io.herbrand.sql.catalog.Entry;
import io.herbrand.sql.catalog.Reading;
import io.herbrand.sql.catalog.StoredProgram;
import io.herbrand.sql.catalog.StoredTable;
import io.herbrand.sql.catalog.StoredView;
import io.herbrand.storage.relation.Relation;
import io.herbrand.storage.value.Value;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Gathers the rules and rows that some predicates depend on, and no others. */
public final class Linker {
  private final Catalog catalog;
  private final List<Predicate> outputs;
  private final Map<Predicate, List<Rule>> knownRules = new HashMap<>();
  private final Map<Predicate, Transform> knownTransforms = new HashMap<>();
  private final Set<StoredProgram> knownPrograms = new HashSet<>();
  private final Set<Predicate> needed = new HashSet<>();
  private final Deque<Predicate> pending = new ArrayDeque<>();
  private final List<Rule> rules = new ArrayList<>();
  private final List<Transform> transforms = new ArrayList<>();
  private final Map<Predicate, Relation> inputs = new HashMap<>();

  private Linker(Catalog catalog, List<Predicate> outputs) {
    this.catalog = catalog;
    this.outputs = outputs;
  }

  /** The query with all that it reads of the catalog. */
  public static Query link(Query query, Catalog catalog) {
    Linker linker = new Linker(catalog, query.outputs());
    linker.learn(query.program());
    query.outputs().forEach(linker::need);
    while (!linker.pending.isEmpty()) {
      linker.include(linker.pending.remove());
    }
    return new Query(new Program(linker.rules, linker.transforms), linker.inputs, query.outputs());
  }

  private void learn(Program program) {
    knownRules.putAll(program.rulesByHead());
    program.transforms().forEach(transform -> knownTransforms.put(transform.output(), transform));
  }

  private void need(Predicate predicate) {
    if (needed.add(predicate)) {
      pending.add(predicate);
    }
  }

  private void include(Predicate predicate) {
    Entry entry = catalog.ownerOf(predicate).orElse(null);
    if (entry instanceof StoredTable table) {
      inputs.put(predicate, table.table().rows());
    } else if (entry instanceof Entry.Numbered target) {
      inputs.put(predicate, new NumberedRows(target.table().table().rows()));
    } else if (entry instanceof StoredView view) {
      learn(view.body().lower(catalog, predicate, outputs.contains(predicate)));
    } else if (entry instanceof Entry.Derived derived) {
      learn(derived);
    }
    for (Rule rule : knownRules.getOrDefault(predicate, List.of())) {
      rules.add(rule);
      Atoms.in(rule.body()).forEach(atom -> need(atom.predicate()));
    }
    Transform transform = knownTransforms.get(predicate);
    if (transform != null) {
      transforms.add(transform);
      transform.inputs().forEach(this::need);
    }
  }

  private void learn(Entry.Derived entry) {
    if (knownPrograms.add(entry.program())) {
      learn(entry.program().compiled().program());
    }
    if (entry.reading() == Reading.MODELS) {
      learn(new Program(List.of(onlyModel(entry))));
    }
  }

  /** {@code models.p(1, X) :- p(X)}, for a program that guesses nothing. */
  private static Rule onlyModel(Entry.Derived entry) {
    Atom row = Renaming.openAtom(entry.view().forSql().predicate());
    List<Term> numbered = new ArrayList<>(row.arguments());
    numbered.add(0, new Term.Constant(new Value.Int(1)));
    return new Rule(new Atom(entry.forSql().predicate(), numbered), List.of(row), null);
  }
}
