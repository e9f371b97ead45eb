/**
 * What SQL computes beyond the engine's built-ins. A function is Calcite's own implementation
 * unless that differs from PostgreSQL's or is too slow per row.
 */
@NullMarked
package io.herbrand.sql.function;

import org.jspecify.annotations.NullMarked;
