package io.herbrand.sql.validate.desugar;

import io.herbrand.sql.parse.CopyingShuttle;
import io.herbrand.sql.parse.StatementText;
import io.herbrand.storage.diagnostic.ErrorCode;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.parser.SqlParserPos;

/**
 * Desugars ROLLUP and CUBE into the GROUPING SETS that they stand for. Calcite drops a set that
 * comes twice, as in {@code ROLLUP (a, a)}, only from these short forms.
 */
final class RollupAndCube {
  private static final int MAX_CUBE_ELEMENTS = 12;

  private RollupAndCube() {}

  static SqlCall expand(SqlCall call, StatementText source) {
    List<SqlNode> elements = call.getOperandList();
    List<SqlNode> sets = new ArrayList<>();
    if (call.getKind() == SqlKind.ROLLUP) {
      for (int length = elements.size(); length >= 0; length--) {
        sets.add(set(call, IntStream.range(0, length)));
      }
    } else if (elements.size() > MAX_CUBE_ELEMENTS) {
      throw source
          .error(
              call,
              ErrorCode.LIMIT_EXCEEDED,
              "CUBE takes at most " + MAX_CUBE_ELEMENTS + " elements")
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
