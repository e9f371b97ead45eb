/**
 * What SQL computes beyond the engine's built-ins. Functions are plain Java and follow PostgreSQL:
 * Calcite's generated code knows neither our values nor microseconds.
 */
@NullMarked
package io.herbrand.sql.function;

import org.jspecify.annotations.NullMarked;
