package io.herbrand.sql.query;

import io.herbrand.engine.Technique;
import io.herbrand.engine.analysis.Component;
import io.herbrand.engine.analysis.DependencyGraph;
import io.herbrand.engine.eval.EvaluationOptions;
import io.herbrand.engine.eval.Evaluator;
import io.herbrand.engine.eval.Query;
import io.herbrand.engine.ir.Atoms;
import io.herbrand.engine.ir.Literal;
import io.herbrand.engine.ir.Predicate;
import io.herbrand.engine.ir.Program;
import io.herbrand.engine.ir.Rule;
import io.herbrand.engine.ir.Transform;
import io.herbrand.engine.program.DatabaseProgram;
import io.herbrand.engine.proof.ProofTheory;
import io.herbrand.engine.reason.Reasoning;
import io.herbrand.engine.reason.ReasoningTask;
import io.herbrand.engine.rewrite.Rewriter;
import io.herbrand.sql.catalog.Catalog;
import io.herbrand.sql.catalog.CatalogEntry;
import io.herbrand.sql.catalog.Definition;
import io.herbrand.sql.catalog.ReasoningMode;
import io.herbrand.sql.catalog.StoredProgram;
import io.herbrand.sql.order.RowOrder;
import io.herbrand.sql.order.Slice;
import io.herbrand.sql.table.TableAccess;
import io.herbrand.sql.table.attached.SourceTransactions;
import io.herbrand.sql.table.shared.SharedReads;
import io.herbrand.sql.table.stored.NumberedTable;
import io.herbrand.sql.table.stored.StoredTable;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.limit.MemoryBudget;
import io.herbrand.storage.limit.RunContext;
import io.herbrand.storage.relation.Relation;
import io.herbrand.storage.relation.Rows;
import io.herbrand.storage.value.Dictionary;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The evaluation of one query. Rules are evaluated together with the query's own, so that its
 * constants reach them. What a program guesses is solved first, and is then read like a table.
 */
public final class QueryEvaluation {
  private final Catalog catalog;
  private final EvaluationOptions options;
  private final RunContext context;
  private final MemoryBudget budget;
  private final ResultReuse reuse;
  private final SharedInputs shared;
  private final AttachedInputs attached;
  private final AttachedOrders orders;

  /** This evaluation without earlier results, which hide where their values come from. */
  private final Supplier<QueryEvaluation> uncached;

  private final Dictionary dictionary;
  private final Query query;
  private final LinkedQuery linked;
  private final Map<StoredProgram, AnswerSets> searches = new HashMap<>();

  /** Links the query, which has one output. Nothing is evaluated yet. */
  public QueryEvaluation(
      Query query,
      TableAccess access,
      ResultCache cache,
      Dictionary dictionary,
      EvaluationOptions options) {
    this.query = query;
    this.catalog = access.catalog();
    this.options = options;
    this.context = access.context();
    this.budget = context.budget().account();
    this.reuse = new ResultReuse(catalog, cache, dictionary, budget);
    this.shared = new SharedInputs(SharedReads.of(access), reuse.words(), budget);
    this.orders = new AttachedOrders(catalog);
    this.uncached =
        () -> new QueryEvaluation(query, access, new ResultCache(), dictionary, options);
    this.attached = new AttachedInputs(SourceTransactions.of(access), orders, options, context);
    this.dictionary = dictionary;
    this.linked = Linker.link(query.program(), query.outputs(), catalog, reuse);
    prepareSearches();
  }

  /** The dictionary that the words of the answer belong to. */
  public Dictionary words() {
    return reuse.words();
  }

  /** All rules that the query depends on. */
  public Program program() {
    return linked.program();
  }

  /** All that the output follows from, with whole rows of every table. */
  public ProofTheory theory() {
    ProofTheories.refuseGuessed(linked);
    List<Predicate> whole = new ArrayList<>(query.outputs());
    whole.addAll(linked.attached().keySet());
    whole.addAll(linked.shared().keySet());
    checkOrders(new RowOrder(List.of()));
    attached.expect(linked, whole, Query.ALL_ROWS);
    return ProofTheories.of(linked, whole, catalog, inputs(linked, whole, ModelBounds.NONE).rows());
  }

  /** The rows of the slice. */
  public Relation rows(Slice slice) {
    expect(slice);
    return rows(linked, query.outputs().get(0), slice);
  }

  /**
   * Hands over the rows of the slice, each piece with the dictionary of its words. A plain
   * selection from an attached table is never held whole. Only the database's writer may ask for
   * this.
   */
  public void stream(Slice slice, BiConsumer<Relation, Dictionary> reader) {
    Predicate output = query.outputs().get(0);
    expect(slice);
    boolean plain = slice.keepsAll() && linked.searched().isEmpty();
    if (!plain || !attached.stream(output, dictionary, reader)) {
      reader.accept(rows(linked, output, slice), words());
    }
  }

  private void expect(Slice slice) {
    checkOrders(slice.ordering());
    attached.expect(linked, query.outputs(), slice.rowsNeeded());
  }

  private void checkOrders(RowOrder ofOutput) {
    boolean noted = catalog.hasForeignOrder();
    if (noted || !linked.attached().isEmpty() || !linked.searched().isEmpty()) {
      orders.add(linked);
      orders.check(query.outputs().get(0), ofOutput);
    }
    if (noted && reuse.hasFound()) {
      uncached.get().checkOrders(ofOutput);
    }
  }

  /** Which columns of the output may hold an attached enum or the like, as far as reads know. */
  public IntPredicate foreignOrders() {
    if (catalog.hasForeignOrder()) {
      orders.add(Linker.linkWithDeadReads(query.program(), query.outputs(), catalog, reuse));
    }
    checkOrders(new RowOrder(List.of()));
    IntPredicate reached = column -> orders.reaches(query.outputs().get(0), column);
    return catalog.hasForeignOrder() && reuse.hasFound()
        ? reached.or(uncached.get().foreignOrders())
        : reached;
  }

  private Relation rows(LinkedQuery whole, Predicate output, Slice slice) {
    LinkedQuery part = withLimitsApplied(whole.partFor(output)).partFor(output);
    List<Predicate> outputs = List.of(output);
    long last = stopsEarly(part, output, slice) ? 1 : ModelBounds.NONE;
    while (true) {
      Inputs inputs = inputs(part, outputs, last);
      Query rules = toQuery(part.program(), inputs.rows(), output);
      MemoryBudget attempt = context.openScope();
      Relation rows = evaluate(rules.withRowLimit(slice.rowsNeeded()));
      if (inputs.complete() || rows.size() - slice.offset() >= slice.limit()) {
        return slice.apply(List.of(rows), words(), budget, context);
      }
      context.closeScope(attempt);
      last *= 2;
    }
  }

  /** A subquery with a LIMIT on models is a query of its own, so that it can stop early too. */
  private LinkedQuery withLimitsApplied(LinkedQuery whole) {
    if (whole.models().isEmpty()) {
      return whole;
    }
    for (Component component : DependencyGraph.of(whole.program()).components()) {
      for (Transform transform : component.transforms()) {
        if (transform.operator() instanceof Slice slice && slice.partitionColumns() == 0) {
          Predicate input = transform.inputs().get(0);
          if (stopsEarly(whole.partFor(input), input, slice)) {
            return withLimitsApplied(whole.with(transform, rows(whole, input, slice)));
          }
        }
      }
    }
    return whole;
  }

  /**
   * The query as a plan for later runs, if evaluating its rules is all that a run does. It is not
   * if the run searches for answer sets, reads the clock or a shared or attached table, fills the
   * cache or stops a subquery early.
   */
  public Optional<GenericPlan> toGenericPlan(Slice slice) {
    Predicate output = query.outputs().get(0);
    if (!linked.searched().isEmpty()
        || !linked.shared().isEmpty()
        || !linked.attached().isEmpty()
        || !linked.reused().isEmpty()
        || hasLimitedInput(linked.program())) {
      return Optional.empty();
    }
    checkOrders(slice.ordering());
    Set<Predicate> derived = new HashSet<>();
    for (Predicate predicate :
        DependencyGraph.of(linked.program()).reachableFrom(List.of(output))) {
      CatalogEntry entry = catalog.ownerOf(predicate).orElse(null);
      if (entry != null && !(entry instanceof StoredTable || entry instanceof NumberedTable)) {
        if (!reuse.canKeep(entry)) {
          return Optional.empty();
        }
        derived.add(predicate);
      }
    }
    Query whole = toQuery(linked.program(), linked.tables(), output);
    if (!worthKeeping(whole.withRowLimit(slice.rowsNeeded())).isEmpty()) {
      return Optional.empty();
    }
    Program rewritten = evaluator().rewrite(whole).program();
    return Optional.of(
        new GenericPlan(rewritten, output, slice, Set.copyOf(linked.tables().keySet()), derived));
  }

  private static boolean hasLimitedInput(Program program) {
    return program.transforms().stream()
        .anyMatch(transform -> transform.operator().rowsNeeded() < Long.MAX_VALUE);
  }

  /** The plan, as lines of text. */
  public List<String> explain(Slice slice) {
    List<String> lines = explainInputs(slice);
    Map<Predicate, Relation> inputs = new HashMap<>(linked.tables());
    inputs.putAll(linked.reused());
    inputs.putAll(shared.rows(linked, query.outputs()));
    linked.attached().keySet().forEach(table -> inputs.put(table, new Rows(table.arity(), budget)));
    linked
        .solved()
        .keySet()
        .forEach(solved -> inputs.put(solved, new Rows(solved.arity(), budget)));
    lines.addAll(evaluator().explain(toQuery(linked.program(), inputs, query.outputs().get(0))));
    return lines;
  }

  /** A line for each input that is no plain table. */
  public List<String> explainInputs(Slice slice) {
    List<String> lines = new ArrayList<>(SharedInputs.explain(linked, query.outputs()));
    expect(slice);
    lines.addAll(attached.explain());
    linked.reused().keySet().forEach(reused -> lines.add(reused + " := an earlier result."));
    for (Map.Entry<Predicate, CatalogEntry.Derived> solved : linked.solved().entrySet()) {
      CatalogEntry.Derived entry = solved.getValue();
      lines.add(
          "%s := %s of the %s."
              .formatted(solved.getKey(), entry.reading().description(), entry.program().label()));
    }
    return lines;
  }

  /**
   * A program is grounded once, for all that the statement reads of it. Its readers come later in
   * the catalog, so going backwards meets them first.
   */
  private void prepareSearches() {
    if (linked.searched().isEmpty()) {
      return;
    }
    List<LinkedQuery> readers = new ArrayList<>(List.of(linked));
    List<Definition> definitions = new ArrayList<>(catalog.definitions());
    Collections.reverse(definitions);
    for (Definition definition : definitions) {
      readers.stream()
          .flatMap(reader -> reader.searched().stream())
          .filter(program -> program.label().equals(definition.label()))
          .findFirst()
          .ifPresent(program -> readers.add(prepareSearch(program, readers)));
    }
  }

  /** Returns what the search reads. */
  private LinkedQuery prepareSearch(StoredProgram program, List<LinkedQuery> readers) {
    Set<Predicate> shown = new LinkedHashSet<>();
    Set<Predicate> enumerated = new HashSet<>();
    for (LinkedQuery reader : readers) {
      reader
          .solved()
          .forEach(
              (predicate, entry) -> {
                if (entry.program().equals(program)) {
                  shown.add(LinkedQuery.ownForm(predicate, entry));
                  if (entry.reading() == ReasoningMode.MODELS) {
                    enumerated.add(LinkedQuery.ownForm(predicate, entry));
                  }
                }
              });
    }
    DatabaseProgram.Part part = program.compiled().partFor(shown);
    LinkedQuery below = Linker.link(new Program(List.of()), part.reads(), catalog, reuse);
    orders.add(below);
    orders.add(part.program());
    attached.expect(below, part.reads(), Query.ALL_ROWS);
    Supplier<Reasoning> grounding =
        () -> {
          ReasoningTask task =
              new ReasoningTask(
                  part.over(below.program()),
                  inputs(below, part.reads(), ModelBounds.NONE).rows(),
                  List.copyOf(shown),
                  ReasoningTask.QueryRole.IGNORED);
          return new Reasoning(task, words(), options, context);
        };
    searches.put(program, new AnswerSets(program, grounding, enumerated, budget, context));
    return below;
  }

  private static boolean stopsEarly(LinkedQuery part, Predicate output, Slice slice) {
    Set<Predicate> models = part.models();
    return !models.isEmpty()
        && slice.limit() < Integer.MAX_VALUE
        && new PartialAnswers(simplified(part, List.of(output)), models).suffice(output, slice);
  }

  private static Program simplified(LinkedQuery part, List<Predicate> outputs) {
    return Rewriter.rewrite(part.program(), Map.of(), outputs, Set.of()).program();
  }

  /** The rows that rules start from, and whether no model that matters is missing in them. */
  private record Inputs(Map<Predicate, Relation> rows, boolean complete) {}

  private Inputs inputs(LinkedQuery part, List<Predicate> outputs, long lastModel) {
    Map<Predicate, Relation> rows = new HashMap<>(part.tables());
    rows.putAll(part.reused());
    rows.putAll(shared.rows(part, outputs));
    rows.putAll(attached.rows(part, words(), budget));
    boolean complete = true;
    for (Map.Entry<Predicate, CatalogEntry.Derived> solved : part.solved().entrySet()) {
      Predicate predicate = solved.getKey();
      CatalogEntry.Derived entry = solved.getValue();
      AnswerSets search = searchOf(entry.program());
      if (entry.reading() == ReasoningMode.MODELS) {
        long bound = new ModelBounds(simplified(part, outputs), outputs).of(predicate, 0);
        long last = Math.min(lastModel, bound);
        rows.put(predicate, search.models(LinkedQuery.ownForm(predicate, entry), last));
        complete &= last == bound || search.endsBy(last);
      } else {
        Relation consequences =
            search.consequences(LinkedQuery.ownForm(predicate, entry), entry.reading());
        reuse.keep(predicate, entry, consequences);
        rows.put(predicate, consequences);
      }
    }
    for (StoredProgram program : part.searched()) {
      if (program.compiled().canFail() && !reuse.isConsistent(program)) {
        searchOf(program).requireAny();
        reuse.keepConsistent(program);
      }
    }
    return new Inputs(rows, complete);
  }

  private AnswerSets searchOf(StoredProgram program) {
    return Objects.requireNonNull(searches.get(program));
  }

  /** Given rows are distinct where they must be. As bags, they are not checked for that again. */
  private static Query toQuery(Program program, Map<Predicate, Relation> inputs, Predicate output) {
    UnaryOperator<Predicate> asBag =
        predicate ->
            inputs.containsKey(predicate)
                ? Predicate.bag(predicate.name(), predicate.arity())
                : predicate;
    Map<Predicate, Relation> bags = new HashMap<>();
    inputs.forEach((predicate, rows) -> bags.put(asBag.apply(predicate), rows));
    boolean hasSets = inputs.keySet().stream().anyMatch(Predicate::isSet);
    return new Query(
        hasSets ? PredicateRenaming.apply(program, asBag) : program,
        bags,
        List.of(asBag.apply(output)));
  }

  private Relation evaluate(Query whole) {
    Predicate output = whole.outputs().get(0);
    Map<Predicate, CatalogEntry> kept = worthKeeping(whole);
    Set<Predicate> outputs = new LinkedHashSet<>(whole.outputs());
    outputs.addAll(kept.keySet());
    Query extended =
        kept.isEmpty() ? whole : new Query(whole.program(), whole.inputs(), List.copyOf(outputs));
    Map<Predicate, Relation> results;
    try {
      results = evaluator().evaluate(extended);
    } catch (HerbrandException e) {
      if (outputs.size() == 1 || !e.code().isDataError()) {
        throw e;
      }
      // The error may be that of a view which no row needs, and which only the cache has asked for.
      return Objects.requireNonNull(evaluator().evaluate(whole).get(output));
    }
    kept.forEach(
        (predicate, entry) ->
            reuse.keep(predicate, entry, Objects.requireNonNull(results.get(predicate))));
    return Objects.requireNonNull(results.get(output));
  }

  /**
   * The views and predicates that the query names, and that it computes whole in any case. No
   * constant, projection or limit is given up in order to fill the cache.
   */
  private Map<Predicate, CatalogEntry> worthKeeping(Query whole) {
    Map<Predicate, CatalogEntry> kept = new HashMap<>();
    if (whole.rowLimit() != Query.ALL_ROWS || hasLimitedInput(whole.program())) {
      return kept;
    }
    Set<Predicate> named = new HashSet<>(query.outputs());
    for (Rule rule : query.program().rules()) {
      Atoms.in(rule.body()).forEach(atom -> named.add(atom.predicate()));
    }
    query.program().transforms().forEach(transform -> named.addAll(transform.inputs()));
    for (Predicate predicate : named) {
      catalog
          .ownerOf(predicate)
          .filter(entry -> !(entry instanceof StoredTable) && reuse.canKeep(entry))
          .ifPresent(entry -> kept.put(predicate, entry));
    }
    if (!kept.isEmpty()) {
      Set<Technique> passes = EnumSet.complementOf(EnumSet.of(Technique.INLINING));
      DependencyGraph computed =
          DependencyGraph.of(
              Rewriter.rewrite(whole.program(), whole.inputs(), whole.outputs(), passes).program());
      kept.keySet().removeIf(predicate -> !isCostly(computed.componentOf(predicate), whole));
    }
    return kept;
  }

  /** Whether it is computed, and is more than some columns of given rows. */
  private static boolean isCostly(@Nullable Component component, Query whole) {
    if (component == null || component.rules().size() != 1) {
      return component != null;
    }
    List<Literal> body = component.rules().get(0).body();
    return !(body.size() == 1
        && body.get(0) instanceof Literal.Atom atom
        && whole.inputs().containsKey(atom.predicate())
        && !component.rules().get(0).head().predicate().isSet());
  }

  private Evaluator evaluator() {
    return new Evaluator(words(), options, context);
  }
}
