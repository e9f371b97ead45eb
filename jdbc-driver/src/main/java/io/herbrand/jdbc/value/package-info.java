/**
 * How the database's types, values and errors look in JDBC. {@code BoundValues} converts parameters
 * on their way in, {@code JavaValues} converts results on their way out, and {@code SqlErrors}
 * makes the exceptions.
 */
@NullMarked
package io.herbrand.jdbc.value;

import org.jspecify.annotations.NullMarked;
