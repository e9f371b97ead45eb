package io.herbrand.sql.lower;

import io.herbrand.engine.ir.Builtin;
import io.herbrand.engine.ir.Generator;
import io.herbrand.engine.ir.Literal;
import io.herbrand.engine.ir.Predicate;
import io.herbrand.engine.ir.Predicate.Semantics;
import io.herbrand.engine.ir.Term;
import io.herbrand.engine.ir.Term.Variable;
import io.herbrand.engine.ir.Transform;
import io.herbrand.sql.type.Types;
import io.herbrand.sql.validate.Cte;
import io.herbrand.sql.validate.FromItem;
import io.herbrand.storage.diagnostic.Location;
import io.herbrand.storage.value.Dictionary;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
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

/**
 * The relations that need a predicate: set operations, DISTINCT, full joins and LIMIT.
 *
 * <p>If one is correlated, its predicate has the outer columns in front, and holds its rows for all
 * of their values at once.
 */
final class Definitions {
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

  private final Lowering lowering;
  private final RuleSet rules;

  /** The rules of a branch of a CTE have its place in the text. */
  private final Map<RelNode, Supplier<Body>> bodiesOfBranch = new IdentityHashMap<>();

  /**
   * Where rules go.
   *
   * @param outer the leading arguments of the head
   * @param bodies gives a new body, in which those are bound
   */
  private record Target(
      Predicate head, RelDataType type, List<Variable> outer, Supplier<Body> bodies) {
    void addRule(Function<Body, List<Term>> rows) {
      Body body = bodies.get();
      body.derive(head, Body.concat(outer, rows.apply(body)));
    }
  }

  Definitions(Lowering lowering, RuleSet rules) {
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

  /** Adds the rules of a CTE, for the values that the outer variables have in the reading body. */
  void define(Predicate head, Cte cte, List<Variable> outer, Body reader) {
    Runs runs = Runs.of(outer, reader);
    Supplier<Body> bodies = () -> runs.newBodyAt(cte.place());
    List<RelNode> branches = branchesOf(cte.definition());
    if (branches.size() > 1 && branches.size() == cte.branches().size()) {
      for (int i = 0; i < branches.size(); i++) {
        Location place = cte.branches().get(i);
        bodiesOfBranch.put(branches.get(i), () -> runs.newBodyAt(place));
      }
    }
    addRules(new Target(head, cte.type(), outer, bodies), cte.definition());
    branches.forEach(bodiesOfBranch::remove);
  }

  private static List<RelNode> branchesOf(RelNode rel) {
    return rel instanceof Union
        ? rel.getInputs().stream().flatMap(input -> branchesOf(input).stream()).toList()
        : List.of(rel);
  }

  /** Defines a predicate for the relation, and reads it in the body. */
  List<Term> read(RelNode rel, Body body) {
    List<Variable> outer = lowering.freeVariables(rel, body);
    Supplier<Body> bodies = Runs.of(outer, body)::newBody;
    RelDataType type = rel.getRowType();
    int arity = outer.size() + type.getFieldCount();
    Predicate head = rules.helper(purposeOf(rel), arity, semanticsOf(rel));
    if (rel instanceof Sort sort) {
      Semantics semantics = Typed.isOwnKey(type) ? semanticsOf(sort.getInput()) : Semantics.BAG;
      Predicate input = rules.helper("unsorted", arity, semantics);
      addRules(new Target(input, type, outer, bodies), sort.getInput());
      rules.add(new Transform(head, List.of(input), lowering.slice(sort, outer.size())));
    } else {
      addRules(new Target(head, type, outer, bodies), rel);
    }
    return readRows(head, outer, type, body);
  }

  /**
   * Reads a predicate. A set tells rows apart by their words, so equal ones may be left to merge.
   */
  static List<Term> readRows(Predicate head, List<Variable> outer, RelDataType type, Body body) {
    if (!head.isSet() || Typed.isOwnKey(type)) {
      return body.read(head, outer, type.getFieldNames());
    }
    Body inner = body.nest();
    return new Grouping(inner).distinct(inner.read(head, outer, type.getFieldNames()), type, body);
  }

  private static String purposeOf(RelNode rel) {
    if (rel instanceof SetOp operation) {
      return operation.kind.lowerName;
    }
    if (rel instanceof Project) {
      return "generated";
    }
    return rel instanceof Sort ? "limit" : rel instanceof Join ? "full_join" : "distinct";
  }

  private void addRules(Target target, RelNode rel) {
    Supplier<Body> bodies = bodiesOfBranch.remove(rel);
    if (bodies != null) {
      addRules(new Target(target.head(), target.type(), target.outer(), bodies), rel);
      return;
    }
    if (rel instanceof FromItem item) {
      addRules(target, item.getInput());
      return;
    }
    // A relation that removes duplicates can leave that to the head only if the head is a set.
    boolean mergesIntoHead = target.head().isSet() || semanticsOf(rel) == Semantics.BAG;
    boolean sameType =
        SqlTypeUtil.equalAsStructSansNullability(
            Types.FACTORY, rel.getRowType(), target.type(), null);
    if (mergesIntoHead
        && (rel instanceof Union || (rel instanceof Aggregate all && isDistinct(all)))) {
      rel.getInputs().forEach(input -> addRules(target, input));
    } else if (mergesIntoHead && sameType && rel instanceof SetOp operation) {
      target.addRule(body -> filteredRows(operation, body));
    } else if (sameType && rel instanceof Join join && join.getJoinType() == JoinRelType.FULL) {
      target.addRule(body -> lowering.leftJoin(join, body));
      target.addRule(body -> lowering.unmatchedRight(join, body));
    } else {
      target.addRule(body -> lowering.lowerAs(target.type(), rel, body));
    }
  }

  /** INTERSECT or EXCEPT. Without ALL, the caller has yet to remove duplicates. */
  List<Term> filteredRows(SetOp operation, Body body) {
    return operation.all ? countedRows(operation, body) : testedRows(operation, body);
  }

  private List<Term> testedRows(SetOp operation, Body body) {
    List<Term> row = lowering.lowerAs(operation.getRowType(), operation.getInput(0), body);
    for (RelNode other : operation.getInputs().subList(1, operation.getInputs().size())) {
      body.addExists(operation instanceof Minus, matches(operation, other, row, body));
    }
    return row;
  }

  /** INTERSECT ALL and EXCEPT ALL: each distinct row, as often as its counts on all sides say. */
  private List<Term> countedRows(SetOp operation, Body body) {
    Body first = body.nest();
    RelDataType type = operation.getRowType();
    List<Term> input = lowering.lowerAs(type, operation.getInput(0), first);
    Grouping grouping = new Grouping(first);
    List<Variable> groups = new ArrayList<>();
    List<Term> row = grouping.groupBy(Typed.row(input, type), groups);
    Term copies = grouping.countInto(body, groups);
    for (RelNode other : operation.getInputs().subList(1, operation.getInputs().size())) {
      Term count = new Grouping(matches(operation, other, row, body)).countInto(body, List.of());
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
  private Body matches(SetOp operation, RelNode operand, List<Term> row, Body body) {
    Body inner = body.nest();
    RelDataType type = operation.getRowType();
    List<Typed> own = Typed.row(row, type);
    List<Typed> other = Typed.row(lowering.lowerAs(type, operand, inner), type);
    for (int column = 0; column < row.size(); column++) {
      inner.add(new Literal.Equal(inner.name(other.get(column).key(), ""), own.get(column).key()));
    }
    return inner;
  }
}
