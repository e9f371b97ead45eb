package io.herbrand.sql.validate.desugar;

import io.herbrand.sql.function.aggregate.AggregateFunction;
import io.herbrand.sql.function.operator.CastOperator;
import io.herbrand.sql.function.operator.WindowOperator;
import io.herbrand.sql.order.RowOrder;
import io.herbrand.sql.parse.CopyingShuttle;
import io.herbrand.sql.parse.OrderByItem;
import io.herbrand.sql.parse.StatementText;
import io.herbrand.sql.parse.SyntaxNodes;
import io.herbrand.sql.window.PositionalFunction;
import io.herbrand.sql.window.WindowFrame;
import io.herbrand.sql.window.WindowFrame.Bound;
import io.herbrand.sql.window.WindowFrame.Exclusion;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.value.Type;
import io.herbrand.storage.value.Type.Kind;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlCharStringLiteral;
import org.apache.calcite.sql.SqlFunction;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlLiteral;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.SqlOrderBy;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.SqlSelectKeyword;
import org.apache.calcite.sql.SqlWindow;
import org.apache.calcite.sql.SqlWith;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.sql.util.SqlShuttle;
import org.jspecify.annotations.Nullable;

/** Desugars each call with OVER into a {@link WindowOperator}, and resolves named windows. */
public final class WindowCalls extends SqlShuttle {
  /** The operand of Calcite's window that says ROWS (true), RANGE (false) or GROUPS (a text). */
  private static final int UNIT = 4;

  private final StatementText source;
  private Map<String, Window> named = Map.of();

  /** Where we are, if no window function may stand there. */
  private @Nullable String closedPlace;

  /** A window with what it inherits. Its frame is always that of its own clause. */
  private record Window(List<SqlNode> partition, List<SqlNode> order, SqlWindow clause) {}

  private WindowCalls(StatementText source) {
    this.source = source;
  }

  /** It changes the tree that it is given. */
  public static SqlNode rewrite(SqlNode query, StatementText source) {
    return new WindowCalls(source).visitIn(null, query);
  }

  /** Checks a clause of a rewritten query, but not its subqueries. */
  public static void refuseIn(String place, @Nullable SqlNode clause) {
    if (SyntaxNodes.holds(clause, call -> call.getOperator() instanceof WindowOperator)) {
      throw misplaced(place);
    }
  }

  private static HerbrandException misplaced(String place) {
    return new HerbrandException(
            ErrorCode.INVALID_STATEMENT, "a window function cannot stand in " + place)
        .withHint("compute it in a subquery, and use its column here");
  }

  @Override
  public @Nullable SqlNode visit(SqlCall call) {
    if (call instanceof SqlSelect || call instanceof SqlOrderBy) {
      return query(call);
    }
    String name = nameOf(call);
    if (call.getKind() == SqlKind.OVER) {
      if (closedPlace != null) {
        throw misplaced(closedPlace).at(source.locate(call));
      }
      return over(call);
    }
    if (PositionalFunction.named(name).isPresent() && call.getOperator() instanceof SqlFunction) {
      throw invalid(call, name.toLowerCase(Locale.ROOT) + " needs an OVER clause");
    }
    if (call.isA(EnumSet.of(SqlKind.PERCENTILE_CONT, SqlKind.PERCENTILE_DISC))) {
      throw AggregateFunction.valueOf(call.getKind().name()).misuse().at(source.locate(call));
    }
    boolean aggregate =
        WindowOperator.exists(name)
            || call.getOperator().isAggregator()
            || call.isA(EnumSet.of(SqlKind.FILTER, SqlKind.WITHIN_GROUP));
    String outside = closedPlace;
    closedPlace = aggregate ? "an aggregate" : outside;
    SqlNode rewritten = super.visit(call);
    closedPlace = outside;
    return rewritten;
  }

  /** ORDER BY is parsed around its SELECT, but sees the windows that this names. */
  private SqlNode query(SqlCall query) {
    Map<String, Window> outside = named;
    SqlNode inner = query instanceof SqlOrderBy sorted ? sorted.query : query;
    inner = inner instanceof SqlWith with ? with.body : inner;
    named = new HashMap<>();
    if (inner instanceof SqlSelect select) {
      DistinctOnRewrite.resolve(
          select, query instanceof SqlOrderBy order ? order.orderList : List.of(), source);
      select.getWindowList().forEach(clause -> declare((SqlWindow) clause));
    }
    SqlNode rewritten = query;
    if (query instanceof SqlSelect select) {
      clauses(select);
    } else {
      String place = closedPlace;
      closedPlace = inner instanceof SqlSelect ? null : "the ORDER BY of this query";
      rewritten = Objects.requireNonNull(super.visit(query));
      closedPlace = place;
    }
    named = outside;
    return rewritten;
  }

  private void clauses(SqlSelect select) {
    select.setQualify(SyntaxNodes.ifPresent(select.getQualify(), clause -> visitIn(null, clause)));
    select.getWindowList().clear();
    select.setSelectList((SqlNodeList) visitIn(null, select.getSelectList()));
    select.setFrom(SyntaxNodes.ifPresent(select.getFrom(), clause -> visitIn("FROM", clause)));
    select.setWhere(SyntaxNodes.ifPresent(select.getWhere(), clause -> visitIn("WHERE", clause)));
    if (select.getGroup() != null) {
      select.setGroupBy((SqlNodeList) visitIn("GROUP BY", select.getGroup()));
    }
    select.setHaving(
        SyntaxNodes.ifPresent(select.getHaving(), clause -> visitIn("HAVING", clause)));
  }

  private SqlNode visitIn(@Nullable String place, SqlNode node) {
    String outside = closedPlace;
    closedPlace = place;
    SqlNode rewritten = Objects.requireNonNull(node.accept(this));
    closedPlace = outside;
    return rewritten;
  }

  private void declare(SqlWindow clause) {
    String name = Objects.requireNonNull(clause.getDeclName()).getSimple();
    if (named.put(name, resolve(clause)) != null) {
      throw invalid(clause, "the window " + name + " is defined twice");
    }
  }

  private Window resolve(SqlNode window) {
    if (window instanceof SqlIdentifier name) {
      Window found = named.get(name.getSimple());
      if (found == null) {
        throw invalid(name, "there is no window " + name.getSimple())
            .withHint("define it with WINDOW " + name.getSimple() + " AS (...)");
      }
      return found;
    }
    SqlWindow clause = (SqlWindow) window;
    if (!clause.isAllowPartial()) {
      throw source.notSupported(clause, "DISALLOW PARTIAL");
    }
    if (clause.getRefName() == null) {
      return new Window(clause.getPartitionList(), clause.getOrderList(), clause);
    }
    Window base = resolve(clause.getRefName());
    if (!clause.getPartitionList().isEmpty()
        || (!clause.getOrderList().isEmpty() && !base.order().isEmpty())
        || base.clause().getLowerBound() != null) {
      throw invalid(clause, "a window can only add an ORDER BY and a frame to one that lacks them")
          .withHint(
              "to use it as it is, write OVER " + clause.getRefName() + " without parentheses");
    }
    return new Window(
        base.partition(), base.order().isEmpty() ? clause.getOrderList() : base.order(), clause);
  }

  private SqlNode over(SqlCall over) {
    SqlCall function = over.operand(0);
    SqlParserPos position = function.getParserPosition();
    SqlNode filter = SqlLiteral.createBoolean(true, position);
    if (function.getKind() == SqlKind.FILTER) {
      filter = operand(function.operand(1));
      function = function.operand(0);
      if (PositionalFunction.named(nameOf(function)).isPresent()) {
        throw invalid(function, "only an aggregate can have FILTER");
      }
    }
    Window window = resolve(over.operand(1));
    List<OrderByItem> keys = window.order().stream().map(OrderByItem::of).toList();
    List<RowOrder.Key> order = new ArrayList<>();
    keys.forEach(
        key -> order.add(new RowOrder.Key(order.size(), key.descending(), key.nullsFirst())));
    SqlWindow clause = window.clause();
    WindowFrame frame = frameOf(clause);
    WindowOperator.Operands<SqlNode> operands =
        new WindowOperator.Operands<>(
            arguments(function),
            filter,
            window.partition().stream().map(this::operand).toList(),
            keys.stream().map(key -> operand(key.value())).toList(),
            offset(clause.getLowerBound(), frame, keys),
            offset(clause.getUpperBound(), frame, keys));
    return WindowOperator.call(nameOf(function), new RowOrder(order), frame, operands, position);
  }

  private List<SqlNode> arguments(SqlCall function) {
    SqlParserPos position = function.getParserPosition();
    if (!WindowOperator.exists(nameOf(function))) {
      throw source.notSupported(position, function.getOperator().getName() + " with OVER");
    }
    SqlLiteral quantifier = function.getFunctionQuantifier();
    List<SqlNode> arguments = function.getOperandList();
    if ((quantifier != null && quantifier.getValue() == SqlSelectKeyword.DISTINCT)
        || arguments.stream().anyMatch(SqlNodeList.class::isInstance)) {
      throw source.notSupported(
          position, "DISTINCT or ORDER BY among the arguments of a window function");
    }
    boolean star =
        arguments.size() == 1
            && arguments.get(0) instanceof SqlIdentifier all
            && all.names.equals(List.of(""));
    return star && nameOf(function).equals("COUNT")
        ? List.of()
        : arguments.stream().map(this::operand).toList();
  }

  /** A copy, since the expressions of a named window go into several calls. */
  private SqlNode operand(SqlNode expression) {
    return visitIn("another window function", CopyingShuttle.copy(expression));
  }

  private WindowFrame frameOf(SqlWindow clause) {
    Bound start = boundOf(clause.getLowerBound(), Bound.UNBOUNDED_PRECEDING);
    Bound end = boundOf(clause.getUpperBound(), Bound.CURRENT_ROW);
    if (start.compareTo(end) > 0
        || start == Bound.UNBOUNDED_FOLLOWING
        || end == Bound.UNBOUNDED_PRECEDING) {
      throw invalid(clause, "this frame ends before it starts");
    }
    WindowFrame.Unit unit = WindowFrame.Unit.GROUPS;
    if (clause.<SqlLiteral>operand(UNIT).getValue() instanceof Boolean rows) {
      unit = rows ? WindowFrame.Unit.ROWS : WindowFrame.Unit.RANGE;
    }
    return new WindowFrame(unit, start, end, exclusionOf(clause.getExclude()));
  }

  private static Exclusion exclusionOf(SqlLiteral exclude) {
    if (SqlWindow.isExcludeCurrentRow(exclude)) {
      return Exclusion.CURRENT_ROW;
    } else if (SqlWindow.isExcludeGroup(exclude)) {
      return Exclusion.GROUP;
    }
    return SqlWindow.isExcludeTies(exclude) ? Exclusion.TIES : Exclusion.NO_OTHERS;
  }

  private static Bound boundOf(@Nullable SqlNode bound, Bound ifAbsent) {
    if (bound == null) {
      return ifAbsent;
    }
    if (bound instanceof SqlCall) {
      return bound.getKind() == SqlKind.PRECEDING ? Bound.PRECEDING : Bound.FOLLOWING;
    }
    if (SqlWindow.isCurrentRow(bound)) {
      return Bound.CURRENT_ROW;
    }
    return SqlWindow.isUnboundedPreceding(bound)
        ? Bound.UNBOUNDED_PRECEDING
        : Bound.UNBOUNDED_FOLLOWING;
  }

  private List<SqlNode> offset(@Nullable SqlNode bound, WindowFrame frame, List<OrderByItem> keys) {
    if (!(bound instanceof SqlCall offset)) {
      return List.of();
    }
    SqlNode amount = operand(offset.operand(0));
    if (frame.unit() != WindowFrame.Unit.RANGE) {
      return List.of(amount);
    }
    if (keys.size() != 1) {
      throw invalid(bound, "RANGE with an offset needs exactly one ORDER BY expression");
    }
    if (amount instanceof SqlCharStringLiteral) {
      amount =
          new CastOperator(Type.of(Kind.INTERVAL)).createCall(amount.getParserPosition(), amount);
    }
    boolean adds = (offset.getKind() == SqlKind.FOLLOWING) != keys.get(0).descending();
    SqlOperator move = adds ? SqlStdOperatorTable.PLUS : SqlStdOperatorTable.MINUS;
    return List.of(
        amount, move.createCall(bound.getParserPosition(), operand(keys.get(0).value()), amount));
  }

  private static String nameOf(SqlCall call) {
    return call.getOperator().getName().toUpperCase(Locale.ROOT);
  }

  private HerbrandException invalid(SqlNode place, String problem) {
    return source.error(place, ErrorCode.INVALID_STATEMENT, problem);
  }
}
