package io.herbrand.sql.query;

import io.herbrand.engine.analysis.DependencyGraph;
import io.herbrand.engine.builtin.ValueNotation;
import io.herbrand.engine.compile.CompiledProgram;
import io.herbrand.engine.eval.EvaluationOptions;
import io.herbrand.engine.ir.Atoms;
import io.herbrand.engine.ir.Literal.Atom;
import io.herbrand.engine.ir.Predicate;
import io.herbrand.engine.ir.Program;
import io.herbrand.engine.ir.Rule;
import io.herbrand.engine.lower.WrittenRule;
import io.herbrand.engine.proof.ProofStep;
import io.herbrand.engine.proof.ProofTheory;
import io.herbrand.engine.proof.Prover;
import io.herbrand.sql.catalog.Catalog;
import io.herbrand.sql.catalog.CatalogEntry;
import io.herbrand.sql.catalog.ProgramPredicate;
import io.herbrand.sql.catalog.StoredProgram;
import io.herbrand.sql.catalog.StoredView;
import io.herbrand.sql.lower.LoweredQuery;
import io.herbrand.sql.order.Slice;
import io.herbrand.sql.table.TableAccess;
import io.herbrand.storage.relation.Relation;
import io.herbrand.storage.value.Value;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Has a row proved for EXPLAIN WHY: links the rules that it depends on, and gives them the names
 * and texts that the proof shows.
 */
public final class ProofTheories {
  private ProofTheories() {}

  /** The steps of a proof of one row of a table, view or predicate, or of why it does not hold. */
  public static List<ProofStep> explain(Predicate target, List<Value> row, TableAccess access) {
    Atom any = Atoms.open(target);
    Atom reader = new Atom(Predicate.set("#why", row.size()), any.arguments());
    Program read = new Program(List.of(new Rule(reader, List.of(any), null)));
    ResultReuse reuse = ResultReuse.none(access);
    LinkedQuery linked = Linker.link(read, List.of(reader.predicate()), access.catalog(), reuse);
    if (!linked.solved().isEmpty()) {
      throw Prover.guessed(linked.solved().values().iterator().next().defined().name());
    }
    ForeignOrderCheck orders =
        new ForeignOrderCheck(
            new LoweredQuery(read, reader.predicate(), Slice.EVERYTHING, false), access);
    orders.checkDeclared();
    EvaluationOptions options = EvaluationOptions.defaults();
    QueryInputs inputs = new QueryInputs(access, reuse, options, orders);
    // A proof shows whole rows, and a refutation may look at any row.
    List<Predicate> tables = List.copyOf(linked.tables());
    inputs.addReader(
        CompiledProgram.ofPart(new Program(List.of()), linked.tables(), tables), Long.MAX_VALUE);
    ProgramSearch.neededBy(linked, access, reuse).forEach(inputs::addSearch);
    Map<Predicate, Relation> rows = inputs.rows(linked, solved -> ModelBounds.NONE);
    ProofTheory theory = of(linked, reader.predicate(), access.catalog(), rows);
    return new Prover(theory, reuse.words(), options, access.context()).explain(target, row);
  }

  private static ProofTheory of(
      LinkedQuery linked, Predicate output, Catalog catalog, Map<Predicate, Relation> inputs) {
    Set<Predicate> all = DependencyGraph.of(linked.program()).reachableFrom(List.of(output));
    Map<Predicate, String> names = new HashMap<>();
    Set<StoredProgram> programs = new LinkedHashSet<>();
    for (Predicate predicate : all) {
      CatalogEntry entry = catalog.ownerOf(predicate).orElse(null);
      if (entry instanceof ProgramPredicate derived) {
        programs.add(derived.program());
      } else if (entry != null) {
        names.put(predicate, entry.name().toString());
      }
      if (entry instanceof StoredView view) {
        nameCtes(view, all, names);
      }
    }
    List<WrittenRule> written = new ArrayList<>();
    for (StoredProgram program : programs) {
      written.addAll(program.compiled().written());
      program.compiled().views().forEach(own -> names.put(own.forRules().predicate(), own.name()));
    }
    return new ProofTheory(
        linked.program(), inputs, names, written, ValueNotation.DATABASE, "table row");
  }

  private static void nameCtes(StoredView view, Set<Predicate> all, Map<Predicate, String> names) {
    for (Predicate predicate : all) {
      Predicate.Origin origin = predicate.origin();
      if (origin != null && view.forSql().predicate().name().equals(origin.scope())) {
        if (origin.word().equals(view.name().name())) {
          names.put(predicate, view.name().toString());
        } else if (!origin.isHelper()) {
          names.put(predicate, origin.word());
        }
      }
    }
  }
}
