/**
 * What the driver and the shell see of SQL: databases, sessions, statements and results. No type of
 * Calcite's appears here, and every failure is a {@code HerbrandException}.
 */
@NullMarked
package io.herbrand.sql;

import org.jspecify.annotations.NullMarked;
