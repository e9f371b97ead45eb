package io.herbrand.sql.query;

import io.herbrand.engine.compile.DeadReads;
import io.herbrand.engine.ir.Atoms;
import io.herbrand.engine.ir.Literal.Atom;
import io.herbrand.engine.ir.Predicate;
import io.herbrand.engine.ir.Program;
import io.herbrand.engine.ir.Rule;
import io.herbrand.engine.ir.Term;
import io.herbrand.engine.ir.Transform;
import io.herbrand.sql.catalog.Catalog;
import io.herbrand.sql.catalog.CatalogEntry;
import io.herbrand.sql.catalog.ProgramPredicate;
import io.herbrand.sql.catalog.ReasoningMode;
import io.herbrand.sql.catalog.StoredProgram;
import io.herbrand.sql.catalog.StoredView;
import io.herbrand.sql.order.Slice;
import io.herbrand.sql.table.TableSource;
import io.herbrand.storage.value.Value;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Links a lowered query before it is compiled: adds the rules of the views and programs that its
 * outputs depend on, and no others, and lists the tables that these read.
 */
final class Linker {
  private final Catalog catalog;
  private final ResultReuse reuse;
  private final boolean cutsDeadReads;

  private final Map<Predicate, List<Rule>> knownRules = new HashMap<>();
  private final Map<Predicate, Transform> knownTransforms = new HashMap<>();
  private final Set<StoredProgram> knownPrograms = new HashSet<>();
  private final Set<Predicate> needed = new HashSet<>();
  private final Deque<Predicate> pending = new ArrayDeque<>();
  private final List<Rule> rules = new ArrayList<>();
  private final List<Transform> transforms = new ArrayList<>();
  private final Set<Predicate> tables = new LinkedHashSet<>();
  private final Set<Predicate> reused = new LinkedHashSet<>();
  private final Set<Predicate> computed = new HashSet<>();
  private final Map<Predicate, ProgramPredicate> solved = new LinkedHashMap<>();
  private final Set<StoredProgram> searched = new LinkedHashSet<>();
  private boolean repeatable = true;

  private Linker(Catalog catalog, ResultReuse reuse, boolean cutsDeadReads) {
    this.catalog = catalog;
    this.reuse = reuse;
    this.cutsDeadReads = cutsDeadReads;
  }

  /** The outputs are defined by {@code own} or by the catalog. */
  static LinkedQuery link(
      Program own, List<Predicate> outputs, Catalog catalog, ResultReuse reuse) {
    return new Linker(catalog, reuse, /* cutsDeadReads= */ true).link(own, outputs);
  }

  /** With the reads that can give no row, but that tell where a column comes from. */
  static LinkedQuery linkWithDeadReads(
      Program own, List<Predicate> outputs, Catalog catalog, ResultReuse reuse) {
    return new Linker(catalog, reuse, /* cutsDeadReads= */ false).link(own, outputs);
  }

  private LinkedQuery link(Program own, List<Predicate> outputs) {
    learn(own);
    outputs.forEach(this::need);
    while (!pending.isEmpty()) {
      include(pending.remove());
    }
    Program program = new Program(rules, transforms);
    return new LinkedQuery(program, tables, reused, computed, solved, searched, repeatable);
  }

  private void learn(Program program) {
    knownRules.putAll(program.rulesByHead());
    for (Transform transform : program.transforms()) {
      knownTransforms.put(transform.output(), cutsDeadReads ? cut(transform) : transform);
    }
  }

  /** LIMIT 0 reads no row, and so is cut from its input as a false condition is. */
  private static Transform cut(Transform transform) {
    if (transform.operator() instanceof Slice slice && slice.limit() == 0) {
      Predicate input = DeadReads.nothingLike(transform.inputs().get(0));
      return new Transform(transform.output(), List.of(input), slice);
    }
    return transform;
  }

  private void need(Predicate predicate) {
    if (needed.add(predicate)) {
      pending.add(predicate);
    }
  }

  private void include(Predicate predicate) {
    CatalogEntry entry = catalog.ownerOf(predicate).orElse(null);
    if (entry != null && supply(predicate, entry)) {
      return;
    }
    if (entry instanceof StoredView view) {
      learn(view.body().lower(catalog, predicate));
      repeatable &= view.body().isRepeatable() && !view.body().draws();
    } else if (entry instanceof ProgramPredicate derived) {
      learn(derived);
    }
    for (Rule written : knownRules.getOrDefault(predicate, List.of())) {
      Rule rule = cutsDeadReads ? DeadReads.cut(written) : written;
      rules.add(rule);
      Atoms.in(rule.body()).forEach(atom -> need(atom.predicate()));
    }
    Transform transform = knownTransforms.get(predicate);
    if (transform != null) {
      transforms.add(transform);
      transform.inputs().forEach(this::need);
    }
  }

  /** Notes where the predicate's rows come from, and returns false if that is from rules. */
  private boolean supply(Predicate predicate, CatalogEntry entry) {
    if (entry instanceof TableSource) {
      tables.add(predicate);
      return true;
    }
    if (reuse.find(predicate).isPresent()) {
      reused.add(predicate);
      return true;
    }
    computed.add(predicate);
    if (entry instanceof ProgramPredicate derived && derived.program().compiled().needsSearch()) {
      searched.add(derived.program());
      Set<Predicate> guessed = derived.program().compiled().guessed();
      boolean varies =
          derived.mode() == ReasoningMode.MODELS
              ? !guessed.isEmpty()
              : guessed.contains(derived.defined().forSql().predicate());
      if (varies) {
        solved.put(predicate, derived);
        return true;
      }
    }
    return false;
  }

  private void learn(ProgramPredicate entry) {
    if (knownPrograms.add(entry.program())) {
      learn(entry.program().compiled().program());
    }
    if (entry.mode() == ReasoningMode.MODELS) {
      learn(new Program(List.of(onlyModel(entry))));
    }
  }

  /** {@code models.p(1, X) :- p(X)}, for a program that guesses nothing. */
  private static Rule onlyModel(ProgramPredicate entry) {
    Atom row = Atoms.open(entry.defined().forSql().predicate());
    List<Term> numbered = new ArrayList<>(row.arguments());
    numbered.add(0, new Term.Constant(new Value.Int(1)));
    return new Rule(new Atom(entry.forSql().predicate(), numbered), List.of(row), null);
  }
}
