package io.herbrand.sql.validate.desugar;

import io.herbrand.sql.function.operator.ChoiceOperator;
import io.herbrand.sql.parse.CopyingShuttle;
import io.herbrand.sql.parse.StatementText;
import io.herbrand.sql.parse.SyntaxNodes;
import io.herbrand.storage.diagnostic.ErrorCode;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlLiteral;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlNumericLiteral;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.SqlUtil;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.sql.validate.SqlValidatorUtil;
import org.apache.calcite.util.Litmus;

/** Desugars grouping sets, so that Calcite merges neither the sets nor the keys that come twice. */
final class GroupingSetCalls {
  private static final int MAX_CUBE_ELEMENTS = 12;
  private static final Set<SqlKind> LISTS =
      Set.of(
          SqlKind.ROLLUP,
          SqlKind.CUBE,
          SqlKind.GROUPING_SETS,
          SqlKind.GROUP_BY_DISTINCT,
          SqlKind.ROW);

  private GroupingSetCalls() {}

  /**
   * Changes a select list to keep apart two equal items that are each a key of the grouping sets.
   * They are two columns, of which a set may hold only one, but Calcite finds a key by its
   * expression. For the same reason a constant key is kept apart from that constant elsewhere. Such
   * an item becomes the COALESCE of itself alone.
   */
  static void separate(SqlSelect select) {
    SqlNodeList group = select.getGroup();
    if (group == null || group.stream().noneMatch(key -> key.isA(LISTS))) {
      return;
    }
    List<SqlNode> keys = group.stream().flatMap(GroupingSetCalls::keysIn).toList();
    SqlNodeList items = select.getSelectList();
    List<SqlNode> taken = new ArrayList<>(keys);
    for (int i = 0; i < items.size() && !SyntaxNodes.isStar(items.get(i)); i++) {
      SqlNode item = items.get(i);
      int position = i + 1;
      if (keys.stream().anyMatch(key -> refersTo(key, item, position))) {
        SqlNode value = SqlUtil.stripAs(item);
        boolean first = items.subList(0, i).stream().noneMatch(other -> same(item, other));
        while (value instanceof SqlLiteral || (!first && holds(taken, value))) {
          value = SyntaxNodes.call(ChoiceOperator.COALESCE, value);
        }
        taken.add(value);
        if (value != SqlUtil.stripAs(item)) {
          String alias = SqlValidatorUtil.alias(item);
          items.set(i, alias == null ? value : SyntaxNodes.as(value, alias));
        }
      }
    }
  }

  private static Stream<SqlNode> keysIn(SqlNode key) {
    return key.isA(LISTS)
        ? ((SqlCall) key).getOperandList().stream().flatMap(GroupingSetCalls::keysIn)
        : Stream.of(key);
  }

  private static boolean refersTo(SqlNode key, SqlNode item, int position) {
    if (key instanceof SqlNumericLiteral number) {
      return BigDecimal.valueOf(position).compareTo(number.getValueAs(BigDecimal.class)) == 0;
    }
    return item.getKind() == SqlKind.AS && same(key, ((SqlCall) item).operand(1));
  }

  private static boolean holds(List<SqlNode> nodes, SqlNode node) {
    return nodes.stream().anyMatch(other -> same(node, other));
  }

  private static boolean same(SqlNode one, SqlNode other) {
    return SqlUtil.stripAs(one).equalsDeep(SqlUtil.stripAs(other), Litmus.IGNORE);
  }

  /**
   * Desugars ROLLUP and CUBE into the GROUPING SETS that they stand for. Calcite drops a set that
   * comes twice, as in {@code ROLLUP (a, a)}, only from these short forms.
   */
  static SqlCall expand(SqlCall call, StatementText source) {
    List<SqlNode> elements = call.getOperandList();
    List<SqlNode> sets = new ArrayList<>();
    if (call.getKind() == SqlKind.ROLLUP) {
      for (int length = elements.size(); length >= 0; length--) {
        sets.add(set(call, IntStream.range(0, length)));
      }
    } else if (elements.size() > MAX_CUBE_ELEMENTS) {
      String problem = "CUBE takes at most " + MAX_CUBE_ELEMENTS + " elements";
      throw source
          .error(call, ErrorCode.LIMIT_EXCEEDED, problem)
          .withHint("list the sets that you need in GROUPING SETS");
    } else {
      for (long chosen = (1L << elements.size()) - 1; chosen >= 0; chosen--) {
        sets.add(set(call, BitSet.valueOf(new long[] {chosen}).stream()));
      }
    }
    return SqlStdOperatorTable.GROUPING_SETS.createCall(call.getParserPosition(), sets);
  }

  private static SqlNode set(SqlCall call, IntStream elements) {
    List<SqlNode> columns = new ArrayList<>();
    for (SqlNode element : elements.mapToObj(call::<SqlNode>operand).toList()) {
      SqlNode copy = CopyingShuttle.copy(element);
      columns.addAll(
          copy.getKind() == SqlKind.ROW ? ((SqlCall) copy).getOperandList() : List.of(copy));
    }
    SqlParserPos position = call.getParserPosition();
    return columns.isEmpty()
        ? new SqlNodeList(position)
        : SqlStdOperatorTable.ROW.createCall(position, columns);
  }
}
