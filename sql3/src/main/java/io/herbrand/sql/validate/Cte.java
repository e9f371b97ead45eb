package io.herbrand.sql.validate;

import io.herbrand.storage.diagnostic.Location;
import java.util.List;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.type.RelDataType;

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
    List<Location> branches) {}
