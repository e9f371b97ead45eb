package io.herbrand.sql.lower;

import io.herbrand.engine.ir.Predicate;
import io.herbrand.engine.ir.Predicate.Semantics;
import io.herbrand.engine.ir.Program;
import io.herbrand.engine.ir.Term;
import io.herbrand.engine.ir.Term.Variable;
import io.herbrand.sql.algebra.Correlations;
import io.herbrand.sql.algebra.Cte;
import io.herbrand.sql.algebra.FromItem;
import io.herbrand.sql.algebra.OuterColumn;
import io.herbrand.sql.algebra.ValidQuery;
import io.herbrand.sql.catalog.Catalog;
import io.herbrand.sql.catalog.CatalogEntry;
import io.herbrand.sql.catalog.StoredView;
import io.herbrand.sql.function.operator.WindowOperator;
import io.herbrand.sql.order.RowOrder;
import io.herbrand.sql.order.Slice;
import io.herbrand.sql.parse.StatementText;
import io.herbrand.storage.value.Value;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Aggregate;
import org.apache.calcite.rel.core.Filter;
import org.apache.calcite.rel.core.Join;
import org.apache.calcite.rel.core.Project;
import org.apache.calcite.rel.core.SetOp;
import org.apache.calcite.rel.core.Sort;
import org.apache.calcite.rel.core.TableScan;
import org.apache.calcite.rel.core.Values;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeField;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.util.Util;

/**
 * Lowers one query from algebra to rules. Scans, filters, projections and joins go into one rule
 * body, whose solutions are the rows. Only what a body cannot say gets a predicate of its own.
 */
public final class QueryLowering {
  private final ValidQuery query;
  private final Catalog catalog;
  private final RuleSet rules;
  private final ScalarLowering scalars;

  private final DefinedRelations definitions;
  private final Correlations correlations;
  private final CteLowering ctes;

  /** For the id of each outer row that a volatile subquery runs for, the body of that row. */
  private final Map<Variable, RuleBody> bodyOfRow = new LinkedHashMap<>();

  /** The views that are lowered within this query. */
  private final List<QueryLowering> views = new ArrayList<>();

  private QueryLowering(ValidQuery query, Catalog catalog, List<Value> parameters, RuleSet rules) {
    this.query = query;
    this.catalog = catalog;
    this.rules = rules;
    this.scalars =
        new ScalarLowering(
            new SubqueryLowering(this), query.source(), parameters, catalog, Instant.now());

    this.definitions = new DefinedRelations(this, rules);
    this.correlations = new Correlations(query);
    this.ctes = new CteLowering(this, definitions, correlations, rules);
  }

  /** The rules, in which each parameter is a constant: its value, or a placeholder. */
  public static LoweredQuery lower(ValidQuery query, Catalog catalog, List<Value> parameters) {
    return new QueryLowering(query, catalog, parameters, new RuleSet(catalog)).lowerRoot();
  }

  private LoweredQuery lowerRoot() {
    RelNode root = query.root().rel;
    RuleBody body = new RuleBody(rules, query.source().start());
    OrderedRow ordered = lowerUnsliced(root, body);
    Slice slice = slice(root).sortedBy(0, ordered.ordering());
    List<Term> row = ordered.terms();
    Predicate answer = body.copiedPredicate(row).orElse(null);
    if (answer == null) {
      answer = rules.helper("answer", row.size(), Semantics.BAG);
      body.derive(answer, row);
    }
    Program lowered = rules.withViews(ComputedKeys.apply(finish(rules.program()), rules));
    return new LoweredQuery(
        lowered, answer, slice, !views.isEmpty() || correlations.hasCorrelatedRecursion());
  }

  private Program finish(Program program) {
    Program finished = ctes.finish(program);
    for (QueryLowering view : views) {
      finished = view.finish(finished);
    }
    return finished;
  }

  private OrderedRow readEntry(TableScan scan, RuleBody body) {
    CatalogEntry entry = catalog.entry(ValidQuery.entryOf(scan));
    ValidQuery inner =
        entry instanceof StoredView view && view.body() instanceof ViewQuery text
            ? text.needingGuards().orElse(null)
            : null;
    if (inner == null || inRecursion()) {
      return rules.scan(entry, scan.getRowType(), body);
    }
    QueryLowering view = new QueryLowering(inner, catalog, List.of(), rules);
    views.add(view);
    OrderedRow row = view.lowerOrdered(inner.root().rel, body);
    return row.with(inner.root().fields.leftList().stream().map(row.columns()::get).toList());
  }

  /** Adds the literals of a relation to a body. Each term of the row is a variable or constant. */
  List<Term> lower(RelNode rel, RuleBody body) {
    return lowerOrdered(rel, body).columns();
  }

  /** Like {@link #lower(RelNode, Body)}, for a reader that can tell the order of the rows. */
  OrderedRow lowerOrdered(RelNode rel, RuleBody body) {
    if (rel instanceof TableScan scan) {
      Optional<Cte> cte = query.cteOf(scan);
      return cte.isPresent() ? ctes.read(cte.get(), scan, body) : readEntry(scan, body);
    } else if (rel instanceof FromItem item) {
      return lowerJoinable(item.getInput(), body);
    } else if (rel instanceof Filter filter) {
      OrderedRow row = lowerOrdered(filter.getInput(), body);
      require(filter.getCondition(), row.columns(), body.correlate(filter, row.columns()));
      return row;
    } else if (rel instanceof Project project) {
      return project(project, Map.of(), body);
    } else if (rel instanceof Join join) {
      return new JoinLowering(this, definitions).lower(join, body);
    } else if (rel instanceof Values values) {
      return OrderedRow.unordered(values(values, body));
    } else if (rel instanceof Aggregate sets && sets.getGroupType() != Aggregate.Group.SIMPLE) {
      return OrderedRow.unordered(definitions.groupingSets(sets, body));
    } else if (rel instanceof Aggregate aggregate && !DefinedRelations.isDistinct(aggregate)) {
      RuleBody inner = body.nest();
      return OrderedRow.unordered(
          new AggregateBuilder(inner)
              .lower(aggregate, aggregate.getGroupSet(), inputOf(aggregate, inner), body));
    } else if (rel instanceof Sort sort && !DefinedRelations.isLimit(sort)) {
      return lowerUnsliced(sort, body);
    } else if (rel instanceof Aggregate || rel instanceof SetOp || rel instanceof Sort) {
      return dependsOnStep(rel, body)
          ? new InlineRelations(this, definitions).read(rel, body)
          : definitions.store(rel, body).read(body);
    }
    throw StatementText.notSupported(
        "the operation " + rel.getRelTypeName().replace("Logical", ""));
  }

  /** Like {@link #lowerOrdered}, with the row widened to a type. */
  OrderedRow lowerAs(RelDataType type, RelNode rel, RuleBody body) {
    return lowerOrdered(rel, body).castTo(type, rel, body);
  }

  /** Like {@link #lowerOrdered}, but leaves the relation's own {@link #slice} to the caller. */
  OrderedRow lowerUnsliced(RelNode rel, RuleBody body) {
    return rel instanceof Sort sort
        ? lowerOrdered(sort.getInput(), body)
            .sortedBy(AggregateBuilder.ordering(sort.getCollation()))
        : lowerOrdered(rel, body);
  }

  /** Like {@link #lowerOrdered}, but stores generated rows, so that they can be indexed. */
  OrderedRow lowerJoinable(RelNode rel, RuleBody body) {
    boolean generates = rel instanceof Project project && SetFunctionLowering.occurIn(project);
    return generates && !isCorrelated(rel)
        ? definitions.store(rel, body).read(body)
        : lowerOrdered(rel, body);
  }

  /** Like {@link #lowerOrdered}, for a relation that all rows of the body so far must see alike. */
  OrderedRow lowerOnce(RelNode rel, RuleBody body) {
    return draws(rel) && !dependsOnStep(rel, body)
        ? store(rel, body).read(body)
        : lowerOrdered(rel, body);
  }

  MaterializedRows store(RelNode rel, RuleBody body) {
    return definitions.store(rel, body);
  }

  /** The body for a subquery. If that draws for each of the body's rows, those get an id. */
  RuleBody scopeFor(RelNode subquery, RuleBody body) {
    if (!draws(subquery) || !readsRow(subquery, body)) {
      return body;
    }
    RuleBody scope = body.withRowId();
    scope.rowIdsOf(correlations.of(subquery)).forEach(id -> bodyOfRow.putIfAbsent(id, scope));
    return scope;
  }

  /** The body of the innermost outer row that one of these variables is the id of, if any is. */
  Optional<RuleBody> bodyOfRow(List<Variable> variables) {
    return bodyOfRow.keySet().stream()
        .filter(variables::contains)
        .reduce((outer, inner) -> inner)
        .map(bodyOfRow::get);
  }

  /**
   * The rows that an aggregate reads. A column is not computed where FILTER keeps it from all its
   * readers.
   */
  OrderedRow inputOf(Aggregate aggregate, RuleBody body) {
    OrderedRow row =
        aggregate.getInput() instanceof Project project
            ? project(project, AggregateBuilder.filtersByColumn(aggregate), body)
            : lowerOrdered(aggregate.getInput(), body);
    return new OrderedRow(row.columns(), row.fullOrder(), List.of());
  }

  /** Requires a condition. Its draws come last, as nothing can be joined ahead of one. */
  void require(RexNode condition, List<Term> row, RuleBody body) {
    List<RexNode> conjuncts = new ArrayList<>(RelOptUtil.conjunctions(condition));
    conjuncts.sort(Comparator.comparing(conjunct -> draws(conjunct)));
    conjuncts.forEach(conjunct -> new ConditionLowering(scalars).require(conjunct, row, body));
  }

  CteLowering ctes() {
    return ctes;
  }

  private boolean inRecursion() {
    return !ctes.openRecursions().isEmpty();
  }

  /** Whether it is correlated within a recursion, and does not read that. */
  boolean dependsOnStep(RelNode rel, RuleBody body) {
    return inRecursion() && !freeVariables(rel, body).isEmpty() && !readsOpenRecursion(rel);
  }

  /** Whether it reads, directly or not, a recursive CTE whose rules are being added. */
  boolean readsOpenRecursion(RelNode rel) {
    return inRecursion() && !Collections.disjoint(ctes.openRecursions(), correlations.ctesIn(rel));
  }

  boolean isCorrelated(RelNode rel) {
    return !correlations.of(rel).isEmpty();
  }

  /** Whether it is correlated with the body's own row, and not only with those further out. */
  boolean readsRow(RelNode rel, RuleBody body) {
    return body.offersAny(correlations.of(rel));
  }

  boolean draws(RelNode rel) {
    return correlations.draws(rel);
  }

  boolean draws(RexNode expression) {
    return correlations.draws(expression);
  }

  /** Whether it draws within a step, and does not read the recursion. */
  boolean drawsBesideRecursion(RelNode rel) {
    return inRecursion() && draws(rel) && !readsOpenRecursion(rel);
  }

  boolean canBeCopied(RelNode rel) {
    return correlations.canBeCopied(rel);
  }

  /**
   * The variables of enclosing queries that a relation depends on. One that draws depends on their
   * rows.
   */
  List<Variable> freeVariables(RelNode rel, RuleBody body) {
    Set<OuterColumn.Id> columns = correlations.of(rel);
    return RuleBody.concat(
        body.variablesOf(columns), draws(rel) ? body.rowIdsOf(columns) : List.of());
  }

  /** The runs of a relation for the rows that reach this point of a body. */
  CorrelatedRuns runs(RelNode rel, RuleBody body) {
    List<Variable> outer = freeVariables(rel, body);
    return new CorrelatedRuns(
        outer, outer.isEmpty() ? null : body.domainOf(outer, inRecursion()), body);
  }

  /** A column that has filters is computed only where one of those columns is true. */
  private OrderedRow project(Project project, Map<Integer, List<Integer>> filters, RuleBody body) {
    WindowLowering.Lowered plain =
        CallExtractor.occursIn(project, WindowOperator.class)
            ? WindowLowering.lower(project, this, scalars, body)
            : new WindowLowering.Lowered(
                project.getProjects(), lowerOrdered(project.getInput(), body));
    List<Term> input = plain.row().columns();
    RuleBody scope = body.correlate(project.getInput(), input);
    SetFunctionLowering.Expanded expanded =
        SetFunctionLowering.expand(plain.projects(), input, scalars, scope);
    List<String> names = project.getRowType().getFieldNames();
    List<Term> row = new ArrayList<>(Collections.nCopies(names.size(), Term.NULL));
    List<Integer> columns = new ArrayList<>(Util.range(names.size()));
    columns.sort(Comparator.comparing(filters::containsKey));
    for (int column : columns) {
      List<Integer> guards = filters.get(column);
      RuleBody guarded =
          guards == null
              ? scope
              : scope.under(() -> Terms.or(guards.stream().map(row::get).toList()));
      Term term = scalars.lower(expanded.columns().get(column), expanded.input(), guarded);
      row.set(column, guarded.name(term, names.get(column)));
    }
    return plain.row().with(row);
  }

  private List<Term> values(Values values, RuleBody body) {
    RelDataType type = values.getRowType();
    if (values.getTuples().size() == 1) {
      return constants(values.getTuples().get(0), type);
    }
    Predicate facts = rules.helper("values", type.getFieldCount(), Semantics.BAG);
    values.getTuples().forEach(tuple -> body.detach().derive(facts, constants(tuple, type)));
    return body.read(facts, List.of(), type.getFieldNames());
  }

  private static List<Term> constants(List<RexLiteral> tuple, RelDataType type) {
    List<Term> row = new ArrayList<>();
    for (RelDataTypeField field : type.getFieldList()) {
      RexLiteral literal = tuple.get(field.getIndex());
      Term constant = new Term.Constant(Terms.valueOf(literal));
      row.add(new TypedTerm(constant, literal.getType()).widenTo(field.getType()));
    }
    return row;
  }

  /** The relation's own OFFSET and LIMIT, as yet in no order. */
  Slice slice(RelNode rel) {
    if (!(rel instanceof Sort sort)) {
      return Slice.EVERYTHING;
    }
    long offset = scalars.rowCount(sort.offset, 0);
    return new Slice(0, RowOrder.NONE, offset, scalars.rowCount(sort.fetch, Slice.NO_LIMIT));
  }
}
