package io.herbrand.sql.lower;

import com.google.common.base.Suppliers;
import io.herbrand.engine.ir.AggregateCall;
import io.herbrand.engine.ir.Builtin;
import io.herbrand.engine.ir.Effects;
import io.herbrand.engine.ir.Literal;
import io.herbrand.engine.ir.Literal.Atom;
import io.herbrand.engine.ir.Predicate;
import io.herbrand.engine.ir.Rule;
import io.herbrand.engine.ir.Term;
import io.herbrand.engine.ir.Term.Variable;
import io.herbrand.engine.ir.Variables;
import io.herbrand.sql.algebra.FromItem;
import io.herbrand.sql.algebra.OuterColumn;
import io.herbrand.sql.algebra.VolatileCall;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.diagnostic.Location;
import io.herbrand.storage.limit.Polling;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.calcite.rel.RelNode;

/**
 * The body of a rule or of a nested literal while lowering builds it, as one place of the query
 * sees it. A term is lazy, but a literal is evaluated for every row. So all that makes a literal of
 * an expression goes through here, and is put under the guard of that place.
 *
 * @param guard adds the literals that tell which rows need a value here, when first it is asked
 */
record RuleBody(
    RuleSet rules, Location place, Conjunction conjunction, Scope scope, Supplier<Term> guard) {
  /** The column of an item of FROM that holds the id of its row. */
  private static final String ROW_ID = "#id";

  /**
   * What the expressions over one row share.
   *
   * @param outerColumns the columns that correlated expressions refer to, of all enclosing queries
   * @param items the items of FROM that the row itself consists of
   * @param draws the value of each written call of a volatile function
   */
  record Scope(
      Map<OuterColumn.Id, Term> outerColumns, Set<String> items, Map<VolatileCall, Term> draws) {}

  /** The empty body of a new rule. */
  RuleBody(RuleSet rules, Location place) {
    this(
        rules,
        place,
        new Conjunction(null),
        new Scope(Map.of(), Set.of(), new HashMap<>()),
        () -> Term.TRUE);
  }

  /** An empty body for a literal within this one. It has no guard. */
  RuleBody nest() {
    return new RuleBody(rules, place, new Conjunction(conjunction), scope, () -> Term.TRUE);
  }

  /** An empty body for another rule, which sees the same outer rows once it has bound them. */
  RuleBody detach() {
    return detachAt(place);
  }

  /** Like {@link #detach()}, for a rule whose errors belong to another place. */
  RuleBody detachAt(Location elsewhere) {
    return new RuleBody(rules, elsewhere, new Conjunction(null), scope, () -> Term.TRUE);
  }

  /** This same body, for the expressions and subqueries that see a row of a relation. */
  RuleBody correlate(RelNode rel, List<Term> row) {
    Map<OuterColumn.Id, Term> visible = new HashMap<>(scope.outerColumns);
    Set<String> items = new HashSet<>();
    FromItem.columnsOf(rel)
        .forEach(
            (id, column) -> {
              visible.put(id, row.get(column));
              items.add(id.item());
            });
    return new RuleBody(
        rules, place, conjunction, new Scope(visible, items, new HashMap<>()), guard);
  }

  /** This same body, for what only the rows need for which a condition is true. */
  RuleBody under(Supplier<Term> condition) {
    Supplier<Term> both =
        Suppliers.memoize(
            () -> {
              Term outer = guard.get();
              Term inner = condition.get();
              if (outer.equals(Term.TRUE) || inner.equals(Term.TRUE)) {
                return outer.equals(Term.TRUE) ? name(inner, "needed") : outer;
              }
              return define(Term.call(Builtin.CASE, outer, inner, Terms.FALSE), "needed");
            });
    return new RuleBody(rules, place, conjunction, scope, both);
  }

  boolean isGuarded() {
    return !guard.get().equals(Term.TRUE);
  }

  /** A value that takes literals to compute. It is NULL for the rows that the guard excludes. */
  Term whereNeeded(Function<RuleBody, Term> value) {
    Term needed = guard.get();
    RuleBody inner = nest();
    inner.test(needed);
    return addOuter(inner, List.of(value.apply(inner))).get(0);
  }

  /**
   * The value of a volatile call for this row. It is a variable, so no copy of a term draws again.
   * A draw cannot fail, and so needs no guard.
   */
  Term draw(VolatileCall call) {
    return scope.draws.computeIfAbsent(call, first -> define(Term.call(call.function()), ""));
  }

  boolean hasDrawn(VolatileCall call) {
    return scope.draws.containsKey(call);
  }

  /** Whether one of these columns of enclosing queries is of this body's own row. */
  boolean offersAny(Set<OuterColumn.Id> columns) {
    return columns.stream().anyMatch(column -> scope.items.contains(column.item()));
  }

  /** This same body with an id for its row, so that a subquery can tell equal rows apart. */
  RuleBody withRowId() {
    Variable id = define(rules.newRowId(), "row");
    Map<OuterColumn.Id, Term> visible = new HashMap<>(scope.outerColumns);
    scope.items.forEach(item -> visible.put(new OuterColumn.Id(item, ROW_ID), id));
    return new RuleBody(
        rules, place, conjunction, new Scope(visible, scope.items, scope.draws), guard);
  }

  /** The ids of the rows that these columns of enclosing queries belong to. */
  List<Variable> rowIdsOf(Set<OuterColumn.Id> columns) {
    Set<OuterColumn.Id> ids = new LinkedHashSet<>();
    columns.forEach(column -> ids.add(new OuterColumn.Id(column.item(), ROW_ID)));
    return variablesOf(ids);
  }

  /** The value of a column of an enclosing query. */
  Term outerColumn(OuterColumn column) {
    Term term = scope.outerColumns.get(column.id());
    if (term == null) {
      throw new HerbrandException(
              ErrorCode.INVALID_STATEMENT,
              "a subquery cannot read the column " + column.column() + " here")
          .withHint(
              "it must be in GROUP BY if the query groups, and not across a RIGHT or FULL JOIN");
    }
    return term;
  }

  /** The variables that hold these columns of enclosing queries. */
  List<Variable> variablesOf(Set<OuterColumn.Id> columns) {
    return List.copyOf(
        Variables.ofTerms(
            columns.stream().map(scope.outerColumns::get).filter(Objects::nonNull).toList()));
  }

  Variable fresh(String name) {
    Variable variable = rules.variable(name);
    conjunction.bound().add(variable);
    return variable;
  }

  void add(Literal literal) {
    Polling.check();
    conjunction.add(literal);
  }

  void test(Term condition) {
    if (!condition.equals(Term.TRUE)) {
      add(new Literal.Test(condition));
    }
  }

  /** Adds an atom whose first arguments are given, and returns new variables for the others. */
  List<Term> read(Predicate predicate, List<? extends Term> given, List<String> columns) {
    List<Term> row = new ArrayList<>();
    columns.forEach(column -> row.add(fresh(column)));
    add(new Atom(predicate, concat(given, row)));
    return row;
  }

  /** Adds an atom that binds these variables. */
  void bind(Predicate predicate, List<Variable> variables) {
    conjunction.bound().addAll(variables);
    add(new Atom(predicate, List.copyOf(variables)));
  }

  /** The term as a variable or constant, so that using it twice computes it once. */
  Term name(Term term, String name) {
    return term instanceof Term.Call ? export(term, name) : term;
  }

  /** The term as a variable that this body binds, as the outputs of a nested literal must be. */
  Variable export(Term term, String name) {
    if (term instanceof Variable variable && conjunction.bound().contains(variable)) {
      return variable;
    }
    Term needed = Effects.canFail(new Literal.Test(term)) ? guard.get() : Term.TRUE;
    return define(
        needed.equals(Term.TRUE) ? term : Term.call(Builtin.CASE, needed, term, Term.NULL), name);
  }

  private Variable define(Term term, String name) {
    Variable variable = fresh(name);
    add(new Literal.Equal(variable, term));
    return variable;
  }

  void addExists(boolean negated, RuleBody inner) {
    add(new Literal.Exists(negated, inner.inputs(List.of()), inner.conjunction.literals()));
  }

  /** Adds an outer join, and returns the inner row as this body sees it. */
  List<Term> addOuter(RuleBody inner, List<Term> row) {
    List<Variable> exported = row.stream().map(term -> inner.export(term, "")).toList();
    List<Variable> outputs = exported.stream().distinct().toList();
    add(new Literal.Outer(inner.inputs(List.of()), outputs, inner.conjunction.literals()));
    conjunction.bound().addAll(outputs);
    return List.copyOf(exported);
  }

  /**
   * One that has no inputs and no draw gets a predicate of its own, to be computed once and
   * indexed.
   */
  void addAggregate(RuleBody inner, List<Variable> groups, List<AggregateCall> calls) {
    List<Term> read = new ArrayList<>();
    calls.forEach(call -> read.addAll(call.terms()));
    List<Variable> keys = groups.stream().distinct().toList();
    Literal.Aggregate aggregate =
        new Literal.Aggregate(inner.inputs(read), keys, calls, inner.conjunction.literals());
    List<Variable> outputs = aggregate.outputs();
    if (aggregate.inputs().isEmpty() && Effects.isDeterministic(aggregate)) {
      Predicate result = rules.resultOf(aggregate);
      rules.add(new Rule(new Atom(result, List.copyOf(outputs)), List.of(aggregate), place));
      bind(result, outputs);
    } else {
      add(aggregate);
      conjunction.bound().addAll(outputs);
    }
  }

  /** Ends this body as a rule. */
  void derive(Predicate head, List<? extends Term> row) {
    rules.add(new Rule(new Atom(head, List.copyOf(row)), conjunction.literals(), place));
  }

  /** The predicate that already holds exactly these rows, if the body only reads one. */
  Optional<Predicate> copiedPredicate(List<Term> row) {
    List<Literal> literals = conjunction.literals();
    if (literals.size() == 1
        && literals.get(0) instanceof Atom atom
        && atom.arguments().equals(row)
        && Variables.ofTerms(row).size() == row.size()) {
      return Optional.of(atom.predicate());
    }
    return Optional.empty();
  }

  /**
   * A set that has all values which these variables can take at this point.
   *
   * @param inRecursion whether the body may be that of a step, which the set should stay out of
   */
  Predicate domainOf(List<Variable> variables, boolean inRecursion) {
    SubqueryDomain soFar = conjunction.soFar();
    List<Literal> literals = soFar.literals();
    if (inRecursion
        && !literals.isEmpty()
        && literals.get(0) instanceof Atom first
        && rules.isDomain(first.predicate())
        && first.arguments().containsAll(variables)) {
      soFar = soFar.firstLiteral();
    } else if (!Effects.isDeterministic(literals)
        || (!inRecursion && conjunction.isCopiedOften())) {
      conjunction.store(rules, place);
      soFar = conjunction.soFar();
    }
    Predicate domain = rules.domain(variables.size());
    conjunction.noteCopy();
    rules.add(new Atom(domain, List.copyOf(variables)), soFar, place);
    return domain;
  }

  static <T> List<T> concat(List<? extends T> first, List<? extends T> second) {
    List<T> both = new ArrayList<>(first);
    both.addAll(second);
    return both;
  }

  private List<Variable> inputs(List<Term> alsoRead) {
    Set<Variable> inputs = Variables.ofBody(conjunction.literals());
    inputs.addAll(Variables.ofTerms(alsoRead));
    inputs.removeIf(conjunction.bound()::contains);
    return List.copyOf(inputs);
  }
}
