/**
 * PostgreSQL's rules for the types of expressions, which the validator applies in the place of
 * Calcite's implicit casts. A quoted literal, a NULL and a parameter are <i>untyped</i> until their
 * place gives them a type, which {@link TypeResolver} decides. {@link ResultTypes} then gives the
 * type of a comparison, of arithmetic or of a CASE, both to the validator and to the algebra. No
 * cast is added here: lowering widens the operands. Only a query over facts gets casts, from {@link
 * TermCoercions}.
 */
@NullMarked
package io.herbrand.sql.validate.typing;

import org.jspecify.annotations.NullMarked;
