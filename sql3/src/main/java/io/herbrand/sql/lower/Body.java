package io.herbrand.sql.lower;

import io.herbrand.engine.ir.AggregateCall;
import io.herbrand.engine.ir.Literal;
import io.herbrand.engine.ir.Literal.Atom;
import io.herbrand.engine.ir.Predicate;
import io.herbrand.engine.ir.Predicate.Semantics;
import io.herbrand.engine.ir.Rule;
import io.herbrand.engine.ir.Term;
import io.herbrand.engine.ir.Term.Variable;
import io.herbrand.engine.ir.Variables;
import io.herbrand.sql.validate.FromItem;
import io.herbrand.sql.validate.OuterColumn;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.diagnostic.Location;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.apache.calcite.rel.RelNode;
import org.jspecify.annotations.Nullable;

/** A conjunction that is being built: the body of a rule, or of a nested literal. */
final class Body {
  private final RuleSet rules;
  private final Location place;
  private final @Nullable Body enclosing;
  private final List<Literal> literals;

  /** The variables that it binds. Any other that it mentions is an input. */
  private final Set<Variable> bound;

  /** The columns of the enclosing queries, which correlated expressions refer to. */
  private final Map<OuterColumn.Id, Term> outerColumns;

  /** The empty body of a new rule. */
  Body(RuleSet rules, Location place) {
    this(rules, place, null, new ArrayList<>(), new HashSet<>(), Map.of());
  }

  private Body(
      RuleSet rules,
      Location place,
      @Nullable Body enclosing,
      List<Literal> literals,
      Set<Variable> bound,
      Map<OuterColumn.Id, Term> outerColumns) {
    this.rules = rules;
    this.place = place;
    this.enclosing = enclosing;
    this.literals = literals;
    this.bound = bound;
    this.outerColumns = outerColumns;
  }

  /** An empty body for a literal within this one. */
  Body nest() {
    return new Body(rules, place, this, new ArrayList<>(), new HashSet<>(), outerColumns);
  }

  /** An empty body for another rule, which sees the same outer rows once it has bound them. */
  Body detach() {
    return detachAt(place);
  }

  Location place() {
    return place;
  }

  /** Like {@link #detach()}, for a rule whose errors belong to another place. */
  Body detachAt(Location elsewhere) {
    return new Body(rules, elsewhere, null, new ArrayList<>(), new HashSet<>(), outerColumns);
  }

  /** This same body, for the subqueries that see a row of a relation. */
  Body correlate(RelNode rel, List<Term> row) {
    Map<OuterColumn.Id, Term> visible = new HashMap<>(outerColumns);
    FromItem.columnsOf(rel).forEach((id, column) -> visible.put(id, row.get(column)));
    return new Body(rules, place, enclosing, literals, bound, visible);
  }

  /** The value of a column of an enclosing query. */
  Term outerColumn(OuterColumn column) {
    Term term = outerColumns.get(column.id());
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
            columns.stream().map(outerColumns::get).filter(Objects::nonNull).toList()));
  }

  Variable fresh(String name) {
    Variable variable = rules.variable(name);
    bound.add(variable);
    return variable;
  }

  void add(Literal literal) {
    literals.add(literal);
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
    bound.addAll(variables);
    add(new Atom(predicate, List.copyOf(variables)));
  }

  /** The term as a variable or constant, so that using it twice computes it once. */
  Term name(Term term, String name) {
    return term instanceof Term.Call ? export(term, name) : term;
  }

  /** The term as a variable that this body binds, as the outputs of a nested literal must be. */
  Variable export(Term term, String name) {
    if (term instanceof Variable variable && bound.contains(variable)) {
      return variable;
    }
    Variable variable = fresh(name);
    add(new Literal.Equal(variable, term));
    return variable;
  }

  void addExists(boolean negated, Body inner) {
    add(new Literal.Exists(negated, inner.inputs(List.of()), inner.literals));
  }

  /** Adds an outer join, and returns the inner row as this body sees it. */
  List<Term> addOuter(Body inner, List<Term> row) {
    List<Variable> exported = row.stream().map(term -> inner.export(term, "")).toList();
    List<Variable> outputs = exported.stream().distinct().toList();
    add(new Literal.Outer(inner.inputs(List.of()), outputs, inner.literals));
    bound.addAll(outputs);
    return List.copyOf(exported);
  }

  /** One that has no inputs gets a predicate of its own, to be computed once and indexed. */
  void addAggregate(Body inner, List<Variable> groups, List<AggregateCall> calls) {
    List<Term> read = new ArrayList<>();
    calls.forEach(call -> read.addAll(call.terms()));
    Literal.Aggregate aggregate =
        new Literal.Aggregate(
            inner.inputs(read), groups.stream().distinct().toList(), calls, inner.literals);
    List<Variable> outputs = aggregate.outputs();
    if (aggregate.inputs().isEmpty()) {
      Predicate result = rules.helper("aggregate", outputs.size(), Semantics.BAG);
      rules.add(new Rule(new Atom(result, List.copyOf(outputs)), List.of(aggregate), place));
      bind(result, outputs);
    } else {
      add(aggregate);
      bound.addAll(outputs);
    }
  }

  /** Ends this body as a rule. */
  void derive(Predicate head, List<? extends Term> row) {
    rules.add(new Rule(new Atom(head, List.copyOf(row)), literals, place));
  }

  /** The predicate that already holds exactly these rows, if the body only reads one. */
  Optional<Predicate> copiedPredicate(List<Term> row) {
    if (literals.size() == 1
        && literals.get(0) instanceof Atom atom
        && atom.arguments().equals(row)
        && Variables.ofTerms(row).size() == row.size()) {
      return Optional.of(atom.predicate());
    }
    return Optional.empty();
  }

  /** A set that has all values which these variables can take at this point. */
  Predicate domainOf(List<Variable> variables) {
    List<Literal> context = new ArrayList<>();
    for (Body body = this; body != null; body = body.enclosing) {
      context.addAll(0, body.literals);
    }
    // One domain within another needs no more than that, and so stays out of its recursion.
    if (!context.isEmpty()
        && context.get(0) instanceof Atom first
        && rules.isDomain(first.predicate())
        && first.arguments().containsAll(variables)) {
      context = List.of(first);
    }
    Predicate domain = rules.domain(variables.size());
    rules.add(new Rule(new Atom(domain, List.copyOf(variables)), context, place));
    return domain;
  }

  static List<Term> concat(List<? extends Term> first, List<? extends Term> second) {
    List<Term> both = new ArrayList<>(first);
    both.addAll(second);
    return both;
  }

  private List<Variable> inputs(List<Term> alsoRead) {
    Set<Variable> inputs = Variables.ofBody(literals);
    inputs.addAll(Variables.ofTerms(alsoRead));
    inputs.removeAll(bound);
    return List.copyOf(inputs);
  }
}
