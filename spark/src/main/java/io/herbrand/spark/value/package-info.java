/**
 * Herbrand's values in Spark's columns, and the functions on them that Spark lacks. The engine's
 * words mean nothing on another machine, so each column has a {@code ColumnForm}: one of Spark's
 * own types, or a string of bytes for any value.
 *
 * <p>Spark computes only what it computes exactly as the engine does. Its arithmetic gives NULL
 * where it might not, and an {@code EngineTerm} then has the engine give the result or raise the
 * error. Such a call is marked as not deterministic, or Spark would move it before the join that
 * guards it.
 */
@NullMarked
package io.herbrand.spark.value;

import org.jspecify.annotations.NullMarked;
