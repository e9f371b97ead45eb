/**
 * Our functions and forms of expression as Calcite's operators. Validation puts them into the
 * syntax tree and asks them for their types, and lowering finds them again in the algebra. Most
 * extend {@link OwnOperator}, and all scalar functions share {@link LibraryOperator}. Nothing here
 * computes a value.
 */
@NullMarked
package io.herbrand.sql.function.operator;

import org.jspecify.annotations.NullMarked;
