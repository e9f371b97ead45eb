package io.herbrand.sql.lower;

import io.herbrand.engine.eval.Query;
import io.herbrand.engine.ir.Predicate;
import io.herbrand.engine.ir.Predicate.Semantics;
import io.herbrand.engine.ir.Term;
import io.herbrand.engine.ir.Term.Variable;
import io.herbrand.engine.rewrite.Parameters;
import io.herbrand.sql.catalog.Catalog;
import io.herbrand.sql.parse.SourceText;
import io.herbrand.sql.validate.Correlations;
import io.herbrand.sql.validate.Cte;
import io.herbrand.sql.validate.FromItem;
import io.herbrand.sql.validate.ValidQuery;
import io.herbrand.storage.value.Value;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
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

/**
 * Lowers one query. Scans, filters, projections and joins go into one rule body, whose solutions
 * are the rows. Only what a body cannot say gets a predicate of its own.
 */
public final class Lowering {
  private final ValidQuery query;
  private final RuleSet rules;
  private final Scalars scalars;
  private final Conditions conditions;
  private final Definitions definitions;
  private final Correlations correlations;
  private final Ctes ctes;

  private Lowering(ValidQuery query, Catalog catalog, List<Value> parameters) {
    this.query = query;
    this.rules = new RuleSet(catalog);
    this.scalars =
        new Scalars(new Subqueries(this), query.source(), parameters, catalog.transactionStart());
    this.conditions = new Conditions(scalars, rules);
    this.definitions = new Definitions(this, rules);
    this.correlations = new Correlations(query);
    this.ctes = new Ctes(this, definitions, rules);
  }

  /** The rules for one execution, in which the parameters are constants. */
  public static LoweredQuery lower(ValidQuery query, Catalog catalog, List<Value> parameters) {
    return new Lowering(query, catalog, parameters).lowerRoot();
  }

  /** The rules with a placeholder for each parameter, unless they depend on a parameter's value. */
  public static Optional<LoweredQuery> lowerWithPlaceholders(
      ValidQuery query, Catalog catalog, int parameterCount) {
    List<Value> placeholders =
        IntStream.range(0, parameterCount).mapToObj(Parameters::placeholder).toList();
    try {
      return Optional.of(lower(query, catalog, placeholders));
    } catch (ValueNeeded e) {
      return Optional.empty();
    }
  }

  private LoweredQuery lowerRoot() {
    RelNode root = query.root().rel;
    Slice slice = Slice.EVERYTHING;
    if (root instanceof Sort sort) {
      slice = slice(sort, 0);
      root = sort.getInput();
    }
    Body body = new Body(rules, query.source().start());
    List<Term> row = lower(root, body);
    Predicate answer = body.copiedPredicate(row).orElse(null);
    if (answer == null) {
      answer = rules.helper("answer", row.size(), Semantics.BAG);
      body.derive(answer, row);
    }
    Query lowered = rules.toQuery(ComputedKeys.apply(ctes.finish(rules.program()), rules), answer);
    return new LoweredQuery(lowered, slice);
  }

  /** Adds the literals of a relation to a body. Each term of the row is a variable or constant. */
  List<Term> lower(RelNode rel, Body body) {
    if (rel instanceof TableScan scan) {
      Optional<Cte> cte = query.cteOf(scan);
      return cte.isPresent()
          ? ctes.read(cte.get(), scan, body)
          : body.read(
              rules.read(ValidQuery.entryOf(scan)), List.of(), scan.getRowType().getFieldNames());
    } else if (rel instanceof FromItem item) {
      return lowerJoinable(item.getInput(), body);
    } else if (rel instanceof Filter filter) {
      List<Term> row = lower(filter.getInput(), body);
      Body scope = body.correlate(filter, row);
      conditions.require(filter.getCondition(), row, scope);
      return row;
    } else if (rel instanceof Project project) {
      return project(project, body);
    } else if (rel instanceof Join join) {
      return join(join, body);
    } else if (rel instanceof Values values) {
      return values(values, body);
    } else if (rel instanceof Aggregate sets && sets.getGroupType() != Aggregate.Group.SIMPLE) {
      return GroupingSets.lower(sets, this, rules, body);
    } else if (rel instanceof Aggregate aggregate && !Definitions.isDistinct(aggregate)) {
      Body inner = body.nest();
      return new Grouping(inner).lower(aggregate, lower(aggregate.getInput(), inner), body);
    } else if (rel instanceof Sort sort && sort.fetch == null && sort.offset == null) {
      return lower(sort.getInput(), body);
    } else if (rel instanceof Aggregate || rel instanceof SetOp || rel instanceof Sort) {
      return dependsOnStep(rel, body)
          ? new InlineRelations(this, definitions).read(rel, body)
          : definitions.read(rel, body);
    }
    throw SourceText.notSupported("the operation " + rel.getRelTypeName().replace("Logical", ""));
  }

  /** Like {@link #lower(RelNode, Body)}, but stores generated rows, so that they can be indexed. */
  List<Term> lowerJoinable(RelNode rel, Body body) {
    boolean generates = rel instanceof Project project && SetFunctions.occurIn(project);
    return generates && !isCorrelated(rel) ? definitions.read(rel, body) : lower(rel, body);
  }

  /** Like {@link #lower(RelNode, Body)}, with the row cast to a wider type. */
  List<Term> lowerAs(RelDataType type, RelNode rel, Body body) {
    List<Term> row = new ArrayList<>(lower(rel, body));
    for (RelDataTypeField field : type.getFieldList()) {
      int column = field.getIndex();
      RelDataType actual = rel.getRowType().getFieldList().get(column).getType();
      Term widened = new Typed(row.get(column), actual).widenTo(field.getType());
      row.set(column, body.name(widened, field.getName()));
    }
    return row;
  }

  /** Whether it is correlated within a recursion, and does not read that. */
  boolean dependsOnStep(RelNode rel, Body body) {
    return !ctes.openRecursions().isEmpty()
        && !freeVariables(rel, body).isEmpty()
        && !readsOpenRecursion(rel);
  }

  /** Whether it reads, directly or not, a recursive CTE whose rules are being added. */
  boolean readsOpenRecursion(RelNode rel) {
    List<Cte> open = ctes.openRecursions();
    return !open.isEmpty() && !Collections.disjoint(open, correlations.ctesIn(rel));
  }

  boolean isCorrelated(RelNode rel) {
    return !correlations.of(rel).isEmpty();
  }

  /** The variables of enclosing queries that a relation depends on. */
  List<Variable> freeVariables(RelNode rel, Body body) {
    return body.variablesOf(correlations.of(rel));
  }

  private List<Term> project(Project project, Body body) {
    Windows.Lowered plain =
        Windows.occurIn(project)
            ? Windows.lower(project, this, scalars, rules, body)
            : new Windows.Lowered(project.getProjects(), lower(project.getInput(), body));
    Body scope = body.correlate(project.getInput(), plain.row());
    SetFunctions.Expanded expanded =
        SetFunctions.expand(plain.projects(), plain.row(), scalars, scope);
    List<Term> row = new ArrayList<>();
    for (RelDataTypeField field : project.getRowType().getFieldList()) {
      Term term = scalars.lower(expanded.columns().get(field.getIndex()), expanded.input(), scope);
      row.add(body.name(term, field.getName()));
    }
    return row;
  }

  private List<Term> join(Join join, Body body) {
    return switch (join.getJoinType()) {
      case INNER -> {
        List<Term> left = lower(join.getLeft(), body);
        List<Term> row =
            Body.concat(left, lower(join.getRight(), body.correlate(join.getLeft(), left)));
        requireCondition(join, row, body);
        yield row;
      }
      case LEFT -> leftJoin(join, body);
      case RIGHT -> {
        List<Term> right = lower(join.getRight(), body);
        Body inner = body.nest();
        List<Term> left = lower(join.getLeft(), inner);
        requireCondition(join, Body.concat(left, right), inner);
        yield Body.concat(body.addOuter(inner, left), right);
      }
      case FULL -> definitions.read(join, body);
      default -> throw SourceText.notSupported(join.getJoinType() + " JOIN");
    };
  }

  List<Term> leftJoin(Join join, Body body) {
    List<Term> left = lower(join.getLeft(), body);
    Body inner = body.nest();
    List<Term> right = lower(join.getRight(), inner.correlate(join.getLeft(), left));
    requireCondition(join, Body.concat(left, right), inner);
    return Body.concat(left, body.addOuter(inner, right));
  }

  /** The rows that a full join has beyond those of the left join. */
  List<Term> unmatchedRight(Join join, Body body) {
    List<Term> right = lower(join.getRight(), body);
    Body inner = body.nest();
    List<Term> left = lower(join.getLeft(), inner);
    requireCondition(join, Body.concat(left, right), inner);
    body.addExists(true, inner);
    return Body.concat(Collections.nCopies(left.size(), Term.NULL), right);
  }

  private void requireCondition(Join join, List<Term> row, Body body) {
    Body scope = body.correlate(join, row);
    conditions.require(join.getCondition(), row, scope);
  }

  private List<Term> values(Values values, Body body) {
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
      Term constant = new Term.Constant(Literals.valueOf(literal));
      row.add(new Typed(constant, literal.getType()).widenTo(field.getType()));
    }
    return row;
  }

  /** The sort as an operator on rows that have so many columns in front of its own. */
  Slice slice(Sort sort, int partitionColumns) {
    return new Slice(
        partitionColumns,
        Grouping.ordering(sort.getCollation(), column -> partitionColumns + column),
        scalars.rowCount(sort.offset, 0),
        scalars.rowCount(sort.fetch, Slice.NO_LIMIT));
  }
}
