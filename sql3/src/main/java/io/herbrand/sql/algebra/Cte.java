package io.herbrand.sql.algebra;

import io.herbrand.storage.diagnostic.Location;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.util.SqlShuttle;

/**
 * A common table expression as algebra, in which a reference to any CTE is a plain scan.
 *
 * @param name as the user wrote it; two CTEs of a statement can share one
 * @param type what scans of it see. The definition's rows must be cast to it.
 * @param branches where each operand of its unions starts
 */
public record Cte(
    String name,
    RelDataType type,
    RelNode definition,
    boolean recursive,
    Location place,
    List<Location> branches) {
  /** The schema in which CTEs appear as tables. */
  public static final String SCHEMA = "#with";

  /** The ids of the CTEs that a hoisted query reads. */
  public static Set<String> referencesIn(SqlNode query) {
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
