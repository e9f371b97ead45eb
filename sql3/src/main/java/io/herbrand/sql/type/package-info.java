/**
 * Our column types as Calcite sees them, and the rules by which it derives the types of
 * expressions.
 */
@NullMarked
package io.herbrand.sql.type;

import org.jspecify.annotations.NullMarked;
