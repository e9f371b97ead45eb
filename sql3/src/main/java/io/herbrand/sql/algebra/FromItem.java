package io.herbrand.sql.algebra;

import io.herbrand.storage.limit.Polling;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.calcite.plan.RelTraitSet;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.RelWriter;
import org.apache.calcite.rel.SingleRel;
import org.apache.calcite.rel.core.Aggregate;
import org.apache.calcite.rel.core.Filter;
import org.apache.calcite.rel.core.Join;
import org.apache.calcite.rel.core.Project;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlUtil;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.util.Util;

/**
 * The node of the algebra that marks a table or subquery in FROM, so that an {@link OuterColumn}
 * can name its rows.
 */
public final class FromItem extends SingleRel {
  private final String itemId;

  public FromItem(RelNode input, String itemId) {
    super(input.getCluster(), input.getTraitSet(), input);
    this.itemId = itemId;
  }

  /** An item's alias with its position, which is the same in every copy of the syntax tree. */
  public static String idOf(SqlNode item) {
    SqlNode rows = SqlUtil.stripAs(item);
    rows = rows.getKind() == SqlKind.LATERAL ? ((SqlCall) rows).operand(0) : rows;
    if (rows.getKind() == SqlKind.INTERSECT || rows.getKind() == SqlKind.EXCEPT) {
      // The validator forgets the alias of these two.
      SqlParserPos whole = rows.getParserPosition();
      return startOf(whole) + "-" + whole.getEndLineNum() + ":" + whole.getEndColumnNum();
    }
    SqlIdentifier alias =
        item instanceof SqlIdentifier table ? table : ((SqlCall) item).<SqlIdentifier>operand(1);
    return Util.last(alias.names) + "@" + startOf(alias.getParserPosition());
  }

  static String startOf(SqlParserPos position) {
    return position.getLineNum() + ":" + position.getColumnNum();
  }

  /** The columns that a relation offers to subqueries, each with its position in the relation. */
  public static Map<OuterColumn.Id, Integer> columnsOf(RelNode rel) {
    Polling.check();
    Map<OuterColumn.Id, Integer> columns = new HashMap<>();
    if (rel instanceof FromItem item) {
      for (int column = 0; column < rel.getRowType().getFieldCount(); column++) {
        columns.put(new OuterColumn.Id(item.itemId, column), column);
      }
    } else if (rel instanceof Join join) {
      // A long FROM list is a deep tree, which is walked once and not copied at each level.
      RelNode left = join;
      while (left instanceof Join pair) {
        left = pair.getLeft();
        int leftWidth = left.getRowType().getFieldCount();
        columnsOf(pair.getRight()).forEach((id, column) -> columns.put(id, leftWidth + column));
      }
      columns.putAll(columnsOf(left));
    } else if (rel instanceof Filter filter) {
      columns.putAll(columnsOf(filter.getInput()));
      columns.putAll(OuterAggregate.offeredBy(filter));
    } else if (rel instanceof Project project) {
      List<Integer> copied =
          project.getProjects().stream()
              .map(each -> each instanceof RexInputRef copy ? copy.getIndex() : -1)
              .toList();
      columnsOf(project.getInput())
          .forEach((id, column) -> columns.put(id, copied.indexOf(column)));
    } else if (rel instanceof Aggregate aggregate) {
      List<Integer> groups = aggregate.getGroupSet().asList();
      columnsOf(aggregate.getInput())
          .forEach((id, column) -> columns.put(id, groups.indexOf(column)));
    }
    columns.values().removeIf(column -> column < 0);
    return columns;
  }

  String id() {
    return itemId;
  }

  @Override
  public RelNode copy(RelTraitSet traits, List<RelNode> inputs) {
    return new FromItem(sole(inputs), itemId);
  }

  @Override
  public RelWriter explainTerms(RelWriter writer) {
    return super.explainTerms(writer).item("id", itemId);
  }
}
