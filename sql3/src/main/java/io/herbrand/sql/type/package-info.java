/**
 * SQL's types during validation and lowering. {@link CalciteTypes} translates between ours and
 * Calcite's, and {@link CommonType} says in which type two values meet. The factory and the type
 * system make Calcite's own derivations follow PostgreSQL. The rules for expressions are in {@code
 * sql.validate.typing}.
 */
@NullMarked
package io.herbrand.sql.type;

import org.jspecify.annotations.NullMarked;
