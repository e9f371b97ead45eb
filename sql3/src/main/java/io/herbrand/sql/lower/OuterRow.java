package io.herbrand.sql.lower;

import io.herbrand.engine.ir.Term;
import io.herbrand.sql.parse.SourceText;
import io.herbrand.storage.diagnostic.HerbrandException;
import java.util.List;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Aggregate;
import org.apache.calcite.rel.core.Filter;
import org.apache.calcite.rel.core.Project;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexFieldAccess;
import org.apache.calcite.rex.RexInputRef;

/**
 * The current row of an enclosing query, which a correlated subquery refers to.
 *
 * @param rel the relation that it is a row of
 */
record OuterRow(RelNode rel, List<Term> terms) {
  /**
   * The column that an expression means. Above a GROUP BY, Calcite numbers some references by the
   * grouped row and others by the FROM clause, and only the reference's row type tells which.
   */
  Term column(RexFieldAccess access) {
    RelDataType seen = access.getReferenceExpr().getType();
    int index = access.getField().getIndex();
    RelNode below = rel instanceof Filter having ? having.getInput() : rel;
    if (below instanceof Aggregate aggregate && !seen.equals(rel.getRowType())) {
      index = groupOf(aggregate, index);
    }
    if (index < 0 || index >= terms.size() || !hasType(index, access.getType())) {
      throw unresolved(access);
    }
    return terms.get(index);
  }

  static HerbrandException unresolved(RexFieldAccess access) {
    return SourceText.notSupported("this use of " + access.getField().getName() + " in a subquery")
        .withHint("compute the enclosing query in a WITH clause, and use the subquery on that");
  }

  private boolean hasType(int column, RelDataType type) {
    RelDataType actual = rel.getRowType().getFieldList().get(column).getType();
    return actual.getSqlTypeName() == type.getSqlTypeName();
  }

  /** The position among the groups of a column of the FROM clause, or -1. */
  private static int groupOf(Aggregate aggregate, int column) {
    List<Integer> groups = aggregate.getGroupSet().asList();
    if (!(aggregate.getInput() instanceof Project project)) {
      return groups.indexOf(column);
    }
    for (int group = 0; group < groups.size(); group++) {
      if (project.getProjects().get(groups.get(group)) instanceof RexInputRef reference
          && reference.getIndex() == column) {
        return group;
      }
    }
    return -1;
  }
}
