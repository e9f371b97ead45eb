package io.herbrand.sql.lower;

import io.herbrand.engine.analysis.Component;
import io.herbrand.engine.analysis.DependencyGraph;
import io.herbrand.engine.analysis.UnusedValues;
import io.herbrand.engine.ir.Literal;
import io.herbrand.engine.ir.Literal.Atom;
import io.herbrand.engine.ir.Predicate;
import io.herbrand.engine.ir.Predicate.Semantics;
import io.herbrand.engine.ir.Program;
import io.herbrand.engine.ir.Rule;
import io.herbrand.engine.ir.Term;
import io.herbrand.engine.ir.Term.Variable;
import io.herbrand.engine.ir.Transform;
import io.herbrand.engine.ir.Variables;
import io.herbrand.sql.catalog.Catalog;
import io.herbrand.sql.catalog.CatalogEntry;
import io.herbrand.sql.catalog.ProgramPredicate;
import io.herbrand.sql.catalog.QualifiedName;
import io.herbrand.sql.catalog.StoredView;
import io.herbrand.sql.function.FunctionTrait;
import io.herbrand.sql.function.WordFunction;
import io.herbrand.sql.order.RowOrder;
import io.herbrand.storage.diagnostic.Location;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.calcite.rel.type.RelDataType;

/** The program that a statement is being lowered to, and the names that are taken in it. */
final class RuleSet {
  private static final Pattern NO_WORD = Pattern.compile("\\W");

  private final Catalog catalog;
  private final List<Rule> rules = new ArrayList<>();
  private final List<Transform> transforms = new ArrayList<>();
  private final Set<String> cteNames = new HashSet<>();
  private final Set<Predicate> domains = new HashSet<>();
  private final Set<Predicate> singleRows = new HashSet<>();
  private final List<Program> included = new ArrayList<>();

  /** By the position of a rule that copies the start of a body, that start. */
  private final Map<Integer, SubqueryDomain> subqueryDomains = new HashMap<>();

  private final AtomicLong rowIds = new AtomicLong();
  private int helperCount;
  private int variableCount;

  RuleSet(Catalog catalog) {
    this.catalog = catalog;
  }

  /** Reads an entry. The predicate of a program may hold equal intervals side by side. */
  OrderedRow scan(CatalogEntry entry, RelDataType type, RuleBody body) {
    MaterializedRows rows = read(entry, type);
    return entry instanceof ProgramPredicate ? rows.read(body) : rows.readUnmerged(body);
  }

  /**
   * The rows of an entry, whose rules are mostly linked in later. A view that draws does so for
   * each place that reads it, so each gets a copy of its rules.
   */
  private MaterializedRows read(CatalogEntry entry, RelDataType type) {
    if (!(entry instanceof StoredView view)) {
      return new MaterializedRows(entry.forSql().predicate(), List.of(), type, RowOrder.NONE);
    }
    Predicate rows = view.body().inOrder();
    if (view.body().draws()) {
      rows = helper(rows.name(), rows.arity(), rows.semantics());
      included.add(view.body().lower(catalog, rows));
    }
    return new MaterializedRows(rows, List.of(), type, view.body().ordering());
  }

  /** A draw that never gives the same value twice. */
  Term newRowId() {
    return Term.call(
        new WordFunction(
            "row_id", (none, dictionary) -> rowIds.incrementAndGet(), FunctionTrait.VOLATILE));
  }

  /** The predicate of a CTE. It has the user's name, where nothing else can have that. */
  Predicate named(String name, int arity, Semantics semantics) {
    boolean free =
        !NO_WORD.matcher(name).find()
            && catalog.find(QualifiedName.of(name)).isEmpty()
            && cteNames.add(name);
    return free ? Predicate.named(name, arity, semantics) : helper(name, arity, semantics);
  }

  /** A new predicate, named for its purpose. */
  Predicate helper(String purpose, int arity, Semantics semantics) {
    return Predicate.helper(purpose, ++helperCount, arity, semantics);
  }

  /** A new set for the values that a correlated relation is needed for. */
  Predicate domain(int arity) {
    Predicate domain = helper("outer", arity, Semantics.SET);
    domains.add(domain);
    return domain;
  }

  /** A new predicate for the results of an aggregate. */
  Predicate resultOf(Literal.Aggregate aggregate) {
    Predicate result = helper("aggregate", aggregate.outputs().size(), Semantics.BAG);
    if (aggregate.groups().isEmpty()) {
      singleRows.add(result);
    }
    return result;
  }

  boolean isDomain(Predicate predicate) {
    return domains.contains(predicate);
  }

  /** A new variable, named after a column. */
  Variable variable(String column) {
    boolean plain =
        !column.isEmpty()
            && Character.isLetter(column.charAt(0))
            && !NO_WORD.matcher(column).find();
    String stem = plain ? Character.toUpperCase(column.charAt(0)) + column.substring(1) : "V";
    return new Variable(stem + "_" + ++variableCount);
  }

  List<Term> variables(int count) {
    return Stream.<Term>generate(() -> variable("")).limit(count).toList();
  }

  void add(Rule rule) {
    rules.add(rule);
  }

  /** Adds a rule that derives the head for the rows that reach a point of some body. */
  void add(Atom head, SubqueryDomain soFar, Location place) {
    subqueryDomains.put(rules.size(), soFar);
    rules.add(new Rule(head, soFar.literals(), place));
  }

  void add(Transform transform) {
    transforms.add(transform);
  }

  /** The rules, once all bodies are complete. */
  Program program() {
    if (subqueryDomains.isEmpty()) {
      return new Program(rules, transforms);
    }
    Set<Predicate> dependent = new HashSet<>();
    subqueryDomains.keySet().forEach(rule -> dependent.add(rules.get(rule).head().predicate()));
    for (Component component : DependencyGraph.of(new Program(rules, transforms)).components()) {
      if (component.reads().stream().anyMatch(dependent::contains)
          || component.predicates().stream().anyMatch(dependent::contains)) {
        dependent.addAll(component.predicates());
      }
    }
    List<Rule> guarded = new ArrayList<>(rules);
    subqueryDomains.forEach(
        (position, soFar) -> {
          Rule rule = rules.get(position);
          List<Literal> body = soFar.guarded(dependent, singleRows);
          guarded.set(
              position, rule.with(rule.head(), UnusedValues.drop(body, Variables.of(rule.head()))));
        });
    return new Program(guarded, transforms);
  }

  Program withViews(Program program) {
    List<Rule> allRules = new ArrayList<>(program.rules());
    List<Transform> allTransforms = new ArrayList<>(program.transforms());
    for (Program view : included) {
      allRules.addAll(view.rules());
      allTransforms.addAll(view.transforms());
    }
    return new Program(allRules, allTransforms);
  }
}
