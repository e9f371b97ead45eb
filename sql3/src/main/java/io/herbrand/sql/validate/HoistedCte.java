package io.herbrand.sql.validate;

import io.herbrand.sql.algebra.Cte;
import io.herbrand.sql.parse.TraversalClauses;
import io.herbrand.sql.validate.calcite.OuterScopes;
import java.util.Set;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlWithItem;
import org.jspecify.annotations.Nullable;

/**
 * An item of a WITH clause that validation has taken out of its query, and has yet to type.
 *
 * @param id its name as a table, which no other CTE of the statement has
 * @param item the item as it was written, for its name and list of columns
 * @param query with no WITH left in it
 * @param outerScopes the enclosing queries, whose columns it can read
 */
record HoistedCte(String id, SqlWithItem item, SqlNode query, OuterScopes outerScopes) {
  String name() {
    return item.name.getSimple();
  }

  @Nullable TraversalClauses traversal() {
    return item.query instanceof SqlCall call
            && call.getOperator() instanceof TraversalClauses clauses
        ? clauses
        : null;
  }

  /** The ids of the CTEs that must have a type before a part of its query can get one. */
  Set<String> needs(SqlNode part) {
    return Cte.referencesIn(outerScopes.around(part));
  }
}
