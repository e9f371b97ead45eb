package io.herbrand.sql.lower;

import io.herbrand.engine.ir.Builtin;
import io.herbrand.engine.ir.Generator;
import io.herbrand.engine.ir.Literal;
import io.herbrand.engine.ir.Predicate;
import io.herbrand.engine.ir.Predicate.Semantics;
import io.herbrand.engine.ir.Term;
import io.herbrand.engine.ir.Term.Variable;
import io.herbrand.engine.ir.Transform;
import io.herbrand.sql.algebra.Cte;
import io.herbrand.sql.algebra.FromItem;
import io.herbrand.sql.order.RowOrder;
import io.herbrand.sql.order.Slice;
import io.herbrand.sql.type.CalciteTypes;
import io.herbrand.storage.diagnostic.Location;
import io.herbrand.storage.value.Dictionary;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Aggregate;
import org.apache.calcite.rel.core.Join;
import org.apache.calcite.rel.core.JoinRelType;
import org.apache.calcite.rel.core.Minus;
import org.apache.calcite.rel.core.Project;
import org.apache.calcite.rel.core.SetOp;
import org.apache.calcite.rel.core.Sort;
import org.apache.calcite.rel.core.Union;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.apache.calcite.util.ImmutableBitSet;
import org.apache.calcite.util.Util;

/**
 * Lowers the relations that need a predicate of their own: set operations, DISTINCT, full joins,
 * grouping sets and LIMIT.
 *
 * <p>If one is correlated, its predicate has the outer columns in front, and holds its rows for all
 * of their values at once.
 */
final class DefinedRelations {
  /** One row for each number from 0 to below the argument. */
  private static final Generator REPEAT =
      new Generator() {
        @Override
        public String symbol() {
          return "repeat";
        }

        @Override
        public void generate(long[] arguments, Dictionary dictionary, Consumer<long[]> rows) {
          long[] row = new long[1];
          for (row[0] = 0; row[0] < arguments[0]; row[0]++) {
            rows.accept(row);
          }
        }
      };

  private final QueryLowering lowering;
  private final RuleSet rules;

  /** The rules of a branch of a CTE have its place in the text. */
  private final Map<RelNode, Location> placeOfBranch = new IdentityHashMap<>();

  /**
   * Where rules go.
   *
   * @param head says whether duplicates are removed
   */
  private record Target(
      Predicate head,
      RelDataType type,
      CorrelatedRuns runs,
      Location place,
      PredicateRules branches) {
    void addRule(Function<RuleBody, OrderedRow> rows) {
      RuleBody body = runs.newBodyAt(place);
      branches.add(body, rows.apply(body));
    }
  }

  DefinedRelations(QueryLowering lowering, RuleSet rules) {
    this.lowering = lowering;
    this.rules = rules;
  }

  /** Whether it only removes duplicates. */
  static boolean isDistinct(Aggregate aggregate) {
    return aggregate.getAggCallList().isEmpty()
        && aggregate.getGroupType() == Aggregate.Group.SIMPLE
        && aggregate.getGroupCount() > 0
        && aggregate.getGroupCount() == aggregate.getInput().getRowType().getFieldCount();
  }

  static Semantics semanticsOf(RelNode rel) {
    boolean set =
        (rel instanceof SetOp operation && !operation.all)
            || (rel instanceof Aggregate aggregate && isDistinct(aggregate));
    return set ? Semantics.SET : Semantics.BAG;
  }

  /** Adds the rules of a CTE. Unless it is recursive, its predicate may be wider than the head. */
  MaterializedRows define(Predicate head, Cte cte, CorrelatedRuns runs) {
    List<RelNode> branches = new ArrayList<>();
    addBranches(cte.definition(), branches);
    if (branches.size() > 1 && branches.size() == cte.branches().size()) {
      for (int i = 0; i < branches.size(); i++) {
        placeOfBranch.put(branches.get(i), cte.branches().get(i));
      }
    }
    Target target = new Target(head, cte.type(), runs, cte.place(), new PredicateRules());
    addRules(target, cte.definition());
    branches.forEach(placeOfBranch::remove);
    return cte.recursive()
        ? target.branches.derive(head, runs.outer(), cte.type())
        : target.branches.deriveInOrder(head, runs.outer(), cte.type());
  }

  private static void addBranches(RelNode rel, List<RelNode> branches) {
    if (rel instanceof Union) {
      rel.getInputs().forEach(input -> addBranches(input, branches));
    } else {
      branches.add(rel);
    }
  }

  /** Defines a predicate for the relation, which the body and those within it can read. */
  MaterializedRows store(RelNode rel, RuleBody body) {
    return store(rel, lowering.runs(rel, body));
  }

  MaterializedRows store(RelNode rel, CorrelatedRuns runs) {
    RelDataType type = rel.getRowType();
    List<Variable> outer = runs.outer();
    int arity = outer.size() + type.getFieldCount();
    if (rel instanceof FromItem item) {
      return store(item.getInput(), runs);
    }
    Predicate head = rules.helper(purposeOf(rel), arity, semanticsOf(rel));
    if (!(rel instanceof Sort sort) || !isLimit(sort)) {
      return branches(head, rel, runs).deriveInOrder(head, outer, type);
    }
    Semantics semantics = TypedTerm.isOwnKey(type) ? semanticsOf(sort.getInput()) : Semantics.BAG;
    Predicate unsorted = rules.helper("unsorted", arity, semantics);
    PredicateRules branches = branches(unsorted, sort.getInput(), runs);
    RowOrder own = AggregateBuilder.ordering(sort.getCollation());
    boolean inherits = own.keys().isEmpty();
    MaterializedRows input =
        inherits
            ? branches.deriveInOrder(unsorted, outer, type)
            : branches.derive(unsorted, outer, type);
    RowOrder ordering = inherits ? input.ordering() : own;
    Predicate output = head.withShape(input.predicate().arity(), Semantics.BAG);
    Slice slice = lowering.slice(sort).sortedBy(outer.size(), ordering);
    rules.add(new Transform(output, List.of(input.predicate()), slice));
    return new MaterializedRows(output, outer, type, ordering);
  }

  static boolean isLimit(Sort sort) {
    return sort.fetch != null || sort.offset != null;
  }

  private PredicateRules branches(Predicate head, RelNode rel, CorrelatedRuns runs) {
    Target target =
        new Target(head, rel.getRowType(), runs, runs.reader().place(), new PredicateRules());
    addRules(target, rel);
    return target.branches;
  }

  private static String purposeOf(RelNode rel) {
    if (rel instanceof SetOp operation) {
      return operation.kind.lowerName;
    } else if (rel instanceof Project project && SetFunctionLowering.occurIn(project)) {
      return "generated";
    } else if (rel instanceof Sort sort && isLimit(sort)) {
      return "limit";
    } else if (rel instanceof Join join && join.getJoinType() == JoinRelType.FULL) {
      return "full_join";
    }
    return semanticsOf(rel) == Semantics.SET ? "distinct" : "subquery";
  }

  private void addRules(Target target, RelNode rel) {
    Location place = placeOfBranch.remove(rel);
    if (place != null) {
      addRules(new Target(target.head, target.type, target.runs, place, target.branches), rel);
      return;
    }
    if (rel instanceof FromItem
        || (rel instanceof Sort sort && !isLimit(sort) && target.head.isSet())) {
      addRules(target, rel.getInput(0));
      return;
    }
    // A relation that removes duplicates can leave that to the head only if the head is a set.
    boolean mergesIntoHead = target.head().isSet() || semanticsOf(rel) == Semantics.BAG;
    boolean sameType =
        SqlTypeUtil.equalAsStructSansNullability(
            CalciteTypes.FACTORY, rel.getRowType(), target.type(), null);
    if (mergesIntoHead
        && (rel instanceof Union || (rel instanceof Aggregate all && isDistinct(all)))) {
      rel.getInputs().forEach(input -> addRules(target, input));
    } else if (mergesIntoHead && sameType && rel instanceof SetOp operation) {
      target.addRule(body -> OrderedRow.unordered(filteredRows(operation, body)));
    } else if (sameType && rel instanceof Join join && join.getJoinType() == JoinRelType.FULL) {
      JoinLowering joins = new JoinLowering(lowering, this);
      for (JoinLowering.RowSource rows : joins.partsOfFullJoin(join, target.runs)) {
        target.addRule(body -> OrderedRow.unordered(rows.addTo(body)));
      }
    } else {
      target.addRule(body -> lowering.lowerAs(target.type(), rel, body));
    }
  }

  /**
   * GROUPING SETS, ROLLUP and CUBE: the input is computed once, and each set is one rule over it.
   */
  List<Term> groupingSets(Aggregate aggregate, RuleBody body) {
    CorrelatedRuns runs = lowering.runs(aggregate, body);
    List<Variable> outer = runs.outer();
    RelDataType type = aggregate.getInput().getRowType();
    Predicate head = rules.helper("rows", outer.size() + type.getFieldCount(), Semantics.BAG);
    RuleBody source = runs.newBody();
    PredicateRules rows = new PredicateRules();
    rows.add(source, lowering.inputOf(aggregate, source));
    MaterializedRows input = rows.deriveInOrder(head, outer, type);

    List<String> names = aggregate.getRowType().getFieldNames();
    Predicate groups = rules.helper("grouping_sets", outer.size() + names.size(), Semantics.BAG);
    for (ImmutableBitSet set : aggregate.getGroupSets()) {
      RuleBody rule = runs.newBody();
      RuleBody inner = rule.nest();
      List<Term> row = new AggregateBuilder(inner).lower(aggregate, set, input.read(inner), rule);
      rule.derive(groups, RuleBody.concat(outer, row));
    }
    return body.read(groups, outer, names);
  }

  /** INTERSECT or EXCEPT. Without ALL, the caller has yet to remove duplicates. */
  List<Term> filteredRows(SetOp operation, RuleBody body) {
    return operation.all ? countedRows(operation, body) : testedRows(operation, body);
  }

  private List<Term> testedRows(SetOp operation, RuleBody body) {
    List<Term> row =
        lowering.lowerAs(operation.getRowType(), operation.getInput(0), body).columns();
    for (RelNode other : Util.skip(operation.getInputs())) {
      body.addExists(operation instanceof Minus, matches(operation, other, row, body));
    }
    return row;
  }

  /** INTERSECT ALL and EXCEPT ALL: each distinct row, as often as its counts on all sides say. */
  private List<Term> countedRows(SetOp operation, RuleBody body) {
    RuleBody first = body.nest();
    RelDataType type = operation.getRowType();
    List<Term> input = lowering.lowerAs(type, operation.getInput(0), first).columns();
    AggregateBuilder grouping = new AggregateBuilder(first);
    List<Variable> groups = new ArrayList<>();
    List<Term> row = grouping.groupBy(TypedTerm.row(input, type), groups);
    Term copies = grouping.countInto(body, groups);
    for (RelNode other : Util.skip(operation.getInputs())) {
      Term count =
          new AggregateBuilder(matches(operation, other, row, body)).countInto(body, List.of());
      copies =
          operation instanceof Minus
              ? Term.call(Builtin.SUBTRACT, copies, count)
              : Term.call(Builtin.CASE, Term.call(Builtin.LESS, count, copies), count, copies);
    }
    body.add(
        new Literal.Generate(
            REPEAT, List.of(body.name(copies, "copies")), List.of(body.fresh("copy"))));
    return row;
  }

  /** A nested body for the rows of an operand that equal a row. Here NULL equals NULL. */
  private RuleBody matches(SetOp operation, RelNode operand, List<Term> row, RuleBody body) {
    RuleBody inner = body.nest();
    RelDataType type = operation.getRowType();
    List<TypedTerm> own = TypedTerm.row(row, type);
    List<TypedTerm> other =
        TypedTerm.row(
            lowering.lowerOnce(operand, inner).castTo(type, operand, inner).columns(), type);
    for (int column = 0; column < row.size(); column++) {
      inner.add(new Literal.Equal(inner.name(other.get(column).key(), ""), own.get(column).key()));
    }
    return inner;
  }
}
