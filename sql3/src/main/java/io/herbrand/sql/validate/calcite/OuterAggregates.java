package io.herbrand.sql.validate.calcite;

import io.herbrand.sql.algebra.Cte;
import io.herbrand.sql.algebra.FromItem;
import io.herbrand.sql.algebra.OuterAggregate;
import io.herbrand.sql.algebra.OuterColumn;
import io.herbrand.sql.parse.CopyingShuttle;
import io.herbrand.sql.parse.StatementText;
import io.herbrand.sql.parse.SyntaxNodes;
import io.herbrand.sql.type.CalciteTypes;
import io.herbrand.storage.diagnostic.HerbrandException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.SqlUtil;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.sql.validate.DelegatingScope;
import org.apache.calcite.sql.validate.ListScope;
import org.apache.calcite.sql.validate.SelectScope;
import org.apache.calcite.sql.validate.SqlValidatorNamespace;
import org.apache.calcite.sql.validate.SqlValidatorScope;
import org.jspecify.annotations.Nullable;

/**
 * Finds the aggregates of a subquery that read only outer columns, and moves each to the enclosing
 * query as an {@link OuterAggregate}. What a name means is known only as it is validated, so an
 * aggregate's columns are noted while its type is derived.
 */
final class OuterAggregates {
  private record Watched(SqlCall call, List<OuterColumn> columns) {}

  /**
   * Stops a validation that has found an aggregate to move into an enclosing query. The validator
   * has by then decided which queries aggregate, so it must start again on the changed query.
   */
  static final class Restart extends RuntimeException {
    private static final long serialVersionUID = 1;

    final transient UnaryOperator<SqlNode> change;

    /** The change finds its place by position, since validation works on a copy of the query. */
    Restart(UnaryOperator<SqlNode> change) {
      super(null, null, false, false);
      this.change = change;
    }
  }

  private final Deque<Watched> open = new ArrayDeque<>();

  /** The columns of enclosing queries that each CTE reads, by its id. */
  private final Map<String, Set<OuterColumn.Id>> ofCtes;

  OuterAggregates(Map<String, Set<OuterColumn.Id>> ofCtes) {
    this.ofCtes = ofCtes;
  }

  /** Finds those of a clause ahead of Calcite, which refuses any aggregate in WHERE or GROUP BY. */
  static void deriveEarly(@Nullable SqlNode node, SqlValidatorScope scope) {
    if (!(node instanceof SqlCall call) || call.isA(SqlKind.QUERY)) {
      return;
    }
    if (!functionOf(call).getOperator().isAggregator() || holdsSubquery(call)) {
      call.getOperandList().forEach(operand -> deriveEarly(operand, scope));
    } else if (holdsOuterColumn(call)) {
      scope.getValidator().deriveType(scope, call);
    }
  }

  /**
   * Starts to watch the call if it is an aggregate that may be an outer one, and says whether it
   * is.
   */
  boolean enter(SqlCall call) {
    SqlCall function = functionOf(call);
    boolean watches =
        function.getOperator().isAggregator()
            && open.stream().noneMatch(each -> functionOf(each.call()) == function)
            && (holdsSubquery(call) || holdsOuterColumn(call));
    if (watches) {
      open.push(new Watched(call, new ArrayList<>()));
    }
    return watches;
  }

  /** The call without its FILTER and WITHIN GROUP. */
  private static SqlCall functionOf(SqlCall call) {
    boolean qualified = call.getKind() == SqlKind.FILTER || call.getKind() == SqlKind.WITHIN_GROUP;
    return qualified && call.operand(0) instanceof SqlCall inner ? functionOf(inner) : call;
  }

  private static boolean holdsSubquery(SqlCall call) {
    return SyntaxNodes.holds(call, part -> part.isA(SqlKind.QUERY));
  }

  private static boolean holdsOuterColumn(SqlCall call) {
    return SyntaxNodes.holds(call, part -> part.getOperator() instanceof OuterColumn);
  }

  void note(SqlNode expression, SqlValidatorScope scope) {
    for (Watched aggregate : open) {
      if (expression instanceof SqlIdentifier name) {
        OuterColumn.resolve(name, scope, null).ifPresent(aggregate.columns()::add);
      } else if (expression instanceof SqlCall call
          && call.getOperator() instanceof OuterColumn outer
          && outer.query().getValidator() == scope.getValidator()) {
        // One of an earlier validation is the result of an aggregate that has moved already.
        aggregate.columns().add(outer);
      }
    }
  }

  /** Ends the watch, and moves the aggregate if it has read only columns of enclosing queries. */
  void leave(SqlValidatorScope scope, RelDataType type) {
    Watched aggregate = open.pop();
    List<SqlValidatorScope> queries = around(scope);
    List<OuterColumn> visible = aggregate.columns();
    boolean readsAroundCte = visible.removeIf(column -> OuterScopes.isStandIn(column.query()));
    if (holdsSubquery(aggregate.call())) {
      // The columns of that subquery's own tables do not count.
      visible.removeIf(column -> !queries.contains(column.query()));
    }
    SqlValidatorScope own =
        queries.stream().filter(SelectScope.class::isInstance).findFirst().orElse(scope);
    Set<String> throughCtes =
        Cte.referencesIn(aggregate.call()).stream()
            .flatMap(cte -> ofCtes.getOrDefault(cte, Set.of()).stream())
            .map(OuterColumn.Id::item)
            .collect(Collectors.toSet());
    if (visible.stream().anyMatch(column -> column.query() == own) || hasAny(own, throughCtes)) {
      return;
    }
    if (queries.stream().anyMatch(query -> hasAny(query, throughCtes))) {
      // Its level depends on where the CTE was written, which hoisting has erased.
      HerbrandException error = refusal("that reads one through a CTE");
      throw StatementText.placed(
          error.withHint("compute the aggregate in the enclosing query"), aggregate.call());
    }
    if (!visible.isEmpty()) {
      throw movedOut(aggregate.call(), visible, type);
    } else if (readsAroundCte) {
      throw StatementText.placed(refusal("in a CTE"), aggregate.call());
    }
  }

  /** Whether one of these {@link FromItem#id()}s is in the FROM clause of a scope. */
  private static boolean hasAny(SqlValidatorScope scope, Set<String> items) {
    return scope instanceof ListScope from
        && from.getChildren().stream()
            .map(SqlValidatorNamespace::getEnclosingNode)
            .anyMatch(item -> item != null && items.contains(FromItem.idOf(item)));
  }

  /** A scope and all around it, from the inside out. */
  private static List<SqlValidatorScope> around(SqlValidatorScope scope) {
    List<SqlValidatorScope> scopes = new ArrayList<>();
    for (SqlValidatorScope next = scope;
        next instanceof DelegatingScope inner;
        next = inner.getParent()) {
      scopes.add(inner);
    }
    return scopes;
  }

  /**
   * The move of a call, after which other queries aggregate than the validator thought.
   *
   * @param columns all that it reads; it moves to the innermost of their queries
   */
  private static Restart movedOut(SqlCall call, List<OuterColumn> columns, RelDataType type) {
    OuterColumn nearest =
        Collections.max(columns, Comparator.comparingInt(column -> around(column.query()).size()));
    SqlParserPos position = call.getParserPosition();
    SqlParserPos owner = nearest.query().getNode().getParserPosition();
    OuterColumn result =
        nearest.sibling("aggregate at " + position, CalciteTypes.nullable(type, true));
    return new Restart(query -> move(query, position, owner, result));
  }

  private static SqlNode move(
      SqlNode query, SqlParserPos call, SqlParserPos owner, OuterColumn result) {
    List<SqlNode> taken = new ArrayList<>();
    List<SqlSelect> owners = new ArrayList<>();
    SqlNode moved =
        new CopyingShuttle() {
          @Override
          public SqlNode visit(SqlCall original) {
            if (original.getParserPosition().equals(call) && original.getKind() != SqlKind.AS) {
              taken.add(original);
              return result.createCall(call);
            }
            int before = taken.size();
            SqlNode copy = super.visit(original);
            // The queries that stand for a CTE's outer scopes have the position of its own.
            if (copy instanceof SqlSelect select
                && owners.isEmpty()
                && taken.size() > before
                && select.getParserPosition().equals(owner)) {
              SqlNode offer = new OuterAggregate(result).createCall(call, taken.get(before));
              select.setHaving(SqlUtil.andExpressions(select.getHaving(), offer));
              owners.add(select);
            }
            return copy;
          }
        }.rewrite(query);
    if (owners.isEmpty()) {
      throw refusal("in this place");
    }
    return moved;
  }

  private static HerbrandException refusal(String which) {
    return StatementText.notSupported("an aggregate of only outer columns " + which)
        .withHint("compute it in the enclosing query");
  }
}
