package io.herbrand.sql.validate;

import io.herbrand.sql.parse.TraversalClauses;
import java.util.LinkedHashSet;
import java.util.Optional;
import java.util.Set;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlWithItem;
import org.apache.calcite.sql.util.SqlShuttle;

/**
 * An item of a WITH clause, taken out of its query.
 *
 * @param id its name as a table, which no other CTE of the statement has
 * @param item the item as it was written, for its name and list of columns
 * @param query with no WITH left in it
 * @param surroundings the enclosing queries, whose columns it can read
 */
record HoistedCte(String id, SqlWithItem item, SqlNode query, OuterScopes surroundings) {
  /** The schema in which CTEs appear as tables. */
  static final String SCHEMA = "#with";

  String name() {
    return item.name.getSimple();
  }

  Optional<TraversalClauses> traversal() {
    return item.query instanceof SqlCall call
            && call.getOperator() instanceof TraversalClauses clauses
        ? Optional.of(clauses)
        : Optional.empty();
  }

  /** The ids of the CTEs that must have a type before a part of its query can get one. */
  Set<String> needs(SqlNode part) {
    return references(surroundings.around(part));
  }

  /** The ids of the CTEs that a hoisted query reads. */
  static Set<String> references(SqlNode query) {
    Set<String> ids = new LinkedHashSet<>();
    query.accept(
        new SqlShuttle() {
          @Override
          public SqlNode visit(SqlIdentifier identifier) {
            if (identifier.names.size() == 2 && identifier.names.get(0).equals(SCHEMA)) {
              ids.add(identifier.names.get(1));
            }
            return identifier;
          }
        });
    return ids;
  }
}
