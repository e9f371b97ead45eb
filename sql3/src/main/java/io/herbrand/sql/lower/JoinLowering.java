package io.herbrand.sql.lower;

import io.herbrand.engine.ir.Literal;
import io.herbrand.engine.ir.Predicate;
import io.herbrand.engine.ir.Predicate.Semantics;
import io.herbrand.engine.ir.Term;
import io.herbrand.sql.parse.StatementText;
import java.util.Collections;
import java.util.List;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Join;
import org.apache.calcite.rel.core.JoinRelType;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexUtil;

/** Lowers joins. One side is read for each row of the other, which a draw must not show. */
record JoinLowering(QueryLowering lowering, DefinedRelations definitions) {
  /** Rows that several bodies can read. */
  interface RowSource {
    /** Adds the literals that read the rows, and returns the terms of a row. */
    List<Term> addTo(RuleBody body);
  }

  OrderedRow lower(Join join, RuleBody body) {
    return switch (join.getJoinType()) {
      case INNER, LEFT -> fromLeft(join, body);
      case RIGHT -> fromRight(join, body);
      case FULL -> definitions.store(join, body).read(body);
      default -> throw StatementText.notSupported(join.getJoinType() + " JOIN");
    };
  }

  private OrderedRow fromLeft(Join join, RuleBody body) {
    OrderedRow left = lowerFirst(join.getLeft(), body);
    boolean lateral = lowering.isCorrelated(join.getRight());
    RuleBody scope =
        lateral
            ? lowering.scopeFor(join.getRight(), body.correlate(join.getLeft(), left.columns()))
            : body;
    boolean optional = join.getJoinType() == JoinRelType.LEFT;
    RuleBody inner = optional ? scope.nest() : scope;
    OrderedRow right =
        lateral && lowering.readsRow(join.getRight(), scope)
            ? lowering.lowerOrdered(join.getRight(), inner)
            : lowering.lowerOnce(join.getRight(), inner);
    requireCondition(join, left.columns(), right.columns(), inner);
    if (optional) {
      right = right.seenAs(body.addOuter(inner, right.terms()));
    }
    return OrderedRow.joined(RuleBody.concat(left.columns(), right.columns()), left, right);
  }

  private OrderedRow fromRight(Join join, RuleBody body) {
    OrderedRow right = lowerFirst(join.getRight(), body);
    RuleBody inner = body.nest();
    OrderedRow left = lowering.lowerOnce(join.getLeft(), inner);
    requireCondition(join, left.columns(), right.columns(), inner);
    left = left.seenAs(body.addOuter(inner, left.terms()));
    return OrderedRow.joined(RuleBody.concat(left.columns(), right.columns()), right, left);
  }

  /** A step starts from the rows of its recursion, and reads all else for each of them. */
  private OrderedRow lowerFirst(RelNode side, RuleBody body) {
    return lowering.drawsBesideRecursion(side)
        ? lowering.lowerOnce(side, body)
        : lowering.lowerOrdered(side, body);
  }

  /** The rows of a full join, in two rules: the left join, and the right rows that it lacks. */
  List<RowSource> partsOfFullJoin(Join join, CorrelatedRuns runs) {
    RowSource left = readTwice(join.getLeft(), runs);
    RowSource right = readTwice(join.getRight(), runs);
    if (RexUtil.SubQueryFinder.find(join.getCondition()) != null
        || lowering.draws(join.getCondition())) {
      return partsWithOneTest(join, runs, left, right);
    }
    return List.of(
        body -> leftJoin(join, left, right, body),
        body -> {
          List<Term> row = right.addTo(body);
          RuleBody inner = body.nest();
          requireCondition(join, left.addTo(inner), row, inner);
          body.addExists(true, inner);
          return withNoLeftRow(join, row);
        });
  }

  /** The same where the condition cannot be copied. The left join notes which rows it has met. */
  private List<RowSource> partsWithOneTest(
      Join join, CorrelatedRuns runs, RowSource left, RowSource right) {
    RowSource numbered =
        store(
            "numbered",
            runs,
            body ->
                RuleBody.concat(
                    right.addTo(body), List.of(body.name(body.rules().newRowId(), "row"))));
    RowSource joined = store("joined", runs, body -> leftJoin(join, left, numbered, body));
    int width = join.getRowType().getFieldCount();
    return List.of(
        body -> joined.addTo(body).subList(0, width),
        body -> {
          List<Term> row = numbered.addTo(body);
          RuleBody inner = body.nest();
          inner.add(new Literal.Equal(joined.addTo(inner).get(width), row.get(row.size() - 1)));
          body.addExists(true, inner);
          return withNoLeftRow(join, row).subList(0, width);
        });
  }

  private RowSource store(String purpose, CorrelatedRuns runs, RowSource rows) {
    RuleBody source = runs.newBody();
    List<Term> row = rows.addTo(source);
    Predicate stored =
        source.rules().helper(purpose, runs.outer().size() + row.size(), Semantics.BAG);
    source.derive(stored, RuleBody.concat(runs.outer(), row));
    return body -> body.read(stored, runs.outer(), Collections.nCopies(row.size(), ""));
  }

  private RowSource readTwice(RelNode side, CorrelatedRuns runs) {
    if (lowering.canBeCopied(side)) {
      return body -> lowering.lower(side, body);
    }
    MaterializedRows rows =
        lowering.isCorrelated(side)
            ? definitions.store(side, runs)
            : definitions.store(side, runs.reader());
    return body -> rows.read(body).columns();
  }

  private List<Term> leftJoin(Join join, RowSource left, RowSource right, RuleBody body) {
    List<Term> kept = left.addTo(body);
    RuleBody inner = body.nest();
    List<Term> optional = right.addTo(inner);
    requireCondition(join, kept, optional, inner);
    return RuleBody.concat(kept, body.addOuter(inner, optional));
  }

  private static List<Term> withNoLeftRow(Join join, List<Term> right) {
    return RuleBody.concat(
        Collections.nCopies(join.getLeft().getRowType().getFieldCount(), Term.NULL), right);
  }

  private void requireCondition(Join join, List<Term> left, List<Term> right, RuleBody body) {
    RexNode condition = join.getCondition();
    List<Term> row = RuleBody.concat(left, right);
    if (!condition.isAlwaysTrue()) {
      lowering.require(condition, row, body.correlate(join, row));
    }
  }
}
